"""Tags that list their parts, joined by plus signs or spaces: N+Fem+Sg+Nom+Def."""

from functools import lru_cache
from typing import ClassVar

from setparse.morphology.features import Draft, Features, shared
from setparse.morphology.tables import TomlTable

CACHE_SIZE = 4096


@lru_cache(maxsize=CACHE_SIZE)
def _parts(tag: str) -> tuple[str, ...]:
    return tuple(tag.replace("+", " ").split())


class TagList:
    """The notation of tags that list their parts in any order."""

    KEYS: ClassVar[tuple[str, ...]] = ("parts",)

    def __init__(self, table: TomlTable) -> None:
        listed = table.table("parts")
        for key in listed:
            if not _parts(key):
                raise listed.fault(key, "expected parts of a tag, such as N+Prop")
        self._rows = [(frozenset(_parts(key)), listed.features(key)) for key in listed]
        self._known = {part for parts, _ in self._rows for part in parts}

    def _read(self, tag: str) -> Draft:
        parts = frozenset(_parts(tag))
        draft: Draft = {}
        for needed, features in self._rows:
            if needed <= parts:
                draft |= features
        return draft

    def decode(self, tag: str) -> Draft:
        """The features of a tag. Unknown parts, such as semantic ones, are ignored."""
        draft = self._read(tag)
        return draft if "pos" in draft else {}

    def matches(self, pattern: str, tag: str) -> bool:
        """Whether the tag has every part of the condition."""
        wanted = _parts(pattern)
        return bool(wanted) and set(wanted) <= set(_parts(tag))

    def pattern_features(self, pattern: str) -> Features | None:
        """The features that a condition demands, or None if it has an unknown part."""
        wanted = _parts(pattern)
        return shared(self._read(pattern)) if wanted and self._known >= set(wanted) else None
