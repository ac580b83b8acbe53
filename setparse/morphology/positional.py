# cython: boundscheck=True, wraparound=True
"""Tags in which each position is a category, and the first letters choose the class."""

from functools import lru_cache
from itertools import product
from math import prod
from typing import ClassVar

import regex

from setparse.morphology.features import Draft, Features, common
from setparse.morphology.notation import MAX_COMBINATIONS
from setparse.morphology.tables import TomlTable

Layout = dict[int, dict[str, Draft]]

CACHE_SIZE = 4096
_ANY = "."
_STEP = regex.compile(r"\(([^()]+)\)|(.)")


@lru_cache(maxsize=CACHE_SIZE)
def _steps(pattern: str) -> tuple[str, ...]:
    """The letters allowed at each position."""
    return tuple(several or one for several, one in _STEP.findall(pattern))


def _starts_with(tag: str, steps: tuple[str, ...]) -> bool:
    if len(tag) < len(steps):
        return False
    for at in range(len(steps)):
        step = steps[at]
        if step != _ANY and tag[at] not in step:
            return False
    return True


def _layout(positions: TomlTable, categories: dict[str, dict[str, Draft]]) -> Layout:
    layout = {}
    for position in positions:
        category = positions.text(position)
        if not position.isdecimal() or int(position) < 1:
            raise positions.fault(position, "a position is a number from 1")
        if category not in categories:
            raise positions.fault(position, f"there is no table [categories.{category}]")
        layout[int(position) - 1] = categories[category]
    return layout


class Positional:
    """The notation of tags with a letter for each category, such as Prague's NNFS1-----A----."""

    KEYS: ClassVar[tuple[str, ...]] = (
        "positions",
        "categories",
        "classes",
        "stand_ins",
        "conditions",
    )

    def __init__(self, table: TomlTable) -> None:
        listed = table.table("categories")
        categories = {name: listed.table(name).feature_rows() for name in listed}
        self._default = _layout(table.table("positions"), categories)
        self._conditions = table.table("conditions").feature_rows()
        self._classes: dict[str, tuple[Draft, Layout]] = {}
        classes = table.table("classes")
        for prefix in classes:
            if isinstance(classes.entries[prefix], dict):
                row = classes.table(prefix)
                row.allow("features", "positions")
                own = _layout(row.table("positions"), categories)
                layout = own if "positions" in row else self._default
                self._classes[prefix] = row.features("features"), layout
            else:
                self._classes[prefix] = classes.features(prefix), self._default
        subclasses = [item for item in self._classes.items() if len(item[0]) > 1]
        for letter, added in table.table("stand_ins").feature_rows().items():
            for prefix, (features, layout) in subclasses:
                self._classes.setdefault(letter + prefix[1:], (features | added, layout))
        self._longest = max(map(len, self._classes), default=0)

    def _class_of(self, tag: str) -> str:
        prefix = tag[: self._longest]
        while prefix and prefix not in self._classes:
            prefix = prefix[:-1]
        return prefix

    def _read(self, prefix: str, tag: str) -> Draft:
        features, layout = self._classes.get(prefix, ({}, self._default))
        draft: Draft = {}
        for position, letters in layout.items():
            draft.update(letters.get(tag[position : position + 1], ()))
        return draft | features

    def decode(self, tag: str) -> Draft:
        """The features of a tag; none if its first letters name no class."""
        prefix = self._class_of(tag)
        return self._read(prefix, tag) if prefix else {}

    def unread(self, tag: str) -> list[str]:
        """The letters after the class that their position does not have."""
        prefix = self._class_of(tag)
        layout = self._classes[prefix][1] if prefix else self._default
        return [
            f"{letter} at position {position + 1}"
            for position, letter in enumerate(tag[len(prefix) :], len(prefix))
            if letter != "-" and letter not in layout.get(position, ())
        ]

    def matches(self, pattern: str, tag: str) -> bool:
        """Whether the tag starts with the condition's letters, where . stands for any."""
        return _starts_with(tag, _steps(pattern))

    def pattern_features(self, pattern: str) -> Features | None:
        """The features that a condition demands, or None if it is not in this notation."""
        steps = _steps(pattern)
        if not steps or prod(map(len, steps)) > MAX_COMBINATIONS:
            return None
        alternatives = []
        for tag in map("".join, product(*steps)):
            prefix = self._class_of(tag)
            layout = self._classes[prefix][1] if prefix else self._default
            for position, letter in enumerate(tag[len(prefix) :], len(prefix)):
                if letter not in ".-" and letter not in layout.get(position, ()):
                    return None
            alternatives.append(self._read(prefix, tag) | self._conditions.get(prefix, {}))
        return common(alternatives)
