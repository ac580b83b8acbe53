"""Whole-table arithmetic for training."""

from array import array


def add_to(total: "array[float]", weights: "array[float]") -> None:
    for index in range(len(total)):
        total[index] += weights[index]


def quantise(weights: "array[float]", step: float, table: "array[int]") -> None:
    """To the nearest multiple of `step` that a signed byte can count."""
    for index in range(len(weights)):
        table[index] = int(max(-127.0, min(127.0, weights[index] / step)) + 127.5) - 127
