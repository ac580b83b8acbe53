"""The lines that only rules of a report layer have: messages, terms and corrected examples."""

import re
from dataclasses import replace

from setparse.grammar.examples import parse_token
from setparse.grammar.expressions import unescape
from setparse.grammar.model import Example, Mode, Rule
from setparse.grammar.source import Cursor, Place
from setparse.grammar.statements import Statement
from setparse.sentence import Token

# {0} is a word, and {features} names the features that clash.
PLACEHOLDER = re.compile(r"\{(\w+)\}")
_NAMED_PLACEHOLDER = re.compile(r"\{([\w-]+)\}")
_LANGUAGE = re.compile(r"[a-z]{2,3}(-\w+)?:")
_TERM = re.compile(r"\w+=\S+")
_REST = re.compile(r".*")


def add_message(rule: Rule | None, statement: Statement) -> None:
    """Parses a MESSAGE statement, and adds it to the rule before it."""
    if rule is None or rule.mode is not Mode.REPORT:
        raise statement.start().error("no rule to speak for", "put it after a rule that has REPORT")
    cursor = statement.cursor()
    hint = "write MESSAGE en: {0} and {2} differ in {features}"
    language = cursor.expect(_LANGUAGE, "a language code and a colon", hint)[:-1]
    parts: list[str] = []
    while not cursor.at_end() or not parts:
        place = cursor.place()
        parts.append(cursor.take(_REST))
        if not parts[-1]:
            raise place.error("the message is empty", hint)
        parts[-1] = _numbered(parts[-1], rule, place)
    messages = (*rule.report.messages, (language, " ".join(parts)))
    rule.report = replace(rule.report, messages=messages)


def _numbered(text: str, rule: Rule, place: Place) -> str:
    """Checks the placeholders in a line of a message, and puts indices for elements' names."""
    offered = {rule.element_name(index): str(index) for index in rule.bound_elements()}
    valid = {"features": "features", **offered, **{index: index for index in offered.values()}}
    has_names = any(element.name for element in rule.templates[0])

    def numbered(found: re.Match[str]) -> str:
        if found[1] not in valid:
            raise replace(place, column=place.column + found.start()).error(
                f"the message cannot name {found[0]}",
                f"it can name {', '.join(['features', *offered])}",
            )
        return "{" + valid[found[1]] + "}"

    # In a rule without names, braces around a hyphenated word are plain text.
    return (_NAMED_PLACEHOLDER if has_names else PLACEHOLDER).sub(numbered, text)


def parse_terms(cursor: Cursor) -> dict[tuple[str, str], str]:
    """Parses a TERMS statement into words for messages, keyed by language and name."""
    hint = "write TERMS is: Case=falli Number=tölu and=og"
    language = cursor.expect(_LANGUAGE, "a language code and a colon", hint)[:-1]
    terms: dict[tuple[str, str], str] = {}
    while not cursor.at_end() or not terms:
        name, _, term = cursor.expect(_TERM, "a name and its term", hint).partition("=")
        terms[language, name] = term
    return terms


def parse_correction(statement: Statement) -> Example:
    """Parses a report rule's EXAMPLE: faulty words => right words, or a right sentence alone."""
    cursor = statement.cursor()
    tokens: list[Token] = []
    while not tokens or not (cursor.at_end() or cursor.peek_word() == "=>"):
        if cursor.at_end():
            raise cursor.error("expected a sentence", "write EXAMPLE: faulty words => right words")
        tokens.append(parse_token(cursor))
    corrected = [token.word for token in tokens]
    if cursor.accept_word("=>"):
        corrected = []
        while not cursor.at_end():
            corrected.append(unescape(cursor.take_word()))
    return Example(tuple(tokens), (), statement.start().place(), corrected=tuple(corrected))
