"""Hashes combinations of facts into a table of weights.

A feature has a run of neighbouring weights, one for each choice that it scores.
"""

from array import array
from collections.abc import Sequence
from math import sqrt

from setparse.engine.code import integers, zeros

MAX_TEMPLATES = 512


class Templates:
    """Each is a seed and the places of four atoms; place 0 always holds 0."""

    def __init__(self, numbers: list[int]) -> None:
        self.numbers = integers(numbers)
        self.count = len(numbers) // 5
        # A bit for each row of atoms that they read.
        self.rows = sum({1 << (n >> 5) for at, n in enumerate(numbers) if at % 5})


class Scorer:
    def __init__(self, bits: int, table: Sequence[int], scale: float) -> None:
        self.mask = (1 << bits) - 4
        self.table = table
        self.scale = scale
        # While training, the weights are these instead.
        self.learning = False
        self.weights = array("f")
        self.squares = array("f")
        # What is added to them for the treebank in hand, whose conventions may be its own.
        self.own_weights = array("f")
        self.own_squares = array("f")
        self.adapting = False
        self.rate = 0.0
        # Eight rows of facts, the first about the pair of words itself.
        self.atoms = array("q", [0] * 8 * 32)
        # Where the weights of the staged features are. Those from `start` to `end` are in hand.
        self.offsets = zeros(6 * MAX_TEMPLATES)
        self.start = self.end = 0
        self.sums = array("d", [0.0] * 4)

    def show(self, place: int, rows: "array[int]", row: int) -> None:
        source, target = row * 32, place * 32
        for column in range(32):
            self.atoms[target + column] = rows[source + column]

    def extract(self, templates: Templates) -> None:
        self.take(0, self.stage(templates, 0))

    def take(self, start: int, end: int) -> None:
        self.start, self.end = start, end

    def stage(self, templates: Templates, start: int) -> int:
        """Finds features for a later `take`, and returns their end. Staging all that will be
        needed lets the memory fetch their weights side by side.
        """
        count, mask = templates.count, self.mask
        for index in range(count):
            at = 5 * index
            mixed = templates.numbers[at]
            mixed += self.atoms[templates.numbers[at + 1]] * 1000000007
            mixed += self.atoms[templates.numbers[at + 2]] * 715827883
            mixed += self.atoms[templates.numbers[at + 3]] * 433494437
            mixed += self.atoms[templates.numbers[at + 4]] * 1836311903
            mixed = ((mixed ^ mixed >> 31) & 0x7FFFFFFF) * 1597334677
            at = self.offsets[start + index] = mixed >> 24 & mask
            # Compiled, this asks the processor to fetch the weights early: see the .pxd file.
            id(self.table[at])
        return start + count

    def score(self, choice: int) -> float:
        if self.learning:
            weight = 0.0
            for index in range(self.start, self.end):
                weight += self.weights[self.offsets[index] + choice]
            for index in range(self.start, self.end if self.adapting else 0):
                weight += self.own_weights[self.offsets[index] + choice]
            return weight
        total = 0
        for index in range(self.start, self.end):
            total += self.table[self.offsets[index] + choice]
        return total * self.scale

    def score_four(self) -> None:
        """The scores of choices 0 to 3, in `sums`."""
        if self.learning:
            for choice in range(4):
                self.sums[choice] = self.score(choice)
            return
        first = second = third = fourth = 0
        for index in range(self.start, self.end):
            at = self.offsets[index]
            first += self.table[at]
            second += self.table[at + 1]
            third += self.table[at + 2]
            fourth += self.table[at + 3]
        self.sums[0] = first * self.scale
        self.sums[1] = second * self.scale
        self.sums[2] = third * self.scale
        self.sums[3] = fourth * self.scale

    def learn(self, choice: int, gradient: float) -> None:
        """One step of AdaGrad on the features last extracted."""
        for index in range(self.start, self.end):
            at = self.offsets[index] + choice
            self.squares[at] += gradient * gradient
            self.weights[at] += self.rate * gradient / sqrt(self.squares[at] + 1.0)
            if self.adapting:
                self.own_squares[at] += gradient * gradient
                self.own_weights[at] += self.rate * gradient / sqrt(self.own_squares[at] + 1.0)

    def contributions(self, choice: int) -> list[float]:
        places = range(self.start, self.end)
        return [self.table[self.offsets[index] + choice] * self.scale for index in places]
