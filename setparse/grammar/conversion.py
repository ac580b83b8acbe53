"""UD and CG statements: how a grammar's own trees become those of another scheme."""

import re
from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import ClassVar

from setparse.grammar.agreement import LETTERS, lettered_features
from setparse.grammar.conditions import ANY_TOKEN, NOTE, Condition, Not, Test
from setparse.grammar.expressions import Names, parse_condition
from setparse.grammar.keywords import CG_STEPS, CONVERTING, RELATIVES, REPAIRING
from setparse.grammar.model import Clause, Conversion
from setparse.grammar.rules import PHRASE_NAME
from setparse.grammar.source import Cursor, Place, suggest
from setparse.grammar.templates import LABEL
from setparse.morphology.features import valid_features
from setparse.trees.relations import RELATIONS

STEPS = (*CONVERTING, *REPAIRING)
_UNNAMED_STEPS = ("MINOR", "ROOT", "MOVE", "LIFT", "LOOSE")
_CLAUSES = ("AS", *RELATIVES, "BEFORE", "AGREE")
_KEYWORDS = (*_CLAUSES, "NOT", "KEEP", "")
_RELATION = re.compile(r"[a-z]+(:[a-z]+)?")
LABELS = re.compile(rf"{LABEL.pattern}(\|{LABEL.pattern})*")
_FEATURE = re.compile(r"\w+(?:\[\w+\])?")
_FUNCTION_TAG = re.compile(r"@[^\s=]+")
_EQUALS = re.compile("=")
_NAME = re.compile(r"[^\s=|]+")


@dataclass(slots=True)
class ConversionReader:
    """Parses one UD statement."""

    keyword: ClassVar[str] = "UD"
    steps: ClassVar[tuple[str, ...]] = STEPS

    cursor: Cursor
    names: Names

    def read(self, place: Place) -> Conversion:
        """Parses the statement, from just after its keyword."""
        cursor = self.cursor
        step = cursor.peek_word()
        if step not in self.steps:
            cause = f"unknown step {step}" if step else "expected a step"
            raise cursor.error(cause, suggest(step, self.steps))
        line = Conversion(cursor.take_word(), place)
        if step == "PHRASE":
            return self._phrase(line)
        if step in ("AUXILIARIES", "FEATURES"):
            return self._inventory(line)
        if step not in _UNNAMED_STEPS:
            line = replace(line, relation=self._name(step))
            cursor.expect(_EQUALS, "=", f"write {self.keyword} {step} {line.relation} = condition")
        return self._tests(line)

    def _tests(self, line: Conversion) -> Conversion:
        cursor, step = self.cursor, line.step
        if cursor.at_end():
            raise cursor.error("expected a condition", "write any for every word")
        if step == "FIXED":
            return self._fixed(line)
        line = replace(line, own=self._word("SELF"), clauses=self._clauses())
        if step == "PROMOTE" and cursor.accept_word("KEEP"):
            line = replace(line, kept=self._word("SELF"))
        word = cursor.peek_word()
        cursor.expect_end(suggest(word, _CLAUSES, "join conditions with & or |"))
        return line

    def _phrase(self, line: Conversion) -> Conversion:
        hint = "write UD PHRASE <name> relation, and then GAPPED relation if it has gaps"
        phrase = self.cursor.expect(PHRASE_NAME, "a phrase name", hint)[1:-1]
        relation = self._relation()
        gapped = self._relation() if self.cursor.accept_word("GAPPED") else ""
        self.cursor.expect_end(hint)
        return replace(line, phrase=phrase, relation=relation, gapped=gapped)

    def _fixed(self, line: Conversion) -> Conversion:
        words = []
        while self.cursor.peek_word() not in _KEYWORDS:
            words.append(self._condition(spaced=False))
        if len(words) < 2:
            raise self.cursor.error("expected two words or more", "give a condition for each")
        clauses = self._clauses()
        self.cursor.expect_end("the words come first, and then the tests")
        return replace(line, own=Clause("SELF", words[0]), rest=tuple(words[1:]), clauses=clauses)

    def _inventory(self, line: Conversion) -> Conversion:
        cursor, lemmas = self.cursor, line.step == "AUXILIARIES"
        if lemmas:
            names = self._choices("relation of an auxiliary", ("aux", "cop"))
        else:
            names = self._choices("part of speech", valid_features()["pos"])
        cursor.expect(_EQUALS, "=", f"write UD {line.step} {names[0]} = and then a list")
        if cursor.accept_word("none"):
            cursor.expect_end("none stands alone")
            return replace(line, names=names)
        allowed: list[str] = []
        while not allowed or not cursor.at_end():
            if lemmas:
                allowed.append(cursor.expect(_NAME, "a lemma", "list lemmas, or write none"))
            else:
                allowed += self._feature()
        return replace(line, names=names, allowed=tuple(allowed))

    def _feature(self) -> list[str]:
        cursor, vocabulary, warn = self.cursor, self.names.vocabulary, self.names.warn
        cursor.skip_space()
        place = cursor.place()
        name = cursor.take(_FEATURE)
        if name in ("", "pos"):
            raise place.error("expected a feature", "such as Case or Case=Nom|Acc")
        vocabulary.check_feature(name, place, warn)
        pairs: list[str] = []
        while cursor.accept("|" if pairs else "="):
            place = cursor.place()
            if not (value := cursor.take(_FEATURE)):
                raise place.error(f"expected a value of {name}", "such as Case=Nom|Acc")
            vocabulary.check_value(name, value, place, warn)
            pairs.append(f"{name}={value}")
        return pairs or [name]

    def _choices(self, what: str, known: Collection[str]) -> tuple[str, ...]:
        names = [self._choice(what, known)]
        while self.cursor.accept("|"):
            names.append(self._choice(what, known))
        return tuple(names)

    def _choice(self, what: str, known: Collection[str]) -> str:
        self.cursor.skip_space()
        place = self.cursor.place()
        name = self.cursor.take(_NAME)
        if name not in known:
            cause = f"{name} is no {what}" if name else f"expected a {what}"
            raise place.error(cause, suggest(name, sorted(known)))
        return name

    def _name(self, step: str) -> str:
        if step == "UPOS":
            return self._choice("part of speech", valid_features()["pos"])
        return self._relation()

    def _relation(self) -> str:
        self.cursor.skip_space()
        place = self.cursor.place()
        relation = self.cursor.expect(_RELATION, "a UD relation", "such as obj or obl:arg")
        base = relation.partition(":")[0]
        if base == "root":
            raise place.error("only the root is labelled root", "choose it with UD ROOT")
        if base not in RELATIONS:
            raise place.error(f"UD has no relation {base}", suggest(base, RELATIONS))
        return relation

    def _clauses(self) -> tuple[Clause, ...]:
        cursor, clauses = self.cursor, []
        while cursor.peek_word() in (*_CLAUSES, "NOT"):
            negated = cursor.accept_word("NOT")
            kind = cursor.peek_word()
            if kind not in _CLAUSES:
                raise cursor.error("expected a test after NOT", suggest(kind, _CLAUSES))
            if kind != "AS":
                cursor.take_word()
            if kind == "AGREE":
                letters = cursor.expect(LETTERS, "letters of features", "write AGREE cgn")
                clause = Clause(kind, features=lettered_features(letters))
            elif kind == "BEFORE":
                clause = Clause(kind)
            else:
                clause = self._word("SELF" if kind == "AS" else kind)
            clauses.append(replace(clause, negated=negated))
        return tuple(clauses)

    def _word(self, kind: str) -> Clause:
        cursor = self.cursor
        condition = ANY_TOKEN if cursor.peek_word() in _KEYWORDS else self._condition()
        if not cursor.accept_word("AS"):
            return Clause(kind, condition)
        labels = cursor.expect(LABELS, "a label", "write AS Obj, or AS Obj|Adv")
        return Clause(kind, condition, frozenset(labels.split("|")))

    def _condition(self, spaced: bool = True) -> Condition:
        self.cursor.skip_space()
        place = self.cursor.place()
        condition = parse_condition(self.cursor, self.names, spaced)
        if tests_notes(condition):
            raise place.error(f"a {self.keyword} line cannot test notes", "test a label with AS")
        return condition


class CgReader(ConversionReader):
    """Parses one CG statement, which has a UD statement's form with other steps and names."""

    keyword = "CG"
    steps = CG_STEPS

    def _name(self, step: str) -> str:
        if step == "TAG":
            return self.cursor.expect(_FUNCTION_TAG, "a function tag", "such as @SUBJ> or @<OBJ")
        return self.cursor.expect(LABEL, "a label", f"write CG {step} label = condition")


def tests_notes(condition: Condition) -> bool:
    """Whether any part of the condition tests a note."""
    pending, seen = [condition], set()
    while pending:
        part = pending.pop()
        if isinstance(part, Test):
            if part.field == NOTE:
                return True
        elif id(part) not in seen:
            seen.add(id(part))
            pending += [part.part] if isinstance(part, Not) else part.parts
    return False
