"""A grammar's BRACKET lines, with conditions as bits and brackets as numbers."""

from collections.abc import Sequence

from setparse.brackets.row import TEST_KINDS, Check, Line, Shape, Step
from setparse.engine.bits import AgreementBits, ConditionTable
from setparse.grammar.model import BARE, Bracketing, Take, Unit, UnitTest


def compile_lines(
    lines: Sequence[Bracketing], conditions: ConditionTable, agreement: AgreementBits
) -> list[Line]:
    # A word in no bracket has the number 0.
    names = list(dict.fromkeys([BARE, *(line.name for line in lines)]))

    def shape(unit: Unit) -> Shape:
        allowed = [not unit.brackets or name in unit.brackets for name in names]
        return Shape(conditions.bit(unit.condition), allowed, unit.labels)

    def check(test: UnitTest) -> Check:
        masks = tuple(agreement.masks[name] for name in test.features)
        bridge = shape(test.bridge) if test.bridge else None
        kind = TEST_KINDS.index(test.kind)
        return Check(kind, shape(test.unit), bridge, masks, test.negated, test.pointing)

    def step(take: Take) -> Step:
        bridge = shape(take.bridge) if take.bridge else None
        checks = [check(test) for test in take.tests]
        return Step(take.direction, shape(take.unit), bridge, checks, take.needed, take.once)

    return [
        Line(
            line.label,
            names.index(line.name),
            shape(line.own),
            [check(test) for test in line.tests],
            [step(take) for take in line.takes],
        )
        for line in lines
    ]
