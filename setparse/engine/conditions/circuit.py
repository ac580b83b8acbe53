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
    """Returns the bits of an integer as a row of `width` words."""
    row = array("I", bits.to_bytes(WORD_BYTES * width, "little"))
    if sys.byteorder == "big":
        row.byteswap()
    return row


class Circuit:
    """A Boolean circuit of threshold gates, one for each compound condition.

    An AND needs all its inputs, and an OR needs one. A gate comes after those that feed it.
    """

    def __init__(self, gates: list[int], width: int) -> None:
        self.gates = integers(gates)
        self.width = width

    def evaluate(self, passed: int) -> "array[int]":
        """Returns the row of all conditions that hold, given the bits of the tests that passed."""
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
