"""Tests a template at all the places of a short segment at once.

A set of places is an integer: bit 0 is before the first token, and bit `size` after the last.
A template's outline has three numbers for each step: its condition, its flags and its slot.
"""

from array import array

from setparse.engine.code import RuleCode, Step, integers
from setparse.engine.token_matrix import TokenMatrix

OPTIONAL = 1
REPEATS = 2
LEFT_EDGE = 4
RIGHT_EDGE = 8
# So that the places, and a carry beyond them, fit a signed machine word.
LONGEST = 61


def outline_of(step: Step | None) -> "array[int]":
    numbers = []
    while step is not None:
        flags = OPTIONAL * step.optional
        if step.slot < 0:
            flags += REPEATS * step.repeats + LEFT_EDGE * step.left_edge
            flags += RIGHT_EDGE * step.right_edge
        numbers += [step.condition, flags, step.slot]
        step = step.following
    return integers(numbers)


class BitParallelMatcher:
    def __init__(self, matrix: TokenMatrix, steps: int, reach: int) -> None:
        self.matrix = matrix
        self.longest = min(LONGEST, reach)
        # The segment, as runs of neighbouring tokens within one block of the matrix's columns:
        # the block's offset, the run's place in the block, its mask, and its place in the segment.
        self.runs = array("q", [0] * 4 * LONGEST)
        self.run_count = 0
        self.last = 1
        # By step of the rule in hand: the tokens that meet it, and the places from which it and
        # the steps after it can match.
        self.tokens = array("q", [0] * steps)
        self.onward = array("q", [0] * (steps + 1))
        self.ends = 0

    def show(self, segment: "array[int]", size: int) -> bool:
        """Whether the segment is short enough."""
        if size > self.longest:
            return False
        at = -4
        previous = -2
        for position in range(size):
            token = segment[position]
            if token != previous + 1 or token & 31 == 0:
                at += 4
                self.runs[at] = (token >> 5) * 32 * self.matrix.width
                self.runs[at + 1] = token & 31
                self.runs[at + 2] = 0
                self.runs[at + 3] = position
            self.runs[at + 2] = 2 * self.runs[at + 2] + 1
            previous = token
        self.run_count = at // 4 + 1
        self.last = 1
        self.last <<= size
        return True

    def starts(self, rule: RuleCode) -> int:
        """The places at which the rule matches, if its agreements allow."""
        index = len(rule.outline) // 3
        places = self.ends = self.onward[index] = 2 * self.last - 1
        while index:
            index -= 1
            tokens = self.tokens[index] = self._meeting(rule.outline[3 * index])
            places = self.onward[index] = self._back(places, tokens, rule.outline[3 * index + 1])
            if not places:
                return 0
        places &= self.last - 1
        return self._in_context(rule, places) if rule.contexts else places

    def _in_context(self, rule: RuleCode, starts: int) -> int:
        for context in rule.contexts:
            places = 2 * self.last - 1
            for at in range(len(context.outline) - 3, -1, -3):
                tokens, flags = self._meeting(context.outline[at]), context.outline[at + 1]
                if context.left:
                    places = self.forth(places, tokens, flags)
                else:
                    places = self._back(places, tokens, flags)
            if context.negated:
                places = ~places
            if context.left:
                starts &= places
            else:
                self.ends &= places
        return starts

    def _meeting(self, condition: int) -> int:
        tokens = 0
        for run in range(self.run_count):
            column = self.matrix.columns[self.runs[4 * run] + condition]
            column = column >> self.runs[4 * run + 1] & self.runs[4 * run + 2]
            tokens |= column << self.runs[4 * run + 3]
        return tokens

    def forth(self, places: int, tokens: int, flags: int) -> int:
        """Where a step leads from these places."""
        if flags >= LEFT_EDGE:
            return places & self._edges(flags)
        after = (places & tokens) << 1
        if flags & REPEATS:
            # The carry runs to the end of each row of tokens.
            after |= ((after & tokens) + tokens) ^ tokens
        return after | places if flags & OPTIONAL else after

    def _back(self, places: int, tokens: int, flags: int) -> int:
        """From where a step leads to these places."""
        if flags >= LEFT_EDGE:
            return places & self._edges(flags)
        before = places >> 1 & tokens
        if flags & REPEATS:
            for power in range(6):
                before |= before >> (1 << power) & tokens
                tokens &= tokens >> (1 << power)
        return before | places if flags & OPTIONAL else before

    def _edges(self, flags: int) -> int:
        return (1 if flags & LEFT_EDGE else 0) | (self.last if flags & RIGHT_EDGE else 0)
