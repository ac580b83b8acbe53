"""CATEGORY statements: how a grammar's trees become constituent trees."""

import re
from dataclasses import replace

from setparse.errors import UsageError
from setparse.grammar.conditions import Condition
from setparse.grammar.conversion import ConversionReader
from setparse.grammar.expressions import parse_condition
from setparse.grammar.keywords import LEVEL_STEPS, WORD_STEPS
from setparse.grammar.model import Conversion, Grammar
from setparse.grammar.rules import PHRASE_NAME
from setparse.grammar.source import Place, suggest
from setparse.grammar.templates import LABEL

NAME, LEVELS, DROP = "=", "LEVELS", "DROP"
TAKES, FRONTS, OVER = LEVEL_STEPS
BARE, FLAT, LOOSE, MEMBER, LIFT = WORD_STEPS
TESTING_STEPS = (NAME, *LEVEL_STEPS, *WORD_STEPS)
_NAMED_STEP = re.compile(rf"(?:{'|'.join(LEVEL_STEPS)})\b")
_EQUALS = re.compile(NAME)
_HINT = "write CATEGORY NP = condition, or CATEGORY PP TAKES AS case"


class CategoryReader(ConversionReader):
    """Parses one CATEGORY statement, whose tests are those of a UD statement."""

    keyword = "CATEGORY"

    def read(self, place: Place) -> Conversion:
        """Parses the statement, from just after its keyword."""
        cursor = self.cursor
        first = cursor.expect(LABEL, "a label", _HINT)
        cursor.skip_space()
        if cursor.take(_EQUALS):
            line = Conversion(NAME, place, first)
        elif first in (LEVELS, DROP):
            return self._list(Conversion(first, place))
        elif first in WORD_STEPS:
            line = Conversion(first, place)
        else:
            step = cursor.expect(_NAMED_STEP, "=, TAKES, FRONTS or OVER", _HINT)
            line = Conversion(step, place, first)
        return self._tests(line)

    def _list(self, line: Conversion) -> Conversion:
        pattern, what, sample = (
            (LABEL, "a category", "PP VP S")
            if line.step == LEVELS
            else (PHRASE_NAME, "a phrase name", "<coord> <name>")
        )
        names: list[str] = []
        while not names or not self.cursor.at_end():
            name = self.cursor.expect(pattern, what, f"write CATEGORY {line.step} {sample}")
            names.append(name.strip("<>"))
        return replace(line, names=tuple(names))

    def _condition(self, spaced: bool = True) -> Condition:
        # A class that tests notes is allowed, though no word has any by now.
        return parse_condition(self.cursor, self.names, spaced)


def levels_of(lines: list[Conversion]) -> tuple[str, ...]:
    """The names in the LEVELS line that is in force, from the innermost."""
    return next((line.names for line in lines if line.step == LEVELS), ())


def category_names(grammar: Grammar) -> set[str]:
    """The phrases that the grammar's constituent trees can have."""
    lines = grammar.categories
    dropped = {name for line in lines if line.step == DROP for name in line.names}
    names = {mark.phrase for rule in grammar.rules for mark in rule.marks if mark.phrase} - dropped
    names.update(line.relation for line in lines if line.step == NAME)
    names.update(level.partition(":")[0] for level in levels_of(lines))
    return names | {"sentence"}


def check_category(grammar: Grammar, category: str) -> None:
    """Raises UsageError, with a hint, unless the grammar's constituent trees can have a phrase."""
    if category not in (names := category_names(grammar)):
        raise UsageError(f"unknown phrase category {category!r}; {suggest(category, names)}")


def check_levels(lines: list[Conversion]) -> None:
    """Raises PatternError for a line that names a level which LEVELS does not list."""
    levels = levels_of(lines)
    for line in lines:
        if line.step in LEVEL_STEPS and line.relation not in levels:
            hint = f"give it a place in CATEGORY LEVELS {' '.join(levels)}"
            cause = f"{line.relation} is not a level"
            raise line.place.error(cause, suggest(line.relation, levels, hint))
