"""Compiles a grammar's BRACKET lines, with conditions as bits and brackets as numbers."""

from collections.abc import Sequence

from setparse.brackets.chunker import TEST_KINDS, BracketRule, Extension, UnitCheck, UnitShape
from setparse.engine.conditions.agreement import AgreementBits
from setparse.engine.conditions.numbering import ConditionTable
from setparse.grammar.model import BARE, Bracketing, Take, Unit, UnitTest


def label_numbers(lines: Sequence[Bracketing]) -> dict[str, int]:
    """Numbers the dependency labels that the lines test, from 1."""
    takes = [take for line in lines for take in line.takes]
    tests = [test for line in lines for test in line.tests]
    tests += [test for take in takes for test in take.tests]
    units = [line.own for line in lines]
    units += [unit for take in takes for unit in (take.unit, take.bridge) if unit]
    units += [unit for test in tests for unit in (test.unit, test.bridge) if unit]
    labels = sorted({label for unit in units for label in unit.labels})
    return {label: number for number, label in enumerate(labels, 1)}


def compile_lines(
    lines: Sequence[Bracketing], conditions: ConditionTable, agreement: AgreementBits
) -> list[BracketRule]:
    """Returns the lines as the chunker's rules, and adds their conditions to `conditions`."""
    # A word in no bracket has the number 0.
    names = list(dict.fromkeys([BARE, *(line.name for line in lines)]))
    labels = label_numbers(lines)

    def shape(unit: Unit) -> UnitShape:
        allowed = [not unit.brackets or name in unit.brackets for name in names]
        return UnitShape(
            conditions.bit(unit.condition), allowed, [False, *(x in unit.labels for x in labels)]
        )

    def check(test: UnitTest) -> UnitCheck:
        masks = tuple(agreement.masks[name] for name in test.features)
        bridge = shape(test.bridge) if test.bridge else None
        kind = TEST_KINDS.index(test.kind)
        return UnitCheck(kind, shape(test.unit), bridge, masks, test.negated, test.pointing)

    def step(take: Take) -> Extension:
        bridge = shape(take.bridge) if take.bridge else None
        checks = [check(test) for test in take.tests]
        return Extension(take.direction, shape(take.unit), bridge, checks, take.needed, take.once)

    return [
        BracketRule(
            line.label,
            names.index(line.name),
            shape(line.own),
            [check(test) for test in line.tests],
            [step(take) for take in line.takes],
        )
        for line in lines
    ]
