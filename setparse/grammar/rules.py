"""Parses one rule: its template and its actions."""

import itertools
import math
import re
from dataclasses import replace
from typing import Any

from setparse.grammar.agreement import parse_features
from setparse.grammar.conditions import Condition
from setparse.grammar.definitions import Variables
from setparse.grammar.model import (
    MAX_PROB,
    ROOT_ELEMENT,
    Element,
    Fix,
    Mark,
    Mode,
    Report,
    Rule,
)
from setparse.grammar.source import Place, suggest
from setparse.grammar.statements import ACTIONS, Statement
from setparse.grammar.templates import LABEL, NUMBER, TemplateReader

PHRASE_NAME = re.compile(r"<[\w-]+>")
MAX_TABLE_ROWS = 20_000
_NOTE = re.compile(r"[^\W\dA-Z][\w-]*")
_ANY_WORD = re.compile(r"\S+")
_FEATURE_VALUE = re.compile(r"\w+(?:\[\w+\])?=\w+")


class RuleReader(TemplateReader):
    """Fills a Rule from its TMPL statement."""

    def __init__(self, rule: Rule, statement: Statement, variables: Variables) -> None:
        super().__init__(statement.cursor(), variables)
        self._rule = rule
        self._statement = statement
        self._variables = variables
        self._mark_places: list[Place] = []

    def read(self) -> None:
        """Parses the template and the actions into the rule."""
        self._variables.tables = {}
        self._read_template(self._statement.start().place())
        tables = [self._variables.table_rows(t) for t in self._variables.tables.values()]
        self._variables.tables = {}
        while not self._cursor.at_end():
            self._action()
        if self._variables.tables:
            raise self._statement.start().error(
                "a MATCH variable is used outside the template", "move it into the template"
            )
        rule = self._rule
        if not (rule.marks or rule.notes or rule.selected or rule.removed or rule.report.elements):
            raise self._cursor.error("the rule does nothing", "add an action such as MARK 0 DEP 1")
        self._rule.templates = self._table_templates(tables) if tables else [self._template]

    def check_marks(self, mode: Mode) -> None:
        """Refuses actions that do not suit the layer's mode.

        This comes after `read`, because the layer may follow from the rule itself.
        """
        rule = self._rule
        if mode is Mode.REPORT and (rule.marks or rule.notes or not rule.report.elements):
            raise self._statement.start().error(
                "a rule of a report layer needs REPORT, and changes nothing", "write REPORT 0 2"
            )
        if mode is not Mode.REPORT and rule.report != Report():
            raise self._statement.start().error(
                "REPORT, DISAGREE, SAME, WEIGH and FIX belong in a report layer",
                "start one with ::: checks :::",
            )
        if mode is Mode.DISAMBIGUATE and (rule.marks or rule.tests):
            raise self._statement.start().error(
                "there is no tree yet in a layer that disambiguates", "use SELECT, REMOVE or NOTE"
            )
        if mode is not Mode.DISAMBIGUATE and (rule.selected or rule.removed):
            raise self._statement.start().error(
                "SELECT and REMOVE belong in a layer that disambiguates",
                "start one with ::: name ::: disambiguate",
            )
        if not self._rule.marks and mode in (Mode.SPLIT, Mode.ASIDE):
            raise self._statement.start().error(
                "a rule of this layer needs a MARK", "a NOTE alone belongs in an attach layer"
            )
        for number, mark in enumerate(self._rule.marks):
            cuts = number == 0 and mode in (Mode.SPLIT, Mode.ASIDE)
            if fault := self._mark_fault(mark, cuts, spans=cuts and mode is Mode.ASIDE):
                raise self._mark_places[number].error(*fault)

    def _mark_fault(self, mark: Mark, cuts: bool, spans: bool) -> tuple[str, str] | None:
        if mark.governor is None and not mark.phrase and not cuts:
            return "this MARK makes neither an arc nor a phrase", "add DEP, ROOT or a <name>"
        if mark.governor in (*mark.elements, mark.head) and mark.governor is not None:
            return "a token cannot depend on itself", "give DEP an element that is not marked"
        if mark.head is not None and not mark.phrase and not spans:
            return "HEAD needs a phrase", "name one: MARK 0 2 <name> HEAD 2"
        if mark.head is not None and mark.head not in mark.elements and not spans:
            head = self._rule.element_name(mark.head)
            return "the HEAD is not among the marked tokens", f"add {head} to MARK"
        if (mark.shared or mark.top or mark.relay) and mark.governor in (None, ROOT_ELEMENT):
            return "SHARED, TOP and RELAY need a governor", "add DEP"
        if not spans and any(self._template[i].edge for i in mark.elements):
            return "an edge is no token", "only a layer that sets clauses aside can mark one"
        return None

    def _table_templates(
        self, tables: list[list[dict[str, Condition]]]
    ) -> list[tuple[Element, ...]]:
        if math.prod(map(len, tables)) > MAX_TABLE_ROWS:
            raise self._statement.start().error(
                f"the MATCH tables give over {MAX_TABLE_ROWS} rows", "put alternatives in a LIST"
            )
        templates = []
        for rows in itertools.product(*tables):
            self._variables.row = {name: test for row in rows for name, test in row.items()}
            templates.append(self._elements(self._statement.cursor()))
        self._variables.row = {}
        return templates

    def _action(self) -> None:
        cursor, rule = self._cursor, self._rule
        place = cursor.place()
        action, negated = self._keyword()
        match action:
            case "MARK":
                elements = self._indices(edges=True)
                phrase = self._phrase_name() if cursor.peek_word().startswith("<") else ""
                rule.marks.append(Mark(tuple(sorted(elements)), phrase))
                self._mark_places.append(place)
            case "DEP":
                self._set(place, action, "governor", self._index())
            case "ROOT":
                self._set(place, action, "governor", ROOT_ELEMENT)
            case "HEAD":
                self._set(place, action, "head", self._index())
            case "LABEL":
                self._set(place, action, "labels", self._labels())
            case "RELAY":
                self._set(place, action, "relay", self._labels(LABEL)[0])
            case "SHARED" | "TOP":
                self._set(place, action, action.lower(), True)
            case "NOTE":
                elements = self._indices(before=_NOTE)
                note = cursor.expect(_NOTE, "the note", "write a lower-case word: NOTE 0 auxiliary")
                rule.notes += [(element, note) for element in elements]
            case "SELECT":
                rule.selected += self._indices()
            case "REMOVE":
                rule.removed += self._indices()
            case "AGREE":
                rule.agreements.append(self._agreement(place))
            case "REPORT":
                rule.report = replace(rule.report, elements=self._indices())
            case "WEIGH":
                only = bool(self._cursor.accept_word("ONLY"))
                rule.report = replace(rule.report, weighed=True, only_weighed=only)
            case "SAME":
                rule.report = replace(rule.report, same=self._indices())
            case "DISAGREE":
                tests = (*rule.report.disagreements, self._agreement(place))
                rule.report = replace(rule.report, disagreements=tests)
            case "FIX":
                rule.report = replace(rule.report, fixes=(*rule.report.fixes, self._fix()))
            case "PROB":
                rule.prob = self._prob()
            case "IMPORTANT":
                rule.important = self._indices()
            case "LEFT" | "RIGHT":
                rule.contexts.append(self._context(action, negated))
            case "GOVERNS" | "DEPENDS":
                rule.tests.append(self._tree_test(action, negated))
            case "DOMINATES":
                hint = "a rule sees an unfinished tree; test one arc with GOVERNS or DEPENDS"
                raise place.error("only a query can use DOMINATES", hint)
            case _:
                raise place.error(f"unknown action {action}", suggest(action, ACTIONS))

    def _set(self, place: Place, action: str, name: str, value: Any) -> None:
        marks = self._rule.marks
        if not marks:
            raise place.error(f"{action} comes before any MARK", "write MARK and its tokens first")
        if getattr(marks[-1], name) is not getattr(Mark(()), name):
            raise place.error(f"a second {action} for one MARK", "start another MARK")
        marks[-1] = replace(marks[-1], **{name: value})

    def _phrase_name(self) -> str:
        return self._cursor.expect(PHRASE_NAME, "a phrase name", "for example <coord>")[1:-1]

    def _prob(self) -> int:
        self._cursor.skip_space()
        place = self._cursor.place()
        hint = f"PROB is a whole number from 0 to {MAX_PROB}"
        prob = int(self._cursor.expect(NUMBER, "a number", hint))
        if prob > MAX_PROB:
            raise place.error("this PROB is too high", hint)
        return prob

    def _fix(self, second: bool = False) -> Fix:
        cursor, names = self._cursor, self._names
        hint = "write FIX 0 LIKE 2 cgn, FIX 0 Case=Dat, FIX 0 WORD vil or FIX 0 DELETE"
        fix = Fix(self._index())
        if cursor.accept_word("DELETE"):
            return fix
        if cursor.accept_word("WORD"):
            return replace(fix, word=cursor.expect(_ANY_WORD, "a word", hint))
        if cursor.accept_word("LIKE"):
            fix = replace(fix, model=self._index(), features=parse_features(cursor, names, hint))
        while "=" in cursor.peek_word() or not (fix.features or fix.values):
            place = cursor.place()
            feature, _, value = cursor.expect(_FEATURE_VALUE, "a correction", hint).partition("=")
            if not names.vocabulary.may_be_feature(feature):
                names.vocabulary.check_feature(feature, place, names.warn)
            names.vocabulary.check_value(feature, value, place, names.warn)
            fix = replace(fix, values=(*fix.values, (feature, value)))
        if cursor.accept_word("ALONG"):
            fix = replace(fix, along=self._labels())
        if not second and cursor.accept_word("AND"):
            fix = replace(fix, also=self._fix(second=True))
        return fix
