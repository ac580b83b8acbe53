import pytest

from setparse.errors import UsageError
from setparse.read.tokens import sentence_from
from setparse.sentence import Reading, Token


def test_every_form_of_token():
    sentence = sentence_from([Token("a"), "b", ("c", "k1"), ["d", "e", "k1,k2"]])
    assert sentence.tokens == [
        Token("a"),
        Token("b"),
        Token("c", (Reading("", "k1"),)),
        Token("d", (Reading("e", "k1"), Reading("e", "k2"))),
    ]
    assert sentence_from(sentence) is sentence


@pytest.mark.parametrize(
    ("tokens", "message"),
    [
        ("Pes spí", "found a string"),
        (None, "found NoneType"),
        (["a", 1], "token 1: expected a word"),
        ([("a", "b", "c", "d")], "token 0: expected a word"),
        ([("a", None)], "must be strings"),
        ([""], "must not be empty"),
        (["a\tb"], "a tab or a line break"),
        ([Token("a", ())], "one or more Readings"),
    ],
)
def test_mistakes(tokens, message):
    with pytest.raises(UsageError, match=message):
        sentence_from(tokens)
