"""Parses token conditions and the elements of templates."""

import re
from typing import Protocol

from setparse.errors import PatternError
from setparse.grammar.conditions import (
    ANY_TOKEN,
    NOTE,
    TEXT_FIELDS,
    Condition,
    Not,
    Test,
    all_of,
    any_of,
)
from setparse.grammar.habits import FIELD_HINTS
from setparse.grammar.keywords import EDGES, SCOPES
from setparse.grammar.model import Element
from setparse.grammar.regexes import checked_regex
from setparse.grammar.respelling import doubt_about, is_field, respelled_brackets
from setparse.grammar.source import Cursor, Place, SourceLine
from setparse.grammar.treebank_features import Vocabulary
from setparse.morphology.tagset import valid_features

NAME = re.compile(r"[^\W\d][\w-]*")
VARIABLE = re.compile(r"\$[\w.]+")
FIELD = re.compile(r"\w+(?:\[\w+\](?=[\s=!\]]))?")
MAX_NESTING = 40
_REGEX = re.compile(r"/(?![\s|\]])(?:\\.|[^/\\])+/(?=[\s|\]]|$)")
_VALUE_IN_BRACKETS = re.compile(r"(?:\\.|[^\s|\]\\])+")
_VALUE = re.compile(r"(?:\\.|[^\s|\\])+|\|(?!\S)")
_ESCAPE = re.compile(r"\\(.)")
_COMPACT_TEST = re.compile(r"(\w+)!?=.+")
_STRAY_QUOTE = re.compile(r'"\w[^"]*|[^"\\]*\w"')
_NOT = re.compile(r"not\s+(?!\])")


class Names(Protocol):
    """Resolves what a condition refers to."""

    @property
    def rule(self) -> str:
        """The name of the rule that is being read, if any."""

    @property
    def strict(self) -> bool:
        """Whether a doubtful value is an error, as in a query. Saved pattern files must load."""

    @property
    def vocabulary(self) -> Vocabulary:
        """The features and values that are known."""

    def token_class(self, name: str, place: Place) -> Condition:
        """The condition of a class."""

    def has_class(self, name: str) -> bool:
        """Whether a class of this name is defined."""

    def variable(self, name: str, place: Place) -> Condition:
        """The condition of a $variable."""

    def word_list(self, name: str, place: Place) -> frozenset[str]:
        """The words of an @list."""

    def note(self, name: str, place: Place) -> str:
        """Records that a note is tested, and returns its name."""

    def warn(self, place: Place, message: str) -> None:
        """Records that something may not be read as its writer meant."""

    def doubt(self, place: Place, message: str) -> None:
        """Warns of a value that is read as it stands, though it is unlikely to be meant so."""


def parse_element(cursor: Cursor, names: Names) -> Element:
    """Parses one element of a template: an edge, a gap, or a condition with its quantifier."""
    word = cursor.peek_word()
    if word in EDGES:
        return Element(edge=cursor.take_word(), text=word)
    if word == "...":
        cursor.take_word()
        return Element(optional=True, repeats=True, text=word)
    start = cursor.position()
    scope = next((name for name in SCOPES if cursor.accept(name + ":")), "")
    condition = parse_condition(cursor, names, spaced=False)
    quantifier = next((mark for mark in "?*+" if cursor.accept(mark)), " ")
    if not cursor.at_word_end():
        raise cursor.error("expected a space after the element", "join conditions with & or |")
    optional, repeats = quantifier in "?*", quantifier in "*+"
    return Element(condition, optional, repeats, scope=scope, text=cursor.text_since(start))


def parse_condition(cursor: Cursor, names: Names, spaced: bool = True, depth: int = 0) -> Condition:
    """Parses tests joined by & and |, of which & binds tighter.

    Unless it is `spaced`, as in a definition or in parentheses, a space ends the condition.
    """

    def operator(sign: str) -> bool:
        if spaced:
            cursor.skip_space()
        return cursor.accept(sign)

    alternatives = []
    while True:
        parts = [_parse_factor(cursor, names, depth)]
        while operator("&"):
            parts.append(_parse_factor(cursor, names, depth))
        alternatives.append(all_of(parts))
        if not operator("|"):
            return any_of(alternatives)


def _parse_factor(cursor: Cursor, names: Names, depth: int) -> Condition:
    cursor.skip_space()
    place = cursor.place()
    if depth > MAX_NESTING:
        raise place.error(
            f"the condition is nested too deeply; the limit is {MAX_NESTING} levels",
            "name its parts with CLASS",
        )
    if cursor.accept("!"):
        return Not(_parse_factor(cursor, names, depth + 1))
    parts = []
    if cursor.accept("("):
        parts.append(parse_condition(cursor, names, depth=depth + 1))
        if not cursor.accept(")"):
            raise place.error("this ( is never closed", "parentheses group conditions on one token")
    elif variable := cursor.take(VARIABLE):
        parts.append(names.variable(variable, place))
    elif name := cursor.take(NAME):
        if name in SCOPES and cursor.next_is(":"):
            raise place.error(
                f"{name}: is out of place", "it starts an element, and covers all of it"
            )
        if cursor.next_is(":"):
            hint = "a name starts an element, and covers all of it: n:only:noun|pronoun"
            raise place.error(f"the name {name} is out of place", hint)
        parts.append(ANY_TOKEN if name == "any" else names.token_class(name, place))
    while cursor.next_is("["):
        parts += _parse_brackets(cursor, names)
    if not parts:
        raise place.error(
            "expected a token condition", "write a class, a $VARIABLE, [word …] or [Case=Nom]"
        )
    return all_of(parts)


def _parse_brackets(cursor: Cursor, names: Names) -> list[Condition]:
    opening = cursor.place()
    first = FIELD.match(opening.text, cursor.offset + 1)
    any_field = names.strict or bool(first and not is_field(first[0]))
    respelled = respelled_brackets(opening.text, cursor.offset, any_field)
    if respelled is None:
        return _parse_tests(cursor, names)
    ours, written = respelled[0], opening.text[cursor.offset : respelled[1]]
    try:
        condition = _parse_respelled(ours, opening, names)
    except PatternError as error:
        try:
            tests = _parse_tests(cursor, names)
        except PatternError:
            raise opening.error(error.cause, error.hint) from None
        if names.strict:
            raise opening.error(error.cause, error.hint) from None
        names.warn(opening, f"{written} is read as plain values, since in {ours}: {error.cause}")
        return tests
    cursor.offset = respelled[1]
    advice = "write that, or put \\ before a sign that is part of a value"
    names.warn(opening, f"{written} is read as {ours}; {advice}")
    return [condition]


def _parse_respelled(text: str, place: Place, names: Names) -> Condition:
    """Parses one pair of brackets, or several with | between them and parentheses around."""
    cursor = Cursor([SourceLine(place.source, place.line, text, text)])
    cursor.accept("(")
    alternatives = [all_of(_parse_tests(cursor, names))]
    while cursor.accept("|"):
        alternatives.append(all_of(_parse_tests(cursor, names)))
    return any_of(alternatives)


def _parse_tests(cursor: Cursor, names: Names) -> list[Condition]:
    opening = cursor.place()
    if "]" not in opening.text[cursor.offset :]:
        raise opening.error("this [ is never closed", "add ]")
    cursor.accept("[")
    tests: list[Condition] = []
    while not cursor.accept("]"):
        if cursor.at_end():
            raise opening.error("this [ is never closed", "add ]")
        field = parse_field(cursor, names)
        negated = cursor.accept("!=")
        compact = negated or cursor.accept("=")
        if not compact:
            cursor.skip_space()
            negated = bool(cursor.take(_NOT))
        test = parse_values(cursor, field, names, in_brackets=True, until_space=compact)
        tests.append(Not(test) if negated else test)
        cursor.skip_space()
    if not tests:
        raise opening.error("empty brackets", "write any for a token of any kind")
    return tests


def parse_field(cursor: Cursor, names: Names) -> str:
    """Parses the name of what a test looks at: word, lemma, tag, note or a feature."""
    place = cursor.place()
    insisted = cursor.accept("\\")
    field = cursor.take(FIELD)
    if is_field(field) or (field and insisted) or names.vocabulary.may_be_feature(field):
        return field
    hint = FIELD_HINTS.get(field.lower()) or names.vocabulary.feature_hint(field, TEXT_FIELDS)
    if cursor.next_is("!") and not field:
        hint = "to exclude a value write [Case!=Dat]"
    if field[:1].isupper() and not field.isupper():
        hint += f" (if the treebank has this feature, write \\{field})"
    raise place.error(f"unknown field {field!r}", hint)


def parse_values(
    cursor: Cursor, field: str, names: Names, in_brackets: bool = False, until_space: bool = False
) -> Test:
    """Parses alternatives separated by | or spaces: plain values, /regexes/ and @lists."""
    values: set[str] = set()
    regexes = []
    plain: list[str] = []
    start = cursor.place()
    while True:
        place = cursor.place()
        if pattern := cursor.take(_REGEX):
            if field not in TEXT_FIELDS:
                raise place.error(f"{field} takes no regular expression", "list its values with |")
            regexes.append(checked_regex(pattern[1:-1], place, names.rule))
        elif not (value := cursor.take(_VALUE_IN_BRACKETS if in_brackets else _VALUE)):
            hint = r"write \|, \] or \\ for these signs"
            if known := names.vocabulary.values(field):
                hint = (
                    f"list the values that you want, as in [{field}={'|'.join(sorted(known)[:2])}]"
                )
            raise place.error(f"expected a value for {field}", hint)
        elif field == NOTE:
            values.add(names.note(value, place))
        elif value[0] == "@" and NAME.fullmatch(value, 1):
            listed = names.word_list(value[1:], place)
            for item in () if field in TEXT_FIELDS else sorted(listed):
                _check_value(item, field, place, names)
            values |= listed
        elif in_brackets and field != "tag" and _is_compact_test(value, names.strict):
            raise place.error(
                f"{value} would be read as a value of {field}", f"write [{field}=… {value}]"
            )
        else:
            if names.strict and _STRAY_QUOTE.fullmatch(value):
                raise place.error(
                    "this value has a stray quotation mark", 'remove it, or write \\"'
                )
            if value[0] != "\\" or field == "pos":
                _check_value(unescape(value), field, place, names)
            test = _COMPACT_TEST.fullmatch(value)
            if in_brackets and field != "tag" and test and names.vocabulary.knows(test[1]):
                advice = f"for a second test write [{field}=… {value}]"
                names.doubt(place, f"{value} is read as a value of {field}; {advice}")
            values.add(unescape(value))
            plain.append(value)
        if cursor.accept("|"):
            continue
        if until_space or cursor.at_end() or (in_brackets and cursor.next_is("]")):
            if doubt := doubt_about(plain, field):
                names.doubt(start, doubt)
            return Test(field, frozenset(values), tuple(regexes))


def _is_compact_test(value: str, any_field: bool) -> bool:
    found = _COMPACT_TEST.fullmatch(value)
    return found is not None and (any_field or found[1] in (*TEXT_FIELDS, *valid_features()))


def unescape(value: str) -> str:
    """Replaces each backslash and the character after it with that character."""
    return _ESCAPE.sub(r"\1", value) if "\\" in value else value


def _check_value(value: str, field: str, place: Place, names: Names) -> None:
    if field not in TEXT_FIELDS:
        names.vocabulary.check_value(field, value, place, names.warn, escapable=True)
