"""Tags that list their parts, joined by plus signs or spaces: N+Fem+Sg+Nom+Def."""

from functools import lru_cache
from typing import ClassVar

from setparse.morphology.features import Draft, Features, shared
from setparse.morphology.tables import Table


@lru_cache(maxsize=4096)
def _parts(tag: str) -> tuple[str, ...]:
    return tuple(tag.replace("+", " ").split())


class TagList:
    KEYS: ClassVar[tuple[str, ...]] = ("parts",)

    def __init__(self, table: Table) -> None:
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
        """Unknown parts are passed over, since analysers add semantic and stylistic ones."""
        draft = self._read(tag)
        return draft if "pos" in draft else {}

    def matches(self, pattern: str, tag: str) -> bool:
        wanted = _parts(pattern)
        return bool(wanted) and set(wanted) <= set(_parts(tag))

    def pattern_features(self, pattern: str) -> Features | None:
        wanted = _parts(pattern)
        return shared(self._read(pattern)) if wanted and self._known >= set(wanted) else None
