"""Cascaded chunking: BRACKET rules, one after another, wrap adjacent units into larger ones.

A unit is a word, or a bracket made earlier, so brackets always nest. The cascade is that of Abney
1996, "Partial parsing via finite-state cascades", but a rule can also test the finished tree.
"""

from array import array

from setparse.brackets.model import Bracket
from setparse.engine.code import zeros
from setparse.engine.constants import NO_TOKEN, WORD_BYTES, WORD_MASK, WORD_SHIFT
from setparse.engine.token_matrix import Signature

TEST_KINDS = ("IS", "DEPENDS", "GOVERNS", "BESIDE", "LEFT", "RIGHT", "BEFORE", "AGREE", "LINKED")
IS, DEPENDS, GOVERNS, BESIDE, LEFT, RIGHT, BEFORE, AGREE, LINKED = range(len(TEST_KINDS))
# Twice as fast as calling a named tuple's class.
_new = tuple.__new__
_END_OF_CHAIN = -1


class UnitShape:
    """What a unit must be: its head word, its outermost bracket, and its label in the tree."""

    def __init__(self, bit: int, brackets: list[bool], labels: list[bool]) -> None:
        self.bit = bit
        self.brackets = array("i", brackets)
        self.labels = array("i", labels)
        self.labelled = any(labels)


class UnitCheck:
    """A compiled test on a unit. `kind` is an index into TEST_KINDS."""

    def __init__(
        self,
        kind: int,
        shape: UnitShape,
        bridge: UnitShape | None,
        masks: tuple[int, ...],
        negated: bool,
        pointing: bool,
    ) -> None:
        self.kind = kind
        self.shape = shape
        self.bridge = bridge
        self.masks = array("q", masks)
        self.negated = negated
        self.pointing = pointing


class Extension:
    """A step by which a bracket takes in neighbouring units, leftwards (-1) or rightwards (1)."""

    def __init__(
        self,
        direction: int,
        shape: UnitShape,
        bridge: UnitShape | None,
        checks: list[UnitCheck],
        needed: bool,
        once: bool,
    ) -> None:
        self.direction = direction
        self.shape = shape
        self.bridge = bridge
        self.checks = checks
        self.needed = needed
        self.once = once


class BracketRule:
    """A compiled BRACKET line: the unit that it starts from, its tests, and its extensions."""

    def __init__(
        self,
        label: str,
        number: int,
        shape: UnitShape,
        checks: list[UnitCheck],
        steps: list[Extension],
    ) -> None:
        self.label = label
        self.leftward, self.rightward = label + "<", label + ">"
        self.hidden = label.startswith("_")
        self.number = number
        self.shape = shape
        self.checks = checks
        self.steps = steps


class Chunker:
    """A sentence as a sequence of units, on which bracket rules run.

    A unit goes by the index of its head word.
    """

    def __init__(self, capacity: int, width: int, numbers: dict[str, int]) -> None:
        """`numbers` has the labels that shapes name. Any other label is 0."""
        self.capacity = capacity
        self.numbers = numbers
        self.size = 0
        self.signatures: list[Signature] = []
        # By word: its head, and its label whole and up to a colon.
        self.heads = zeros(capacity + 1)
        self.labels = zeros(capacity + 1)
        self.bases = zeros(capacity + 1)
        # Each word's condition bits, and then a row of those that any word has.
        self.width = width
        self.bits = array("I", bytes(WORD_BYTES * width * (capacity + 1)))
        # By word: its unit, its first dependent, and the next dependent of its head.
        self.owner = zeros(capacity + 1)
        self.child = zeros(capacity + 1)
        self.sibling = zeros(capacity + 1)
        # By unit: its ends, its outermost bracket, and the word by which it hangs in the tree.
        self.first = zeros(capacity + 1)
        self.last = zeros(capacity + 1)
        self.bracket = zeros(capacity + 1)
        self.top = zeros(capacity + 1)
        # The bracket in the making, and the word that its arrow points to.
        self.start = self.end = self.target = NO_TOKEN

    def load(self, signatures: list[Signature], heads: list[int], labels: list[str]) -> None:
        """Takes a new sentence and its tree, with each word as a unit of its own."""
        size = self.size = len(signatures)
        width = self.width
        self.signatures = signatures
        for offset in range(width):
            self.bits[size * width + offset] = 0
        for word in range(size):
            signature, label = signatures[word], labels[word]
            for offset in range(width):
                self.bits[word * width + offset] = signature.bits[offset]
                self.bits[size * width + offset] |= signature.bits[offset]
            self.heads[word] = heads[word]
            self.labels[word] = self.numbers.get(label, 0)
            colon = label.find(":")
            self.bases[word] = self.numbers.get(label[:colon], 0) if colon >= 0 else 0
            self.owner[word] = self.first[word] = self.last[word] = self.top[word] = word
            self.child[word] = self.sibling[word] = NO_TOKEN
            self.bracket[word] = 0
        for word in range(size - 1, -1, -1):
            head = self.heads[word]
            if head >= 0:
                self.sibling[word] = self.child[head]
                self.child[head] = word

    def run(self, lines: list[BracketRule]) -> list[Bracket]:
        """Applies each rule from left to right, and returns the brackets in opening order."""
        made: list[Bracket] = []
        # Those that open at one word are chained, the latest and so the outermost first.
        latest, earlier = [_END_OF_CHAIN] * self.size, []
        for line in lines:
            shape = line.shape
            unit = self.next_fitting(shape, 0) if self.holds(self.size, shape.bit) else NO_TOKEN
            while unit >= 0:
                if self.grow(line, unit):
                    self.wrap(unit, line.number)
                    if not line.hidden:
                        label = line.label
                        if self.target >= 0:
                            label = line.leftward if self.target < unit else line.rightward
                        earlier.append(latest[self.start])
                        latest[self.start] = len(made)
                        made.append(_new(Bracket, (label, self.start, self.end + 1)))
                unit = self.next_fitting(shape, self.last[unit] + 1)
        brackets = []
        for word in range(self.size):
            at = latest[word]
            while at >= 0:
                brackets.append(made[at])
                at = earlier[at]
        return brackets

    def next_fitting(self, shape: UnitShape, start: int) -> int:
        """Returns the first unit of this shape from the word `start` on, or NO_TOKEN."""
        width, offset, shift = self.width, shape.bit >> WORD_SHIFT, shape.bit & WORD_MASK
        for word in range(start, self.size):
            meets = self.bits[word * width + offset] >> shift & 1 & (self.owner[word] == word)
            if meets and self.fits(shape, word):
                return word
        return NO_TOKEN

    def holds(self, word: int, bit: int) -> bool:
        """Whether a word meets a condition. The index `size` stands for any word at all."""
        return self.bits[word * self.width + (bit >> WORD_SHIFT)] >> (bit & WORD_MASK) & 1 != 0

    def fits(self, shape: UnitShape, unit: int) -> bool:
        """Whether a unit has a shape."""
        return self.word_fits(shape, unit, self.top[unit])

    def word_fits(self, shape: UnitShape, word: int, labelled: int) -> bool:
        """Whether a word has a shape, with the label taken from the word `labelled`."""
        if not self.holds(word, shape.bit) or not shape.brackets[self.bracket[self.owner[word]]]:
            return False
        return not shape.labelled or self.has_label(shape, labelled)

    def has_label(self, shape: UnitShape, labelled: int) -> bool:
        """Whether a word's label, whole or up to a colon, is one that the shape names."""
        return shape.labels[self.labels[labelled]] + shape.labels[self.bases[labelled]] > 0

    def grow(self, line: BracketRule, unit: int) -> bool:
        """Tries a rule on a unit. If it applies, leaves the bracket's ends in `start` and `end`."""
        self.start, self.end, self.target = self.first[unit], self.last[unit], NO_TOKEN
        if not self.passes(line.checks, unit, self.heads[self.top[unit]]):
            return False
        for step in line.steps:
            taken = False
            while self.take(step, unit):
                taken = True
                if step.once:
                    break
            if step.needed and not taken:
                return False
        return True

    def take(self, step: Extension, unit: int) -> bool:
        """Extends the bracket in the making over one more unit. Returns False if none fits."""
        edge = self.owner[self.end if step.direction > 0 else self.start]
        other = self.seek(edge, step.direction, step.shape, step.bridge)
        if other < 0 or not self.passes(step.checks, other, unit):
            return False
        self.start = min(self.start, self.first[other])
        self.end = max(self.end, self.last[other])
        return True

    def seek(self, unit: int, direction: int, shape: UnitShape, bridge: UnitShape | None) -> int:
        """The next unit on one side that has the shape, with only bridges before it."""
        while True:
            word = self.last[unit] + 1 if direction > 0 else self.first[unit] - 1
            if word < 0 or word >= self.size:
                return NO_TOKEN
            unit = self.owner[word]
            if self.fits(shape, unit):
                return unit
            if bridge is None or not self.fits(bridge, unit):
                return NO_TOKEN

    def passes(self, checks: list[UnitCheck], unit: int, partner: int) -> bool:
        """Whether a unit passes all the checks. One that is `pointing` sets `target`."""
        for check in checks:
            found = self.find(check, unit, partner)
            if (found >= 0) == check.negated:
                return False
            if check.pointing:
                self.target = found
        return True

    def find(self, check: UnitCheck, unit: int, partner: int) -> int:
        """Returns a word that meets a check, or NO_TOKEN. AGREE and LINKED use `partner`."""
        kind = check.kind
        top = self.top[unit]
        head = self.heads[top]
        if kind == GOVERNS:
            return self.dependent(top, check.shape, NO_TOKEN)
        if kind == BESIDE:
            return self.dependent(head, check.shape, top) if head >= 0 else NO_TOKEN
        if kind == DEPENDS:
            return head if head >= 0 and self.word_fits(check.shape, head, head) else NO_TOKEN
        if kind == LEFT:
            return self.seek(unit, -1, check.shape, check.bridge)
        if kind == RIGHT:
            return self.seek(unit, 1, check.shape, check.bridge)
        if kind == IS:
            holds = self.fits(check.shape, unit)
        elif kind == BEFORE:
            holds = top < head
        elif kind == AGREE:
            holds = partner >= 0 and self.agree(unit, partner, check)
        else:
            holds = self.linked(unit, partner)
        return unit if holds else NO_TOKEN

    def dependent(self, head: int, shape: UnitShape, excepted: int) -> int:
        """Returns the first dependent that has a shape, other than `excepted`, or NO_TOKEN."""
        word = self.child[head]
        while word >= 0 and (word == excepted or not self.word_fits(shape, word, word)):
            word = self.sibling[word]
        return word

    def agree(self, word: int, other: int, check: UnitCheck) -> bool:
        """Whether two words share a value of each feature that the check names."""
        signature, other_signature = self.signatures[word], self.signatures[other]
        shared = signature.agreement & other_signature.agreement
        index = 0
        while index < len(check.masks) and shared & check.masks[index]:
            index += 1
        return index == len(check.masks)

    def linked(self, unit: int, growing: int) -> bool:
        """Whether a unit and the growing bracket hang one on the other, or both on one word."""
        head, other = self.heads[self.top[unit]], self.heads[self.top[growing]]
        if head == other or self.start <= head <= self.end:
            return True
        return self.first[unit] <= other <= self.last[unit]

    def wrap(self, unit: int, bracket: int) -> None:
        """Makes the words from `start` to `end` one unit, headed by `unit`."""
        top = self.top[unit]
        # Counted, so that it ends even on heads that form a cycle.
        for _ in range(self.end - self.start):
            if self.start <= self.heads[top] <= self.end:
                top = self.heads[top]
        for word in range(self.start, self.end + 1):
            self.owner[word] = unit
        self.first[unit], self.last[unit] = self.start, self.end
        self.bracket[unit], self.top[unit] = bracket, top
