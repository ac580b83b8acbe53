"""The linear model that scores the CRF's readings, and the hashed counts of tag n-grams."""

from array import array

from setparse.engine.code import integers, zeros
from setparse.learning.adagrad import AdaGrad, floats
from setparse.learning.container import MAX_TEMPLATES
from setparse.learning.hashing import HashedWeights, Templates, hash_atoms
from setparse.tagging.layout import ATOM_ROWS, EIGHTHS, ONE, ROW

# A smaller gradient is not worth a step.
LEAST_GRADIENT = 0.01


class NGramCounts:
    """Hashed counts of tag n-grams, each stored as 8 + 8 * log(count), or 0 for none.

    As in a count-min sketch, each is stored in two places and read as the lesser, which makes a
    collision rare. `total` is the size of the corpus, stored in the same way.
    """

    def __init__(self, table: "array[int]", total: int) -> None:
        self.table = table
        self.mask = len(table) - 1
        self.total = total

    def place(self, first: int, second: int, third: int, salt: int) -> int:
        """One of an n-gram's two places, for `salt` 1 or 2."""
        return hash_atoms(first, second, third, salt) & self.mask

    def get(self, first: int, second: int, third: int) -> int:
        """The stored count of three tags' codes. A shorter n-gram starts with zeros."""
        value = self.table[self.place(first, second, third, 1)]
        return min(value, self.table[self.place(first, second, third, 2)]) if value else 0


class ScaledTemplates:
    """Templates, and for each the place of the atom that multiplies its weight, in eighths."""

    def __init__(self, templates: Templates, factors: list[int]) -> None:
        self.templates = templates
        self.factors = integers(factors)


class TagScorer(HashedWeights):
    """Sums the weights of features, each times its factor. `layout` says what the atoms hold."""

    def __init__(self, table: "array[int]", scale: float) -> None:
        HashedWeights.__init__(self, table, scale, len(table) - 1, ATOM_ROWS * ROW, MAX_TEMPLATES)
        self.atoms[ONE] = EIGHTHS
        self.learning = False

    def start_learning(self, decay: float) -> None:
        """Makes room for a sentence's gradient. `learn_into` then names the weights."""
        self.decay = decay
        self.gradient = floats(len(self.table))
        # The places where the gradient may not be 0, as a list and as flags.
        self.touched = zeros(len(self.table))
        self.marked = zeros(len(self.table))
        self.touched_count = 0

    def learn_into(self, shared: AdaGrad, own: AdaGrad) -> None:
        """Scores and trains these weights in place of the table.

        `own` is added to `shared` for the corpus in hand, whose conventions may be its own.
        """
        self.learning, self.shared, self.own = True, shared, own

    def score(self, group: ScaledTemplates) -> float:
        """The score that a group of templates gives the present atoms."""
        count = self.hash_features(group.templates, 0)
        if self.learning:
            score = 0.0
            for index in range(count):
                weight = self.shared.weights[self.offsets[index]]
                weight += self.own.weights[self.offsets[index]]
                score += weight * self.atoms[group.factors[index]]
            return score / EIGHTHS
        total = 0
        for index in range(count):
            total += self.table[self.offsets[index]] * self.atoms[group.factors[index]]
        return total * self.scale / EIGHTHS

    def add_gradient(self, group: ScaledTemplates, amount: float) -> None:
        """Adds `amount` to the gradient of each of a group's present features."""
        count = self.hash_features(group.templates, 0)
        for index in range(count):
            at = self.offsets[index]
            if not self.marked[at]:
                self.marked[at] = 1
                self.touched[self.touched_count] = at
                self.touched_count += 1
            self.gradient[at] += amount * self.atoms[group.factors[index]] / EIGHTHS

    def update(self) -> None:
        """Takes one step of AdaGrad along the gradient, and clears it."""
        for index in range(self.touched_count):
            at = self.touched[index]
            amount = self.gradient[at]
            if abs(amount) > LEAST_GRADIENT:
                self.shared.step_with_decay(at, amount, self.decay)
                self.own.step_with_decay(at, amount, self.decay)
            self.gradient[at] = 0.0
            self.marked[at] = 0
        self.touched_count = 0
