import pytest

from setparse.analyse import Analyser, load_analyser, load_tokeniser
from setparse.errors import PatternError
from setparse.grammar.language import Language
from setparse.read.tokenisers import plain_sentences

HEAD = 'tagset = "mim"\nunanalysed = "x"\ncounts = "counts.tsv"\n'
SOURCES = """
gaps = [{ endings = "u", tags = "nve[oþe]" }]
source = [{ kind = "counts" }, { kind = "ending", when = "nothing", support = 1 }]
"""
COUNTS = "konu\tnveo 3 1\nhestar\tnkfn 2 0\nbátar\tnkfn 0 1\n"


def make(folder, settings=SOURCES, counts=COUNTS):
    (folder / "morphology.toml").write_text(HEAD + settings, encoding="utf-8")
    (folder / "counts.tsv").write_text(counts, encoding="utf-8")
    return Analyser([folder])


def tags(analysis):
    return [reading.tag for reading in analysis.token.readings]


def test_counts_and_endings_are_enough(tmp_path):
    analyser = make(tmp_path)
    seen = analyser.analyse("konu")
    assert tags(seen) == ["nveo", "nveþ", "nvee"]
    assert (seen.counts, seen.outside_counts, seen.known) == ((4, 0, 0), (3, 0, 0), True)
    guessed = analyser.analyse("gestar")
    assert (tags(guessed), guessed.source, guessed.known) == (["nkfn"], "ending", False)
    assert not analyser.analyse("bátar", outside=True).known
    assert tags(analyser.analyse("zzz")) == ["x"]
    assert load_tokeniser(Language(folders=(tmp_path,))) is plain_sentences


def test_a_language_may_have_no_morphology(tmp_path):
    language = Language(folders=(tmp_path,))
    assert load_analyser(language) is None
    assert load_tokeniser(language) is None


@pytest.mark.parametrize(
    ("settings", "counts", "message"),
    [
        ("source = [", COUNTS, "not valid TOML"),
        ("", COUNTS, "no source of readings"),
        ("sources = []", COUNTS, "unknown key sources"),
        ('source = [{ kind = "endings" }]', COUNTS, "unknown kind endings in source 1"),
        ('source = [{ kind = "shape" }]', COUNTS, "tags is missing"),
        ('source = [{ kind = "counts", match = "(" }]', COUNTS, "not a regular expression"),
        ('source = [{ kind = "counts", weight = 0 }]', COUNTS, "bad value for weight"),
        ('source = [{ kind = "list", file = "no.toml" }]', COUNTS, "no such file"),
        (SOURCES, "á\taf 1 0\nkonu nveo 3 1\n", "counts.tsv:2"),
        (SOURCES, "konu\tnveo 3\n", "triples"),
    ],
)
def test_mistakes_are_named(tmp_path, settings, counts, message):
    with pytest.raises(PatternError, match=message):
        make(tmp_path, settings, counts).analyse("konu")
