"""What is known about each word and the subtree that it has gathered, as rows of numbers.

The columns are those of features.WORD_FACTS. The row after the last token stands for the root,
and the next one for no word at all.
"""

from setparse.engine.code import integers, zeros
from setparse.engine.partial_tree import PartialTree
from setparse.ranking.profile import code

COLUMNS = 32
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
HAND_RULE = 25
HAND_LABEL = 26
AWAITED = 27
CLITIC = 28


class Facts:
    def __init__(self, partial: PartialTree, capacity: int) -> None:
        self.partial = partial
        self.program = partial.program
        self.rule_codes = integers(map(code, partial.program.rule_names))
        self.label_codes = integers(map(code, partial.program.label_names))
        self.rows = zeros((capacity + 2) * COLUMNS)
        # The tree of the hand-set ranking, with the root as the position after the last token.
        self.hand_head = zeros(capacity)
        self.hand_member = zeros(capacity)
        self.awaited_left = zeros(capacity + 1)
        self.awaited_right = zeros(capacity + 1)
        # 1 for a reflexive pronoun. 2 for a preposition or subordinator, which says as much about
        # its head, where content words are heads, as a noun says about a preposition.
        self.function = zeros(capacity)
        self.start = zeros(capacity)
        self.end = zeros(capacity)
        # The word whose features a group has: its first member.
        self.proxy = zeros(capacity)

    def prepare(self) -> None:
        """Call this while the partial still holds the tree of the hand-set ranking."""
        partial = self.partial
        size = partial.matrix.size
        end = (size + 2) * COLUMNS
        for at in range(end):
            self.rows[at] = 0
        for at in range(COLUMNS):
            self.rows[size * COLUMNS + at] = 1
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
            self.hand_head[token] = head
            self.hand_member[token] = (
                partial.member[token] != 0 and self.program.phrase_relay[partial.group[head]] != 0
            )
            self.rows[row + HAND_LABEL] = self.label_codes[partial.label[token]]
            if partial.mark[token] >= 0:
                mark = self.program.marks[partial.mark[token]]
                self.rows[row + HAND_RULE] = self.rule_codes[mark.rule]
            self._await(token, 1)
        for token in range(size):
            row = token * COLUMNS
            self.rows[row + BEFORE] = self.rows[row - COLUMNS + OWN_TAG] if token else 0
            self.rows[row + AFTER] = self.rows[row + COLUMNS + OWN_TAG]

    def _await(self, token: int, change: int) -> None:
        head = self.hand_head[token]
        if token < head:
            self.awaited_left[head] += change
        else:
            self.awaited_right[head] += change
        self.rows[head * COLUMNS + AWAITED] = 3 * min(self.awaited_left[head], 2) + min(
            self.awaited_right[head], 2
        )

    def attach(self, token: int, head: int, joining: bool, relayed: bool) -> None:
        """Call this after the partial has the arc."""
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
        self.rows[row + VALENCY] |= 1 << label % 29
        if self.start[token] < self.start[head]:
            self.start[head] = self.start[token]
            self.rows[row + FIRST] = self.rows[self.start[head] * COLUMNS + OWN_TAG]
        if self.end[token] > self.end[head]:
            self.end[head] = self.end[token]
            self.rows[row + LAST] = self.rows[self.end[head] * COLUMNS + OWN_TAG]
        self.rows[row + SIZE] = bucket(self.end[head] - self.start[head])
        if joining:
            self._join(token, head)
        elif relayed or (self.function[token] == 2 and self.start[token] == self.end[token]):
            self.rows[row + INNER_LEMMA] = self.rows[child + SENSE]
            self.rows[row + INNER_TAG] = self.rows[child + TAG]
        elif self.function[token] == 1:
            self.rows[row + CLITIC] = self.rows[child + WORD]

    def same_lemma(self, one: int, other: int) -> bool:
        return self.rows[one * COLUMNS + SENSE] == self.rows[other * COLUMNS + SENSE]

    def same_case(self, one: int, other: int) -> bool:
        case = self.rows[one * COLUMNS + CASE]
        return case != 0 and case == self.rows[other * COLUMNS + CASE]

    def _join(self, token: int, head: int) -> None:
        row, child = head * COLUMNS, token * COLUMNS
        if self.proxy[head] == head or token < head:
            self.proxy[head] = self.proxy[token]
            for column in (TAG, SENSE, CLASS, CASE, FORM, INNER_LEMMA, INNER_TAG):
                self.rows[row + column] = self.rows[child + column]
        self.rows[row + MEMBERS] |= 1 if token < head else 2
        self.rows[row + ROLE] = self.rows[row + TAG] ^ self.rows[row + MEMBERS]
        self.rows[row + VALENCY] |= self.rows[child + VALENCY]


def bucket(distance: int) -> int:
    if distance < 5:
        return distance
    return 5 if distance < 7 else 6 if distance < 11 else 7 if distance < 20 else 8
