"""Prefixes, suffix rules, analogy and lazily indexed stems, on a toy language."""

import pytest

from setparse.analyse import Analyser
from setparse.errors import PatternError

SETTINGS = r"""
tagset = "toy"
unanalysed = "X"
counts = "counts"

[[source]]
name = "lexicon"
kind = "inflection"
file = "classes.toml"
stems = "stems"
reach = 2

[[source]]
name = "negation"
kind = "prefix"
prefixes = "un"
rewrite = [{ tag = "A(.*)", into = 'A+Neg\1' }]

[[source]]
name = "compound"
kind = "prefix"
of = "lexicon"
prefixes = "ur"
open = "N"
in_lemma = true
guess = true

[[source]]
kind = "suffix"
file = "names.toml"
below = 0.01
capital = true

[[source]]
kind = "analogy"
when = "nothing"
of = "lexicon"
support = 2
"""
CLASSES = r"""
classes.noun = { tag = "N", forms = ">number" }
classes.adjective = { tag = "A", forms = ">number" }
layers.number = { "+Sg" = "", "+Pl" = "^umlaut e" }
alternations.umlaut.rules = { 'u(.)$' = 'ü\1' }
"""
NAMES = """
sounds.C = "[^aeiou]"
rules.'<C>(s)' = { "~" = "Name+Gen", "~s" = "0.5 Name+[Nom|Acc]" }
rules.'.' = { "~" = "Name+Nom" }
"""
FILES = {
    "morphology.toml": SETTINGS,
    "classes.toml": CLASSES,
    "names.toml": NAMES,
    "stems": "hut noun\nzug noun\nanzug noun\nBerg noun\nklar adjective\nweg noun N+Pl=pfade\n",
    "counts": "züge\tN+Pl 1 0\nanzüge\tN+Pl 1 0\n",
}


def toy(folder, name="stems", old="", new=""):
    for file, text in FILES.items():
        (folder / file).write_text(text.replace(old, new) if file == name else text, "utf-8")
    return Analyser([folder])


def readings(analyser, word):
    return [f"{r.lemma} {r.tag}" for r in analyser.analyse(word).token.readings]


@pytest.mark.parametrize(
    ("word", "expected", "known"),
    [
        ("unklare", ["klar A+Neg+Pl"], True),
        ("unhut", ["unhut X"], False),
        ("urhüte", ["urhut N+Pl"], False),
        ("urklar", ["urklar X"], False),
        ("Kants", ["Kant Name+Gen", "Kants Name+Nom", "Kants Name+Acc"], False),
        ("Berg", ["Berg N+Sg"], True),
        ("Hut", ["Hut Name+Nom", "hut N+Sg"], True),
        ("flüge", ["flug N+Pl"], False),
        ("pfade", ["weg N+Pl"], True),
    ],
)
def test_readings(tmp_path, word, expected, known):
    analyser = toy(tmp_path)
    assert (readings(analyser, word), analyser.analyse(word).known) == (expected, known)


def test_prefixes_generate(tmp_path):
    analyser = toy(tmp_path)
    assert [form for _, form in analyser.paradigm("klar")] == ["klar", "klare", "unklar", "unklare"]
    assert analyser.inflect("klar", "A+Neg+Pl") == ["unklare"]
    assert analyser.paradigm("urhut") == [("N+Sg", "urhut"), ("N+Pl", "urhüte")]


@pytest.mark.parametrize("first", ["anzu", "anzüge"])
def test_the_earlier_stem_wins_whichever_was_indexed_first(tmp_path, first):
    analyser = toy(tmp_path, "stems", "zug noun\nanzug noun", "anzüg noun\nanzug noun")
    analyser.analyse(first)
    assert readings(analyser, "anzüge") == ["anzüg N+Pl"]


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("stems", "klar adjective", "klar adjektiv", r"(?s)stems:5.*unknown class adjektiv"),
        ("morphology.toml", 'of = "lexicon"', 'of = "lexikon"', "no earlier source is named"),
        ("morphology.toml", 'prefixes = "un"', "", "prefixes is missing"),
        ("morphology.toml", "reach = 2", "reach = -1", "bad value for reach"),
        ("names.toml", "(s)", "(s", "not a regular expression"),
        ("names.toml", "0.5", "0", "bad weight"),
    ],
)
def test_mistakes_are_named_at_loading(tmp_path, name, old, new, message):
    with pytest.raises(PatternError, match=message):
        toy(tmp_path, name, old, new)


def test_too_short_a_reach_is_reported(tmp_path):
    with pytest.raises(PatternError, match=r"(?s)stems:3.*anzüg of anzug does not begin with anzu"):
        toy(tmp_path, "morphology.toml", "reach = 2", "reach = 1").analyse("anzug")
