"""Compares the readings of words that should agree."""

from collections.abc import Sequence
from itertools import islice, product

from setparse.morphology.tagset import Features

# The combinations of readings that are tried: far more than two or three words ever have.
MOST_CHOICES = 100_000


def differing(choice: Sequence[Features], features: Sequence[str]) -> tuple[str, ...]:
    """The features in which some readings disagree. A missing feature agrees with anything."""
    return tuple(
        name
        for name in features
        if (values := [reading[name] for reading in choice if name in reading])
        and not frozenset.intersection(*values)
    )


def least_clash(words: Sequence[Sequence[Features]], features: Sequence[str]) -> tuple[str, ...]:
    """The fewest features in which any choice of readings differs; none if one choice agrees."""
    least = tuple(features)
    for choice in islice(product(*words), MOST_CHOICES):
        clash = differing(choice, features)
        if len(clash) < len(least):
            least = clash
        if not least:
            break
    return least
