"""A dynamic oracle, which trains the easy-first parser on one sentence.

From any state, even after a mistake, it says how many gold arcs each action would lose. See
Goldberg and Nivre (2013), "Training Deterministic Parsers with Non-Deterministic Oracles".

At each step a softmax turns the scores of all possible actions into probabilities, and the weights
move towards the actions that lose nothing.
"""

from math import exp

from setparse.engine.code import integers, zeros
from setparse.engine.constants import NO_HEAD
from setparse.ranking.easy_first import EasyFirstParser, forced_word
from setparse.ranking.layout import (
    CHOICE_MASK,
    JOINS,
    NO_ARC,
    PAIR_SHIFT,
    WORD_ACTIONS,
    WORDS_CHANGED,
)

# A wrong action counts as if it scored this much more.
MARGIN = 2.0
# A smaller gradient is not worth a step.
LEAST_GRADIENT = 0.02
# The cost of losing a gold arc. The right arc with the wrong membership costs 1.
LOST_ARC = 2


class DynamicOracle:
    """Steps a parser through a sentence, and corrects its weights by the gold tree."""

    def __init__(self, easy_first: EasyFirstParser, capacity: int) -> None:
        self.easy_first = easy_first
        self.heads = zeros(capacity)
        self.joins = zeros(capacity)
        # By word: how many of its gold dependents have no head yet.
        self.waiting = zeros(capacity + 1)
        self.actions = zeros(WORD_ACTIONS * capacity)
        self.costs = zeros(WORD_ACTIONS * capacity)

    def train_on(self, heads: list[int], joins: list[int], exploring: bool) -> None:
        """Trains on the sentence whose matches were just found. The lists are a `GoldTree`'s.

        With `exploring` the parser follows its own mistakes, and so learns what to do after them.
        """
        easy_first = self.easy_first
        self.heads, self.joins = integers(heads), integers(joins)
        easy_first.begin()
        for token in range(easy_first.size + 1):
            self.waiting[token] = 0
        for token in range(easy_first.size):
            self.waiting[self.heads[token]] += 1
        while easy_first.first < easy_first.size:
            action = easy_first.choose()
            token = forced_word(action)
            if action >= 0:
                cheapest = self._learn(action)
                if not exploring:
                    action = cheapest
                token = easy_first.dependent_of(action)
            self.waiting[self.heads[token]] -= 1
            easy_first.perform(action)

    def _cost(self, action: int) -> int:
        """What an action loses: its word's waiting dependents, and a gold head still in reach."""
        easy_first = self.easy_first
        token, head = easy_first.dependent_of(action), easy_first.head_of(action)
        wanted = self.heads[token]
        cost = LOST_ARC * self.waiting[token]
        if head == wanted:
            return cost + (self.joins[token] == 1 - (action & JOINS))
        return cost + LOST_ARC * (
            wanted == easy_first.size or easy_first.partial.head[wanted] == NO_HEAD
        )

    def _learn(self, best: int) -> int:
        """Learns from one step, and returns the best-scoring of the actions that cost least."""
        easy_first = self.easy_first
        count = 0
        cheapest, lowest = best, self._cost(best)
        left = easy_first.first
        while left < easy_first.size:
            for action in range(WORD_ACTIONS * left, WORD_ACTIONS * (left + 1)):
                if easy_first.arc[action] == NO_ARC:
                    continue
                cost = self.costs[count] = self._cost(action)
                self.actions[count] = action
                count += 1
                if cost < lowest or (
                    cost == lowest and easy_first.score[action] > easy_first.score[cheapest]
                ):
                    cheapest, lowest = action, cost
            left = easy_first.following[left]
        # Where no pattern proposes a right arc there is nothing to learn.
        if lowest == 0:
            self._move_weights(count, easy_first.score[best], easy_first.score[cheapest])
        return cheapest

    def _move_weights(self, count: int, highest: float, highest_right: float) -> None:
        easy_first, scorer = self.easy_first, self.easy_first.scorer
        total = right = 0.0
        for index in range(count):
            score = easy_first.score[self.actions[index]]
            if self.costs[index]:
                total += exp(score + MARGIN - highest)
            else:
                total += exp(score - highest)
                right += exp(score - highest_right)
        for index in range(count):
            action = self.actions[index]
            score = easy_first.score[action]
            if self.costs[index]:
                gradient = -exp(score + MARGIN - highest) / total
            else:
                gradient = exp(score - highest_right) / right - exp(score - highest) / total
            if abs(gradient) < LEAST_GRADIENT:
                continue
            easy_first.fill_atoms(action)
            easy_first.fill_rule_atom(action)
            for templates in (
                easy_first.word_templates,
                easy_first.context_templates,
                easy_first.rule_templates,
            ):
                scorer.extract(templates)
                scorer.learn(action & CHOICE_MASK, gradient)
            easy_first.stale[action >> PAIR_SHIFT] = WORDS_CHANGED
