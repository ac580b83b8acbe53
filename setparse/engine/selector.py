"""Manual ranking: runs the layers, and in each selects matches greedily, the best first.

It follows SET (Kovář, Horák and Jakubíček, "Syntactic analysis using finite patterns: a new parsing
system for Czech"). A round finds all of one layer's matches in one segment, and sorts them: highest
PROB first, then shortest, then leftmost. Each is applied unless it conflicts with what is already
in the tree.
"""

from array import array

from setparse.engine.code import LayerCode, RuleCode
from setparse.engine.constants import (
    NO_HEAD,
    NO_MATCH,
    NO_OBSTACLE,
    NO_SLOT,
    NO_TOKEN,
    NOTHING_LEFT,
    NOTHING_TO_CUT,
    WHOLE_SENTENCE,
)
from setparse.engine.linker import Linker
from setparse.engine.matcher import Matcher
from setparse.engine.partial_tree import PartialTree
from setparse.engine.segments import Segments

# A match's sort key, from the highest bits down: the rank of its PROB (16 bits), its length, its
# first token, and its number counted from the first match of the round. The lowest key wins.
LENGTH_BITS = 10
POSITION_BITS = 14
MATCH_BITS = 23
MATCH_MASK = (1 << MATCH_BITS) - 1
# The number of the layer that attaches clauses, which is none of the grammar's.
_CLOSING_LAYER = -2
_FIRST_CAPACITY = 1024
# The tokens of all traced rounds together. Nested clauses make this grow as the square.
MAX_TRACED_TOKENS = 2_000_000


class TooManyRoundsError(Exception):
    """Raised when the segments of a traced sentence are too many to keep."""


class Selector:
    """Builds a sentence's tree from the matches of one layer after another."""

    def __init__(self, partial: PartialTree, capacity: int) -> None:
        self.partial = partial
        self.program = partial.program
        self.matches = partial.matches
        self.matcher = Matcher(partial.program, partial.matrix, partial.matches, capacity)
        self.segments = Segments(partial, capacity)
        self.closing = LayerCode(_CLOSING_LAYER, "", [])
        self.linker = Linker(partial, self.closing)
        self.tracing = False
        self.keys = array("q", [0]) * _FIRST_CAPACITY
        # While tracing, for each round: the layer, the tokens, and each match in the order of rank
        # with the reason why it lost and the match that beat it.
        self.rounds: list[tuple[int, list[int], list[tuple[int, str, int]]]] = []
        self.traced_tokens = 0

    def run(self, tracing: bool) -> None:
        """Runs all layers on the sentence in the matrix, and attaches what they leave over."""
        self.tracing = tracing
        self.rounds = []
        self.traced_tokens = 0
        self.matches.count = 0
        self.partial.clear()
        segments = self.segments
        segments.clear()
        for layer in self.program.layers:
            if layer.whole:
                self._close_clauses()
                self._run_round(layer, WHOLE_SENTENCE)
                continue
            # A layer that sets clauses aside also visits the new ones, and repeats a segment until
            # it selects nothing there.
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
        """Finds, ranks and tries a layer's matches in a segment. True if any was selected."""
        matches = self.matches
        self.segments.load_into(segment, self.matcher)
        earliest = matches.count
        self.matcher.find(layer)
        if earliest == matches.count and not self.tracing:
            return False
        count = self._rank(earliest, self.tracing or layer.sets_aside or layer.splits)
        self.linker.layer = layer
        verdicts = []
        selected = False
        for index in range(count):
            match = earliest + (self.keys[index] & MATCH_MASK)
            reason = self._try(layer, segment, match)
            selected = selected or not reason
            if self.tracing:
                verdicts.append((match, reason, self.linker.rival if reason else NO_MATCH))
        if self.tracing:
            self.traced_tokens += self.matcher.size
            if self.traced_tokens > MAX_TRACED_TOKENS:
                raise TooManyRoundsError
            tokens = list(self.matcher.segment[: self.matcher.size])
            self.rounds.append((layer.number, tokens, verdicts))
        if layer.splits and count:
            self.segments.split(segment, self.matcher)
        return selected

    def _rank(self, earliest: int, thorough: bool) -> int:
        """Sorts the keys of the matches from `earliest` on into `keys`, and returns their count.

        Unless `thorough`, matches that cannot be selected are left out.
        """
        matches = self.matches
        if matches.count - earliest > len(self.keys):
            self.keys = array("q", [0]) * (2 * (matches.count - earliest))
        count = 0
        for match in range(earliest, matches.count):
            rule = self.program.rules[matches.rule[match]]
            if thorough or not self._is_hopeless(rule, match):
                key = rule.rank
                key = (key << LENGTH_BITS) + matches.length[match]
                key = (key << POSITION_BITS) + matches.first[match]
                self.keys[count] = (key << MATCH_BITS) + match - earliest
                count += 1
        self._sort_keys(count)
        return count

    def _sort_keys(self, count: int) -> None:
        """A Shell sort: most lists are tiny, and list.sort would need an object for each key."""
        # Knuth's gaps: 1, 4, 13, 40 and so on.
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
        """Whether a match would only attach a word that has a head, as is usual in late layers."""
        if rule.attached == NO_SLOT:
            return False
        token = self.matches.slots[match * self.matches.stride + rule.attached]
        while token >= 0 and self.partial.member[token]:
            token = self.partial.head[token]
        return token >= 0 and self.partial.head[token] != NO_HEAD

    def _try(self, layer: LayerCode, segment: int, match: int) -> str:
        """Applies a match wholly or not at all. Returns "", or the key in trace.REASONS of why not.

        The match that stood in its way, if any, is left in `linker.rival`.
        """
        rule = self.program.rules[self.matches.rule[match]]
        self.linker.rival = NO_MATCH
        self.linker.changed = False
        if rule.tests and not self.partial.passes_tests(rule, match):
            return self._failed_test(rule, match)
        if not rule.marks:
            return "" if self._make_notes(rule, match) else "noted"
        if layer.sets_aside:
            return self._try_clause(rule, segment, match)
        if layer.splits:
            return self._try_delimiter(rule, match)
        return self._apply(rule, match, 0) or self._reason_if_unchanged()

    def _try_clause(self, rule: RuleCode, segment: int, match: int) -> str:
        """Sets aside the span of the rule's first MARK, and applies its other actions."""
        mark = rule.marks[0]
        start = self.segments.span_start(mark, match, self.matcher)
        end = self.segments.span_end(mark, match, self.matcher)
        if start > end:
            return "idle"
        head = self.matches.token(match, mark.head) if mark.head >= 0 else NO_TOKEN
        self.linker.rival = self.segments.obstacle(segment, start, end, head, self.matcher)
        if self.linker.rival != NO_OBSTACLE:
            return "everything" if self.linker.rival == NOTHING_LEFT else "overlap"
        # The first MARK makes its arc later, when the clause is closed and its head is known.
        reason = self._apply(rule, match, 1)
        if not reason:
            self.segments.set_aside(segment, start, end, head, match)
        return reason

    def _try_delimiter(self, rule: RuleCode, match: int) -> str:
        """Applies a rule's actions, and takes the tokens of its first MARK out of the segment."""
        mark = rule.marks[0]
        outcome = self.linker.rival = self.segments.cut(mark, match, False)
        if outcome >= 0:
            return "taken"
        reason = self._apply(rule, match, 0)
        if reason:
            return reason
        if outcome == NOTHING_TO_CUT:
            return self._reason_if_unchanged()
        self.segments.cut(mark, match, True)
        return ""

    def _apply(self, rule: RuleCode, match: int, first_mark: int) -> str:
        """Applies the MARKs from `first_mark` on, then the notes. If one fails, all are undone."""
        mark = rule.marks[0]
        # A single arc is checked before it is made, so it needs no trail.
        self.partial.recording = len(rule.marks) > 1 or len(mark.slots) > 1 or mark.phrase != 0
        for index in range(first_mark, len(rule.marks)):
            reason = self.linker.apply(rule.marks[index], match)
            if reason:
                self.partial.undo()
                return reason
        self.partial.trail_size = 0
        if self._make_notes(rule, match):
            self.linker.changed = True
        return ""

    def _reason_if_unchanged(self) -> str:
        """A match that met no obstacle still counts as selected only if it changed something."""
        if self.linker.changed:
            return ""
        return "repeated" if self.linker.rival >= 0 else "idle"

    def _make_notes(self, rule: RuleCode, match: int) -> bool:
        """Adds a match's notes to its tokens. Returns whether any was new."""
        changed = False
        for index in range(0, len(rule.notes), 2):
            token = self.matches.token(match, rule.notes[index])
            if token >= 0 and self.partial.matrix.note(token, rule.notes[index + 1]):
                changed = True
        return changed

    def _failed_test(self, rule: RuleCode, match: int) -> str:
        for test in rule.tests:
            token = self.matches.token(match, test.slot)
            witness = self.partial.witness(test, token, match) if token >= 0 else NO_TOKEN
            if test.negated and witness >= 0:
                self.linker.rival = self.partial.match[witness]
                return "forbidden"
        return "unmet"
