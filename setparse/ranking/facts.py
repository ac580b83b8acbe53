"""What is known about each word and the subtree that it has gathered, as rows of numbers.

The columns are those of features.WORD_FACTS. The row after the last token stands for the root,
and the next one for no word at all.
"""

from setparse.engine.code import integers, zeros
from setparse.engine.partial_tree import PartialTree
from setparse.learning.hashing import ranking_code
from setparse.ranking.layout import (
    AWAITED_BASE,
    LABEL_BITS,
    MARKER,
    MEMBERS_LEFT,
    MEMBERS_RIGHT,
    REFLEXIVE,
)
from setparse.ranking.scorer import row_width

COLUMNS = row_width()
WORD = 0
LEMMA = 1
ENDING = 2
OWN_TAG = 3
CLASS = 4
CASE = 5
FORM = 6
DETAILS = 7
NOTES = 8
TAG = 9
ROLE = 10
SENSE = 11
INNER_LEMMA = 12
INNER_TAG = 13
LEFT_CHILD = 14
RIGHT_CHILD = 15
LEFT_LABEL = 16
RIGHT_LABEL = 17
VALENCY = 18
FIRST = 19
LAST = 20
SIZE = 21
MEMBERS = 22
BEFORE = 23
AFTER = 24
MANUAL_RULE = 25
MANUAL_LABEL = 26
AWAITED = 27
CLITIC = 28
# Every fact of the root has this value, and every fact of no word has 0.
ROOT_FACT = 1


class Facts:
    """The rows of facts for one sentence, kept up to date as its tree grows."""

    def __init__(self, partial: PartialTree, capacity: int) -> None:
        self.partial = partial
        self.program = partial.program
        # The codes of the names under which the weights know the rules; the machine sets them.
        self.rule_codes = zeros(len(partial.program.rule_names))
        self.label_codes = integers(map(ranking_code, partial.program.label_names))
        self.rows = zeros((capacity + 2) * COLUMNS)
        # The tree of manual ranking, with the root as the position after the last token.
        self.manual_head = zeros(capacity)
        self.manual_member = zeros(capacity)
        # By word: how many of its dependents in that tree are still unattached, on each side.
        self.awaited_left = zeros(capacity + 1)
        self.awaited_right = zeros(capacity + 1)
        # By word: CONTENT_WORD, REFLEXIVE or MARKER.
        self.function = zeros(capacity)
        # The first and last word of each word's subtree.
        self.start = zeros(capacity)
        self.end = zeros(capacity)
        # The word whose features a group has: its first member.
        self.proxy = zeros(capacity)

    def prepare(self) -> None:
        """Fills the rows for a sentence. The partial tree must still be that of manual ranking."""
        partial = self.partial
        size = partial.matrix.size
        end = (size + 2) * COLUMNS
        for at in range(end):
            self.rows[at] = 0
        for at in range(COLUMNS):
            self.rows[size * COLUMNS + at] = ROOT_FACT
        for token in range(size + 1):
            self.awaited_left[token] = self.awaited_right[token] = 0
        for token in range(size):
            row = token * COLUMNS
            entry = partial.matrix.loaded[token]
            self.rows[row + WORD], self.rows[row + LEMMA] = entry.word, entry.lemma
            self.rows[row + ENDING] = entry.ending
            for column in range(OWN_TAG, NOTES):
                self.rows[row + column] = entry.traits[column - OWN_TAG]
            self.function[token] = entry.traits[NOTES - OWN_TAG]
            entry = partial.matrix.entries[token]
            self.rows[row + NOTES] = entry.notes
            self.rows[row + TAG] = self.rows[row + ROLE] = self.rows[row + OWN_TAG]
            self.rows[row + SENSE] = self.rows[row + LEMMA]
            self.start[token] = self.end[token] = self.proxy[token] = token
            head = partial.head[token] if partial.head[token] >= 0 else size
            self.manual_head[token] = head
            self.manual_member[token] = (
                partial.member[token] != 0 and self.program.phrase_relay[partial.group[head]] != 0
            )
            self.rows[row + MANUAL_LABEL] = self.label_codes[partial.label[token]]
            if partial.mark[token] >= 0:
                mark = self.program.marks[partial.mark[token]]
                self.rows[row + MANUAL_RULE] = self.rule_codes[mark.rule]
            self._await(token, 1)
        for token in range(size):
            row = token * COLUMNS
            self.rows[row + BEFORE] = self.rows[row - COLUMNS + OWN_TAG] if token else 0
            self.rows[row + AFTER] = self.rows[row + COLUMNS + OWN_TAG]

    def _await(self, token: int, change: int) -> None:
        head = self.manual_head[token]
        if token < head:
            self.awaited_left[head] += change
        else:
            self.awaited_right[head] += change
        left = min(self.awaited_left[head], AWAITED_BASE - 1)
        right = min(self.awaited_right[head], AWAITED_BASE - 1)
        self.rows[head * COLUMNS + AWAITED] = AWAITED_BASE * left + right

    def attach(self, token: int, head: int, joining: bool, relayed: bool) -> None:
        """Updates a head's facts for a new dependent, which the partial tree must already have."""
        self._await(token, -1)
        if head == self.partial.matrix.size:
            self.rows[head * COLUMNS + LEFT_CHILD] = self.rows[token * COLUMNS + ROLE]
            return
        row, child = head * COLUMNS, token * COLUMNS
        label = self.label_codes[self.partial.label[token]]
        if token < head:
            self.rows[row + LEFT_CHILD] = self.rows[child + ROLE]
            self.rows[row + LEFT_LABEL] = label
        else:
            self.rows[row + RIGHT_CHILD] = self.rows[child + ROLE]
            self.rows[row + RIGHT_LABEL] = label
        self.rows[row + VALENCY] |= 1 << label % LABEL_BITS
        if self.start[token] < self.start[head]:
            self.start[head] = self.start[token]
            self.rows[row + FIRST] = self.rows[self.start[head] * COLUMNS + OWN_TAG]
        if self.end[token] > self.end[head]:
            self.end[head] = self.end[token]
            self.rows[row + LAST] = self.rows[self.end[head] * COLUMNS + OWN_TAG]
        self.rows[row + SIZE] = bucket(self.end[head] - self.start[head])
        if joining:
            self._join(token, head)
        elif relayed or (self.function[token] == MARKER and self.start[token] == self.end[token]):
            self.rows[row + INNER_LEMMA] = self.rows[child + SENSE]
            self.rows[row + INNER_TAG] = self.rows[child + TAG]
        elif self.function[token] == REFLEXIVE:
            self.rows[row + CLITIC] = self.rows[child + WORD]

    def same_lemma(self, one: int, other: int) -> bool:
        """Whether two words have one lemma. A coordination has that of its first member."""
        return self.rows[one * COLUMNS + SENSE] == self.rows[other * COLUMNS + SENSE]

    def same_case(self, one: int, other: int) -> bool:
        """Whether two words have a case, and the same one."""
        case = self.rows[one * COLUMNS + CASE]
        return case != 0 and case == self.rows[other * COLUMNS + CASE]

    def _join(self, token: int, head: int) -> None:
        row, child = head * COLUMNS, token * COLUMNS
        if self.proxy[head] == head or token < head:
            self.proxy[head] = self.proxy[token]
            for column in (TAG, SENSE, CLASS, CASE, FORM, INNER_LEMMA, INNER_TAG):
                self.rows[row + column] = self.rows[child + column]
        self.rows[row + MEMBERS] |= MEMBERS_LEFT if token < head else MEMBERS_RIGHT
        self.rows[row + ROLE] = self.rows[row + TAG] ^ self.rows[row + MEMBERS]
        self.rows[row + VALENCY] |= self.rows[child + VALENCY]


def bucket(distance: int) -> int:
    """A distance as one of nine classes: 0 to 4 each alone, 5-6, 7-10, 11-19, and 20 or more."""
    if distance < 5:
        return distance
    return 5 if distance < 7 else 6 if distance < 11 else 7 if distance < 20 else 8
