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

    KEYS: ClassVar[tuple[str, ...]] = ("parts", "restart")

    def __init__(self, table: TomlTable) -> None:
        listed = table.table("parts")
        for key in listed:
            if not _parts(key):
                raise listed.fault(key, "expected parts of a tag, such as N+Prop")
        self._rows = [(frozenset(_parts(key)), listed.features(key)) for key in listed]
        self._known = {part for parts, _ in self._rows for part in parts}
        self._restart = table.pattern("restart")

    def _read(self, listed: tuple[str, ...]) -> Draft:
        parts = frozenset(listed)
        draft: Draft = {}
        for needed, features in self._rows:
            if needed <= parts:
                draft |= features
        return draft

    def decode(self, tag: str) -> Draft:
        """The features of a tag, from the last derivation on that gives a part of speech."""
        parts = _parts(tag)
        for start in reversed(range(len(parts))):
            if not start or (self._restart and self._restart.fullmatch(parts[start])):
                draft = self._read(parts[start:])
                if "pos" in draft:
                    return draft
        return {}

    def unread(self, tag: str) -> list[str]:
        """The parts that no row has."""
        return [part for part in _parts(tag) if part not in self._known]

    def matches(self, pattern: str, tag: str) -> bool:
        """Whether the tag has every part of the condition."""
        wanted = _parts(pattern)
        return bool(wanted) and set(wanted) <= set(_parts(tag))

    def pattern_features(self, pattern: str) -> Features | None:
        """The features that a condition demands, or None if it has an unknown part."""
        wanted = _parts(pattern)
        return shared(self._read(wanted)) if wanted and self._known >= set(wanted) else None
