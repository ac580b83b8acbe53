"""Hashes combinations of facts into the tagger's weights, and counts of tags into a table."""

from array import array
from math import sqrt

from setparse.engine.code import integers, zeros


class Counts:
    """Logarithms of n-gram counts, in eighths and plus 8; 0 for none. Each is stored in two
    places and read as the lesser, which makes a collision rare.
    """

    def __init__(self, table: "array[int]", total: int) -> None:
        self.table = table
        self.mask = len(table) - 1
        self.total = total

    def place(self, first: int, second: int, third: int, salt: int) -> int:
        mixed = first * 1000000007 + second * 715827883 + third * 433494437 + salt * 1836311903
        mixed = ((mixed ^ mixed >> 31) & 0x7FFFFFFF) * 1597334677
        return mixed >> 24 & self.mask

    def get(self, first: int, second: int, third: int) -> int:
        value = self.table[self.place(first, second, third, 1)]
        return min(value, self.table[self.place(first, second, third, 2)]) if value else 0


class Scorer:
    """The templates before `split` are about words, and the rest about a path's history."""

    def __init__(self, of_words: list[int], of_history: list[int], bits: int) -> None:
        self.templates = integers(of_words + of_history)
        self.split = len(of_words) // 6
        self.template_count = len(self.templates) // 6
        self.mask = (1 << bits) - 1
        self.table = array("b")
        self.scale = 0.0
        self.learning = False
        # Where the table of the corpus in hand starts.
        self.own = 0
        self.atoms = array("q", [0] * 18 * 20)
        self.atoms[1] = 8
        self.offsets = zeros(self.template_count)

    def use(self, table: "array[int]", scale: float) -> None:
        self.table, self.scale, self.learning = table, scale, False

    def start_learning(self, weights: "array[float]", rate: float, decay: float) -> None:
        """`weights` has three tables: one shared, and one for each kind of corpus."""
        self.weights, self.rate, self.decay, self.learning = weights, rate, decay, True
        self.squares = array("f", bytes(4 * len(weights)))
        self.gradient = array("f", bytes(4 * (self.mask + 1)))
        self.touched = zeros(self.mask + 1)
        self.marked = zeros(self.mask + 1)
        self.touched_count = 0

    def _extract(self, start: int, end: int) -> None:
        for index in range(start, end):
            at = 6 * index
            mixed = self.templates[at]
            mixed += self.atoms[self.templates[at + 1]] * 1000000007
            mixed += self.atoms[self.templates[at + 2]] * 715827883
            mixed += self.atoms[self.templates[at + 3]] * 433494437
            mixed += self.atoms[self.templates[at + 4]] * 1836311903
            mixed = ((mixed ^ mixed >> 31) & 0x7FFFFFFF) * 1597334677
            at = self.offsets[index] = mixed >> 24 & self.mask
            if not self.learning:
                # Compiled, this asks the processor to fetch the weight early.
                id(self.table[at])

    def score(self, start: int, end: int) -> float:
        self._extract(start, end)
        if self.learning:
            score = 0.0
            for index in range(start, end):
                weight = self.weights[self.offsets[index]]
                weight += self.weights[self.offsets[index] + self.own]
                score += weight * self.atoms[self.templates[6 * index + 5]]
            return score / 8.0
        total = 0
        for index in range(start, end):
            total += self.table[self.offsets[index]] * self.atoms[self.templates[6 * index + 5]]
        return total * self.scale / 8.0

    def credit(self, start: int, end: int, amount: float) -> None:
        self._extract(start, end)
        for index in range(start, end):
            at = self.offsets[index]
            if not self.marked[at]:
                self.marked[at] = 1
                self.touched[self.touched_count] = at
                self.touched_count += 1
            self.gradient[at] += amount * self.atoms[self.templates[6 * index + 5]] / 8.0

    def update(self) -> None:
        """One step of AdaGrad along all that was credited."""
        for index in range(self.touched_count):
            at = self.touched[index]
            amount = self.gradient[at]
            if abs(amount) > 0.01:
                self._step(at, amount)
                self._step(at + self.own, amount)
            self.gradient[at] = 0.0
            self.marked[at] = 0
        self.touched_count = 0

    def _step(self, at: int, amount: float) -> None:
        self.squares[at] += amount * amount
        rate = self.squares[at]
        rate = self.rate / sqrt(rate + 1.0)
        self.weights[at] += rate * (amount - self.decay * self.weights[at])
