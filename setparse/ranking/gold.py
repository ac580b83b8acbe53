"""A treebank's sentences as gold trees, in the terms that the easy-first parser uses."""

from dataclasses import dataclass

from setparse.engine.code import Program
from setparse.errors import InputError
from setparse.ranking.candidates import CandidateArcs
from setparse.ranking.layout import EITHER
from setparse.sentence import Sentence


@dataclass(frozen=True, slots=True)
class GoldTree:
    """A sentence with its right heads, labels and phrases, in lists by word."""

    sentence: Sentence
    # The root is the position after the last token.
    heads: list[int]
    # Whether each word is a member of a phrase that relays its function: 0, 1 or EITHER.
    joins: list[int]
    # The number of each word's label, without its suffix; -1 if no rule gives it.
    labels: list[int]
    # The phrase that each word heads, or 0.
    groups: list[int]


class GoldReader:
    """Makes gold trees from a treebank's heads and labels.

    It reads membership of a phrase off the labels, as the grammar's PHRASE lines would write it.
    """

    def __init__(self, program: Program) -> None:
        self._suffixes: dict[str, tuple[int, int]] = {}
        for suffix, names in enumerate(program.suffixed_labels):
            for label, name in enumerate(names):
                self._suffixes.setdefault(name, (label, suffix))
        self._phrases = {
            relay: phrase for phrase, relay in enumerate(program.phrase_relay) if relay
        }
        self._phrase_suffix = list(program.phrase_suffix)
        self._relays = {mark.relay for mark in program.marks} - {0}

    def read(self, sentence: Sentence, heads: list[int], names: list[str]) -> GoldTree:
        """The gold tree of a sentence. `heads` count from 0, with -1 for the root."""
        size = len(heads)
        parts = [self._split(name) for name in names]
        labels = [label for label, _ in parts]
        carried = [suffix for _, suffix in parts]
        for token in _bottom_up(sentence, heads):
            head = heads[token]
            if head >= 0 and labels[head] in self._relays and carried[token]:
                carried[head] = carried[token]
        groups = [self._phrases.get(label, 0) for label in labels]
        joins = []
        for token, head in enumerate(heads):
            phrase = groups[head] if head >= 0 else 0
            if phrase and not self._phrase_suffix[phrase]:
                joins.append(EITHER)
            else:
                joins.append(int(bool(phrase and carried[token])))
        return GoldTree(sentence, [h if h >= 0 else size for h in heads], joins, labels, groups)

    def _split(self, name: str) -> tuple[int, int]:
        return self._suffixes.get(name) or self._suffixes.get(name.partition(":")[0], (-1, 0))


def _bottom_up(sentence: Sentence, heads: list[int]) -> list[int]:
    children: dict[int, list[int]] = {}
    for token, head in enumerate(heads):
        children.setdefault(head, []).append(token)
    order = [-1]
    for token in order:
        order += children.get(token, ())
    if len(order) <= len(heads):
        raise InputError("the gold heads make a cycle", sentence.source, sentence.line)
    return order[:0:-1]


def proposed(gold: GoldTree, candidates: CandidateArcs) -> list[bool]:
    """Whether each gold arc is among the found matches, the gold coordinations being given.

    Call it while the partial tree holds the tree of manual ranking, which it then loses.
    """
    candidates.collect()
    partial = candidates.partial
    partial.clear()
    size = len(gold.heads)
    for token, head in enumerate(gold.heads):
        if gold.joins[token]:
            partial.head[token], partial.member[token] = head, True
            partial.group[head] = gold.groups[head]
            partial.low[head] = min(partial.low[head], token)
            partial.high[head] = max(partial.high[head], token)
    found = []
    for token in range(size):
        candidates.gather(token, gold.heads[token])
        sorts = (False, True) if gold.joins[token] == EITHER else (bool(gold.joins[token]),)
        found.append(any(candidates.strongest(joining, False) >= 0 for joining in sorts))
    return found
