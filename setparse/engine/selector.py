"""Runs the layers: in each, finds the matches, ranks them by hand-set PROB, length and position,
and applies those that do not conflict.
"""

from array import array

from setparse.engine.code import LayerCode, RuleCode
from setparse.engine.linker import Linker
from setparse.engine.matcher import Matcher
from setparse.engine.partial_tree import PartialTree
from setparse.engine.segments import Segments


class Selector:
    def __init__(self, partial: PartialTree, capacity: int) -> None:
        self.partial = partial
        self.program = partial.program
        self.matches = partial.matches
        self.matcher = Matcher(partial.program, partial.matrix, partial.matches, capacity)
        self.segments = Segments(partial, capacity)
        self.closing = LayerCode(-2, "", [])
        self.linker = Linker(partial, self.closing)
        self.tracing = False
        self.keys = array("q", [0]) * 1024
        # For each look at a segment: the layer, the tokens, and each match in the order of rank
        # with the reason why it lost and its rival.
        self.rounds: list[tuple[int, list[int], list[tuple[int, str, int]]]] = []

    def run(self, tracing: bool) -> None:
        self.tracing = tracing
        self.rounds = []
        self.matches.count = 0
        self.partial.clear()
        segments = self.segments
        segments.clear()
        for layer in self.program.layers:
            if layer.whole:
                self._close_clauses()
                self._run_round(layer, -1)
                continue
            segment, known = 0, segments.count
            while segment < (segments.count if layer.sets_aside else known):
                if not (self._run_round(layer, segment) and layer.sets_aside):
                    segment += 1
        self._close_clauses()
        segments.attach_leftovers()

    def _close_clauses(self) -> None:
        self.linker.layer = self.closing
        self.partial.recording = False
        self.segments.close_clauses(self.linker)

    def _run_round(self, layer: LayerCode, segment: int) -> bool:
        matches = self.matches
        self.segments.show(segment, self.matcher)
        earliest = matches.count
        self.matcher.find(layer)
        if earliest == matches.count:
            return False
        count = self._rank(earliest, self.tracing or layer.sets_aside or layer.splits)
        self.linker.layer = layer
        verdicts = []
        selected = False
        for index in range(count):
            match = earliest + (self.keys[index] & 8388607)
            reason = self._try(layer, segment, match)
            selected = selected or not reason
            if self.tracing:
                verdicts.append((match, reason, self.linker.rival if reason else -1))
        if self.tracing:
            tokens = list(self.matcher.segment[: self.matcher.size])
            self.rounds.append((layer.number, tokens, verdicts))
        if layer.splits:
            self.segments.split(segment, self.matcher)
        return selected

    def _rank(self, earliest: int, thorough: bool) -> int:
        """Leaves the keys of the new matches in order, and returns their number."""
        matches = self.matches
        if matches.count - earliest > len(self.keys):
            self.keys = array("q", [0]) * (2 * (matches.count - earliest))
        count = 0
        for match in range(earliest, matches.count):
            rule = self.program.rules[matches.rule[match]]
            if thorough or not self._is_hopeless(rule, match):
                # 16 bits of rank, 10 of length, 14 of position and 23 of the match's number.
                key = rule.rank
                key = (key * 1024 + matches.length[match]) * 16384 + matches.first[match]
                self.keys[count] = key * 8388608 + match - earliest
                count += 1
        self._sort_keys(count)
        return count

    def _sort_keys(self, count: int) -> None:
        """A Shell sort: most lists are tiny, and list.sort would need an object for each key."""
        gap = 1
        while gap < count // 9:
            gap = 3 * gap + 1
        while gap:
            for index in range(gap, count):
                key, at = self.keys[index], index
                while at >= gap and self.keys[at - gap] > key:
                    self.keys[at] = self.keys[at - gap]
                    at -= gap
                self.keys[at] = key
            gap //= 3

    def _is_hopeless(self, rule: RuleCode, match: int) -> bool:
        """A shortcut for late layers, in which most words have their head already."""
        if rule.attached < 0:
            return False
        token = self.matches.slots[match * self.matches.stride + rule.attached]
        while token >= 0 and self.partial.member[token]:
            token = self.partial.head[token]
        return token >= 0 and self.partial.head[token] != -2

    def _try(self, layer: LayerCode, segment: int, match: int) -> str:
        partial, linker = self.partial, self.linker
        rule = self.program.rules[self.matches.rule[match]]
        linker.rival = -1
        linker.changed = False
        if rule.tests and not partial.passes_tests(rule, match):
            return self._failed_test(rule, match)
        if not rule.marks:
            return "" if self._make_notes(rule, match) else "noted"
        mark = rule.marks[0]
        start = end = head = -1
        cuts = False
        if layer.sets_aside:
            start = self.segments.span_start(mark, match, self.matcher)
            end = self.segments.span_end(mark, match, self.matcher)
            head = self.matches.token(match, mark.head) if mark.head >= 0 else -1
            if start > end:
                return "idle"
            linker.rival = self.segments.obstacle(segment, start, end, head, self.matcher)
            if linker.rival != -2:
                return "overlap" if linker.rival >= 0 else "everything"
        elif layer.splits:
            linker.rival = self.segments.cut(mark, match, False)
            if linker.rival >= 0:
                return "taken"
            cuts = linker.rival == -1
        # A single arc is checked before it is made, so it needs no trail.
        partial.recording = len(rule.marks) > 1 or len(mark.slots) > 1 or mark.phrase != 0
        for index in range(1 if layer.sets_aside else 0, len(rule.marks)):
            reason = linker.apply(rule.marks[index], match)
            if reason:
                partial.undo()
                return reason
        partial.trail_size = 0
        if self._make_notes(rule, match):
            linker.changed = True
        if layer.sets_aside:
            self.segments.set_aside(segment, start, end, head, match)
        elif layer.splits and cuts:
            self.segments.cut(mark, match, True)
        elif not linker.changed:
            return "repeated" if linker.rival >= 0 else "idle"
        return ""

    def _make_notes(self, rule: RuleCode, match: int) -> bool:
        changed = False
        for index in range(0, len(rule.notes), 2):
            token = self.matches.token(match, rule.notes[index])
            if token >= 0 and self.partial.matrix.note(token, rule.notes[index + 1]):
                changed = True
        return changed

    def _failed_test(self, rule: RuleCode, match: int) -> str:
        for test in rule.tests:
            token = self.matches.token(match, test.slot)
            witness = self.partial.witness(test, token, match) if token >= 0 else -1
            if test.negated and witness >= 0:
                self.linker.rival = self.partial.match[witness]
                return "forbidden"
        return "unmet"
