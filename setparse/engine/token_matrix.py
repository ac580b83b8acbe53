"""The tokens of the sentence in hand, as rows of condition bits."""

from array import array
from collections.abc import Callable

from setparse.engine.code import Program, zeros
from setparse.sentence import Token


def bit_places() -> "array[int]":
    """Which bit a power of two is, by its remainder from 67. No two below 2 ** 66 share one."""
    places = zeros(67)
    for place in range(66):
        places[pow(2, place, 67)] = place
    return places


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
    """What the patterns can tell about a token. `kind` has the bits that any reading has.

    Tokens share an entry, unless learned ranking gives each a copy with a profile.
    """

    def __init__(self, kind: Kind, readings: list[Kind], noted: "dict[int, Entry | None]") -> None:
        self.kind = kind
        self.readings = readings
        self.count = len(readings)
        # What each note makes of it; None if it has that note.
        self.noted = noted
        # For learned ranking: hashes of its notes, its word, its lemma and the lemma's ending,
        # and the rest of its profile.
        self.notes = self.word = self.lemma = self.ending = 0
        self.traits: tuple[int, ...] = ()


class TokenMatrix:
    def __init__(
        self, program: Program, capacity: int, with_note: Callable[[Entry, int], Entry]
    ) -> None:
        width = self.width = program.width
        self.careful = program.careful
        self.leading = program.leading
        self.stepped = program.stepped
        self.with_note = with_note
        self.size = 0
        # As they were loaded, and with the notes that they have now.
        self.loaded: list[Entry] = []
        self.entries: list[Entry] = []
        self.bits = array("I", [0]) * (width * capacity)
        # The same bits turned round, for the sieve: for each block of 32 tokens and each
        # condition of a step, the tokens that meet it.
        self.columns = array("I", [0]) * (32 * width * (capacity // 32 + 1))
        self.row = array("I", [0]) * width
        self.place_of = bit_places()
        self.agreement = array("q", bytes(8 * capacity))
        self.ambiguous = zeros(capacity)
        # Whether each reading is still there. Those of a token start at its `first_reading`.
        self.first_reading = zeros(capacity + 1)
        self.alive = zeros(capacity)

    def load(self, entries: list[Entry]) -> None:
        self.loaded = entries
        self.entries = entries[:]
        size = self.size = len(entries)
        for token in range(size):
            entry = entries[token]
            self.first_reading[token + 1] = self.first_reading[token] + entry.count
        count = self.first_reading[size]
        if count > len(self.alive):
            self.alive = zeros(2 * count)
        for at in range(count):
            self.alive[at] = True
        count = size * self.width
        for at in range(count):
            self.bits[at] = 0
        count = ((size >> 5) + 1) * 32 * self.width
        for at in range(count):
            self.columns[at] = 0
        for token in range(size):
            self.put(token, entries[token])

    def put(self, token: int, entry: Entry) -> None:
        self.entries[token] = entry
        width = self.width
        count = 0
        for index in range(entry.count):
            if not self.alive[self.first_reading[token] + index]:
                continue
            kind = entry.kind if entry.count == 1 else entry.readings[index]
            if count == 0:
                for offset in range(width):
                    self.row[offset] = kind.bits[offset]
                self.agreement[token] = kind.agreement
            else:
                for offset in range(width):
                    one = self.row[offset]
                    other = kind.bits[offset] ^ (kind.bits[offset] & self.leading[offset])
                    self.row[offset] = (one | other) ^ ((one ^ other) & self.careful[offset])
                self.agreement[token] |= kind.agreement
            count += 1
        self.ambiguous[token] = count > 1
        self._store_row(token)

    def _store_row(self, token: int) -> None:
        width = self.width
        own = 1
        own <<= token & 31
        for offset in range(width):
            at = token * width + offset
            changed = (self.bits[at] ^ self.row[offset]) & self.stepped[offset]
            self.bits[at] = self.row[offset]
            at = 32 * ((token >> 5) * width + offset)
            while changed:
                lowest = changed ^ (changed & (changed - 1))
                changed ^= lowest
                self.columns[at + self.place_of[lowest % 67]] ^= own

    def note(self, token: int, note: int) -> bool:
        """Whether the note is news."""
        entry = self.entries[token]
        if note not in entry.noted:
            made = self.with_note(entry, note)
            entry.noted[note] = None if made is entry else made
        noted = entry.noted[note]
        if noted is None:
            return False
        self.put(token, noted)
        return True

    def survivors(self) -> bytes:
        """A byte for each reading: 1 if it is still there."""
        flags = bytearray(self.first_reading[self.size])
        for at in range(len(flags)):
            flags[at] = self.alive[at]
        return bytes(flags)

    def narrowed(self, tokens: list[Token]) -> list[Token]:
        """The tokens that were loaded, with the readings that are still there."""
        left = tokens[:]
        for token in range(self.size):
            start, end = self.first_reading[token], self.first_reading[token + 1]
            count = 0
            for at in range(start, end):
                count += self.alive[at]
            if count < end - start:
                word, readings = tokens[token]
                kept = [readings[at - start] for at in range(start, end) if self.alive[at]]
                left[token] = tuple.__new__(Token, (word, tuple(kept)))
        return left

    def holds(self, token: int, condition: int) -> bool:
        return self.bits[token * self.width + (condition >> 5)] >> (condition & 31) & 1 != 0
