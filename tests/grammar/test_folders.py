"""Manifests, extension, added files, includes, list files and encodings."""

import unicodedata

import pytest

import setparse
from setparse import PatternError, UsageError
from setparse.grammar.language import load_language
from small_grammars import arcs, sentence_of, write_files


def rule(name, template="any any"):
    return f"RULE {name}\nTMPL: {template} MARK 0 DEP 1\n"


def names(language):
    return [each.name for each in language.grammar.rules]


def test_without_a_manifest_the_files_load_in_order_of_name(tmp_path):
    write_files(tmp_path, {"b.set": rule("b"), "a.set": rule("a"), ".a.set": "junk"})
    assert names(load_language(tmp_path)) == ["a", "b"]


def test_a_manifest_gives_the_order_and_the_settings(tmp_path):
    manifest = 'format = 1\nname = "X"\nfiles = ["b.set", "a.set"]\ntagsets = ["ud"]\nreach = 9'
    write_files(tmp_path, {"language.toml": manifest, "a.set": rule("a"), "b.set": rule("b")})
    language = load_language(tmp_path)
    assert names(language) == ["b", "a"]
    assert (language.name, language.tagsets, language.reach) == ("X", ("ud",), 9)


def test_a_folder_extends_another_and_its_lists(tmp_path):
    files = {
        "base/language.toml": "reach = 9",
        "base/a.set": "LIST small = a\n" + rule("base", "[word @small] any"),
        "mine/language.toml": 'extends = "../base"',
        "mine/a.set": "LIST small += b",
    }
    parser = setparse.load(write_files(tmp_path, files) / "mine")
    assert arcs(parser.parse(sentence_of("a b c d"))) == "a>b b>c"
    assert parser.language.reach == 9


def test_an_added_file_joins_the_layers_once(tmp_path):
    layer = "::: mine ::: attach\n"
    write_files(tmp_path, {"base/a.set": layer + rule("a"), "more.set": layer + rule("b")})
    added = [tmp_path / "more.set", tmp_path / "base/../more.set", tmp_path / "base/a.set"]
    language = load_language(tmp_path / "base", added)
    assert (names(language), len(language.grammar.layers)) == (["a", "b"], 1)


def test_includes_and_lists_are_relative_to_the_file_that_names_them(tmp_path):
    files = {
        "a.set": "INCLUDE parts/lists.set\n" + rule("a", "[word @small] any"),
        "b.set": "INCLUDE parts/lists.set\n",
        "parts/lists.set": "LIST small FROM small words.txt",
        "parts/small words.txt": "# few\na b  # two\n\n\\#\n",
    }
    parser = setparse.load(write_files(tmp_path, files))
    assert arcs(parser.parse(sentence_of("a b two # c"))) == "a>b b>two #>c"


@pytest.mark.parametrize(
    ("files", "source", "line", "cause"),
    [
        ({"language.toml": "\nfile = []"}, "language.toml", 2, "unknown key"),
        ({"language.toml": "format = 2\nnew = 1"}, "language.toml", 1, "newer setparse"),
        ({"language.toml": "format = 0"}, "language.toml", 1, "no format 0"),
        ({"language.toml": 'tagsets = ["udd"]', "a.set": ""}, "language.toml", 1, "mean ud"),
        ({"language.toml": "\nfiles = ["}, "language.toml", 2, "not valid TOML"),
        ({"language.toml": "files = " + "[" * 5000}, "language.toml", 1, "nested too deeply"),
        ({"language.toml": "reach = " + "9" * 5000}, "language.toml", 1, "not valid TOML"),
        ({"language.toml": '\n"reach" = 1'}, "language.toml", 2, "out of range"),
        ({"language.toml": "reach = true"}, "language.toml", 1, "bad value"),
        ({"language.toml": "reach = 1001"}, "language.toml", 1, "out of range"),
        ({"language.toml": "\nname = Czech\n"}, "language.toml", 2, "not valid TOML"),
        ({"language.toml": 'files = ["x.set"]'}, "language.toml", 1, "no such file"),
        ({"language.toml": 'extends = "."'}, "language.toml", 1, "extends itself"),
        ({"language.toml": 'extends = "none"'}, "language.toml", 1, "unknown language"),
        ({"language.toml": 'extends = "a.set"', "a.set": ""}, "language.toml", 1, "not a folder"),
        ({"a.set": "INCLUDE b.inc", "b.inc": "\nINCLUDE a.set"}, "b.inc", 2, "includes itself"),
        ({"a.set": "INCLUDE b.inc", "b.inc": "TMPL: nuon"}, "b.inc", 1, "unknown class"),
        ({"a.set": "INCLUDE b.set", "b.set": rule("b")}, "b.set", 1, "read twice"),
    ],
)
def test_mistakes_in_a_folder(tmp_path, files, source, line, cause):
    with pytest.raises(PatternError, match=cause) as caught:
        load_language(write_files(tmp_path, files))
    assert (caught.value.source, caught.value.line) == (str(tmp_path / source), line)


def test_a_missing_language(tmp_path):
    for language in ("", "xx", "x" * 5000, tmp_path):
        with pytest.raises(UsageError):
            load_language(language)


def parse_with_list(folder, data):
    write_files(folder, {"a.set": "LIST l FROM l.txt\n" + rule("a", "[word @l] any")})
    (folder / "l.txt").write_bytes(data)
    return arcs(setparse.load(folder).parse(sentence_of("až že x")))


@pytest.mark.parametrize(
    "data",
    [
        "až\r\nže\r\n".encode("utf-8-sig"),
        "až\rže".encode("utf-16"),
        "až\nže".encode("utf-32"),
        "až\nže".encode("utf-16-le"),
        "až\n\ufeffže\x1a".encode(),
        "až\u200b\u00a0že".encode(),
        unicodedata.normalize("NFD", "až že").encode(),
    ],
)
def test_files_as_editors_save_them(tmp_path, data):
    assert parse_with_list(tmp_path, data) == "až>že že>x"
