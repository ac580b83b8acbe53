"""Numbers the conditions of a grammar."""

from setparse.engine.conditions.circuit import Circuit
from setparse.engine.constants import WORD_BITS
from setparse.grammar.conditions import AllOf, Condition, Not, Test


class ConditionTable:
    """Gives each distinct condition a bit: either an elementary test or a gate of the circuit."""

    def __init__(self) -> None:
        self.tests: dict[Test, int] = {}
        self.scopes = {"only": 0, "likely": 0}
        self._gates: dict[tuple[int, ...], int] = {}
        # Conditions share their parts, and hashing one would visit each part again and again.
        self._seen: dict[int, tuple[Condition, int]] = {}

    def bit(self, condition: Condition) -> int:
        """Returns the bit of a condition, numbering it and its parts if they are new."""
        known = self._seen.get(id(condition))
        if known is None:
            known = self._seen[id(condition)] = condition, self._new_bit(condition)
        return known[1]

    def scoped_bit(self, condition: Condition, scope: str) -> int:
        """Returns the bit of a condition under a scope, which has a copy of its own.

        A token has an `only` bit if all its readings do, and a `likely` bit if its first does.
        """
        if not scope:
            return self.bit(condition)
        # The same input repeated makes a gate that differs from every other, with its own bit.
        copies = 2 + list(self.scopes).index(scope)
        gate = (copies, *[2 * self.bit(condition)] * copies)
        bit = self._gates.setdefault(gate, len(self.tests) + len(self._gates))
        self.scopes[scope] |= 1 << bit
        return bit

    @property
    def width(self) -> int:
        """The number of words in a row of condition bits."""
        return (len(self.tests) + len(self._gates)) // WORD_BITS + 1

    def circuit(self) -> Circuit:
        """Returns the circuit of all the conditions numbered so far."""
        flat: list[int] = []
        for (needed, *inputs), output in self._gates.items():
            flat += [output, needed, len(inputs), *inputs]
        return Circuit(flat, self.width)

    def _new_bit(self, condition: Condition) -> int:
        if isinstance(condition, Test):
            return self.tests.setdefault(condition, len(self.tests) + len(self._gates))
        parts = (condition,) if isinstance(condition, Not) else condition.parts
        inputs = [
            2 * self.bit(p.part) + 1 if isinstance(p, Not) else 2 * self.bit(p) for p in parts
        ]
        inputs = list(dict.fromkeys(inputs))
        gate = (len(inputs) if isinstance(condition, AllOf) else 1, *inputs)
        return self._gates.setdefault(gate, len(self.tests) + len(self._gates))
