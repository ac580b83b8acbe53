"""Bit-parallel matching: tests a template at all the places of a short segment at once.

This is Shift-And (Baeza-Yates and Gonnet 1992, "A new approach to text searching"), extended to
optional and repeated elements as in Navarro and Raffinot 2002, "Flexible Pattern Matching in
Strings", chapter 4. Here the bits stand for places in the text, not for states of the pattern.

A set of places is an integer: bit 0 is before the first token, and bit `size` after the last. In a
set of tokens, a token has the bit of the place before it. So a step leads from `places` to `(places
& tokens) << 1`.

An outline is a template or a context as a flat array, with three numbers for each step: its
condition, its flags and its slot.
"""

from array import array

from setparse.engine.code import RuleCode, Step, integers
from setparse.engine.constants import NO_SLOT, WORD_BITS, WORD_MASK, WORD_SHIFT
from setparse.engine.token_matrix import TokenMatrix

# A step's flags. Edges are the highest, so `flags >= LEFT_EDGE` tells an edge from a token.
OPTIONAL = 1
REPEATS = 2
LEFT_EDGE = 4
RIGHT_EDGE = 8
# So that the places, and a carry beyond them, fit a signed machine word.
LONGEST = 61


def outline_of(step: Step | None) -> "array[int]":
    """Returns the outline of a chain of steps."""
    numbers = []
    while step is not None:
        flags = OPTIONAL * step.optional
        if step.slot == NO_SLOT:
            flags += REPEATS * step.repeats + LEFT_EDGE * step.left_edge
            flags += RIGHT_EDGE * step.right_edge
        numbers += [step.condition, flags, step.slot]
        step = step.following
    return integers(numbers)


def _condition(rule: RuleCode, index: int) -> int:
    return rule.outline[3 * index]


def _flags(rule: RuleCode, index: int) -> int:
    return rule.outline[3 * index + 1]


def _slot(rule: RuleCode, index: int) -> int:
    return rule.outline[3 * index + 2]


def _step_count(rule: RuleCode) -> int:
    return len(rule.outline) // 3


class BitParallelMatcher:
    """Finds where in a segment a rule can match, by running its template backwards on bit sets."""

    def __init__(self, matrix: TokenMatrix, steps: int, reach: int) -> None:
        self.matrix = matrix
        self.longest = min(LONGEST, reach)
        # The segment, as runs of neighbouring tokens within one block of the matrix's columns. By
        # run: where its block starts in `columns`, its first bit in the block, a mask with a bit
        # for each of its tokens, and its place in the segment.
        self.run_block = array("q", [0] * LONGEST)
        self.run_shift = array("q", [0] * LONGEST)
        self.run_mask = array("q", [0] * LONGEST)
        self.run_place = array("q", [0] * LONGEST)
        self.run_count = 0
        # The bit of the place after the last token.
        self.last = 1
        # `starts` fills the rest, for the rule in hand.
        self.step_count = 0
        # By step of the rule in hand: the tokens that meet it, and the places from which it and
        # the steps after it can match.
        self.tokens = array("q", [0] * steps)
        self.onward = array("q", [0] * (steps + 1))
        # The places at which its right contexts allow a match to end.
        self.ends = 0

    def load(self, segment: "array[int]", size: int) -> bool:
        """Takes a segment's tokens. Returns False if there are too many for a machine word."""
        if size > self.longest:
            return False
        run = -1
        for position in range(size):
            token = segment[position]
            if position == 0 or token != segment[position - 1] + 1 or token & WORD_MASK == 0:
                run += 1
                self.run_block[run] = (token >> WORD_SHIFT) * WORD_BITS * self.matrix.width
                self.run_shift[run] = token & WORD_MASK
                self.run_mask[run] = 0
                self.run_place[run] = position
            self.run_mask[run] = self.run_mask[run] << 1 | 1
        self.run_count = run + 1
        self.last = 1
        self.last <<= size
        return True

    def starts(self, rule: RuleCode) -> int:
        """Returns the places at which a match of the rule can start. Agreement is not tested."""
        index = self.step_count = _step_count(rule)
        places = self.ends = self.onward[index] = 2 * self.last - 1
        while index:
            index -= 1
            tokens = self.tokens[index] = self._meeting(_condition(rule, index))
            places = self.onward[index] = self._back(places, tokens, _flags(rule, index))
            if not places:
                return 0
        places &= self.last - 1
        return self._in_context(rule, places) if rule.contexts else places

    def slot_of(self, rule: RuleCode, index: int) -> int:
        """The slot that a step binds, or NO_SLOT."""
        return _slot(rule, index)

    def advance(self, rule: RuleCode, index: int, places: int) -> int:
        """Where a step leads from these places, without the dead ends."""
        return self._forth(places, self.tokens[index], _flags(rule, index)) & self.onward[index + 1]

    def skip(self, rule: RuleCode, index: int, places: int) -> int:
        """Those of the places from which a match can go on with a slot left empty."""
        return places & self.onward[index + 1] if _flags(rule, index) & OPTIONAL else 0

    def _in_context(self, rule: RuleCode, starts: int) -> int:
        """Narrows `starts` by the rule's left contexts, and `ends` by its right ones."""
        for context in rule.contexts:
            places = 2 * self.last - 1
            # From the far end of the context towards the match, a step of the outline at a time.
            for at in range(len(context.outline) - 3, -1, -3):
                tokens, flags = self._meeting(context.outline[at]), context.outline[at + 1]
                if context.left:
                    places = self._forth(places, tokens, flags)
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
        """The set of the segment's tokens that meet a condition."""
        tokens = 0
        for run in range(self.run_count):
            column = self.matrix.columns[self.run_block[run] + condition]
            column = column >> self.run_shift[run] & self.run_mask[run]
            tokens |= column << self.run_place[run]
        return tokens

    def _forth(self, places: int, tokens: int, flags: int) -> int:
        """Where a step leads from these places."""
        if flags >= LEFT_EDGE:
            return places & self._edges(flags)
        after = (places & tokens) << 1
        if flags & REPEATS:
            # The carry runs to the end of each unbroken run of tokens.
            after |= ((after & tokens) + tokens) ^ tokens
        return after | places if flags & OPTIONAL else after

    def _back(self, places: int, tokens: int, flags: int) -> int:
        """From where a step leads to these places."""
        if flags >= LEFT_EDGE:
            return places & self._edges(flags)
        before = places >> 1 & tokens
        if flags & REPEATS:
            # Runs of 1, 2, 4 ... 32 tokens are crossed in turn, which covers LONGEST.
            for power in range(6):
                before |= before >> (1 << power) & tokens
                tokens &= tokens >> (1 << power)
        return before | places if flags & OPTIONAL else before

    def _edges(self, flags: int) -> int:
        return (1 if flags & LEFT_EDGE else 0) | (self.last if flags & RIGHT_EDGE else 0)
