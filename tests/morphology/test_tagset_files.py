import pickle

import pytest

from setparse.errors import PatternError, UsageError
from setparse.morphology import tagset as module
from setparse.morphology.tagset import load_tagset, tagset_names, ud_columns, valid_features
from setparse.sentence import Reading

POSITIONAL = 'notation = "positional"\n'
TINY = """
[classes]
n = { features = "pos=NOUN", positions = { 2 = "number", 3 = "case" } }
"sþ" = { features = "pos=VERB VerbForm=Part", positions = { 3 = "number" } }
[categories.number]
e = "Number=Sing"
[categories.case]
e = "Case=Gen"
"""


def test_each_class_may_have_its_own_positions(tmp_path):
    (tmp_path / "tiny.toml").write_text(POSITIONAL + TINY, encoding="utf-8")
    tiny = load_tagset("tiny", [tmp_path])
    assert ud_columns(tiny.decode(Reading(tag="nee"))) == ("NOUN", "Case=Gen|Number=Sing")
    assert ud_columns(tiny.decode(Reading(tag="sþe"))) == ("VERB", "Number=Sing|VerbForm=Part")
    assert {"tiny", "prague", "brno", "ud"} <= set(tagset_names([tmp_path]))


def test_a_user_file_comes_first_and_pickles_without_the_file(tmp_path):
    path = tmp_path / "prague.toml"
    path.write_text(POSITIONAL + TINY, encoding="utf-8")
    tagset = load_tagset("prague", [tmp_path])
    assert tagset is load_tagset("prague", [tmp_path])
    features = tagset.decode(Reading(tag="ne"))
    path.unlink()
    copy, same, matches = pickle.loads(pickle.dumps((tagset, features, tagset.tag_matcher("n"))))
    assert copy.decode(Reading(tag="ne")) is same is features
    assert matches("ne")


def test_an_unknown_name_lists_the_valid_ones():
    with pytest.raises(UsageError, match=r"brno, .*prague"):
        load_tagset("praha")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("notation = x\n", r"bad.toml:1:12: malformed TOML"),
        ("", "notation: this key is required"),
        ('notation = "free"', "unknown notation 'free'"),
        (POSITIONAL + "clases = 1", "clases: unknown key"),
        (POSITIONAL + "classes = 1", "expected a table"),
        (POSITIONAL + 'accepts = "("', "malformed regular expression"),
        (POSITIONAL + 'include = "gone.toml"', "no file gone.toml"),
        (POSITIONAL + 'classes.n = "NOUN"', "classes.n: expected Feature=Value"),
        (POSITIONAL + 'classes.n = "Case=Nominative"', "unknown value 'Nominative'"),
        (POSITIONAL + 'classes.n = "Gendr=Fem"', "did you mean Gender"),
        (POSITIONAL + 'positions.2 = "case"', r"no table \[categories.case\]"),
        (POSITIONAL + '[[refine]]\nset = "pos=X"', "exactly one of"),
        ('notation = "attribute-value"\npairs.k = ""', "expected pairs"),
    ],
)
def test_malformed_files(tmp_path, text, message):
    (tmp_path / "bad.toml").write_text(text)
    with pytest.raises(PatternError, match=message):
        load_tagset("bad", [tmp_path])


def test_the_cache_is_bounded(monkeypatch):
    monkeypatch.setattr(module, "CACHE_SIZE", 10)
    brno = load_tagset("brno")
    before = brno.decode(Reading(tag="k1c1"))
    for number in range(100):
        brno.decode(Reading(tag=str(number)))
    assert len(brno._entries) <= 10
    assert brno.decode(Reading(tag="k1c1")) is before


def test_the_inventory():
    assert len(valid_features()["pos"]) == 17
    assert "Rel" in valid_features()["PronType"]
