"""Conditions on one reading of one token."""

from dataclasses import dataclass

TEXT_FIELDS = ("word", "lemma", "tag")


@dataclass(frozen=True, slots=True)
class Test:
    """Holds when the word, lemma, tag or a feature has any of the values."""

    __test__ = False  # not a pytest class

    field: str
    values: frozenset[str] = frozenset()
    regexes: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Not:
    part: "Condition"


@dataclass(frozen=True, slots=True)
class AllOf:
    parts: tuple["Condition", ...]


@dataclass(frozen=True, slots=True)
class AnyOf:
    parts: tuple["Condition", ...]


Condition = Test | Not | AllOf | AnyOf
ANY_TOKEN = AllOf(())


def all_of(parts: list[Condition]) -> Condition:
    return parts[0] if len(parts) == 1 else AllOf(tuple(parts))


def any_of(parts: list[Condition]) -> Condition:
    return parts[0] if len(parts) == 1 else AnyOf(tuple(parts))
