"""Conditions on one reading of one token."""

from dataclasses import dataclass
from typing import Any

TEXT_FIELDS = ("word", "lemma", "tag")
# The field of what NOTE actions have said about a token.
NOTE = "note"


@dataclass(frozen=True, slots=True)
class Test:
    """Holds when the word, lemma, tag or a feature has any of the values."""

    __test__ = False  # not a pytest class

    field: str
    values: frozenset[str] = frozenset()
    regexes: tuple[str, ...] = ()


def _shallow_reduce(self: Any) -> tuple[Any, ...]:
    """The default nests twice as deep, and would overflow the stack on conditions that load."""
    if isinstance(self, Not):
        return Not, (self.part,)
    return _joined, (type(self), *self.parts)


def _joined(kind: "type[AllOf | AnyOf]", *parts: "Condition") -> "Condition":
    return kind(parts)


@dataclass(frozen=True, slots=True)
class Not:
    part: "Condition"

    __reduce__ = _shallow_reduce


@dataclass(frozen=True, slots=True)
class AllOf:
    parts: tuple["Condition", ...]

    __reduce__ = _shallow_reduce


@dataclass(frozen=True, slots=True)
class AnyOf:
    parts: tuple["Condition", ...]

    __reduce__ = _shallow_reduce


Condition = Test | Not | AllOf | AnyOf
ANY_TOKEN = AllOf(())


def height(condition: Condition, known: dict[int, int]) -> int:
    """How deeply it nests. `known` is by id, since conditions share their parts."""
    if isinstance(condition, Test):
        return 0
    if id(condition) not in known:
        parts = (condition.part,) if isinstance(condition, Not) else condition.parts
        known[id(condition)] = 1 + max((height(part, known) for part in parts), default=0)
    return known[id(condition)]


def all_of(parts: list[Condition]) -> Condition:
    return parts[0] if len(parts) == 1 else AllOf(tuple(parts))


def any_of(parts: list[Condition]) -> Condition:
    return parts[0] if len(parts) == 1 else AnyOf(tuple(parts))
