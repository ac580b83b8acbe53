"""Feature hashing: a feature's hash is the place of its weight, so no list of features is kept.

See Weinberger and others (2009), "Feature Hashing for Large Scale Multitask Learning".

An atom is one fact as a number, such as a word's case. A template names up to four atoms, and a
feature is a template together with the values that those atoms have now.

Saved weights depend on every bit of every hash here. None may change.
"""

from array import array
from collections.abc import Sequence
from zlib import crc32

from setparse.engine.code import integers, zeros

_TEMPLATE_ATOMS = 4


def ranking_code(text: str) -> int:
    """A text as an atom for ranking: 30 bits of its CRC-32. The empty text has 0."""
    return crc32(text.encode("utf-8", "replace")) >> 2


def tagging_code(text: str) -> int:
    """A text as an atom for the tagger: `ranking_code` with the lowest bit set, so that only the
    empty text has 0. Saved weights of both kinds depend on that difference.
    """
    return ranking_code(text) | 1 if text else 0


def _mix(seed: int, first: int, second: int, third: int, fourth: int) -> int:
    """Sums the atoms times large odd numbers, folds the sum to 31 bits and multiplies again."""
    mixed = seed + first * 1000000007 + second * 715827883 + third * 433494437 + fourth * 1836311903
    return ((mixed ^ mixed >> 31) & 0x7FFFFFFF) * 1597334677 >> 24


def hash_atoms(first: int, second: int, third: int, fourth: int) -> int:
    """The hash of four atoms. The caller masks it to the size of its table."""
    return _mix(0, first, second, third, fourth)


class Templates:
    """A group of feature templates, compiled to numbers.

    Each has a seed, which tells its features from those of the others, and the places of its atoms
    in `HashedWeights.atoms`. Place 0 always holds 0, and pads a template of fewer than four.
    """

    def __init__(self, seeds: list[int], places: list[list[int]]) -> None:
        if any(len(atoms) > _TEMPLATE_ATOMS for atoms in places):
            raise ValueError("a template has too many atoms")
        self.count = len(seeds)
        self.seeds = integers(seeds)
        padded = [atoms + [0] * (_TEMPLATE_ATOMS - len(atoms)) for atoms in places]
        self.first, self.second, self.third, self.fourth = [
            integers([atoms[index] for atoms in padded]) for index in range(_TEMPLATE_ATOMS)
        ]
        self.last_place = max([max(atoms) for atoms in padded], default=0)


class HashedWeights:
    """The base of both scorers: a table of weights, and the atoms that are hashed into it.

    A weight is its signed byte in `table` times `scale`. `mask` cuts a hash down to a place in the
    table, and `offsets` has those places for the features last hashed.
    """

    def __init__(
        self, table: Sequence[int], scale: float, mask: int, atoms: int, features: int
    ) -> None:
        self.table = table
        self.scale = scale
        self.mask = mask
        self.atoms = array("q", [0] * atoms)
        self.offsets = zeros(features)

    def hash_features(self, templates: Templates, start: int) -> int:
        """Puts the place of each template's weight in `offsets` from `start`. Returns their end.

        Hash all that will be needed before reading any, so that memory fetches them side by side.
        """
        count, mask = templates.count, self.mask
        for index in range(count):
            at = mask & _mix(
                templates.seeds[index],
                self.atoms[templates.first[index]],
                self.atoms[templates.second[index]],
                self.atoms[templates.third[index]],
                self.atoms[templates.fourth[index]],
            )
            self.offsets[start + index] = at
            # Compiled, this asks the processor to fetch the weight early: see the .pxd file.
            id(self.table[at])
        return start + count
