"""A language folder, as editors of many kinds and ages would have saved it."""

import unicodedata

import pytest

import setparse
from setparse import PatternError
from setparse.grammar.language import load_language
from small_grammars import arcs, sentence_of, write_files

CZECH = {
    "language.toml": 'name = "Naše žluťoučká čeština"\nextends = "../base"\nfiles = ["vše.set"]\n',
    "vše.set": """# Přívlastek stojí před jménem.
LIST barvy FROM slova.txt
::: hard delimiters :::
::: dependencies :::
RULE přívlastek
TMPL: $BARVA [word kůň|šíp]
  MARK 0 DEP 1 LABEL Atr
$BARVA[word]: @barvy
TMPL: $A $B MARK 1 DEP 0
MATCH $A[word] $B[word]
šíp letí
END
""",
    "slova.txt": "žluťoučký # pořád\nšedý\n",
}
BASE = {
    "base/language.toml": 'letters = "áčďéěíňóřšťúůýž"\nencodings = ["cp1250", "iso-8859-2"]',
    "base/a.set": "",
}
SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16-unmarked": lambda text: text.encode("utf-16-be"),
    "windows-1250": lambda text: text.encode("cp1250"),
    "iso-8859-2": lambda text: text.encode("iso-8859-2"),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "no-break-spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "trailing-spaces": lambda text: text.replace("\n", " \t\u00a0\n").encode(),
    "blank-lines": lambda text: text.replace("\n", "\n\n \n").encode(),
    "no-final-newline": lambda text: text.rstrip().encode(),
}


def outcome(folder):
    parser = setparse.load(folder)
    parse = parser.parse(sentence_of("žluťoučký kůň šedý šíp letí"))
    return parser.language.name.split(), parse.tree.rules[0], arcs(parse)


CLEAN = ["Naše", "žluťoučká", "čeština"], "přívlastek", "žluťoučký>kůň šedý>šíp letí>šíp"


@pytest.fixture
def folder(tmp_path):
    return write_files(write_files(tmp_path, BASE) / "mine", CZECH)


@pytest.mark.parametrize("name", CZECH)
@pytest.mark.parametrize("way", SAVED)
def test_each_file_gives_the_clean_result(folder, name, way):
    (folder / name).write_bytes(SAVED[way](CZECH[name]))
    assert outcome(folder) == CLEAN


def test_a_file_name_with_decomposed_accents(folder):
    (folder / "vše.set").rename(folder / unicodedata.normalize("NFD", "vše.set"))
    assert outcome(folder) == CLEAN


@pytest.mark.parametrize("data", [b"", b"\n", b"\xef\xbb\xbf", b"\xff\xfe"])
def test_empty_files(tmp_path, data):
    write_files(tmp_path, {"a.set": "LIST l FROM l.txt\nTMPL: [word @l] MARK 0 ROOT"})
    for name in ("language.toml", "b.set", "l.txt"):
        (tmp_path / name).write_bytes(data)
    assert arcs(setparse.load(tmp_path).parse(sentence_of("a b"))) == ""


@pytest.mark.parametrize(("code", "name"), [("cs", "bři"), ("fo", "bøi")])
def test_the_language_settles_the_code_page(tmp_path, code, name):
    (tmp_path / "mine.set").write_bytes(b"RULE b\xf8i\nTMPL: any MARK 0 ROOT")
    rules = load_language(code, [tmp_path / "mine.set"]).grammar.rules
    assert name in [rule.name for rule in rules]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"# x\nLIST l = b\xf8i", "'bři' in .* but 'bøi' in"),
        ("# č\nLIST l = ".encode() + b"\xe8aj", "byte 0xE8 is not valid UTF-8"),
        ("# x\nLIST l = až že".encode("cp1250"), "'až' in windows-1250 but"),
        (b"# a comment\nLIST l = a\0", "zero byte"),
    ],
    ids=["ambiguous", "mixed", "doubtful", "binary"],
)
def test_an_unclear_file_is_refused_with_the_way_out(tmp_path, data, cause):
    (tmp_path / "a.set").write_bytes(data)
    with pytest.raises(PatternError, match=cause) as caught:
        load_language(tmp_path)
    assert (caught.value.line, caught.value.hint) == (2, "save the file as UTF-8")
    assert "--encoding" not in str(caught.value)
