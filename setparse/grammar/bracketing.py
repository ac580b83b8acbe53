"""BRACKET statements: how a grammar's trees become shallow brackets."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from setparse.grammar.agreement import LETTERS, lettered_features
from setparse.grammar.conditions import ANY_TOKEN
from setparse.grammar.conversion import LABELS, tests_notes
from setparse.grammar.expressions import Names, parse_condition
from setparse.grammar.keywords import RELATIVES
from setparse.grammar.model import BARE, Bracketing, Take, Unit, UnitTest
from setparse.grammar.source import Cursor, Place, suggest

_SIDES = ("LEFT", "RIGHT")
_TESTS = (*RELATIVES, "IS", "BEFORE", "AGREE", "LINKED")
_PREFIXES = ("NOT", "TOWARDS")
_TAKES = ("TAKES", "NEEDS")
_KEYWORDS = (*_TESTS, *_PREFIXES, *_TAKES, "AS", "IN", "ACROSS", "")
_NAME = re.compile(r"\*?\w+[<>]?")
_NAMES = re.compile(r"\*?\w+(\|\*?\w+)*")
_EQUALS = re.compile("=")


@dataclass(slots=True)
class BracketReader:
    """Parses one BRACKET statement."""

    cursor: Cursor
    names: Names
    _tested: list[tuple[str, Place]] = field(default_factory=list)

    def read(self, place: Place) -> Bracketing:
        """Parses the statement, from just after its keyword."""
        cursor = self.cursor
        hint = "write BRACKET NP = noun, or BRACKET *SUBJ = IN NP AS nsubj"
        label = cursor.expect(_NAME, "the bracket's label", hint)
        if label == BARE:
            raise place.error(f"{BARE} stands for a word in no bracket", "choose another label")
        cursor.expect(_EQUALS, "=", hint)
        own = self._unit(bare=True)
        tests = self._tests(taken=False)
        takes = []
        while cursor.peek_word() in _TAKES:
            takes.append(self._take())
        cursor.expect_end(
            suggest(cursor.peek_word(), _KEYWORDS[:-1], "join conditions with & or |")
        )
        if sum(test.pointing for test in tests) + label.endswith(("<", ">")) > 1:
            raise place.error("this bracket has two arrows", "keep one TOWARDS, < or >")
        return Bracketing(label, place, own, tests, tuple(takes), tuple(self._tested))

    def _take(self) -> Take:
        cursor = self.cursor
        needed = cursor.take_word() == "NEEDS"
        once = cursor.accept_word("ONE")
        if cursor.peek_word() not in _SIDES:
            raise cursor.error("expected LEFT or RIGHT", "write TAKES LEFT adjective")
        step = 1 if cursor.take_word() == "RIGHT" else -1
        unit = self._unit(bare=True)
        return Take(step, unit, self._bridge(), self._tests(taken=True), needed, once)

    def _bridge(self) -> Unit | None:
        return self._unit(bare=False) if self.cursor.accept_word("ACROSS") else None

    def _tests(self, taken: bool) -> tuple[UnitTest, ...]:
        cursor, tests = self.cursor, []
        while cursor.peek_word() in (*_TESTS, *_PREFIXES):
            place = cursor.place()
            prefix = cursor.take_word() if cursor.peek_word() in _PREFIXES else ""
            kind = cursor.peek_word()
            allowed = RELATIVES if prefix == "TOWARDS" else _TESTS
            if kind not in allowed and (prefix, kind) != ("NOT", "AS"):
                raise cursor.error(f"expected a test after {prefix}", suggest(kind, allowed))
            if taken and prefix == "TOWARDS":
                raise place.error("TOWARDS is about the whole bracket", "put it before TAKES")
            if kind == "LINKED" and not taken:
                raise place.error("LINKED is about a unit that is taken", "put it after TAKES")
            test = self._test("IS" if kind == "AS" else cursor.take_word())
            tests.append(replace(test, negated=prefix == "NOT", pointing=prefix == "TOWARDS"))
        return tuple(tests)

    def _test(self, kind: str) -> UnitTest:
        if kind == "AGREE":
            letters = self.cursor.expect(LETTERS, "letters of features", "write AGREE cgn")
            return UnitTest(kind, features=lettered_features(letters))
        if kind in ("BEFORE", "LINKED"):
            return UnitTest(kind)
        unit = self._unit(bare=False)
        return UnitTest(kind, unit, self._bridge() if kind in _SIDES else None)

    def _unit(self, bare: bool) -> Unit:
        """Parses a unit. With `bare`, one that has no IN must be a word in no bracket yet."""
        cursor = self.cursor
        word = cursor.peek_word()
        place = cursor.place()
        if word in _KEYWORDS and word not in ("IN", "AS"):
            raise cursor.error("expected a condition, IN or AS", "write any for every word")
        condition = ANY_TOKEN if word in _KEYWORDS else parse_condition(cursor, self.names)
        if tests_notes(condition):
            raise place.error("a BRACKET line cannot test notes", "test a label with AS")
        brackets = [BARE] if bare else []
        labels = []
        if cursor.accept_word("IN"):
            cursor.skip_space()
            place = cursor.place()
            brackets = cursor.expect(_NAMES, "a bracket", "write IN NP|NPs, with no arrows").split(
                "|"
            )
            self._tested += [(name, place) for name in brackets]
        if cursor.accept_word("AS"):
            labels = cursor.expect(LABELS, "a label", "write AS obj, or AS obj|iobj").split("|")
        return Unit(condition, frozenset(brackets), frozenset(labels))


def check_bracket_names(lines: Sequence[Bracketing]) -> None:
    """Refuses a name after IN that no BRACKET line makes, since it would never match."""
    made = {BARE, *(line.name for line in lines)}
    for name, place in (tested for line in lines for tested in line.tested):
        if name not in made:
            raise place.error(f"no BRACKET line makes {name}", suggest(name, made))
