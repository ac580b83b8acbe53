"""The filters of an explanation: by word, rule, layer and head."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from unicodedata import normalize

from setparse.errors import UsageError
from setparse.grammar.model import Layer
from setparse.grammar.source import suggest
from setparse.trees.hybrid import ROOT

# A grammar with more rules than this gets a guess in place of the list of their names.
_NAMES_LISTED = 30


@dataclass(frozen=True, slots=True)
class Focus:
    """The filters, all of which must hold. `word` and `head` are indices from 0, or forms."""

    word: int | str | None = None
    rule: str | None = None
    layer: str | None = None
    head: int | str | None = None

    @property
    def narrow(self) -> bool:
        """Whether any filter is set."""
        return self != Focus()

    def checked(self, layers: Sequence[Layer]) -> "Focus":
        """The same filters, with the rule's present name. Raises UsageError for an unknown one."""
        if self.head is not None and self.word is None:
            raise UsageError("a head needs a word: whose head should it be?")
        if self.layer is not None:
            names = [layer.name for layer in layers]
            if self.layer not in names:
                raise UsageError.unknown("layer", self.layer, names)
            layers = [layer for layer in layers if layer.name == self.layer]
        if self.rule is None:
            return self
        rules = [rule for layer in layers for rule in layer.rules]
        for rule in rules:
            if self.rule in (rule.name, *rule.names):
                return replace(self, rule=rule.name)
        names = sorted(rule.name for rule in rules)
        listed = UsageError.unknown("rule", self.rule, names)
        if len(names) > _NAMES_LISTED and (guess := suggest(self.rule, names)).endswith("?"):
            raise UsageError(f"unknown rule {self.rule!r}; {guess}")
        raise listed

    def finds(self, words: Sequence[str]) -> bool:
        """Whether a sentence has the word and the head that are asked for."""
        if self.head not in (None, ROOT) and not Focus(self.head).tokens(words):
            return False
        return self.word is None or bool(self.tokens(words))

    def head_near(self, token: int, words: Sequence[str]) -> int | None:
        """The head that is asked for; of several with its spelling, the nearest to the token."""
        if not isinstance(self.head, str):
            return self.head
        found = Focus(self.head).tokens(words)
        return min(found, key=lambda head: (head == token, abs(head - token)), default=None)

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
