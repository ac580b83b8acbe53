# cython: cpow=True
"""AdaGrad: gradient ascent in which a weight's steps shrink as its squared gradients add up.

See Duchi, Hazan and Singer (2011), "Adaptive Subgradient Methods for Online Learning and
Stochastic Optimization". After training, the runs' weights are summed and rounded to bytes.
"""

from array import array

_LARGEST_BYTE = 127
# As a power it compiles to C, where math.sqrt would be a call into Python.
_SQUARE_ROOT = 0.5


def floats(size: int) -> "array[float]":
    """A table of zeros in single precision."""
    return array("f", [0.0]) * size


class AdaGrad:
    """A table of weights in training, with the sum of each one's squared gradients.

    The two kinds of step round differently, so merging them would change the trained weights.
    """

    def __init__(self, size: int, rate: float) -> None:
        self.weights = floats(size)
        self.squares = floats(size)
        self.rate = rate

    def step(self, at: int, gradient: float) -> None:
        """Moves one weight along its gradient."""
        self.squares[at] += gradient * gradient
        self.weights[at] += self.rate * gradient / (self.squares[at] + 1.0) ** _SQUARE_ROOT

    def step_with_decay(self, at: int, gradient: float, decay: float) -> None:
        """Moves one weight along its gradient, and towards 0 (L2 regularisation)."""
        self.squares[at] += gradient * gradient
        squares = self.squares[at]
        rate = self.rate / (squares + 1.0) ** _SQUARE_ROOT
        self.weights[at] += rate * (gradient - decay * self.weights[at])

    def add_to(self, total: "array[float]") -> None:
        """Adds each weight to its place in `total`."""
        for index in range(len(total)):
            total[index] += self.weights[index]


def quantise(weights: "array[float]", step: float, table: "array[int]") -> None:
    """Fills `table` with the weights as signed bytes, each the nearest number of `step`s."""
    for index in range(len(weights)):
        steps = max(-_LARGEST_BYTE, min(_LARGEST_BYTE, weights[index] / step))
        table[index] = int(steps + (_LARGEST_BYTE + 0.5)) - _LARGEST_BYTE
