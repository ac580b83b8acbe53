"""Decides which proposals of the rules that say WEIGH are reported: a sum of weighted clues."""

from collections.abc import Mapping
from functools import cached_property
from pathlib import Path

from setparse.check import usage
from setparse.errors import UsageError
from setparse.grammar.language import Language

FOLDER = "checks"
FILE_NAME = "weights.tsv"


class Judge:
    def __init__(self, folder: Path) -> None:
        self._folder = folder

    @cached_property
    def weights(self) -> dict[str, float]:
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
        return usage.load_usage(self._folder / usage.FILE_NAME)

    def knows(self, rule: str) -> bool:
        return f"{rule}: bias" in self.weights

    def score(self, clues: Mapping[str, float]) -> float:
        """Above 0, the correction is worth reporting."""
        weight = self.weights.get
        return sum(weight(name, 0.0) * value for name, value in clues.items())


def find_judge(language: Language) -> Judge | None:
    folders = (folder / FOLDER for folder in language.folders)
    return next((Judge(folder) for folder in folders if (folder / FILE_NAME).is_file()), None)
