"""The choice of an Icelandic lemma where the tag does not decide it."""

import pytest

from setparse.analyse import load_analyser
from setparse.grammar.language import load_language


@pytest.fixture(scope="module")
def analyser():
    pytest.importorskip("islenska")
    return load_analyser(load_language("is"))


@pytest.mark.parametrize(
    ("word", "lemma", "tag"),
    [
        ("ána", "á", "nveog"),
        ("ánni", "á", "nveþg"),
        ("ærin", "ær", "nveng"),
        ("íslendingar", "Íslendingur", "nkfn-s"),
        ("norðmenn", "Norðmaður", "nkfn-s"),
        ("pólverjum", "Pólverji", "nkfþ-s"),
        ("svíar", "Svíi", "nkfn-s"),
        ("evrópu", "Evrópa", "nveþ-s"),
    ],
)
def test_lemma(analyser, word, lemma, tag):
    assert {one.tag: one.lemma for one in analyser.analyse(word).token.readings}[tag] == lemma


def test_a_common_word_is_not_read_as_a_name(analyser):
    assert {one.lemma for one in analyser.analyse("steinn").token.readings} == {"steinn"}
