"""The Czech analyser: its shapes, prefixes and guesses."""

import pytest

from setparse.analyse import Analyser
from setparse.grammar.language import load_language


@pytest.fixture(scope="module")
def czech():
    return Analyser(load_language("cs").folders)


@pytest.mark.parametrize(
    ("word", "lemma", "tag"),
    [
        ("„", '"', "Z:-------------"),
        ("3,14", "3,14", "C=-------------"),
        ("XIV", "XIV", "C}-------------"),
        ("nedělá", "dělat", "VB-S---3P-NA---"),
        ("nejlepší", "dobrý", "AAFS1----3A----"),
        ("Obamou", "Obama", "NNMS7-----A----"),
        ("Clintonové", "Clintonová", "NNFS2-----A----"),
        ("Trumpův", "Trumpův", "AUIS1M---------"),
        # No list has these.
        ("Brumpfovou", "Brumpfová", "NNFS7-----A----"),
        ("Brumpfovi", "Brumpf", "NNMS3-----A----"),
        ("Brumpfyho", "Brumpfy", "NNMS2-----A----"),
        ("ZQRT", "ZQRT", "NNFXX-----A---8"),
        ("kyberžirafami", "kyberžirafa", "NNFP7-----A----"),
        ("brumpfovala", "brumpfovat", "VpQW---XR-AA---"),
        ("nebrumpfuje", "brumpfovat", "VB-S---3P-NA---"),
        ("nejbrumpfovější", "brumpfový", "AAFS1----3A----"),
    ],
)
def test_a_reading_is_offered(czech, word, lemma, tag):
    assert (lemma, tag) in [(r.lemma, r.tag) for r in czech.analyse(word).token.readings]


def test_a_paradigm_has_its_negated_and_superlative_forms(czech):
    assert {"nový", "nenový", "novější", "nejnovějšími"} <= {f for _, f in czech.paradigm("nový")}
    assert "mocí" in {form for _, form in czech.paradigm("moc")}
    assert czech.inflect("dělat", "VB-S---1P-NA---") == ["nedělám"]


def test_no_stem_changes_further_than_its_reach(czech):
    folder = load_language("cs").folders[0] / "morphology"
    lines = [x for p in folder.glob("stems-*.txt") for x in p.read_text("utf-8").splitlines()]
    lexicon = next(stage.source for stage in czech._stages if stage.name == "lexicon")
    for lemma in (line.split()[0] for line in lines if line[:1].isalpha()):
        lexicon.forms(lemma, "")
    assert not lexicon._waiting
