"""Works out every condition of a grammar from the elementary tests that a reading passes."""

import sys
from array import array

from setparse.engine.code import integers


def bit_row(bits: int, width: int) -> "array[int]":
    row = array("I", bits.to_bytes(4 * width, "little"))
    if sys.byteorder == "big":
        row.byteswap()
    return row


class Circuit:
    """A gate is its output bit, the number of true inputs that it needs, its number of inputs,
    and the inputs: twice the bit, plus one if negated. Gates come after their inputs.
    """

    def __init__(self, gates: list[int], width: int) -> None:
        self.gates = integers(gates)
        self.width = width

    def evaluate(self, passed: int) -> "array[int]":
        result = bit_row(passed, self.width)
        row = result
        at = 0
        while at < len(self.gates):
            output = self.gates[at]
            missing = self.gates[at + 1]
            end = at + 3 + self.gates[at + 2]
            for index in range(at + 3, end):
                bit = self.gates[index] >> 1
                missing -= (row[bit >> 5] >> (bit & 31) ^ self.gates[index]) & 1
            if missing <= 0:
                row[output >> 5] |= 1 << (output & 31)
            at = end
        return result
