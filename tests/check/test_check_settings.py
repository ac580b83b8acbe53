import shutil

import pytest

import setparse
from setparse.batch import Parsing
from setparse.check.settings import FILE_NAME, load_settings
from setparse.errors import PatternError
from setparse.resources import patterns_root

SHIPPED = patterns_root() / "is"
TEXT = "Hún er góð kennari. Hann er búin að borða. Ég fór til Reykjavík með gamla bílnum."


def edited(folder, old, new):
    text = (SHIPPED / FILE_NAME).read_text("utf-8")
    assert old in text
    path = folder / FILE_NAME
    path.parent.mkdir()
    path.write_text(text.replace(old, new, 1), "utf-8")
    return path


def marked(parser):
    [sentence] = parser.read_text("Hún fpven sá sfg3eþ stóran lkeosf konu nveo . .", "tagged")
    return Parsing(parser, "brackets", marks=True).render(sentence, 1)


def test_a_folder_without_settings_checks_as_icelandic_does(tmp_path):
    pytest.importorskip("islenska")
    copy = shutil.copytree(SHIPPED, tmp_path / "copy")
    (copy / FILE_NAME).unlink()
    (tmp_path / "language.toml").write_text('extends = "is"')
    wanted = setparse.load("is").check_text(TEXT)
    assert wanted
    for folder in (copy, tmp_path):
        parser = setparse.load(folder)
        assert parser.check_text(TEXT) == wanted
        assert "[NP?Ng? " in marked(parser)


def test_a_folders_own_settings_are_used(tmp_path):
    pytest.importorskip("islenska")
    (tmp_path / "language.toml").write_text('extends = "is"')
    edited(tmp_path, 'Gender = "g"', 'Gender = "k"')
    assert "[NP?Nk? " in marked(setparse.load(tmp_path))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("subclass = 2", "subclass 2", "malformed TOML"),
        ("verbal =", "verbs =", "agreement.verbs: unknown key"),
        ('verbal = "Number"', "", "agreement.verbal: this key is required"),
        ('"Case Number"', '"Case Numbr"', "agreement.nominal: unknown feature 'Numbr'"),
        ('"Nom"', '"Nominative"', "agreement.subject_case: unknown value 'Nominative'"),
        ("subclass = 2", "subclass = 0", "tags.subclass: expected a number of letters"),
        ("doubling = true", "doubling = 1", "words.silent_final_doubling: expected true or false"),
        ('Gender = "g"', 'Gendr = "g"', "feature_letters.Gendr: unknown feature"),
        ('around = "both"', 'around = "all"', "mark[2].around: unknown value 'all'"),
    ],
)
def test_a_mistake_is_reported_with_its_file_and_key(tmp_path, old, new, message):
    path = edited(tmp_path, old, new)
    with pytest.raises(PatternError) as caught:
        load_settings(path)
    assert str(caught.value).startswith(str(path))
    assert message in str(caught.value)
