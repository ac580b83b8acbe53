"""Parses EXAMPLE lines: tagged words, then the arcs that they must get."""

import re

from setparse.grammar.expressions import unescape
from setparse.grammar.model import Example, Expectation, TagExpectation
from setparse.grammar.source import Cursor, suggest
from setparse.grammar.statements import Statement
from setparse.grammar.templates import LABEL
from setparse.sentence import Reading, Token
from setparse.trees.hybrid import ROOT

_HINT = "write EXAMPLE: word/tag word/lemma/tag => word -> word AS Label; word -/> word"
# The text after a slash, up to the next one that is not escaped.
_PART = re.compile(r"/((?:\\.?|[^\\/])*)")
_ARROW = re.compile(r"-/?>|~>")
_TAGS = re.compile(r"\S+")
_NUMBERED = re.compile(r"(.+)#([0-9]{1,4})")


def parse_example(statement: Statement) -> Example:
    """Parses an EXAMPLE statement: tokens, =>, and the arcs or tags that are expected."""
    cursor = statement.cursor()
    tokens: list[Token] = []
    while not tokens or not cursor.accept_word("=>"):
        if cursor.peek_word() in ("", "=>"):
            raise cursor.error("expected words, then => and the arcs", _HINT)
        tokens.append(parse_token(cursor))
    words = [token.word for token in tokens]
    arcs: list[Expectation] = []
    tags: list[TagExpectation] = []
    while not (arcs or tags) or not cursor.at_end():
        token = _position(cursor, words)
        if cursor.peek_word() in ("=", "!="):
            negated = cursor.take_word() == "!="
            named = cursor.expect(_TAGS, "tags", "write word = tag, or word != tag")
            tags.append(TagExpectation(token, frozenset(named.rstrip(";").split("|")), negated))
        else:
            arcs.append(_expectation(cursor, words, token))
    return Example(tuple(tokens), tuple(arcs), statement.start().place(), tuple(tags))


def parse_token(cursor: Cursor) -> Token:
    """Parses word, word/tag or word/lemma/tag. Bars separate alternative tags."""
    place = cursor.place()
    word, *rest = map(unescape, _PART.findall("/" + cursor.take_word()))
    if len(rest) > 2 or not word:
        raise place.error("a token is word, word/tag or word/lemma/tag", r"write \/ for a slash")
    lemma = rest[0] if len(rest) == 2 else word
    tags = rest[-1] if rest else ""
    # In a UD tag the bar separates features.
    alternatives = [tags] if "=" in tags or tags == "|" else tags.split("|")
    return Token(word, tuple(Reading(lemma, tag) for tag in alternatives))


def _expectation(cursor: Cursor, words: list[str], dependent: int) -> Expectation:
    arrow = cursor.expect(_ARROW, "->, -/> or ~>", _HINT)
    if cursor.peek_word().removesuffix(";") == "ROOT":
        head = ROOT
        cursor.take_word()
    else:
        head = _position(cursor, words)
    label = ""
    if cursor.accept_word("AS"):
        cursor.skip_space()
        label = cursor.take(LABEL)
        if not label:
            raise cursor.error("expected a label", _HINT)
        cursor.accept(";")
    return Expectation(dependent, head, label, arrow == "-/>", arrow == "~>")


def _position(cursor: Cursor, words: list[str]) -> int:
    cursor.skip_space()
    place = cursor.place()
    word = unescape(cursor.take_word())
    if word not in words:
        word = word.removesuffix(";")
    occurrence = 0
    if word not in words and (numbered := _NUMBERED.fullmatch(word)):
        word, occurrence = numbered.group(1), int(numbered.group(2))
    positions = [position for position, other in enumerate(words) if other == word]
    if not positions or occurrence > len(positions):
        raise place.error(f"the example has no such word: {word}", suggest(word, words))
    if len(positions) > 1 and not occurrence:
        raise place.error(f"{word} occurs more than once", f"write {word}#1 or {word}#2")
    return positions[max(occurrence, 1) - 1]
