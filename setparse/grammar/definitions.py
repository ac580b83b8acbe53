"""Classes, word lists and variables, resolved when a rule first uses them."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from setparse.display import location
from setparse.errors import PatternError
from setparse.grammar.conditions import ANY_TOKEN, Condition, Not, all_of, any_of, height
from setparse.grammar.expressions import (
    MAX_NESTING,
    NAME,
    VARIABLE,
    Names,
    parse_condition,
    parse_field,
    parse_values,
    unescape,
)
from setparse.grammar.keywords import EDGES
from setparse.grammar.respelling import doubt_about_list
from setparse.grammar.source import Cursor, Place, SourceLine, read_text, split_lines, suggest
from setparse.grammar.statements import ACTIONS, Statement, named_file
from setparse.grammar.treebank_features import Vocabulary

_OPERATOR = re.compile(r"\+?=|FROM")
# Levels of operators, with all definitions written out. Compiling and pickling both recurse.
MAX_CLASS_HEIGHT = 80
MAX_VARIABLE_HEIGHT = 120
_VARIABLE_HINT = "define a variable as $NAME[word]: a b c, or as $NAME: condition"


@dataclass(slots=True)
class _Variable:
    """Consecutive lines that define one variable, or a MATCH table that holds it."""

    position: int
    statements: list[Statement] = field(default_factory=list)
    used: bool = False


class Definitions:
    """The classes and lists of a whole grammar. A later file can redefine or extend them."""

    strict = False

    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self._statements: dict[tuple[str, str], list[Statement]] = {}
        # The first lines of the same statements; a generated list may have thousands.
        self._lines: dict[tuple[str, str], set[SourceLine]] = {}
        self.classes: dict[str, Condition] = {}
        self.lists: dict[str, frozenset[str]] = {}
        self._resolving: list[str] = []
        self._heights: dict[int, int] = {}
        self.tested_notes: dict[str, Place] = {}
        self.rule = ""
        # By file, line and text, since a variable is parsed again for each use.
        self.warnings: dict[str, None] = {}
        self._doubted: set[str] = set()

    def add(self, statement: Statement) -> None:
        """Records a CLASS or LIST statement. Its body is parsed when it is first used."""
        cursor = statement.cursor()
        hint = f"write {statement.keyword} name = …, or += to extend it"
        name = cursor.expect(NAME, "a name", hint)
        operator = cursor.expect(_OPERATOR, "=", hint)
        if name in ("any", *EDGES, *ACTIONS):
            raise statement.start().error(f"{name} is a reserved word", "choose another name")
        if operator == "FROM" and statement.keyword == "CLASS":
            raise statement.start().error("only a LIST is read FROM a file", hint)
        earlier = self._statements.get((statement.keyword, name), [])
        lines = self._lines.setdefault((statement.keyword, name), set())
        if statement.lines[0] in lines:
            return  # several files include this one
        if operator == "+=":
            if not earlier:
                raise statement.start().error(f"there is no {name} to extend", "define it with =")
            earlier.append(statement)
        elif earlier and earlier[0].lines[0].source == statement.lines[0].source:
            first = earlier[0].lines[0].number
            raise statement.start().error(f"{name} is already defined on line {first}", hint)
        else:
            self._statements[statement.keyword, name] = [statement]
            lines.clear()
        lines.add(statement.lines[0])

    def token_class(self, name: str, place: Place) -> Condition:
        """The condition of a class. `place` is where it is used, for errors."""
        if name not in self.classes:
            parts = []
            with self.resolving(name, place):
                for _, cursor in self._bodies("CLASS", name, place):
                    parts.append(parse_condition(cursor, self))
                    cursor.expect_end("a class is one token: join conditions with & or |")
            self.classes[name] = any_of(parts)
            if height(self.classes[name], self._heights) > MAX_CLASS_HEIGHT:
                raise _too_deep(place, f"{MAX_CLASS_HEIGHT} levels of operators")
        return self.classes[name]

    def has_class(self, name: str) -> bool:
        """Whether a class of this name is defined."""
        return name in self.classes or ("CLASS", name) in self._statements

    def word_list(self, name: str, place: Place) -> frozenset[str]:
        """The words of a list. `place` is where it is used, for errors."""
        if name not in self.lists:
            words: list[str] = []
            for operator, cursor in self._bodies("LIST", name, place):
                if operator == "FROM":
                    path = named_file(cursor)
                    lines = split_lines(read_text(path), str(path))
                    if not lines:
                        self.warn(cursor.place(), f"{path.name} holds no word")
                    for line in lines:
                        words += self._words(line, 0)
                for line, offset in cursor.rest():
                    words += self._words(line, offset)
            self.lists[name] = frozenset(map(unescape, words))
        return self.lists[name]

    def _words(self, line: SourceLine, offset: int) -> list[str]:
        """The words of one line of a list. Only a file's first doubtful one is warned of."""
        words = line.code[offset:].split()
        if line.source not in self._doubted and (doubt := doubt_about_list(words)):
            self._doubted.add(line.source)
            self.warn(Place(line.source, line.number), doubt)
        return words

    def warn(self, place: Place, message: str) -> None:
        """Records that something may not be read as its writer meant."""
        self.warnings[f"{location(place.source, place.line)}: warning: {message}"] = None

    def doubt(self, place: Place, message: str) -> None:
        """Warns of a doubtful value. It is no error, since older files have such values."""
        self.warn(place, message)

    def variable(self, name: str, place: Place) -> Condition:
        """Refuses a variable, since only a rule can use one."""
        raise place.error(f"{name} can only be used in a rule", "use a class here")

    def note(self, name: str, place: Place) -> str:
        """Records where a note is first tested, for the check that some rule makes it."""
        self.tested_notes.setdefault(name, place)
        return name

    def check_unused(self) -> list[tuple[str, Place]]:
        """Parses the definitions that nothing used, so that their mistakes show, and lists them."""
        unused = [
            (keyword, name, statements[0].start().place())
            for (keyword, name), statements in self._statements.items()
            if name not in (self.classes if keyword == "CLASS" else self.lists)
        ]
        for keyword, name, place in unused:
            (self.token_class if keyword == "CLASS" else self.word_list)(name, place)
        return [(f"{keyword.lower()} {name}", place) for keyword, name, place in unused]

    @contextmanager
    def resolving(self, name: str, place: Place) -> Iterator[None]:
        """Guards the parsing of a definition against circles and too deep nesting."""
        if name in self._resolving:
            circle = " -> ".join([*self._resolving, name])
            raise place.error(f"{name} is defined by itself: {circle}", "break the circle")
        if len(self._resolving) > MAX_NESTING:
            raise _too_deep(place, f"{MAX_NESTING} definitions inside one another")
        self._resolving.append(name)
        try:
            yield
        except RecursionError:
            raise _too_deep(place, f"{MAX_CLASS_HEIGHT} levels of operators") from None
        self._resolving.pop()

    def _bodies(self, keyword: str, name: str, place: Place) -> Iterator[tuple[str, Cursor]]:
        if (keyword, name) not in self._statements:
            known = [other for kind, other in self._statements if kind == keyword]
            known += [*EDGES, *ACTIONS] if keyword == "CLASS" else []
            hint = suggest(name, known, f"define it: {keyword} {name} = …")
            raise place.error(f"unknown {keyword.lower()} {name}", hint)
        for statement in self._statements[keyword, name]:
            cursor = statement.cursor()
            cursor.take_word()
            yield cursor.take_word(), cursor


class Variables:
    """The variables of one file. A use takes the first definition after it, or else the last."""

    strict = False

    def __init__(self, statements: list[Statement], definitions: Definitions) -> None:
        self.vocabulary = definitions.vocabulary
        self.token_class = definitions.token_class
        self.has_class = definitions.has_class
        self.word_list = definitions.word_list
        self.note = definitions.note
        self.warn = definitions.warn
        self.doubt = definitions.doubt
        self._definitions = definitions
        # While a variable is being resolved, those inside it. Read anew at each use, they could
        # double with every level.
        self._inner: dict[str, Condition] | None = None
        self._heights: dict[int, int] = {}
        self._by_name: dict[str, list[_Variable]] = {}
        # The statement being read, and the MATCH row in force for it.
        self.position = 0
        self.row: dict[str, Condition] = {}
        # The MATCH tables that uses have reached, by position.
        self.tables: dict[int, Statement] = {}
        run: dict[str, _Variable] = {}
        for position, statement in enumerate(statements):
            if statement.keyword == "$":
                name = _variable_name(statement.start())
                if name not in run:
                    run[name] = _Variable(position)
                    self._by_name.setdefault(name, []).append(run[name])
                run[name].statements.append(statement)
                continue
            run = {}
            if statement.keyword == "MATCH":
                for name in dict.fromkeys(column[0] for column in _table_columns(statement, self)):
                    self._by_name.setdefault(name, []).append(_Variable(position, [statement]))

    @property
    def rule(self) -> str:
        """The name of the rule that is being read, if any."""
        return self._definitions.rule

    def variable(self, name: str, place: Place) -> Condition:
        """The condition of a variable, as defined for the statement at `position`."""
        outer = self._inner
        if outer is None:
            self._heights = {}
        inner = self._inner = {} if outer is None else outer
        if name not in inner:
            inner[name] = self._resolve(name, place)
            if height(inner[name], self._heights) > MAX_VARIABLE_HEIGHT:
                raise _too_deep(place, f"{MAX_VARIABLE_HEIGHT} levels of operators")
        self._inner = outer
        return inner[name]

    def _resolve(self, name: str, place: Place) -> Condition:
        if name not in self._by_name:
            if name == "$...":
                return ANY_TOKEN
            hint = suggest(name, self._by_name, f"define it below the rule: {name}[word]: …")
            raise place.error(f"{name} is not defined", hint)
        candidates = self._by_name[name]
        found = next((v for v in candidates if v.position > self.position), candidates[-1])
        found.used = True
        if found.statements[0].keyword == "MATCH":
            self.tables[found.position] = found.statements[0]
            return self.row.get(name, ANY_TOKEN)
        with self._definitions.resolving(name, place):
            return all_of([self._parse_line(statement) for statement in found.statements])

    def table_rows(self, table: Statement) -> list[dict[str, Condition]]:
        """Parses a MATCH table. Each row gives a condition for each of its variables."""
        columns = _table_columns(table, self)
        hint = f"a row has {len(columns)} values, one for each column; | gives alternatives"
        rows = []
        for line in table.lines[1:]:
            cursor = Cursor([line])
            cells: dict[str, list[Condition]] = {}
            for name, column_field, negated in columns:
                if cursor.at_end():
                    raise cursor.error(f"this row has no value for {name}", hint)
                test = parse_values(cursor, column_field, self, until_space=True)
                cells.setdefault(name, []).append(Not(test) if negated else test)
            cursor.expect_end(hint)
            rows.append({name: all_of(tests) for name, tests in cells.items()})
        if not rows:
            raise table.start().error("this MATCH has no rows", hint)
        return rows

    def check_unused(self) -> list[tuple[str, Place]]:
        """Parses the variables that nothing used, so that their mistakes show, and lists them."""
        unused = [(name, v) for name, found in self._by_name.items() for v in found if not v.used]
        for _, variable in unused:
            for statement in variable.statements:
                (self.table_rows if statement.keyword == "MATCH" else self._parse_line)(statement)
        return [(f"variable {name}", v.statements[0].start().place()) for name, v in unused]

    def _parse_line(self, statement: Statement) -> Condition:
        cursor = statement.start()
        _variable_name(cursor)
        if cursor.accept(":"):
            condition = parse_condition(cursor, self)
            cursor.expect_end("a variable is one token: join conditions with & or |")
            return condition
        variable_field, negated = _variable_field(cursor, self)
        if not cursor.accept(":"):
            raise cursor.error("expected a colon", _VARIABLE_HINT)
        cursor.skip_space()
        test = parse_values(cursor, variable_field, self)
        return Not(test) if negated else test


def _too_deep(place: Place, limit: str) -> PatternError:
    cause = f"definitions are nested too deeply; the limit is {limit}"
    return place.error(cause, "define this one directly")


def _variable_name(cursor: Cursor) -> str:
    name = cursor.take(VARIABLE)
    if not name:
        raise cursor.error("expected a variable", _VARIABLE_HINT)
    cursor.accept("*")
    return name


def _variable_field(cursor: Cursor, names: Names) -> tuple[str, bool]:
    if not cursor.accept("["):
        raise cursor.error("expected a field in brackets", _VARIABLE_HINT)
    name = parse_field(cursor, names)
    cursor.skip_space()
    negated = cursor.accept("not")
    if not cursor.accept("]"):
        raise cursor.error("expected ]", _VARIABLE_HINT)
    return name, negated


def _table_columns(table: Statement, names: Names) -> list[tuple[str, str, bool]]:
    cursor = Statement(table.keyword, table.lines[:1]).cursor()
    columns: list[tuple[str, str, bool]] = []
    while not cursor.at_end() or not columns:
        columns.append((_variable_name(cursor), *_variable_field(cursor, names)))
    return columns
