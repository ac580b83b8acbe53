"""Runs a template over a whole sentence, with a set of tokens or of places as one integer.

This is the engine's bit-parallel method, on Python's integers, which have no limit of length.
Token i has the bit i, and so has the place before it; the place after it is one bit higher.
"""

from collections.abc import Iterable, Sequence

from setparse.grammar.model import Element

# What a step does with its set of bits: take one of those tokens, take one or none, take any number
# of them, take one or more, or stand at one of those places.
ONE, OPTIONAL, ANY_NUMBER, ONE_OR_MORE, EDGE = range(5)


def kind_of(element: Element) -> int:
    """The kind of step that an element makes."""
    if element.edge:
        return EDGE
    if element.repeats:
        return ANY_NUMBER if element.optional else ONE_OR_MORE
    return OPTIONAL if element.optional else ONE


def edge_places(edge: str, size: int) -> int:
    """The places at which lbound, rbound or bound holds."""
    return (edge != "rbound") | (edge != "lbound") << size


def members(bits: int) -> list[int]:
    """The indices of the bits that are set, from the highest."""
    found = []
    while bits:
        found.append(highest := bits.bit_length() - 1)
        bits ^= 1 << highest
    return found


def forward(kind: int, bits: int, places: int) -> int:
    """The places after a step that starts at any of `places`."""
    if kind == EDGE:
        return places & bits
    if kind in (ONE, ONE_OR_MORE):
        places = (places & bits) << 1
    elif kind == OPTIONAL:
        places |= (places & bits) << 1
    if kind >= ANY_NUMBER:
        # The carry of the addition runs to the end of each run of tokens.
        places |= (bits + (places & bits)) ^ bits
    return places


def backward(kind: int, bits: int, places: int) -> int:
    """The places before a step that ends at any of `places`."""
    if kind == EDGE:
        return places & bits
    if kind in (ONE, ONE_OR_MORE):
        places = places >> 1 & bits
    elif kind == OPTIONAL:
        places |= places >> 1 & bits
    if kind >= ANY_NUMBER:
        # No carry runs this way, so the stride doubles: `bits` start runs of that many tokens.
        stride = 1
        while reached := places >> stride & bits:
            places |= reached
            bits &= bits >> stride
            stride *= 2
    return places


def ends_of(steps: Iterable[tuple[int, int]], places: int) -> int:
    """The places at which a run of steps can end, if it starts at any of `places`."""
    for kind, bits in steps:
        places = forward(kind, bits, places)
    return places


def starts_of(steps: Sequence[tuple[int, int]], places: int) -> int:
    """The places at which a run of steps can start, if it ends at any of `places`."""
    for kind, bits in reversed(steps):
        places = backward(kind, bits, places)
    return places
