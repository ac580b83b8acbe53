"""Rewrites the record of matches with what learned ranking made of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from setparse.engine.trace import Match
from setparse.grammar.model import OVERRULING_PROB, Mode
from setparse.morphology.tagset import Features
from setparse.ranking.ranker import PROB_WEIGHT, Ranker
from setparse.ranking.weights import Weights
from setparse.ranking.wording import Wording

FEATURES_SHOWN = 4
OUTSCORED = "a better-scoring match took its word"
SECONDED = "another rule made the same arc"
UNWEIGHED = "its words never came together, so only its PROB is known"


@dataclass(frozen=True, slots=True)
class _Weighing:
    score: float
    share: float
    # The strongest features: weight and template, with what they saw.
    strongest: list[tuple[float, str]]
    atoms: list[int]
    tokens: list[int]
    performed: bool


class Observer:
    """Called by the ranker with each action that it scores or performs."""

    def __init__(
        self,
        ranker: Ranker,
        weights: Weights,
        analyses: Sequence[tuple[str, str, Features]],
        notes: Sequence[str],
    ) -> None:
        self._ranker = ranker
        self._templates = [*weights.templates["words"], *weights.templates["context"]]
        program = ranker.program
        self._wording = Wording(analyses, program.rule_names, program.label_names, notes)
        self._weighings: dict[int, _Weighing] = {}
        self._performed: dict[int, _Weighing] = {}

    def __call__(self, action: int, performed: bool) -> None:
        ranker = self._ranker
        match = ranker.proposals.match[ranker.arc[action]]
        known = self._weighings.get(match)
        if not performed and known and (known.performed or known.score >= ranker.score[action]):
            return
        ranker.show(action)
        ranker.show_rule(action)
        scorer = ranker.scorer
        parts = []
        for templates in (ranker.word_templates, ranker.context_templates, ranker.rule_templates):
            scorer.extract(templates)
            parts.append(scorer.contributions(action & 3))
        weighed = zip(parts[0] + parts[1], self._templates, strict=True)
        weighing = self._weighings[match] = _Weighing(
            ranker.score[action],
            sum(parts[2]) + ranker.prior(action),
            sorted(weighed, key=lambda pair: -abs(pair[0]))[:FEATURES_SHOWN],
            list(scorer.atoms),
            ranker.places(action),
            performed,
        )
        if performed:
            self._performed[ranker.dependent_of(action)] = weighing

    def revise(self, records: dict[int, Match]) -> list[Match]:
        """Matches that only make notes or segments keep the verdict of the hand-set ranking."""
        forest = self._ranker.forest
        size = self._ranker.size
        makers = [records.get(forest.match[token]) for token in range(size)]
        for token, maker in enumerate(makers):
            # Choosing the label may have passed the credit to another rule for the same arc.
            if maker and token in self._performed:
                self._weighings[forest.match[token]] = self._performed[token]
        winners = set(makers)
        for number, match in records.items():
            self._score(match, self._weighings.get(number))
            if match in winners:
                match.selected, match.reason, match.beaten_by = True, "", None
            elif match.arcs and not _shapes_segments(match) and not _overruled(match):
                self._lose(match, number in self._weighings, makers)
        rounds = groupby(records.values(), lambda match: id(match.segment))
        return [m for _, group in rounds for m in sorted(group, key=lambda m: -m.score)]

    def _score(self, match: Match, weighing: _Weighing | None) -> None:
        match.score = match.share = match.rule.prob * PROB_WEIGHT
        if weighing:
            match.score, match.share = weighing.score, weighing.share
            match.features = tuple(
                (self._wording.describe(template, weighing.atoms, weighing.tokens), weight)
                for weight, template in weighing.strongest
                if weight
            )

    def _lose(self, match: Match, weighed: bool, makers: list[Match | None]) -> None:
        heads = self._ranker.forest.head
        missed = [token for token, head in match.arcs if heads[token] != head]
        match.selected = False
        match.reason = SECONDED if not missed else OUTSCORED if weighed else UNWEIGHED
        match.beaten_by = makers[missed[0] if missed else match.arcs[0][0]]


def _shapes_segments(match: Match) -> bool:
    return match.rule.mode in (Mode.SPLIT, Mode.ASIDE) and not match.selected


def _overruled(match: Match) -> bool:
    return match.rule.prob >= OVERRULING_PROB and not match.selected
