"""Works out every condition of a grammar from the elementary tests that a reading passes."""

import sys
from array import array

from setparse.engine.code import integers
from setparse.engine.constants import WORD_BYTES, WORD_MASK, WORD_SHIFT

# A gate is a run of numbers: its output bit, how many true inputs it needs, how many inputs it has,
# and the inputs. An input is twice its bit, plus one if it is negated. These are the offsets.
NEEDED = 1
INPUT_COUNT = 2
INPUTS = 3


def bit_row(bits: int, width: int) -> "array[int]":
    row = array("I", bits.to_bytes(WORD_BYTES * width, "little"))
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
            missing = self.gates[at + NEEDED]
            end = at + INPUTS + self.gates[at + INPUT_COUNT]
            for index in range(at + INPUTS, end):
                bit = self.gates[index] >> 1
                missing -= (row[bit >> WORD_SHIFT] >> (bit & WORD_MASK) ^ self.gates[index]) & 1
            if missing <= 0:
                row[output >> WORD_SHIFT] |= 1 << (output & WORD_MASK)
            at = end
        return result
