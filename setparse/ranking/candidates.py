"""The arcs that the found matches propose, indexed by their two words."""

from setparse.engine.code import MarkCode, doubled, zeros
from setparse.engine.partial_tree import PartialTree


class CandidateArcs:
    """Here the root is the position after the last token.

    An arc is `joining` if it makes its dependent a member of a phrase that relays its function,
    such as a coordination. The same two words can also have an arc that is not.
    """

    def __init__(self, partial: PartialTree, capacity: int) -> None:
        self.partial = partial
        self.program = partial.program
        self.matches = partial.matches
        # Set-aside clauses let an arc span more than the reach, so far heads share cells.
        self.cells = zeros(capacity * 128)
        self.count = 0
        self.head = zeros(1024)
        self.mark = zeros(1024)
        self.match = zeros(1024)
        self.prob = zeros(1024)
        self.member = zeros(1024)
        self.joining = zeros(1024)
        self.following = zeros(1024)
        # What `gather` found.
        self.found = zeros(512)
        self.found_count = 0

    def collect(self) -> None:
        """Call this while the partial still holds the tree of the hand-set ranking."""
        partial = self.partial
        size = partial.matrix.size
        self.count = 0
        used = min(size + 1, 128)
        for token in range(size):
            for cell in range(used):
                self.cells[token * 128 + cell] = -1
        # Only that tree knows where SHARED, TOP and the head of a clause have led.
        for token in range(size):
            if partial.mark[token] >= 0:
                mark = self.program.marks[partial.mark[token]]
                head = partial.head[token] if partial.head[token] >= 0 else size
                self._add(token, head, mark, partial.match[token], partial.member[token] != 0)
        for match in range(self.matches.count):
            rule = self.program.rules[self.matches.rule[match]]
            for mark in rule.marks:
                self._add_mark(mark, match)

    def _token(self, match: int, slot: int) -> int:
        return self.matches.slots[match * self.matches.stride + slot]

    def _add_mark(self, mark: MarkCode, match: int) -> None:
        governor = self._token(match, mark.governor) if mark.governor >= 0 else -1
        if mark.governor == -1:
            governor = self.partial.matrix.size
        head = self._token(match, mark.head) if mark.head >= 0 else -1
        if mark.phrase and not mark.spans:
            for index in range(len(mark.slots) - 1, -1, -1):
                token = self._token(match, mark.slots[index])
                if head < 0:
                    head = token
                elif token >= 0 and token != head:
                    self._add(token, head, mark, match, True)
        if governor < 0:
            return
        if head >= 0:
            self._add(head, governor, mark, match, False)
        elif not mark.spans:
            for index in range(len(mark.slots)):
                token = self._token(match, mark.slots[index])
                if token >= 0:
                    self._add(token, governor, mark, match, False)

    def _add(self, token: int, head: int, mark: MarkCode, match: int, member: bool) -> None:
        if self.count == len(self.head):
            self._grow()
        arc = self.count
        self.count += 1
        self.head[arc] = head
        self.mark[arc] = mark.number
        self.match[arc] = match
        self.prob[arc] = mark.prob
        self.member[arc] = member
        self.joining[arc] = member and self.program.phrase_relay[mark.phrase] != 0
        cell = token * 128 + (head & 127)
        self.following[arc] = self.cells[cell]
        self.cells[cell] = arc

    def _grow(self) -> None:
        self.head = doubled(self.head)
        self.mark = doubled(self.mark)
        self.match = doubled(self.match)
        self.prob = doubled(self.prob)
        self.member = doubled(self.member)
        self.joining = doubled(self.joining)
        self.following = doubled(self.following)

    def gather(self, token: int, head: int) -> None:
        """Lists the arcs that speak for this one. A group answers to the arcs of its members."""
        self.found_count = 0
        self._gather_dependent(token, head, token, 0)

    def _gather_dependent(self, token: int, head: int, top: int, depth: int) -> None:
        partial = self.partial
        self._gather_head(token, head, top, 0)
        if partial.group[token] and depth < 4:
            for other in range(partial.low[token], partial.high[token] + 1):
                if partial.member[other] and partial.head[other] == token:
                    self._gather_dependent(other, head, top, depth + 1)

    def _gather_head(self, token: int, head: int, top: int, depth: int) -> None:
        partial = self.partial
        arc = self.cells[token * 128 + (head & 127)]
        # What is said of a comma as a comma does not hold once it heads a coordination.
        relays = self.program.phrase_relay[partial.group[token]] != 0
        while arc >= 0 and self.found_count < len(self.found):
            if (
                self.head[arc] == head
                and not (depth and self.member[arc])
                and not (relays and not self._names_a_member(arc, token))
            ):
                self.found[self.found_count] = arc
                self.found_count += 1
            arc = self.following[arc]
        if head < partial.matrix.size and partial.group[head] and depth < 4:
            for other in range(partial.low[head], partial.high[head] + 1):
                if partial.member[other] and partial.head[other] == head and other != top:
                    self._gather_head(token, other, top, depth + 1)

    def _names_a_member(self, arc: int, group: int) -> bool:
        mark = self.program.marks[self.mark[arc]]
        if mark.phrase or mark.spans:
            return True
        for index in range(len(mark.slots)):
            if self._token(self.match[arc], mark.slots[index]) == group:
                return False
        return True

    def strongest(self, joining: bool, tested: bool) -> int:
        """Among the gathered arcs of one sort, that of the highest PROB; or -1."""
        best = -1
        for index in range(self.found_count):
            arc = self.found[index]
            if (self.joining[arc] != 0) != joining or not self.outranks(arc, best):
                continue
            match = self.match[arc]
            rule = self.program.rules[self.matches.rule[match]]
            if not (tested and rule.tests) or self.partial.passes_tests(rule, match):
                best = arc
        return best

    def outranks(self, arc: int, other: int) -> bool:
        if other < 0:
            return True
        return self.prob[arc] > self.prob[other] or (
            self.prob[arc] == self.prob[other] and arc < other
        )
