"""The tokens of the sentence in hand, as rows of condition bits."""

from array import array
from collections.abc import Callable

from setparse.engine.code import zeros


class Kind:
    """All that the patterns can tell about a reading. Many readings share one."""

    def __init__(self, passed: int, bits: "array[int]", agreement: int) -> None:
        # The elementary tests that it passes, and the conditions that follow from them.
        self.passed = passed
        self.bits = bits
        self.agreement = agreement

    def holds(self, condition: int) -> bool:
        return self.bits[condition >> 5] >> (condition & 31) & 1 != 0


class Entry:
    """A distinct token. `kind` has the bits that any of its `readings` has."""

    def __init__(self, kind: Kind, readings: list[Kind]) -> None:
        self.kind = kind
        self.readings = readings
        # For learned ranking: hashes of its word, lemma and features, and of its notes.
        self.profile: tuple[int, ...] = ()
        self.notes = 0
        self.noted: dict[int, Entry] = {}


class Board:
    def __init__(self, width: int, capacity: int, with_note: Callable[[Entry, int], Entry]) -> None:
        self.width = width
        self.with_note = with_note
        self.size = 0
        self.entries: list[Entry] = []
        self.bits = array("I", [0]) * (width * capacity)
        self.agreement = array("q", bytes(8 * capacity))
        self.ambiguous = zeros(capacity)

    def load(self, entries: list[Entry]) -> None:
        self.entries = entries
        self.size = len(entries)
        for token in range(self.size):
            self.put(token, entries[token])

    def put(self, token: int, entry: Entry) -> None:
        self.entries[token] = entry
        kind = entry.kind
        width = self.width
        for offset in range(width):
            self.bits[token * width + offset] = kind.bits[offset]
        self.agreement[token] = kind.agreement
        self.ambiguous[token] = len(entry.readings) > 1

    def note(self, token: int, note: int) -> bool:
        """Whether the note is news."""
        entry = self.entries[token]
        noted = entry.noted.get(note)
        if noted is None:
            noted = entry.noted[note] = self.with_note(entry, note)
        self.put(token, noted)
        return noted is not entry

    def holds(self, token: int, condition: int) -> bool:
        return self.bits[token * self.width + (condition >> 5)] >> (condition & 31) & 1 != 0
