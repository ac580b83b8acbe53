import pytest

from setparse import PatternError
from small_grammars import parser_of, sentence_of

GRAMMAR = """
::: marking ::: attach
RULE first-of-two
TMPL: verb verb   NOTE 0 helper
RULE again
TMPL: [word a] verb   NOTE 0 helper   PROB 50
::: dependencies :::
RULE helper
TMPL: [note helper] ... ![note helper]   MARK 0 DEP 2
"""


def test_a_later_layer_sees_a_note():
    tree = parser_of(GRAMMAR).parse(sentence_of("a/k5 b/k5 c/k5")).tree
    assert tree.heads == [2, 2, -1]
    assert tree.rules == ["helper", "helper", "fallback"]


def test_a_note_does_not_stay_with_the_word():
    parser = parser_of(GRAMMAR)
    parser.parse(sentence_of("a/k5 b/k5"))
    assert parser.parse(sentence_of("a/k5 c/k1")).tree.rules == ["fallback", "fallback"]


def test_a_note_that_is_already_there_loses():
    matches = parser_of(GRAMMAR).parse(sentence_of("a/k5 b/k5")).matches
    assert [(m.name, m.reason) for m in matches if not m.selected] == [
        ("again", "its notes are already there")
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (GRAMMAR.replace("![note helper]", "![note helpr]"), "no rule makes the note helpr"),
        ("::: clauses :::\nTMPL: verb NOTE 0 x", "needs a MARK"),
        ("TMPL: verb NOTE 0 PROB 3", "expected the note"),
    ],
)
def test_mistakes(text, cause):
    with pytest.raises(PatternError, match=cause):
        parser_of(text)
