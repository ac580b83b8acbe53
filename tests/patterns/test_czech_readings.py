"""The Czech closed classes, and the rules that choose a reading without the learned tagger."""

import pytest

import setparse


@pytest.fixture(scope="module")
def parser():
    return setparse.load("cs", ranking="manual")


@pytest.mark.parametrize(
    ("sentence", "word", "lemma", "tag"),
    [
        ("Bydlí ve městě .", "ve", "v", "RV--6"),
        ("Přišel se sestrou .", "se", "s", "RV--7"),
        ("Sestra se směje .", "se", "se", "P7-X4"),
        ("Otec je nevidí .", "je", "on", "PPXP4"),
        ("Otec je doma .", "je", "být", "VB-S-"),
        ("Koupili jsme nový dům .", "nový", "nový", "AAIS4"),
        ("Nový dům stál u řeky .", "Nový", "nový", "AAIS1"),
        ("Známe výsledek práce .", "práce", "práce", "NNFS2"),
        ("Přišli , abychom mohli odejít .", "abychom", "aby", "J,-P---1"),
    ],
)
def test_the_context_decides_the_reading(parser, sentence, word, lemma, tag):
    words = sentence.split()
    (reading,) = parser.tag(words).tokens[words.index(word)].readings
    assert (reading.lemma, reading.tag[: len(tag)]) == (lemma, tag)
