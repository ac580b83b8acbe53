"""Which matches a reader is shown. The loose rules find far more than anyone can read."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING
from unicodedata import normalize

from setparse.engine.trace import Match
from setparse.errors import UsageError
from setparse.grammar.model import OVERRULING_PROB, Layer

if TYPE_CHECKING:
    from setparse.explain.model import Explanation


@dataclass(frozen=True, slots=True)
class Focus:
    """The filters, all of which must hold. `word` is a token's index from 0, or its form."""

    word: int | str | None = None
    rule: str | None = None
    layer: str | None = None

    @property
    def narrow(self) -> bool:
        return self != Focus()

    def check(self, layers: Sequence[Layer]) -> None:
        if self.layer is not None:
            names = [layer.name for layer in layers]
            if self.layer not in names:
                raise UsageError.unknown("layer", self.layer, names)
            layers = [layer for layer in layers if layer.name == self.layer]
        rules = {rule.name for layer in layers for rule in layer.rules}
        if self.rule is not None and self.rule not in rules:
            raise UsageError.unknown("rule", self.rule, sorted(rules))

    def tokens(self, words: Sequence[str]) -> list[int]:
        if isinstance(self.word, str):
            return [i for i, word in enumerate(words) if _folded(word) == _folded(self.word)]
        return [i for i in range(len(words)) if self.word in (None, i)]

    def admits(self, rule: str, layer: str) -> bool:
        return self.rule in (None, rule) and self.layer in (None, layer)


def matches_shown(explanation: Explanation, everything: bool, focus: Focus) -> set[Match]:
    focus.check(explanation.layers)
    matches = [match for round in explanation.rounds for match in round.found]
    if focus.word is not None:
        tokens = focus.tokens(explanation.tree.sentence.words)
        matches = [match for match in matches if any(_attaches(match, i) for i in tokens)]
    elif not everything and explanation.learned and focus.rule is None:
        matches = _leading(explanation, matches)
    return {match for match in matches if focus.admits(match.name, match.layer)}


def _leading(explanation: Explanation, matches: list[Match]) -> list[Match]:
    shown = [match for match in matches if match.selected or match.rule.prob >= OVERRULING_PROB]
    # Each word's runner-up: the best-scoring match that wanted another head for it.
    rivals: dict[int, Match] = {}
    for match in sorted(matches, key=lambda match: -match.score):
        if match.weighed and not match.selected:
            token, head = match.weighed
            if explanation.tree.heads[token] != head:
                rivals.setdefault(token, match)
    return [*shown, *rivals.values()]


def _attaches(match: Match, word: int) -> bool:
    arcs = [*match.arcs, match.weighed] if match.weighed else match.arcs
    if not arcs:
        return match.selected and word in match.tokens
    return any(token == word for token, _ in arcs)


def _folded(word: str) -> str:
    return normalize("NFC", word).casefold()
