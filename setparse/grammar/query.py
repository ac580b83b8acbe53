"""Parses a query: a template with its tests, which finds words and changes nothing."""

import re
from dataclasses import dataclass
from functools import cache

from setparse.errors import PatternError
from setparse.grammar.builder import build_grammar
from setparse.grammar.conditions import Condition, tests_a_note
from setparse.grammar.habits import with_habit_hint
from setparse.grammar.keywords import EDGES
from setparse.grammar.language import prelude_file
from setparse.grammar.model import Agreement, Context, Element, Grammar, TreeTest
from setparse.grammar.source import Cursor, Place, normalised, split_lines, suggest
from setparse.grammar.statements import ACTIONS, read_statements
from setparse.grammar.templates import DOMINATES, LABELS, MAX_ELEMENTS, TemplateReader
from setparse.grammar.treebank_features import Vocabulary
from setparse.morphology.tagset import valid_features
from setparse.trees.relations import RELATIONS

SOURCE = "<query>"
TESTS = ("AGREE", "DISAGREE", "SAME", "LEFT", "RIGHT", "GOVERNS", "DEPENDS", DOMINATES, "NOT")


@dataclass(frozen=True, slots=True)
class Query:
    """A parsed query.

    Its tests refer to words by index: first the template's elements, gaps too, and then the
    words that named conditions bind (`TreeTest.binds`), in the order in which they are written.
    """

    text: str
    template: tuple[Element, ...]
    # For each index its name, or the index as text.
    names: tuple[str, ...]
    contexts: tuple[Context, ...] = ()
    # As written, so a word is bound before any test refers to it.
    tests: tuple[TreeTest, ...] = ()
    agreements: tuple[Agreement, ...] = ()
    disagreements: tuple[Agreement, ...] = ()
    # Groups of indices that must be the same word.
    same: tuple[tuple[int, ...], ...] = ()
    # Messages about what may not be read as meant, such as a label that UD lacks.
    warnings: tuple[str, ...] = ()


def parse_query(text: str, grammar: Grammar | None = None, source: str = SOURCE) -> Query:
    """Parses a query with a grammar's classes and lists, or else with the common classes.

    Raises PatternError, with a caret and a hint, for a mistake.
    """
    lines = split_lines(normalised(text), source)
    if not lines:
        raise Place(source, 1).error("the query is empty", "for example: adjective noun")
    try:
        return _QueryReader(Cursor(lines), _QueryNames(grammar or common_grammar())).read(text)
    except PatternError as error:
        raise with_habit_hint(error) from None


@cache
def common_grammar() -> Grammar:
    """The grammar of no language: the classes that every language starts with."""
    return build_grammar([read_statements(prelude_file())])


class _QueryNames:
    """Resolves a query's classes and lists, and leaves the grammar as it is."""

    rule = ""
    strict = True

    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self.vocabulary = Vocabulary(grammar.features)
        self.warnings: list[str] = []

    def labels(self) -> set[str]:
        marks = (mark for rule in self._grammar.rules for mark in rule.marks)
        return {label for mark in marks for label in mark.labels}

    def has_class(self, name: str) -> bool:
        return name in self._grammar.classes

    def token_class(self, name: str, place: Place) -> Condition:
        if not self.has_class(name):
            raise place.error(f"unknown class {name}", self._class_hint(name))
        if tests_a_note(self._grammar.classes[name]):
            self.warn(place, f"the class {name} tests a note, and in a search no word has one")
        return self._grammar.classes[name]

    def _class_hint(self, name: str) -> str:
        if name in valid_features()["pos"]:
            return f"for a part of speech write [pos {name}]"
        if name in RELATIONS:
            return f"a label comes after AS: v:verb GOVERNS v AS {name}"
        as_word = f"for a word write [word {name}] or [lemma {name}]"
        keywords = TESTS if name.isupper() or name.upper() in TESTS else ()
        near = suggest(name, [*self._grammar.classes, "any", *EDGES, *keywords], as_word)
        return near if near == as_word else f"{near} Or {as_word}"

    def variable(self, name: str, place: Place) -> Condition:
        raise place.error(f"{name} can only be used in a rule", "write its condition here")

    def word_list(self, name: str, place: Place) -> frozenset[str]:
        if name not in self._grammar.lists:
            otherwise = f"a list comes from the language; for a word with @ write \\@{name}"
            raise place.error(f"unknown list {name}", suggest(name, self._grammar.lists, otherwise))
        return self._grammar.lists[name]

    def note(self, name: str, place: Place) -> str:
        hint = "notes last only while a sentence is parsed; test a label with DEPENDS 0 AS aux"
        raise place.error("a query cannot test a note", hint)

    def warn(self, place: Place, message: str) -> None:
        self.warnings.append(f"{place.source}: warning: {message}")

    def doubt(self, place: Place, message: str) -> None:
        # A warning would be followed by no hits, which looks like an answer.
        raise place.error(*message.split("; ", 1))


class _QueryReader(TemplateReader):
    _NEGATABLE = (*TemplateReader._NEGATABLE, DOMINATES)

    def __init__(self, cursor: Cursor, names: _QueryNames) -> None:
        super().__init__(cursor, names)
        self._warnings = names.warnings
        self._labels_of_rules = names.labels()
        self._bound: list[str] = []

    def read(self, text: str) -> Query:
        cursor = self._cursor
        cursor.skip_space()
        start = cursor.place()
        cursor.accept("TMPL:")
        self._read_template(start)
        contexts, tests, same = [], [], []
        agreements: dict[str, list[Agreement]] = {"AGREE": [], "DISAGREE": []}
        while not cursor.at_end():
            place = cursor.place()
            keyword, negated = self._keyword()
            match keyword:
                case "AGREE" | "DISAGREE":
                    agreements[keyword].append(self._agreement(place))
                case "SAME":
                    same.append(self._indices())
                    if len(same[-1]) < 2:
                        raise place.error("SAME needs two tokens or more", "write SAME 0 2")
                case "LEFT" | "RIGHT":
                    contexts.append(self._context(keyword, negated))
                case "GOVERNS" | "DEPENDS" | "DOMINATES":
                    tests.append(self._tree_test(keyword, negated))
                case _ if keyword in ACTIONS:
                    hint = "a query only finds words; its tests are " + ", ".join(TESTS)
                    raise place.error(f"{keyword} belongs in a rule, not in a query", hint)
                case "?" | "*" | "+":
                    raise place.error(f"a test takes no {keyword}", "it looks for one word")
                case _ if keyword.partition("|")[0] in RELATIONS:
                    raise place.error(f"unknown test {keyword}", f"write AS {keyword}")
                case _:
                    raise place.error(f"unknown test {keyword}", suggest(keyword, TESTS))
        names = [element.name or str(index) for index, element in enumerate(self._template)]
        return Query(
            text,
            self._template,
            (*names, *self._bound),
            tuple(contexts),
            tuple(tests),
            tuple(agreements["AGREE"]),
            tuple(agreements["DISAGREE"]),
            tuple(same),
            tuple(dict.fromkeys(self._warnings)),
        )

    def _labels(self, pattern: re.Pattern[str] = LABELS) -> tuple[str, ...]:
        if self._cursor.peek_word() == DOMINATES:
            raise self._cursor.error("expected a label", "for example obj, or obj|iobj")
        place = self._cursor.place()
        labels = super()._labels(pattern)
        # A treebank may have any label, so this is no error. UD's are in small letters.
        for label in labels:
            base = label.partition(":")[0]
            if label.islower() and base not in RELATIONS and label not in self._labels_of_rules:
                hint = suggest(base, RELATIONS, "it is found only if the trees have it")
                self._names.warn(place, f"{label} is not a relation of UD; {hint}")
        return labels

    def _self_test(self, place: Place) -> None:
        raise place.error("a word cannot depend on itself", "name another element, or a condition")

    def _bind(self, name: str, place: Place, negated: bool) -> int:
        if negated:
            raise place.error(f"after NOT there is no word to call {name}", f"remove {name}:")
        index = len(self._template) + len(self._bound)
        if index == MAX_ELEMENTS:
            raise place.error(f"over {MAX_ELEMENTS} elements", "name only the words that you need")
        self._bound.append(name)
        self._index_of[name] = index
        return index
