"""Which matches a reader is shown. The loose rules find far more than anyone can read."""

from setparse.engine.trace import Match
from setparse.explain.focus import Focus
from setparse.explain.model import Explanation
from setparse.grammar.model import OVERRULING_PROB


def matches_shown(explanation: Explanation, everything: bool, focus: Focus) -> set[Match]:
    """The matches to list.

    Under learned ranking, with no word or rule in focus and without `everything`, they are only the
    selected matches, those whose PROB overrules the weights, and each word's runner-up.
    """
    matches = explanation.matches
    if focus.word is not None:
        words = explanation.tree.sentence.words
        heads = {token: focus.head_near(token, words) for token in focus.tokens(words)}
        matches = [match for match in matches if _attaches(match, heads)]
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


def _attaches(match: Match, heads: dict[int, int | None]) -> bool:
    """`heads` has the words in focus, each with the head in focus if there is one."""
    arcs = [*match.arcs, match.weighed] if match.weighed else match.arcs
    if not arcs:
        return match.selected and any(heads.get(token, 0) is None for token in match.tokens)
    return any(token in heads and heads[token] in (None, head) for token, head in arcs)
