"""Conditions on one reading of one token."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

TEXT_FIELDS = ("word", "lemma", "tag")
# The field of what NOTE actions have said about a token.
NOTE = "note"


@dataclass(frozen=True, slots=True)
class Test:
    """A test that the word, lemma, tag or a feature has any of the values."""

    __test__ = False  # not a pytest class

    field: str
    values: frozenset[str] = frozenset()
    regexes: tuple[str, ...] = ()


def _shallow_reduce(self: Any) -> tuple[Any, ...]:
    """Pickles a condition with half the usual nesting, so that a deep one fits the stack."""
    if isinstance(self, Not):
        return Not, (self.part,)
    return _joined, (type(self), *self.parts)


def _joined(kind: "type[AllOf | AnyOf]", *parts: "Condition") -> "Condition":
    return kind(parts)


@dataclass(frozen=True, slots=True)
class Not:
    """A condition that holds when its part does not."""

    part: "Condition"

    __reduce__ = _shallow_reduce


@dataclass(frozen=True, slots=True)
class AllOf:
    """A condition that holds when all its parts do. With no parts, it always holds."""

    parts: tuple["Condition", ...]

    __reduce__ = _shallow_reduce


@dataclass(frozen=True, slots=True)
class AnyOf:
    """A condition that holds when at least one of its parts does."""

    parts: tuple["Condition", ...]

    __reduce__ = _shallow_reduce


Condition = Test | Not | AllOf | AnyOf
ANY_TOKEN = AllOf(())


def height(condition: Condition, known: dict[int, int]) -> int:
    """How deeply a condition nests. `known` caches the heights of shared parts, by id."""
    if isinstance(condition, Test):
        return 0
    if id(condition) not in known:
        parts = (condition.part,) if isinstance(condition, Not) else condition.parts
        known[id(condition)] = 1 + max((height(part, known) for part in parts), default=0)
    return known[id(condition)]


def tag_fields(conditions: Iterable[Condition]) -> set[str]:
    """What the conditions test that only a tag can tell: features, and "tag" itself."""
    return _tested_fields(conditions) - {"word", "lemma", NOTE}


def tests_a_note(condition: Condition) -> bool:
    """Whether any part of a condition tests a note."""
    return NOTE in _tested_fields([condition])


def _tested_fields(conditions: Iterable[Condition]) -> set[str]:
    fields: set[str] = set()
    seen: set[int] = set()
    waiting = list(conditions)
    while waiting:
        condition = waiting.pop()
        if id(condition) in seen:
            continue
        seen.add(id(condition))
        if not isinstance(condition, Test):
            waiting += (condition.part,) if isinstance(condition, Not) else condition.parts
        # A bare mark is known for punctuation.
        elif condition.field != "pos" or condition.values != {"PUNCT"}:
            fields.add(condition.field)
    return fields


def all_of(parts: list[Condition]) -> Condition:
    """Joins conditions with "and". A single one is returned as it is."""
    return parts[0] if len(parts) == 1 else AllOf(tuple(parts))


def any_of(parts: list[Condition]) -> Condition:
    """Joins conditions with "or". A single one is returned as it is."""
    return parts[0] if len(parts) == 1 else AnyOf(tuple(parts))
