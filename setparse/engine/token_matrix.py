"""The token matrix: the sentence being parsed, as a row of condition bits for each token.

constants.py gives the layout of a row.
"""

from array import array
from collections.abc import Callable

from setparse.engine.code import Program, zeros
from setparse.engine.constants import WORD_BITS, WORD_MASK, WORD_SHIFT
from setparse.sentence import Token


def _bit_indices() -> "array[int]":
    """A table from the remainder of 2 ** n by 67 to n. No two n below 66 share a remainder."""
    places = zeros(67)
    for place in range(66):
        places[pow(2, place, 67)] = place
    return places


class Signature:
    """All that the patterns can tell about a reading. Many readings share one."""

    def __init__(self, passed: int, bits: "array[int]", agreement: int) -> None:
        # The elementary tests that it passes, and the conditions that follow from them.
        self.passed = passed
        self.bits = bits
        self.agreement = agreement

    def holds(self, condition: int) -> bool:
        """Whether the reading meets a condition."""
        return self.bits[condition >> WORD_SHIFT] >> (condition & WORD_MASK) & 1 != 0


def any_of(signatures: list[Signature]) -> Signature:
    """Returns a signature with every condition and agreement bit that any of these has."""
    result = Signature(0, array("I", [0]) * len(signatures[0].bits), 0)
    for signature in signatures:
        result.agreement |= signature.agreement
        for offset in range(len(result.bits)):
            result.bits[offset] |= signature.bits[offset]
    return result


class LexiconEntry:
    """All that the patterns can tell about a token: the signatures of its readings.

    `signature` is their union. Tokens with the same signatures share an entry, unless learned
    ranking gives each a copy with a profile.
    """

    def __init__(
        self,
        signature: Signature,
        readings: list[Signature],
        noted: "dict[int, LexiconEntry | None]",
    ) -> None:
        self.signature = signature
        self.readings = readings
        self.count = len(readings)
        # By note: the entry with that note added, or None if this one has it already.
        self.noted = noted
        # For learned ranking: hashes of its notes, its word, its lemma and the lemma's ending,
        # and the rest of its profile.
        self.notes = self.word = self.lemma = self.ending = 0
        self.traits: tuple[int, ...] = ()


class TokenMatrix:
    """The condition bits of a sentence's tokens, kept up to date as readings go and notes come."""

    def __init__(
        self,
        program: Program,
        capacity: int,
        with_note: Callable[[LexiconEntry, int], LexiconEntry],
    ) -> None:
        width = self.width = program.width
        self.all_readings_mask = program.all_readings_mask
        self.first_reading_mask = program.first_reading_mask
        self.step_mask = program.step_mask
        self.with_note = with_note
        self.size = 0
        # As they were loaded, and with the notes that they have now.
        self.loaded: list[LexiconEntry] = []
        self.entries: list[LexiconEntry] = []
        # A row of `width` words for each token: the conditions that it meets.
        self.bits = array("I", [0]) * (width * capacity)
        # The same bits transposed, for the bit-parallel matcher. Each block of WORD_BITS tokens
        # has a word for each condition: the tokens that meet it. Only `step_mask` is kept up.
        self.columns = array("I", [0]) * (WORD_BITS * width * (capacity // WORD_BITS + 1))
        # The row that `put` is working out.
        self.row = array("I", [0]) * width
        self.bit_indices = _bit_indices()
        # By token: the agreement bits of its remaining readings, and whether it has several.
        self.agreement = array("q", bytes(8 * capacity))
        self.ambiguous = zeros(capacity)
        # Whether each reading is still there. Those of a token start at its `first_reading`.
        self.first_reading = zeros(capacity + 1)
        self.alive = zeros(capacity)

    def load(self, entries: list[LexiconEntry]) -> None:
        """Takes a new sentence, with all its readings alive."""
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
        count = ((size >> WORD_SHIFT) + 1) * WORD_BITS * self.width
        for at in range(count):
            self.columns[at] = 0
        for token in range(size):
            self.put(token, entries[token])

    def put(self, token: int, entry: LexiconEntry) -> None:
        """Sets a token's entry, and works out its row from the readings that are still alive."""
        self.entries[token] = entry
        width = self.width
        count = 0
        for index in range(entry.count):
            if not self.alive[self.first_reading[token] + index]:
                continue
            signature = entry.signature if entry.count == 1 else entry.readings[index]
            if count == 0:
                for offset in range(width):
                    self.row[offset] = signature.bits[offset]
                self.agreement[token] = signature.agreement
            else:
                for offset in range(width):
                    one = self.row[offset]
                    other = signature.bits[offset] ^ (
                        signature.bits[offset] & self.first_reading_mask[offset]
                    )
                    # The union of the two, but their intersection under `all_readings_mask`.
                    self.row[offset] = (one | other) ^ (
                        (one ^ other) & self.all_readings_mask[offset]
                    )
                self.agreement[token] |= signature.agreement
            count += 1
        self.ambiguous[token] = count > 1
        self._store_row(token)

    def _store_row(self, token: int) -> None:
        """Copies `row` into `bits`, and flips the bits of `columns` that this changes."""
        width = self.width
        own = 1
        own <<= token & WORD_MASK
        block = (token >> WORD_SHIFT) * WORD_BITS * width
        for offset in range(width):
            at = token * width + offset
            changed = (self.bits[at] ^ self.row[offset]) & self.step_mask[offset]
            self.bits[at] = self.row[offset]
            at = block + WORD_BITS * offset
            while changed:
                lowest = changed ^ (changed & (changed - 1))
                changed ^= lowest
                # `bit_index`, in 32 bits, which is faster.
                self.columns[at + self.bit_indices[lowest % 67]] ^= own

    def bit_index(self, bit: int) -> int:
        """The exponent of a power of two; see `_bit_indices`."""
        # A literal, so that the C compiler needs no division.
        return self.bit_indices[bit % 67]

    def note(self, token: int, note: int) -> bool:
        """Adds a note to a token. Returns False if it already had that note."""
        entry = self.entries[token]
        noted = entry.noted.get(note)
        if noted is None and note not in entry.noted:
            made = self.with_note(entry, note)
            noted = entry.noted[note] = None if made is entry else made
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
        """Whether a token meets a condition."""
        return (
            self.bits[token * self.width + (condition >> WORD_SHIFT)] >> (condition & WORD_MASK) & 1
            != 0
        )
