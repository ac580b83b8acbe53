"""Works out every condition of a grammar from the elementary tests that a reading passes."""

from setparse.engine.code import integers


class Circuit:
    """A gate is its output bit, the number of true inputs that it needs, its number of inputs,
    and the inputs: twice the bit, plus one if negated. Gates come after their inputs.
    """

    def __init__(self, gates: list[int], width: int) -> None:
        self.gates = integers(gates)
        self.width = width

    def evaluate(self, passed: int) -> bytearray:
        row = bytearray(passed.to_bytes(self.width, "little"))
        at = 0
        while at < len(self.gates):
            output = self.gates[at]
            missing = self.gates[at + 1]
            end = at + 3 + self.gates[at + 2]
            for index in range(at + 3, end):
                bit = self.gates[index] >> 1
                missing -= (row[bit >> 3] >> (bit & 7) ^ self.gates[index]) & 1
            if missing <= 0:
                row[output >> 3] |= 1 << (output & 7)
            at = end
        return row
