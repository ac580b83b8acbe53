"""The interface of a tag notation."""

from typing import ClassVar, Protocol

from setparse.morphology.features import Draft, Features
from setparse.morphology.tables import TomlTable

# A condition with more combinations of alternatives than this is only matched as text.
MAX_COMBINATIONS = 4096


class Notation(Protocol):
    """A way of spelling tags. `KEYS` are the keys that it reads from a tagset file."""

    KEYS: ClassVar[tuple[str, ...]]

    def __init__(self, table: TomlTable) -> None: ...

    def decode(self, tag: str) -> Draft:
        """The features of a tag; none if it is unknown."""

    def unread(self, tag: str) -> list[str]:
        """The parts of a known tag that the tables do not have."""

    def matches(self, pattern: str, tag: str) -> bool:
        """Whether a tag satisfies a [tag …] condition."""

    def pattern_features(self, pattern: str) -> Features | None:
        """What a condition demands, or None if it is not written in this notation."""
