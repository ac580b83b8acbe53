"""UD's own columns, joined into one tag: NOUN|Case=Nom|Number=Sing."""

from functools import lru_cache
from typing import ClassVar

from setparse.morphology.features import (
    Draft,
    Features,
    documented_features,
    overlaps,
    shared,
    valid_features,
)
from setparse.morphology.tables import TomlTable

CACHE_SIZE = 4096


def _read(tag: str) -> Draft:
    draft = {}
    for index, item in enumerate(tag.split("|")):
        name, equals, values = item.partition("=")
        if name and equals:
            draft[name] = frozenset(filter(None, values.split(",")))
        elif index == 0:
            draft["pos"] = frozenset([item])
    return draft


@lru_cache(maxsize=CACHE_SIZE)
def _valid(item: str) -> bool:
    name, _, values = item.partition("=")
    # A layered feature, such as Gender[subj], has the values of the plain one.
    name = name.partition("[")[0]
    more = documented_features().get(name)
    if more is not None and not more:
        return bool(values)
    return valid_features().get(name, frozenset()).union(more or ()) >= set(values.split(","))


class Columns:
    """The notation of UD's own tags: a UPOS, and then its features."""

    KEYS: ClassVar[tuple[str, ...]] = ("renamed",)

    def __init__(self, table: TomlTable) -> None:
        self._renamed = table.table("renamed").feature_rows()

    def decode(self, tag: str) -> Draft:
        """The features of a tag; none if it has no valid part of speech."""
        draft = _read(tag) | self._renamed.get(tag.partition("|")[0], {})
        return draft if draft.get("pos", frozenset()) & valid_features()["pos"] else {}

    def unread(self, tag: str) -> list[str]:
        """The items that are not one of UD's features with its values."""
        return [item for item in tag.split("|")[1:] if item not in ("", "_") and not _valid(item)]

    def matches(self, pattern: str, tag: str) -> bool:
        """Whether the tag shares a value with each feature of the condition."""
        wanted = self.pattern_features(pattern)
        return wanted is not None and overlaps(self.decode(tag), wanted)

    def pattern_features(self, pattern: str) -> Features | None:
        """The features that a condition demands, or None if it is not in this notation."""
        draft, valid = _read(pattern), valid_features()
        if len(draft) != pattern.count("|") + 1:
            return None
        known = all(values and values <= valid.get(name, values) for name, values in draft.items())
        return shared(draft) if known else None
