"""The linear classifier that decides which matches of the rules that say WEIGH are reported."""

from collections.abc import Mapping
from functools import cached_property
from pathlib import Path

from setparse.check import usage
from setparse.errors import UsageError
from setparse.grammar.language import Language

FOLDER = "checks"
FILE_NAME = "weights.tsv"
# The weights that were learned with the clues of `ngrams`.
NGRAM_FILE_NAME = "weights-ngrams.tsv"
# The weights of the two screens have names that begin so.
GLANCE, SCREEN = "glance ", "screen "
# The name of the score above which a finding is sure, and that score for weights that give none.
SURE, DEFAULT_SURE = "sure", 2.0


class ErrorClassifier:
    """A logistic regression over clues, which tells real errors from false alarms.

    Its weights and counts are read from `folder` on first use.
    """

    def __init__(self, folder: Path, name: str = FILE_NAME) -> None:
        self._folder, self._name = folder, name

    def with_ngrams(self) -> "ErrorClassifier | None":
        """The classifier beside this one that also weighs n-grams, if there is one."""
        there = (self._folder / NGRAM_FILE_NAME).is_file()
        return ErrorClassifier(self._folder, NGRAM_FILE_NAME) if there else None

    @cached_property
    def weights(self) -> dict[str, float]:
        """The weight of each clue, by name."""
        path = self._folder / self._name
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

    def is_sure(self, score: float) -> bool:
        """Whether a correction with this score may be applied unseen."""
        return score > self.weights.get(SURE, DEFAULT_SURE)

    @cached_property
    def _screens(self) -> dict[str, dict[str, float]]:
        named = self.weights.items()
        return {
            screen: {name.removeprefix(screen): w for name, w in named if name.startswith(screen)}
            for screen in (GLANCE, SCREEN)
        }

    def screens_out(self, screen: str, clues: Mapping[str, float]) -> bool:
        """Whether the clues for GLANCE or SCREEN show that more are not worth finding."""
        weight = self._screens[screen].get
        return sum(weight(name, 0.0) * value for name, value in clues.items()) < 0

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
