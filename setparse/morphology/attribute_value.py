"""Tags made of pairs of letters, an attribute and its value, in any order."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import product
from math import prod
from typing import ClassVar

import regex

from setparse.morphology.features import Draft, Features, common, unite
from setparse.morphology.notation import MAX_COMBINATIONS
from setparse.morphology.tables import TomlTable

Row = tuple[frozenset[str], str, Draft]

CACHE_SIZE = 4096
_STEP = regex.compile(r"([a-z~])(?:\(([^()]+)\)|(\S))")
_CONDITION = regex.compile(f"(?:{_STEP.pattern})++")


def _pairs(tag: str) -> frozenset[str]:
    return frozenset(tag[start : start + 2] for start in range(0, len(tag), 2))


@lru_cache(maxsize=CACHE_SIZE)
def _steps(pattern: str) -> tuple[tuple[str, ...], ...]:
    """For each attribute of a condition, the pairs that satisfy it. Empty if malformed."""
    if not _CONDITION.fullmatch(pattern):
        return ()
    return tuple(
        tuple(attribute + value for value in several or one)
        for attribute, several, one in _STEP.findall(pattern)
    )


def _rows(table: TomlTable) -> list[Row]:
    for key in table:
        if not key or len(key) % 2:
            raise table.fault(key, "expected pairs of an attribute and a value, such as k3xP")
    return [(_pairs(key), key[::2], table.features(key)) for key in table]


def _apply(rows: Iterable[Row], pairs: frozenset[str]) -> Draft:
    """A later row overrides an earlier one, but a repeated attribute gives alternatives."""
    by_attributes: dict[str, Draft] = {}
    for needed, attributes, features in rows:
        if needed <= pairs:
            unite(by_attributes.setdefault(attributes, {}), features)
    return {name: values for group in by_attributes.values() for name, values in group.items()}


class AttributeValue:
    """The notation of tags made of pairs, such as Brno's k1gFnSc1."""

    KEYS: ClassVar[tuple[str, ...]] = ("pairs", "conditions")

    def __init__(self, table: TomlTable) -> None:
        self._rows = _rows(table.table("pairs"))
        self._conditions = _rows(table.table("conditions"))
        self._attributes = {letter for _, attributes, _ in self._rows for letter in attributes}
        self._known = {pair for pairs, _, _ in self._rows for pair in pairs}

    def decode(self, tag: str) -> Draft:
        """The features of a tag; none if it gives no part of speech."""
        draft = _apply(self._rows, _pairs(tag))
        return draft if "pos" in draft else {}

    def unread(self, tag: str) -> list[str]:
        """The pairs that no row has."""
        return sorted(_pairs(tag) - self._known)

    def matches(self, pattern: str, tag: str) -> bool:
        """Whether the tag has, for each attribute of the condition, one of its values."""
        steps, pairs = _steps(pattern), _pairs(tag)
        return bool(steps) and not any(map(pairs.isdisjoint, steps))

    def pattern_features(self, pattern: str) -> Features | None:
        """The features that a condition demands, or None if it is not in this notation."""
        steps = _steps(pattern)
        if not steps or prod(map(len, steps)) > MAX_COMBINATIONS:
            return None
        if any(step[0][0] not in self._attributes for step in steps):
            return None
        alternatives = [
            _apply(self._rows, pairs) | _apply(self._conditions, pairs)
            for pairs in map(frozenset, product(*steps))
        ]
        known = [features for features in alternatives if features]
        return common(known) if known else None
