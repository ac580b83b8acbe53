"""Teaches the ranker on one sentence.

At each step the scores of all possible actions are read as probabilities, and the weights move
towards the actions that lose no arc of the right tree. The ranker also follows its own mistakes,
so that it learns what to do after them.
"""

from math import exp

from setparse.engine.code import integers, zeros
from setparse.ranking.easy_first import EasyFirstParser

# A wrong action counts as if it scored this much more.
MARGIN = 2.0


class DynamicOracle:
    def __init__(self, ranker: EasyFirstParser, capacity: int) -> None:
        self.ranker = ranker
        self.heads = zeros(capacity)
        self.joins = zeros(capacity)
        # By word: how many of its right dependents have no head yet.
        self.waiting = zeros(capacity + 1)
        self.actions = zeros(8 * capacity)
        self.costs = zeros(8 * capacity)

    def teach(self, heads: list[int], joins: list[int], exploring: bool) -> None:
        """`heads` has the root as the position after the last token. In `joins`, 2 is either."""
        ranker = self.ranker
        self.heads, self.joins = integers(heads), integers(joins)
        ranker.begin()
        for token in range(ranker.size + 1):
            self.waiting[token] = 0
        for token in range(ranker.size):
            self.waiting[self.heads[token]] += 1
        while ranker.first < ranker.size:
            action = ranker.choose()
            token = -1 - action
            if action >= 0:
                cheapest = self._learn(action)
                if not exploring:
                    action = cheapest
                token = ranker.dependent_of(action)
            self.waiting[self.heads[token]] -= 1
            ranker.perform(action)

    def _cost(self, action: int) -> int:
        ranker = self.ranker
        token, head = ranker.dependent_of(action), ranker.head_of(action)
        wanted = self.heads[token]
        cost = 2 * self.waiting[token]
        if head == wanted:
            return cost + (self.joins[token] == 1 - (action & 1))
        return cost + 2 * (wanted == ranker.size or ranker.partial.head[wanted] == -2)

    def _learn(self, best: int) -> int:
        """Returns the best-scoring of the actions that cost least."""
        ranker = self.ranker
        count = 0
        cheapest, lowest = best, self._cost(best)
        left = ranker.first
        while left < ranker.size:
            for action in range(8 * left, 8 * left + 8):
                if ranker.arc[action] == -1:
                    continue
                cost = self.costs[count] = self._cost(action)
                self.actions[count] = action
                count += 1
                if cost < lowest or (
                    cost == lowest and ranker.score[action] > ranker.score[cheapest]
                ):
                    cheapest, lowest = action, cost
            left = ranker.following[left]
        # Where no pattern proposes a right arc there is nothing to learn.
        if lowest == 0:
            self._move_weights(count, ranker.score[best], ranker.score[cheapest])
        return cheapest

    def _move_weights(self, count: int, highest: float, highest_right: float) -> None:
        ranker, scorer = self.ranker, self.ranker.scorer
        total = right = 0.0
        for index in range(count):
            score = ranker.score[self.actions[index]]
            if self.costs[index]:
                total += exp(score + MARGIN - highest)
            else:
                total += exp(score - highest)
                right += exp(score - highest_right)
        for index in range(count):
            action = self.actions[index]
            score = ranker.score[action]
            if self.costs[index]:
                gradient = -exp(score + MARGIN - highest) / total
            else:
                gradient = exp(score - highest_right) / right - exp(score - highest) / total
            if abs(gradient) < 0.02:
                continue
            ranker.show(action)
            ranker.show_rule(action)
            for templates in (
                ranker.word_templates,
                ranker.context_templates,
                ranker.rule_templates,
            ):
                scorer.extract(templates)
                scorer.learn(action & 3, gradient)
            ranker.stale[action >> 2] = 2
