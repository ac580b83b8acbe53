"""Segments: the stretches of a sentence that layers analyse apart.

A sentence starts as segment 0. A split cuts a segment at its delimiters. A clause is a span that is
set aside as a segment of its own, and attached to the rest once its head is known.
"""

from setparse.engine.code import MarkCode, zeros
from setparse.engine.constants import (
    CAN_CUT,
    NO_HEAD,
    NO_MATCH,
    NO_OBSTACLE,
    NO_SLOT,
    NO_TOKEN,
    NOTHING_LEFT,
    NOTHING_TO_CUT,
    ROOT_GOVERNOR,
    WHOLE_SENTENCE,
)
from setparse.engine.linker import Linker
from setparse.engine.matcher import Matcher
from setparse.engine.partial_tree import PartialTree
from setparse.trees.hybrid import ROOT

# The segment of a token that a split has taken out.
DELIMITER = -1
# The arrays by segment have room for so many segments for each token.
_SEGMENTS_PER_TOKEN = 4


class Segments:
    """Keeps track of which segment and clause each token is in."""

    def __init__(self, partial: PartialTree, capacity: int) -> None:
        self.partial = partial
        self.matches = partial.matches
        # By token: its segment, or DELIMITER; its innermost clause, or 0; and the match that
        # last moved it.
        self.segment = zeros(capacity)
        self.clause = zeros(capacity)
        self.mover = zeros(capacity)
        # By segment: its first and last token; and for a clause the match that set it aside, its
        # head word, and whether it is attached yet. A clause has the number of its segment.
        self.count = 0
        self.first = zeros(_SEGMENTS_PER_TOKEN * capacity)
        self.last = zeros(_SEGMENTS_PER_TOKEN * capacity)
        self.opener = zeros(_SEGMENTS_PER_TOKEN * capacity)
        self.head = zeros(_SEGMENTS_PER_TOKEN * capacity)
        self.closed = zeros(_SEGMENTS_PER_TOKEN * capacity)

    def clear(self) -> None:
        """Puts all the tokens of a new sentence into segment 0."""
        size = self.partial.matrix.size
        for token in range(size):
            self.segment[token] = self.clause[token] = 0
        self.count = 0
        self._add(0, size - 1, NO_MATCH)

    def _add(self, first: int, last: int, opener: int) -> int:
        self.first[self.count] = first
        self.last[self.count] = last
        self.opener[self.count] = opener
        self.head[self.count] = NO_TOKEN
        self.closed[self.count] = opener < 0
        self.count += 1
        return self.count - 1

    def load_into(self, segment: int, matcher: Matcher) -> None:
        """Gives the matcher the tokens of a segment, or of WHOLE_SENTENCE."""
        size = 0
        for token in range(self.first[max(segment, 0)], self.last[max(segment, 0)] + 1):
            if segment == WHOLE_SENTENCE or self.segment[token] == segment:
                matcher.segment[size] = token
                size += 1
        matcher.size = size

    def cut(self, mark: MarkCode, match: int, really: bool) -> int:
        """Checks whether a MARK's tokens can become delimiters, and if `really`, makes them so.

        Returns CAN_CUT, NOTHING_TO_CUT, or the match that has already taken one of them.
        """
        outcome = NOTHING_TO_CUT
        for index in range(len(mark.slots)):
            token = self.matches.token(match, mark.slots[index])
            if token < 0 or mark.head not in (NO_SLOT, mark.slots[index]):
                continue
            if self.segment[token] == DELIMITER:
                return self.mover[token]
            outcome = CAN_CUT
            if really:
                self.segment[token] = DELIMITER
                self.mover[token] = match
        return outcome

    def split(self, segment: int, matcher: Matcher) -> None:
        """Starts a new segment after each delimiter among the tokens that the matcher holds."""
        current = segment
        for position in range(matcher.size):
            token = matcher.segment[position]
            if self.segment[token] == DELIMITER:
                current = DELIMITER
                continue
            if current == DELIMITER:
                current = self._add(token, token, NO_MATCH)
            if current != segment:
                self.segment[token] = current
                self.last[current] = token

    def span_start(self, mark: MarkCode, match: int, matcher: Matcher) -> int:
        """Returns the first token of the span that a MARK would set aside."""
        start = matcher.segment[0] if mark.from_edge else self.partial.matrix.size
        for index in range(len(mark.slots)):
            token = self.matches.token(match, mark.slots[index])
            if 0 <= token < start:
                start = token
        return start

    def span_end(self, mark: MarkCode, match: int, matcher: Matcher) -> int:
        """Returns the last token of the span that a MARK would set aside."""
        end = matcher.segment[matcher.size - 1] if mark.to_edge else NO_TOKEN
        for index in range(len(mark.slots)):
            end = max(end, self.matches.token(match, mark.slots[index]))
        return end

    def obstacle(self, segment: int, start: int, end: int, head: int, matcher: Matcher) -> int:
        """Returns the match that forbids setting a span aside, or NOTHING_LEFT, or NO_OBSTACLE."""
        clause = self.clause[start] if self.segment[start] == segment else 0
        if clause and (start == self.first[clause] or head == self.head[clause] >= 0):
            return self.opener[clause]
        remains = False
        for position in range(matcher.size):
            token = matcher.segment[position]
            if start <= token <= end:
                if self.segment[token] != segment:
                    return self.mover[token]
            elif self.segment[token] == segment:
                remains = True
        return NO_OBSTACLE if remains else NOTHING_LEFT

    def set_aside(self, segment: int, start: int, end: int, head: int, match: int) -> None:
        """Moves a segment's tokens from `start` to `end`, inclusive, into a new clause."""
        clause = self._add(start, end, match)
        self.head[clause] = head
        for token in range(start, end + 1):
            if self.segment[token] == segment:
                self.segment[token] = self.clause[token] = clause
                self.mover[token] = match

    def close_clauses(self, linker: Linker) -> None:
        """Attaches each clause by the word that has turned out to head it."""
        partial = self.partial
        for clause in range(self.count - 1, 0, -1):
            if self.closed[clause]:
                continue
            self.closed[clause] = True
            head = self.head[clause]
            if head < 0 or self.clause[head] != clause:
                head = self.best_head(clause)
            if head < 0:
                continue
            while partial.head[head] >= 0 and self.clause[partial.head[head]] == clause:
                head = partial.head[head]
            self.head[clause] = head
            match = self.opener[clause]
            rule = partial.program.rules[self.matches.rule[match]]
            mark = rule.marks[0]
            if mark.phrase:
                partial.wrapper[head] = mark.phrase
                partial.wrapped_by[head] = match
            governor = self.matches.token(match, mark.governor) if mark.governor >= 0 else ROOT
            if governor >= 0 or mark.governor == ROOT_GOVERNOR:
                linker.attach(head, governor, mark, match)

    def best_head(self, clause: int) -> int:
        """The unattached word that FALLBACK prefers; then the widest, then the first."""
        partial = self.partial
        preferences = len(partial.program.fallback_conditions)
        best, best_score = NO_TOKEN, -1
        for token in range(self.first[clause], self.last[clause] + 1):
            if self.clause[token] != clause:
                continue
            top = partial.outermost(token)
            if partial.head[top] != NO_HEAD or self.clause[top] != clause:
                continue
            score = 0
            for index in range(preferences - 1, -1, -1):
                if partial.matrix.holds(token, partial.program.fallback_conditions[index]):
                    score = preferences - index
            score = score * partial.matrix.size + partial.high[top] - partial.low[top]
            if score > best_score:
                best, best_score = top, score
        return best

    def attach_leftovers(self) -> None:
        """The fallback: what is left hangs on the head of its clause, or of the sentence."""
        partial = self.partial
        size = partial.matrix.size
        main = NO_TOKEN
        for token in range(size - 1, -1, -1):
            if partial.head[token] == ROOT and self.segment[token] >= 0:
                main = token
        for token in range(size - 1 if partial.program.single_root else -1, -1, -1):
            if partial.head[token] == ROOT and partial.mark[token] >= 0:
                mark = partial.program.marks[partial.mark[token]]
                if mark.prob >= partial.program.overruling_prob:
                    main = token
        if main < 0:
            main = self.best_head(0)
            if main >= 0:
                partial.link(main, ROOT, False, None, NO_MATCH)
        for token in range(size):
            if partial.program.single_root and partial.head[token] == ROOT:
                if main < 0:
                    main = token
                elif token != main:
                    partial.link(token, main, False, None, NO_MATCH)
        for token in range(size):
            if partial.head[token] != NO_HEAD:
                continue
            head = self.head[self.clause[token]]
            if head < 0 or head == token or partial.below(head, token) >= 0:
                head = main
            partial.link(token, head, False, None, NO_MATCH)
