"""The tokens of the sentence in hand, as rows of condition bits."""

from array import array

from setparse.engine.code import zeros


class Kind:
    """All that the patterns can tell about a reading. Many readings share one."""

    def __init__(self, bits: bytearray, agreement: int) -> None:
        self.bits = bits
        self.agreement = agreement

    def holds(self, condition: int) -> bool:
        return self.bits[condition >> 3] >> (condition & 7) & 1 != 0


class Entry:
    """A distinct token. `kind` has the bits that any of its `readings` has."""

    def __init__(self, kind: Kind, readings: list[Kind]) -> None:
        self.kind = kind
        self.readings = readings


class Board:
    def __init__(self, width: int, capacity: int) -> None:
        self.width = width
        self.size = 0
        self.entries: list[Entry] = []
        self.bits = bytearray(width * capacity)
        self.agreement = array("q", bytes(8 * capacity))
        self.ambiguous = zeros(capacity)

    def load(self, entries: list[Entry]) -> None:
        self.entries = entries
        self.size = len(entries)
        width = self.width
        for token in range(self.size):
            entry = entries[token]
            kind = entry.kind
            row = token * width
            for offset in range(width):
                self.bits[row + offset] = kind.bits[offset]
            self.agreement[token] = kind.agreement
            self.ambiguous[token] = len(entry.readings) > 1

    def holds(self, token: int, condition: int) -> bool:
        return self.bits[token * self.width + (condition >> 3)] >> (condition & 7) & 1 != 0
