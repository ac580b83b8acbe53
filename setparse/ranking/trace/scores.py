"""Watches the ranker at work, and takes its scores apart."""

from array import array
from dataclasses import dataclass

from setparse.ranking.easy_first import EasyFirstParser
from setparse.ranking.weights import Weights


@dataclass(frozen=True, slots=True)
class Weighing:
    """One action as the weights saw it. The root is -1."""

    token: int
    head: int
    score: float
    prior: float
    choice: int
    atoms: "array[int]"
    # The words in features.PAIR_PLACES.
    places: list[int]


class Observer:
    """Called by the ranker with each action that it scores or performs."""

    def __init__(self, ranker: EasyFirstParser, weights: Weights) -> None:
        self._ranker = ranker
        self._templates = [*weights.templates["words"], *weights.templates["context"]]
        # By match: its last weighing, since the earlier ones saw a tree that has since grown.
        self.latest: dict[int, Weighing] = {}
        # By word: the weighing that attached it, and how many words were attached before it.
        self.performed: dict[int, Weighing] = {}
        self.turns: dict[int, int] = {}
        self.pairs: set[tuple[int, int]] = set()

    def __call__(self, action: int, performed: bool) -> None:
        ranker = self._ranker
        token = ranker.dependent_of(action) if action >= 0 else -1 - action
        if performed:
            self.turns[token] = len(self.turns)
        if action < 0 or ranker.arc[action] < 0:
            return
        ranker.show(action)
        ranker.show_rule(action)
        head = ranker.head_of(action)
        weighing = Weighing(
            token,
            head if head < ranker.size else -1,
            ranker.score[action],
            ranker.prior(action),
            action & 3,
            array("q", bytes(ranker.scorer.atoms)),
            ranker.places(action),
        )
        self.latest[ranker.proposals.match[ranker.arc[action]]] = weighing
        self.pairs.add((token, weighing.head))
        if performed:
            self.performed[token] = weighing

    def parts(self, weighing: Weighing) -> tuple[float, list[tuple[float, str]]]:
        """The rule's share of a score, and the weight and template of each other feature."""
        ranker, scorer = self._ranker, self._ranker.scorer
        scorer.atoms[:] = weighing.atoms
        parts = []
        for templates in (ranker.word_templates, ranker.context_templates, ranker.rule_templates):
            scorer.extract(templates)
            parts.append(scorer.contributions(weighing.choice))
        others = zip(parts[0] + parts[1], self._templates, strict=True)
        return sum(parts[2]) + weighing.prior, list(others)
