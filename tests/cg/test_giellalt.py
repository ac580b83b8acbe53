"""The streams of GiellaLT's tokeniser: unknown readings, cohorts of several words, and spacing."""

import pytest

from setparse.read.cg import read_cg

DIVIDED = '"<3.>"\n\t"." CLB <W:0.0> "<.>"\n\t\t"3" Num Arab <W:0.0> "<3>"\n'
ORDINAL = '\t"3" A Ord <W:0.0>\n'


def read(text):
    return list(read_cg(text.splitlines(), "test"))


def cohort(word, tags="N"):
    return f'"<{word}>"\n\t"{word}" {tags}\n'


@pytest.mark.parametrize("mark", ["?", "??"])
def test_an_unknown_reading_gives_way(mark):
    (sentence,) = read(cohort("í", mark) + '\t"í" Pr\n' + cohort("x", mark))
    assert [[one.tag for one in token.readings] for token in sentence.tokens] == [["Pr"], [""]]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (DIVIDED + ": \n" + cohort("Hann"), ["3 .", "Hann"]),
        (DIVIDED + ORDINAL + ": \n" + cohort("Hann"), ["3 .", "Hann"]),
        (DIVIDED + ORDINAL + ": \n" + cohort("mai"), ["3. mai"]),
        (DIVIDED + ORDINAL, ["3 ."]),
        ('"<í gjár>"\n\t"gjár" N "< gjár>"\n\t\t"í" Pr "<í>"\n', ["í gjár"]),
        (cohort("Tíðindi") + ":\\n\\n\n" + cohort("Hann"), ["Tíðindi", "Hann"]),
    ],
)
def test_words_and_sentences(text, expected):
    assert [" ".join(sentence.words) for sentence in read(text)] == expected


def test_each_word_of_a_cohort_has_its_own_reading():
    (sentence,) = read(DIVIDED)
    assert [token.readings[0][:2] for token in sentence.tokens] == [("3", "Num+Arab"), (".", "CLB")]


def test_colon_lines_give_the_spacing():
    (sentence,) = read(cohort("Hann") + ": \n" + cohort("svav") + cohort(".", "CLB") + ":\\n\n")
    assert [one.misc for one in sentence.annotations] == ["_", "SpaceAfter=No", "_"]
    (sentence,) = read(cohort("Hann") + cohort("svav") + cohort(".", "CLB"))
    assert not sentence.annotations
