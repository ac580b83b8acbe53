"""The tokens of the sentence in hand, as rows of condition bits."""

from array import array
from collections.abc import Callable

from setparse.engine.code import Program, zeros


class Kind:
    """All that the patterns can tell about a reading. Many readings share one."""

    def __init__(self, passed: int, bits: "array[int]", agreement: int) -> None:
        # The elementary tests that it passes, and the conditions that follow from them.
        self.passed = passed
        self.bits = bits
        self.agreement = agreement

    def holds(self, condition: int) -> bool:
        return self.bits[condition >> 5] >> (condition & 31) & 1 != 0


def any_of(kinds: list[Kind]) -> Kind:
    result = Kind(0, array("I", [0]) * len(kinds[0].bits), 0)
    for kind in kinds:
        result.agreement |= kind.agreement
        for offset in range(len(result.bits)):
            result.bits[offset] |= kind.bits[offset]
    return result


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
    def __init__(
        self, program: Program, capacity: int, with_note: Callable[[Entry, int], Entry]
    ) -> None:
        width = self.width = program.width
        self.careful = program.careful
        self.leading = program.leading
        self.with_note = with_note
        self.size = 0
        self.entries: list[Entry] = []
        self.bits = array("I", [0]) * (width * capacity)
        self.agreement = array("q", bytes(8 * capacity))
        self.ambiguous = zeros(capacity)
        # Whether each reading is still there. Those of a token start at its `first_reading`.
        self.first_reading = zeros(capacity + 1)
        self.alive = zeros(capacity)

    def load(self, entries: list[Entry]) -> None:
        self.entries = entries
        self.size = len(entries)
        for token in range(self.size):
            entry = entries[token]
            self.first_reading[token + 1] = self.first_reading[token] + len(entry.readings)
        count = self.first_reading[self.size]
        if count > len(self.alive):
            self.alive = zeros(2 * count)
        for reading in range(count):
            self.alive[reading] = True
        for token in range(self.size):
            self.put(token, entries[token])

    def put(self, token: int, entry: Entry) -> None:
        self.entries[token] = entry
        row = token * self.width
        count = 0
        for index in range(len(entry.readings)):
            if not self.alive[self.first_reading[token] + index]:
                continue
            kind = entry.readings[index]
            if count == 0:
                for offset in range(self.width):
                    self.bits[row + offset] = kind.bits[offset]
                self.agreement[token] = kind.agreement
            else:
                for offset in range(self.width):
                    one = self.bits[row + offset]
                    other = kind.bits[offset] ^ (kind.bits[offset] & self.leading[offset])
                    self.bits[row + offset] = (one | other) ^ ((one ^ other) & self.careful[offset])
                self.agreement[token] |= kind.agreement
            count += 1
        self.ambiguous[token] = count > 1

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
