"""Rewrites the record of matches with what neural ranking made of them."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from setparse.engine.trace import REASONS, ArcScore, Match, Part
from setparse.neural.options import Option, Options
from setparse.ranking.easy_first import EasyFirstParser
from setparse.ranking.trace.outcomes import (
    OUTSCORED,
    REPRESENTED,
    TAKEN,
    OutcomeRecorder,
    rule_part,
)
from setparse.trees.hybrid import ROOT

NETWORK_TOPIC = "the network"
UNMET = "a test on the tree failed"
ROOT_TAKEN = "another word is the root"


class _Offer(NamedTuple):
    option: Option
    probability: float


class NeuralOutcomes(OutcomeRecorder):
    """The outcomes of neural ranking, from each word's options and the finished tree."""

    def __init__(
        self,
        easy_first: EasyFirstParser,
        options: Sequence[Options],
        taken: Mapping[int, Option],
        makers: list[Match | None],
    ) -> None:
        super().__init__(easy_first.partial, makers)
        self._candidates = easy_first.candidates
        self._size = len(makers)
        self._taken = taken
        # By match, then word: the best of the options that the match stands for.
        self._offers: dict[int, dict[int, _Offer]] = defaultdict(dict)
        self._pairs: set[tuple[int, int]] = set()
        for token in taken:
            self._weigh(token, options[token])

    def _weigh(self, token: int, options: Options) -> None:
        """Gives each option that is proposed for a word to the match that stands for it."""
        chosen, candidates = self._taken[token], self._candidates
        proposed = [(self._partial.match[token], chosen)]
        for option in options:
            candidates.gather(token, option.head)
            if option != chosen and (arc := candidates.strongest(option.joins, False)) >= 0:
                proposed.append((candidates.match[arc], option))
        best = max(option.score for _, option in proposed)
        odds: dict[int, float] = defaultdict(float)
        for _, option in proposed:
            odds[option.head] += math.exp(option.score - best)
        total = sum(odds.values())
        for match, option in proposed:
            self._offers[match].setdefault(token, _Offer(option, odds[option.head] / total))
            self._pairs.add((token, self._head(option)))

    def _head(self, option: Option) -> int:
        return ROOT if option.head == self._size else option.head

    def _arc_scores(self, number: int, match: Match) -> dict[int, ArcScore]:
        scores = {}
        for token, (option, probability) in self._offers.get(number, {}).items():
            kind = "as a member" if option.joins else "as a dependent"
            belief = Part(NETWORK_TOPIC, f"the log probability of this head, {kind}", option.belief)
            parts = rule_part(match, option.share), belief
            scores[token] = ArcScore(self._head(option), option.score, parts)
            match.probabilities[token] = probability
        return scores

    def _defeat(self, match: Match, token: int, head: int) -> tuple[str, int]:
        if not match.weighed:
            return REPRESENTED if (token, head) in self._pairs else TAKEN, token
        if self._taken[token].score >= match.score:
            return OUTSCORED, token
        if head == ROOT and self._partial.program.single_root:
            return ROOT_TAKEN, list(self._partial.head[: self._size]).index(ROOT)
        below = head
        while below >= 0 and self._partial.head[below] != token:
            below = self._partial.head[below]
        if below >= 0:
            return REASONS["cycle"], below
        return UNMET if match.rule.tests else TAKEN, token
