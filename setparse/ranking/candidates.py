"""The arcs that the found matches propose, indexed by their two words."""

from setparse.engine.code import MarkCode, doubled, integers, zeros
from setparse.engine.constants import ROOT_GOVERNOR
from setparse.engine.partial_tree import PartialTree

# A power of two. Set-aside clauses let an arc span more than the reach, so far heads share cells.
HEAD_CELLS = 128
FIRST_CAPACITY = 1024
MAX_GATHERED = 512
# How many phrases deep `gather` looks for members.
MAX_NESTING = 4


class CandidateArcs:
    """Every arc that some match proposes for a sentence, with its mark, match and PROB.

    Here the root is the position after the last token.

    An arc is `joining` if it makes its dependent a member of a phrase that relays its function,
    such as a coordination. The same two words can also have an arc that is not.

    Of several matches that propose one arc, `strongest` picks the one that is scored and named.
    """

    def __init__(self, partial: PartialTree, capacity: int) -> None:
        self.partial = partial
        self.program = partial.program
        self.matches = partial.matches
        # By rule: see `credit_by`. Until that is called, PROB alone decides.
        self.generality = zeros(len(self.program.rule_names))
        self.trained_prob = zeros(len(self.program.rule_names))
        # The arcs of manual ranking come first, and this is their number.
        self.manual_count = 0
        # By dependent, then by head modulo HEAD_CELLS: the first arc of a linked list, or -1.
        self.cells = zeros(capacity * HEAD_CELLS)
        self.count = 0
        # By arc. `following` is the next arc in its cell's list.
        self.head = zeros(FIRST_CAPACITY)
        self.mark = zeros(FIRST_CAPACITY)
        self.match = zeros(FIRST_CAPACITY)
        self.prob = zeros(FIRST_CAPACITY)
        self.rule = zeros(FIRST_CAPACITY)
        self.member = zeros(FIRST_CAPACITY)
        self.joining = zeros(FIRST_CAPACITY)
        self.following = zeros(FIRST_CAPACITY)
        # What `gather` found.
        self.found = zeros(MAX_GATHERED)
        self.found_count = 0

    def credit_by(self, generality: list[int], trained_prob: list[int]) -> None:
        """Sets each rule's generality, from 1 up, and the PROB that it had in training."""
        self.generality = integers(generality)
        self.trained_prob = integers(trained_prob)

    def collect(self) -> None:
        """Indexes a sentence's arcs. The partial tree must still be that of manual ranking."""
        partial = self.partial
        size = partial.matrix.size
        self.count = 0
        used = min(size + 1, HEAD_CELLS)
        for token in range(size):
            for cell in range(used):
                self.cells[token * HEAD_CELLS + cell] = -1
        # Only that tree knows where SHARED, TOP and the head of a clause have led.
        for token in range(size):
            if partial.mark[token] >= 0:
                mark = self.program.marks[partial.mark[token]]
                head = partial.head[token] if partial.head[token] >= 0 else size
                self._add(token, head, mark, partial.match[token], partial.member[token] != 0)
        self.manual_count = self.count
        for match in range(self.matches.count):
            rule = self.program.rules[self.matches.rule[match]]
            for mark in rule.marks:
                self._add_mark(mark, match)

    def _token(self, match: int, slot: int) -> int:
        return self.matches.slots[match * self.matches.stride + slot]

    def _add_mark(self, mark: MarkCode, match: int) -> None:
        governor = self._token(match, mark.governor) if mark.governor >= 0 else -1
        if mark.governor == ROOT_GOVERNOR:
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
        self.rule[arc] = mark.rule
        self.member[arc] = member
        self.joining[arc] = member and self.program.phrase_relay[mark.phrase] != 0
        cell = token * HEAD_CELLS + (head & (HEAD_CELLS - 1))
        self.following[arc] = self.cells[cell]
        self.cells[cell] = arc

    def _grow(self) -> None:
        self.head = doubled(self.head)
        self.mark = doubled(self.mark)
        self.match = doubled(self.match)
        self.prob = doubled(self.prob)
        self.rule = doubled(self.rule)
        self.member = doubled(self.member)
        self.joining = doubled(self.joining)
        self.following = doubled(self.following)

    def gather(self, token: int, head: int) -> None:
        """Lists in `found` the candidates for attaching `token` to `head`.

        If a rule proposes "dogs -> bark", the same arc is offered to the phrase "dogs and cats".
        """
        self.found_count = 0
        self._gather_dependent(token, head, token, 0)

    def _gather_dependent(self, token: int, head: int, top: int, depth: int) -> None:
        partial = self.partial
        self._gather_head(token, head, top, 0)
        if partial.group[token] and depth < MAX_NESTING:
            for other in range(partial.low[token], partial.high[token] + 1):
                if partial.member[other] and partial.head[other] == token:
                    self._gather_dependent(other, head, top, depth + 1)

    def _gather_head(self, token: int, head: int, top: int, depth: int) -> None:
        partial = self.partial
        arc = self.cells[token * HEAD_CELLS + (head & (HEAD_CELLS - 1))]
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
        if head < partial.matrix.size and partial.group[head] and depth < MAX_NESTING:
            first, last = partial.low[head], partial.high[head]
            if last - first > HEAD_CELLS:
                first, last = self._members_named(token, head)
            for other in range(first, last + 1):
                if partial.member[other] and partial.head[other] == head and other != top:
                    self._gather_head(token, other, top, depth + 1)

    def _members_named(self, token: int, group: int) -> tuple[int, int]:
        """The first and last member of a very long phrase that any arc of a word leads into."""
        partial = self.partial
        first, last = partial.matrix.size, -1
        for cell in range(token * HEAD_CELLS, (token + 1) * HEAD_CELLS):
            arc = self.cells[cell]
            while arc >= 0:
                other, depth = self.head[arc], 0
                while other < partial.matrix.size and partial.member[other] and depth < MAX_NESTING:
                    if partial.head[other] == group:
                        first, last = min(first, other), max(last, other)
                    other, depth = partial.head[other], depth + 1
                arc = self.following[arc]
        return first, last

    def _names_a_member(self, arc: int, group: int) -> bool:
        mark = self.program.marks[self.mark[arc]]
        if mark.phrase or mark.spans:
            return True
        for index in range(len(mark.slots)):
            if self._token(self.match[arc], mark.slots[index]) == group:
                return False
        return True

    def strongest(self, joining: bool, tested: bool) -> int:
        """The gathered arc that stands for the joining or for the other arcs, or -1.

        It is the one that `outranks` the rest. But an edit must take effect, so a rule that is new
        or has been raised since training replaces it if its PROB is higher. With `tested`, the
        rule's tests on the tree must pass.
        """
        best = raised = -1
        for index in range(self.found_count):
            arc = self.found[index]
            if (self.joining[arc] != 0) != joining:
                continue
            leads = self.outranks(arc, best)
            rises = self.prob[arc] > self.trained_prob[self.rule[arc]] and self._higher(arc, raised)
            if (leads or rises) and (not tested or self._passes_tests(arc)):
                best = arc if leads else best
                raised = arc if rises else raised
        return raised if raised >= 0 and self.prob[raised] > self.prob[best] else best

    def _passes_tests(self, arc: int) -> bool:
        rule = self.program.rules[self.matches.rule[self.match[arc]]]
        return not rule.tests or self.partial.passes_tests(rule, self.match[arc])

    def outranks(self, arc: int, other: int) -> bool:
        """Whether an arc precedes `other` (or -1): manual ranking first, then generality, PROB."""
        if other < 0 or self._tier(arc) == self._tier(other):
            return self._higher(arc, other)
        return self._tier(arc) < self._tier(other)

    def _tier(self, arc: int) -> int:
        return 0 if arc < self.manual_count else self.generality[self.rule[arc]]

    def _higher(self, arc: int, other: int) -> bool:
        """Whether an arc has a higher PROB than `other` (or -1), or the same and came first."""
        if other < 0:
            return True
        return self.prob[arc] > self.prob[other] or (
            self.prob[arc] == self.prob[other] and arc < other
        )
