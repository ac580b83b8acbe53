"""The phrases of a finished tree, each with the match that completed it."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from setparse.engine.trace import Match
from setparse.grammar.model import Mode
from setparse.trees.hybrid import HybridTree


class Phrase(NamedTuple):
    """A phrase: a group's head and members, or the first and last word that a wrapper covers."""

    name: str
    head: int
    tokens: tuple[int, ...]
    match: Match | None


def phrases_of(tree: HybridTree, matches: Sequence[Match]) -> list[Phrase]:
    """The groups and then the wrappers, each in the order of their heads."""
    makers: dict[tuple[str, int], Match] = {}
    for match in matches:
        for mark in match.rule.marks if match.selected else ():
            # A clause's head may be any word of it. Inner clauses are set aside later.
            aside = match.rule.mode is Mode.ASIDE
            tokens = range(match.first, match.last + 1) if aside else match.tokens
            if mark.phrase:
                makers.update(((mark.phrase, token), match) for token in (*tokens, *match.labels))
    members = defaultdict(list)
    for token, head in enumerate(tree.heads):
        if tree.members[token]:
            members[head].append(token)
    found = []
    for head, name in sorted(tree.groups.items()):
        group = tuple(sorted([head, *members[head]]))
        known = (makers[name, token] for token in (head, *group) if (name, token) in makers)
        found.append(Phrase(name, head, group, next(known, None)))
    ends = _ends(tree.heads) if tree.wrappers else []
    for head, name in sorted(tree.wrappers.items()):
        found.append(Phrase(name, head, tuple(sorted(set(ends[head]))), makers.get((name, head))))
    return found


def _ends(heads: Sequence[int]) -> list[list[int]]:
    """For each word, the first and the last word of its subtree."""
    ends: list[list[int]] = [[] for _ in heads]
    for side, order in enumerate((range(len(heads)), reversed(range(len(heads))))):
        for token in order:
            above = token
            while above >= 0 and len(ends[above]) == side:
                ends[above].append(token)
                above = heads[above]
    return ends
