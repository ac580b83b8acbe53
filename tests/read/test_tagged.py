import pytest

from setparse.errors import InputError
from setparse.read import read_string


def pairs(text, format=None):
    return [
        [(token.word, token.readings[0].tag) for token in sentence.tokens]
        for sentence in read_string(text, format, "in.txt")
    ]


def test_a_line_is_a_sentence():
    assert pairs("Já au\r\n\r\n Hún  fpven sefur sfg3en , , \r\n") == [
        [("Já", "au")],
        [("Hún", "fpven"), ("sefur", "sfg3en"), (",", ",")],
    ]


def test_brackets_are_words():
    (sentence,) = pairs("[ [ [NP x } pa # m ] ]\n", "tagged")
    assert [word for word, _ in sentence] == ["[", "[NP", "}", "#", "]"]


def test_comments_and_line_numbers_are_kept():
    (sentence,) = read_string("# sent_id = 7\nHún fpven sefur sfg3en\n")
    assert (sentence.comments, sentence.line) == (["# sent_id = 7"], 2)


@pytest.mark.parametrize(
    "text",
    ["1954 ta var sfg3eþ gott lhensf ár nhen . .", "Psi k1gMnPc1 spí k5eAaImIp3nP", "Já au ! !"],
)
def test_it_is_detected(text):
    assert [word for word, _ in pairs(text)[0]] == text.split()[::2]


@pytest.mark.parametrize("text", ["Hún fpven\nsefur sfg3en\n", "Hún hún fpven\n"])
def test_columns_are_not_taken_for_it(text):
    assert pairs(text) == [[(row.split()[0], row.split()[-1]) for row in text.splitlines()]]


@pytest.mark.parametrize("format", [None, "tagged"])
def test_an_odd_count_names_the_line_and_the_word(format):
    with pytest.raises(InputError, match=r"in.txt:2: .* 7 fields; 'er' may lack its tag"):
        pairs("\nHún fpven er góð lvensf kona nven\n", format)
