"""The filters of an explanation: by word, rule and layer."""

from collections.abc import Sequence
from dataclasses import dataclass
from unicodedata import normalize

from setparse.errors import UsageError
from setparse.grammar.model import Layer


@dataclass(frozen=True, slots=True)
class Focus:
    """The filters, all of which must hold. `word` is a token's index from 0, or its form."""

    word: int | str | None = None
    rule: str | None = None
    layer: str | None = None

    @property
    def narrow(self) -> bool:
        """Whether any filter is set."""
        return self != Focus()

    def check(self, layers: Sequence[Layer]) -> None:
        """Raises a UsageError if the rule or the layer is not in the grammar."""
        if self.layer is not None:
            names = [layer.name for layer in layers]
            if self.layer not in names:
                raise UsageError.unknown("layer", self.layer, names)
            layers = [layer for layer in layers if layer.name == self.layer]
        rules = {rule.name for layer in layers for rule in layer.rules}
        if self.rule is not None and self.rule not in rules:
            raise UsageError.unknown("rule", self.rule, sorted(rules))

    def tokens(self, words: Sequence[str]) -> list[int]:
        """The indices of the words that pass the word filter."""
        if isinstance(self.word, str):
            return [i for i, word in enumerate(words) if _folded(word) == _folded(self.word)]
        return [i for i in range(len(words)) if self.word in (None, i)]

    def admits(self, rule: str, layer: str) -> bool:
        """Whether a rule of a layer passes the filters."""
        return self.rule in (None, rule) and self.layer in (None, layer)


def _folded(word: str) -> str:
    return normalize("NFC", word).casefold()
