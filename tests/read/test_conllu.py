import random

import pytest

from setparse.errors import InputError
from setparse.read import read_string
from setparse.sentence import Annotation, Reading


def row(identifier, word="a", head="_"):
    return f"{identifier}\t{word}\t_\t_\t_\t_\t{head}\t_\t_\t_\n"


DOG = "3\tpes\tpes\tNOUN\tk1\tCase=Nom\t0\troot\t0:root\tSpaceAfter=No\n"
TEXT = "# sent_id = 1\n" + row("1-2") + row(1, "_") + row(2, "#") + row("2.1") + DOG + "\n"


def test_everything_is_kept():
    first, second = read_string(TEXT * 2)
    assert first.comments == ["# sent_id = 1"]
    assert first.extra_lines == {0: [row("1-2").strip()], 2: [row("2.1").strip()]}
    assert [token.readings[0] for token in first.tokens] == [
        Reading("_"),
        Reading(),
        Reading("pes", "k1", "NOUN", "Case=Nom"),
    ]
    assert first.annotations[1:] == [Annotation(), ("0", "root", "0:root", "SpaceAfter=No")]
    assert (second.tokens, second.line) == (first.tokens, 10)


@pytest.mark.parametrize("end", [" \n", "\t\n", "\t \n"])
def test_blanks_at_the_end_of_a_line(end):
    (sentence,) = read_string(row(1).replace("\n", end) + row(2) + row(3).replace("\n", end))
    assert sentence.annotations == [Annotation()] * 3


def test_a_long_sentence():
    (sentence,) = read_string("".join(map(row, range(1, 2001))))
    assert len(sentence.tokens) == 2000


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (row(1) + row(2)[:-3], ":2: expected 10 tab-separated columns, found 9"),
        (row(1) + row(2, "a\tb"), ":2: .* found 11"),
        (row(1, "a b").replace("\t", " "), ":1: .* if a word holds a space, use tabs"),
        (row(1) + row(3), ":2: expected ID 2, found '3'"),
        (row(1) + row(1), ":2: .* blank line missing"),
        (row(1) + "# text = b\n", ":2: a comment inside"),
        (row(1, ""), ":1: FORM is empty"),
        (row(1, head="x"), ":1: HEAD must be"),
        (row(1, head="7") + row(2), ":1: .* word 7, but the sentence has only 2"),
        (row("1-2") + row(1), ":1: .* word 2"),
        (row(1) + row("1-2"), ":2: multiword token"),
        (row(1) + row("3.1"), ":2: empty node"),
        (row(1) + "\n# sent_id = 2\n", ":3: the input ends in a sentence that has no words"),
    ],
)
def test_malformed_lines(text, message):
    with pytest.raises(InputError, match=message):
        list(read_string(text))


@pytest.mark.parametrize(
    "text", [TEXT, '<s id="1">\npsi\tpes,psí\tk1,k2\n<g/>\n,\t,\tkIx,\n</s>\n']
)
def test_damaged_text_is_read_or_refused(text):
    chance = random.Random(1)
    for _ in range(2000):
        letters = list(text)
        for _ in range(3):
            letters[chance.randrange(len(letters))] = chance.choice(["", *"\t\n\r ,<>#_-.0²"])
        try:
            sentences = list(read_string("".join(letters)))
        except InputError:
            continue
        for sentence in sentences:
            assert sentence.tokens
            assert all(token.word and token.readings for token in sentence.tokens)
            assert len(sentence.annotations) in (0, len(sentence.tokens))


def test_quotation_marks_in_misc_are_read_by_their_own_row():
    text = '1\t{0}\t{0}\t_\t_\t_\t0\troot\t_\t"A=1,2"\n\n'
    sentences = read_string(text.format("a") + text.format('"'), "conllu")
    assert [one.annotations[0].misc for one in sentences] == ["A=1,2", '"A=1,2"']
