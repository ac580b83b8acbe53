"""Clues, which are the classifier's features, and the scales that they share.

The saved weights depend on the clues' names and scales, so a change to either needs retraining.
"""

from collections.abc import Callable
from math import log

Clues = dict[str, float]
# How often correct text has a key of `usage`; the second argument is the default.
Count = Callable[[str, int], int]

# Added before a logarithm is taken. That of an unseen count is negative, and all others positive.
COUNT_SMOOTHING, CHANCE_SMOOTHING = 0.7, 1e-4
# A clue that is true has the value 1. These lower values make training trust it less.
DAMPED, WEAK = 0.7, 0.5
# Divisors that bring the numeric clues to about the same size as the others.
GAIN_SCALE, CHANCE_SCALE, FALLBACK_SCALE = 3, 4, 2


def log_count(count: int) -> float:
    """The smoothed logarithm of a count."""
    return log(count + COUNT_SMOOTHING)
