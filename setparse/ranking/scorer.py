"""The linear model that scores the parser's actions and labels, over hashed features."""

from array import array
from collections.abc import Sequence

from setparse.learning.adagrad import AdaGrad
from setparse.learning.container import MAX_TEMPLATES
from setparse.learning.hashing import HashedWeights, Templates
from setparse.ranking.layout import ATOM_ROWS, PAIR_ACTIONS


def row_width() -> int:
    """The columns in a row of atoms or facts. As a function it lets the compiler unroll loops."""
    return 32


class RankingScorer(HashedWeights):
    """Sums the weights of the selected features. `layout` says what the atoms hold.

    A feature has a run of neighbouring weights, one for each choice that it scores: the four
    actions of a pair, or the labels.
    """

    def __init__(self, bits: int, table: Sequence[int], scale: float) -> None:
        # A run starts at a multiple of four.
        mask = (1 << bits) - PAIR_ACTIONS
        # A pair needs its word and context templates at once, and the rule's for each action.
        features = (2 + PAIR_ACTIONS) * MAX_TEMPLATES
        HashedWeights.__init__(self, table, scale, mask, ATOM_ROWS * row_width(), features)
        self.learning = self.adapting = False
        # The selected features are `offsets[start:end]`.
        self.start = self.end = 0
        self.sums = array("d", [0.0] * PAIR_ACTIONS)

    def learn_into(self, shared: AdaGrad, own: AdaGrad | None) -> None:
        """Scores and trains these weights in place of the table.

        `own` is added to `shared` for the treebank in hand, whose conventions may be its own.
        """
        self.learning, self.shared = True, shared
        self.adapting = own is not None
        if own is not None:
            self.own = own

    def fill_row(self, place: int, rows: "array[int]", row: int) -> None:
        """Copies a word's row of facts into row `place` of the atoms."""
        source, target = row * row_width(), place * row_width()
        for column in range(row_width()):
            self.atoms[target + column] = rows[source + column]

    def extract(self, templates: Templates) -> None:
        """Hashes the features of these templates, and selects them."""
        self.select(0, self.hash_features(templates, 0))

    def select(self, start: int, end: int) -> None:
        """Selects a range of the hashed features, to be scored or trained."""
        self.start, self.end = start, end

    def score(self, choice: int) -> float:
        """The score of one choice."""
        if self.learning:
            weight = 0.0
            for index in range(self.start, self.end):
                weight += self.shared.weights[self.offsets[index] + choice]
            for index in range(self.start, self.end if self.adapting else 0):
                weight += self.own.weights[self.offsets[index] + choice]
            return weight
        total = 0
        for index in range(self.start, self.end):
            total += self.table[self.offsets[index] + choice]
        return total * self.scale

    def score_four(self) -> None:
        """Puts the scores of a pair's four choices in `sums`, in one pass."""
        if self.learning:
            for choice in range(PAIR_ACTIONS):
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
        """Takes one step of AdaGrad on the selected features' weights for a choice."""
        for index in range(self.start, self.end):
            at = self.offsets[index] + choice
            self.shared.step(at, gradient)
            if self.adapting:
                self.own.step(at, gradient)

    def contributions(self, choice: int) -> list[float]:
        """What each selected feature adds to the score of a choice."""
        places = range(self.start, self.end)
        return [self.table[self.offsets[index] + choice] * self.scale for index in places]
