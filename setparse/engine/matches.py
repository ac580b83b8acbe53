"""The matches found in the sentence in hand, numbered in the order of finding."""

from setparse.engine.code import doubled, zeros

# The selector's sort key has 23 bits for a match's number.
MAX_MATCHES = 8_000_000
_FIRST_CAPACITY = 1024


class TooManyMatchesError(Exception):
    """Raised when a sentence has more matches than the table may hold."""


class Matches:
    """A growing table of matches, as parallel arrays indexed by the match's number."""

    def __init__(self, stride: int) -> None:
        self.stride = stride
        self.count = 0
        self.limit = MAX_MATCHES
        # The number of each match's RuleCode.
        self.rule = zeros(_FIRST_CAPACITY)
        # The first and the last token that each match covers.
        self.first = zeros(_FIRST_CAPACITY)
        self.last = zeros(_FIRST_CAPACITY)
        # In tokens of the segment; with IMPORTANT, from the first to the last important token.
        self.length = zeros(_FIRST_CAPACITY)
        # `stride` slots for each match. A slot holds a token, or NO_TOKEN if it is empty.
        self.slots = zeros(_FIRST_CAPACITY * stride)

    def add(self, rule: int, first: int, last: int, length: int) -> int:
        """Adds a match and returns its number. The caller fills in its slots."""
        if self.count == self.limit:
            raise TooManyMatchesError
        if self.count == len(self.rule):
            self._grow()
        match = self.count
        self.rule[match] = rule
        self.first[match] = first
        self.last[match] = last
        self.length[match] = length
        self.count += 1
        return match

    def token(self, match: int, slot: int) -> int:
        """Returns the token in a slot of a match, or NO_TOKEN."""
        return self.slots[match * self.stride + slot]

    def _grow(self) -> None:
        self.first = doubled(self.first)
        self.last = doubled(self.last)
        self.length = doubled(self.length)
        self.slots = doubled(self.slots)
        # Last, since its length vouches for the others even if memory ran out above.
        self.rule = doubled(self.rule)
