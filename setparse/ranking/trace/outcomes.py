"""Rewrites the record of matches with what learned ranking made of them."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from itertools import groupby

from setparse.engine.partial_tree import PartialTree
from setparse.engine.trace import RULE_TOPIC, ArcScore, Match, Part
from setparse.grammar.model import OVERRULING_PROB, Mode
from setparse.ranking.easy_first import PROB_WEIGHT
from setparse.ranking.trace.scores import ScoreObserver
from setparse.ranking.trace.wording import FeatureWording

FEATURES_SHOWN = 4
OUTSCORED = "a better-scoring match took its word"
TAKEN = "another match took its word"
OVERRULED = "an overruling match took its word"
HEAD_GONE = "its head was attached first, and so could take no more dependents"
SECONDED = "another match made the same arc"
REPRESENTED = "another match stood for the same arc, and lost"
APART = "one of its words was attached before its arc could be weighed"
APART_OR_UNMET = f"a test on the tree failed, or {APART}"


def mark_selected(matches: Iterable[Match], makers: list[Match | None]) -> list[Match]:
    """Marks the matches that made an arc as selected, and returns those that lost.

    `makers` has the match behind each word's arc.
    """
    winners = set(makers)
    losers = []
    for match in matches:
        if match in winners:
            match.selected, match.reason, match.beaten_by = True, "", None
        elif not _settled_by_prob(match):
            match.selected = False
            losers.append(match)
    return losers


def _settled_by_prob(match: Match) -> bool:
    """Segments, notes and overruling arcs are made before the weights have their say."""
    rule = match.rule
    if rule.mode in (Mode.SPLIT, Mode.ASIDE) or rule.prob >= OVERRULING_PROB:
        return True
    return bool(rule.notes and match.selected) or not match.arcs


class OutcomeRecorder(ABC):
    """Gives each match of a sentence its score and, if it lost, the reason.

    The partial tree must be the sentence's finished one.
    """

    def __init__(self, partial: PartialTree, makers: list[Match | None]) -> None:
        self._partial = partial
        self._makers = makers

    @abstractmethod
    def _arc_scores(self, number: int, match: Match) -> dict[int, ArcScore]:
        """The scores of a match's arcs, by dependent."""

    @abstractmethod
    def _defeat(self, match: Match, token: int, head: int) -> tuple[str, int]:
        """As `_cause`, for a match's arc that no rule made or overruled."""

    def revise(self, records: dict[int, Match]) -> list[Match]:
        """Updates the records, and returns them with each segment's best-scoring first."""
        for number, match in records.items():
            match.score = match.rule.prob * PROB_WEIGHT
            match.arc_scores = self._arc_scores(number, match)
            if match.arc_scores:
                self._score(match)
        for match in mark_selected(records.values(), self._makers):
            match.reason, token = self._cause(match)
            match.beaten_by = self._makers[token]
        rounds = groupby(records.values(), lambda match: id(match.segment))
        return [match for _, group in rounds for match in sorted(group, key=_rank)]

    def _score(self, match: Match) -> None:
        """The last arc that a match made, or else offered, stands for it."""
        made = [token for token in match.arc_scores if self._makers[token] is match]
        token = (made or list(match.arc_scores))[-1]
        head, match.score, (own, *others) = match.arc_scores[token]
        match.weighed, match.share = (token, head), own.weight
        strongest = sorted(others, key=lambda part: -abs(part.weight))[:FEATURES_SHOWN]
        match.features = tuple(
            (f"{part.topic}: {part.seen}", part.weight) for part in strongest if part.weight
        )

    def _cause(self, match: Match) -> tuple[str, int]:
        """Why a match lost, and the word whose arc is to blame."""
        arcs = [match.weighed] if match.weighed else match.arcs
        missed = [arc for arc in arcs if not self._is_made(*arc)]
        if not missed:
            return SECONDED, self._carrier(*arcs[0])
        token, head = missed[0]
        maker = self._makers[token]
        if maker and maker.rule.prob >= OVERRULING_PROB:
            return OVERRULED, token
        return self._defeat(match, token, head)

    def _is_made(self, token: int, head: int) -> bool:
        return self._carrier(token, head) >= 0

    def _carrier(self, token: int, head: int) -> int:
        """The word that has this arc, or -1: `token`, or the head of a phrase that it is in."""
        partial = self._partial
        while partial.head[token] != head:
            if not partial.member[token]:
                return -1
            token = partial.head[token]
        return token


class LearnedOutcomes(OutcomeRecorder):
    """The outcomes of learned ranking, from a record of the easy-first parser's work."""

    def __init__(
        self,
        partial: PartialTree,
        observer: ScoreObserver,
        wording: FeatureWording,
        makers: list[Match | None],
    ) -> None:
        super().__init__(partial, makers)
        self._observer = observer
        self._wording = wording

    def _arc_scores(self, number: int, match: Match) -> dict[int, ArcScore]:
        scores = {}
        for token, scored in self._observer.latest.get(number, {}).items():
            share, features = self._observer.parts(scored)
            parts = rule_part(match, share), *self._wording.by_topic(features, scored)
            scores[token] = ArcScore(scored.head, scored.score, parts)
        return scores

    def _defeat(self, match: Match, token: int, head: int) -> tuple[str, int]:
        turns = self._observer.turns
        if not match.weighed:
            if (token, head) in self._observer.pairs:
                return REPRESENTED, token
            return APART_OR_UNMET if match.rule.tests else APART, token
        if head >= 0 and turns[head] < turns[token]:
            return HEAD_GONE, head
        winner = self._observer.performed.get(token)
        return OUTSCORED if winner and winner.score > match.score else TAKEN, token


def rule_part(match: Match, share: float) -> Part:
    """The part of an arc's score that is its rule's."""
    return Part(RULE_TOPIC, f"{match.name}, with PROB {match.rule.prob}", share)


def _rank(match: Match) -> tuple[bool, float]:
    return match.weighed is None, -match.score
