"""The linear classifier that decides which matches of the rules that say WEIGH are reported."""

from collections.abc import Mapping
from functools import cached_property
from pathlib import Path

from setparse.check import usage
from setparse.errors import UsageError
from setparse.grammar.language import Language

FOLDER = "checks"
FILE_NAME = "weights.tsv"


class ErrorClassifier:
    """A logistic regression over clues, which tells real errors from false alarms.

    Its weights and counts are read from `folder` on first use.
    """

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    @cached_property
    def weights(self) -> dict[str, float]:
        """The weight of each clue, by name."""
        path = self._folder / FILE_NAME
        weights = {}
        for number, line in enumerate(path.read_text("utf-8", "replace").splitlines(), 1):
            if line and not line.startswith("#"):
                name, _, weight = line.rpartition("\t")
                try:
                    weights[name] = float(weight)
                except ValueError:
                    raise UsageError(
                        f"{path}:{number}: expected a clue, a tab and a weight"
                    ) from None
        return weights

    @cached_property
    def counts(self) -> dict[str, int]:
        """How often correct text has each word, tag and pair; see `usage`."""
        return usage.load_usage(self._folder / usage.FILE_NAME)

    def knows(self, rule: str) -> bool:
        """Whether the classifier was trained on a rule."""
        return f"{rule}: bias" in self.weights

    def score(self, clues: Mapping[str, float]) -> float:
        """The weighted sum of a correction's clues. Above 0, it is worth reporting."""
        weight = self.weights.get
        return sum(weight(name, 0.0) * value for name, value in clues.items())


def find_classifier(language: Language) -> ErrorClassifier | None:
    """The classifier of a language or of one that it extends; None if none has weights."""
    folders = (folder / FOLDER for folder in language.folders)
    return next(
        (ErrorClassifier(folder) for folder in folders if (folder / FILE_NAME).is_file()), None
    )
