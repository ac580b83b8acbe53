"""UD's own columns, joined into one tag: NOUN|Case=Nom|Number=Sing."""

from typing import ClassVar

from setparse.morphology.features import Draft, Features, overlaps, shared, valid_features
from setparse.morphology.tables import Table


def _read(tag: str) -> Draft:
    draft = {}
    for index, item in enumerate(tag.split("|")):
        name, equals, values = item.partition("=")
        if name and equals:
            draft[name] = frozenset(filter(None, values.split(",")))
        elif index == 0:
            draft["pos"] = frozenset([item])
    return draft


class Columns:
    KEYS: ClassVar[tuple[str, ...]] = ("renamed",)

    def __init__(self, table: Table) -> None:
        self._renamed = table.table("renamed").feature_rows()

    def decode(self, tag: str) -> Draft:
        draft = _read(tag) | self._renamed.get(tag.partition("|")[0], {})
        return draft if draft.get("pos", frozenset()) & valid_features()["pos"] else {}

    def matches(self, pattern: str, tag: str) -> bool:
        wanted = self.pattern_features(pattern)
        return wanted is not None and overlaps(self.decode(tag), wanted)

    def pattern_features(self, pattern: str) -> Features | None:
        draft, valid = _read(pattern), valid_features()
        if len(draft) != pattern.count("|") + 1:
            return None
        known = all(values and values <= valid.get(name, values) for name, values in draft.items())
        return shared(draft) if known else None
