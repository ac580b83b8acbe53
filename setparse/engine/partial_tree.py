"""The tree under construction, with a trail by which a half-applied match is undone."""

from setparse.engine.code import MarkCode, Program, RuleCode, TreeTestCode, doubled, zeros
from setparse.engine.constants import NO_HEAD, NO_MARK, NO_MATCH, NO_TOKEN
from setparse.engine.matches import Matches
from setparse.engine.token_matrix import TokenMatrix

# A record on the trail is a token, and its head, member, match, mark, label, group, group_layer,
# wrapper, low and high, in this order.
RECORD_SIZE = 11
NO_LAYER = -1
_FIRST_RECORDS = 64


class PartialTree:
    """The arcs and phrases made so far, as parallel arrays indexed by token."""

    def __init__(
        self, program: Program, matrix: TokenMatrix, matches: Matches, capacity: int
    ) -> None:
        self.program = program
        self.matrix = matrix
        self.matches = matches
        # By token: its head, ROOT or NO_HEAD; and whether it is a member of that head's group.
        self.head = zeros(capacity)
        self.member = zeros(capacity)
        # The match and the MARK that attached each token, if any, and the label that they gave.
        self.match = zeros(capacity)
        self.mark = zeros(capacity)
        self.label = zeros(capacity)
        # The phrases that a token heads, and the layer that made its group.
        self.group = zeros(capacity)
        self.group_layer = zeros(capacity)
        self.wrapper = zeros(capacity)
        # The match that made the wrapper. Read only where there is one, so it needs no trail.
        self.wrapped_by = zeros(capacity)
        # No dependent of a token lies outside these.
        self.low = zeros(capacity)
        self.high = zeros(capacity)
        self.trail = zeros(_FIRST_RECORDS * RECORD_SIZE)
        self.trail_size = 0
        self.recording = False

    def clear(self) -> None:
        """Starts a new tree over the tokens of the matrix, with no arc."""
        # An interrupted sentence may have left a trail.
        self.trail_size = 0
        for token in range(self.matrix.size):
            self.head[token] = NO_HEAD
            self.match[token] = NO_MATCH
            self.mark[token] = NO_MARK
            self.group_layer[token] = NO_LAYER
            self.member[token] = self.label[token] = self.group[token] = self.wrapper[token] = 0
            self.low[token] = self.high[token] = token

    def link(self, token: int, head: int, member: bool, mark: MarkCode | None, match: int) -> None:
        """Makes an arc, without any check."""
        self.save(token)
        self.head[token] = head
        self.member[token] = member
        self.match[token] = match
        self.mark[token] = NO_MARK if mark is None else mark.number
        self.label[token] = 0 if mark is None else mark.label
        if head >= 0:
            self.save(head)
            self.low[head] = min(self.low[head], token)
            self.high[head] = max(self.high[head], token)

    def save(self, i: int) -> None:
        """Puts the state of token `i` on the trail, if `recording` is on."""
        if not self.recording:
            return
        at = self.trail_size
        if at + RECORD_SIZE > len(self.trail):
            self.trail = doubled(self.trail)
        self.trail_size += RECORD_SIZE
        self.trail[at], self.trail[at + 1], self.trail[at + 2] = i, self.head[i], self.member[i]
        self.trail[at + 3], self.trail[at + 4] = self.match[i], self.mark[i]
        self.trail[at + 5], self.trail[at + 6] = self.label[i], self.group[i]
        self.trail[at + 7], self.trail[at + 8] = self.group_layer[i], self.wrapper[i]
        self.trail[at + 9], self.trail[at + 10] = self.low[i], self.high[i]

    def undo(self) -> None:
        """Restores all that is on the trail, the latest first."""
        while self.trail_size:
            at = self.trail_size = self.trail_size - RECORD_SIZE
            i = self.trail[at]
            self.head[i], self.member[i] = self.trail[at + 1], self.trail[at + 2]
            self.match[i], self.mark[i] = self.trail[at + 3], self.trail[at + 4]
            self.label[i], self.group[i] = self.trail[at + 5], self.trail[at + 6]
            self.group_layer[i], self.wrapper[i] = self.trail[at + 7], self.trail[at + 8]
            self.low[i], self.high[i] = self.trail[at + 9], self.trail[at + 10]

    def narrow(self, head: int) -> None:
        """Fits `low` and `high` to the dependents that a token still has."""
        while self.low[head] < head and self.head[self.low[head]] != head:
            self.low[head] += 1
        while self.high[head] > head and self.head[self.high[head]] != head:
            self.high[head] -= 1

    def outermost(self, token: int) -> int:
        """The head of the largest group that the token is a member of, or the token itself."""
        while self.member[token]:
            token = self.head[token]
        return token

    def below(self, token: int, ancestor: int) -> int:
        """The ancestor's dependent on the way down to the token, or NO_TOKEN if there is no way."""
        while token >= 0 and self.head[token] != ancestor:
            token = self.head[token]
        return max(token, NO_TOKEN)

    def crossed(self, one: int, other: int) -> int:
        """A token whose arc crosses an arc between these two, or NO_TOKEN."""
        left, right = min(one, other), max(one, other)
        for token in range(left + 1, right):
            head = self.head[token]
            if head >= 0 and (head < left or head > right):
                return token
            if self.low[token] < left and self.head[self.low[token]] == token:
                return self.low[token]
            if self.high[token] > right and self.head[self.high[token]] == token:
                return self.high[token]
        return NO_TOKEN

    def surrounds(self, group: int, token: int) -> bool:
        """Whether the token lies between the first and the last word of a group."""
        first = last = group
        for other in range(self.low[group], self.high[group] + 1):
            if self.member[other] and self.head[other] == group:
                first, last = min(first, other), max(last, other)
        return first <= token <= last

    def passes_tests(self, rule: RuleCode, match: int) -> bool:
        """Whether the tree has the arcs that a match's rule needs, and none that it forbids."""
        for test in rule.tests:
            token = self.matches.token(match, test.slot)
            if token >= 0 and (self.witness(test, token, match) >= 0) == test.negated:
                return False
        return True

    def witness(self, test: TreeTestCode, token: int, match: int) -> int:
        """The dependent of an arc such as the test looks for, or NO_TOKEN."""
        if test.upward:
            token = self.outermost(token)
            head = self.head[token]
            return token if head >= 0 and self._fits(test, token, head, match) else NO_TOKEN
        for other in range(self.low[token], self.high[token] + 1):
            if self.head[other] == token and self._fits(test, other, other, match):
                return other
        return NO_TOKEN

    def _fits(self, test: TreeTestCode, dependent: int, word: int, match: int) -> bool:
        labelled = len(test.labels) == 0
        for index in range(len(test.labels)):
            if test.labels[index] == self.label[dependent]:
                labelled = True
        if not labelled:
            return False
        wanted = self.matches.token(match, test.other) if test.other >= 0 else NO_TOKEN
        # A group stands for each of its members.
        spread = self.group[word] != 0
        first = self.low[word] if spread else word
        for other in range(first, (self.high[word] if spread else word) + 1):
            if other != word and not (self.member[other] and self.head[other] == word):
                continue
            if other == wanted if test.other >= 0 else self.matrix.holds(other, test.condition):
                return True
        return False
