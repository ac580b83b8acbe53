import gzip
import io
import unicodedata

import pytest

from real_files import FORMATS, parser, read, sample, tokens
from setparse.errors import InputError, PatternError, UsageError
from setparse.grammar.language import load_language
from setparse.read import Reader, ReadOptions, source
from setparse.read.languages import Conventions

CZECH = "Příliš žluťoučký kůň úpěl ďábelské ódy.\n"
ICELANDIC = "Þú ræður því hvort börnin fá ís.\n"
FAROESE = "Tað er gott veður í Føroyum, men ov nógv mjørki á fjøllunum.\n"


def decoded(data, language="cs", **options):
    return parser(language).reader(ReadOptions(**options)).decode(io.BytesIO(data))[0]


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize(
    "save",
    [
        *(
            pytest.param(lambda text, name=name: text.encode(name), id=name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32-be", "cp1252")
        ),
        pytest.param(lambda text: gzip.compress(text.encode("cp1252")), id="gzip"),
        pytest.param(lambda text: unicodedata.normalize("NFD", text), id="decomposed"),
        pytest.param(lambda text: text.replace("\n", "\r\n"), id="crlf"),
        pytest.param(lambda text: text.replace("\n", "\r"), id="cr"),
        pytest.param(lambda text: text.replace("\t", " "), id="spaces"),
        pytest.param(lambda text: text.replace("\t", "    "), id="wide spaces"),
        pytest.param(lambda text: text.replace("\t", " \t").replace("\n", " \n"), id="trailing"),
        pytest.param(lambda text: "\n\n" + text.replace("\n\n", "\n\n \n\n"), id="blank lines"),
        pytest.param(str.rstrip, id="no final newline"),
    ],
)
def test_every_format_however_it_is_saved(format, save):
    assert tokens(save(sample(format))) == tokens(sample(format), format=format)


@pytest.mark.parametrize("format", [None, *FORMATS])
def test_an_empty_file(format):
    assert tokens(b"", format=format) == []


@pytest.mark.parametrize("size", [1, 5, source.CHUNK_SIZE])
@pytest.mark.parametrize(
    ("language", "text", "encoding"),
    [
        *(("cs", CZECH, name) for name in ("cp1250", "iso8859-2", "cp852", "mac-latin2")),
        *(("is", ICELANDIC, name) for name in ("cp1252", "cp850", "mac-iceland")),
        ("fo", FAROESE, "cp1252"),
        ("cs", "„Škola“ – 5 €\n", "cp1250"),
        ("cs", "Škola\n", "iso8859-2"),
        ("cs", "ať\n", "iso8859-2"),
        ("cs", "Müller\n", "cp1250"),
        # One byte, and a letter of each language.
        ("cs", "tři\n", "cp1250"),
        ("fo", "tøk\n", "cp1252"),
        # These bytes are valid UTF-8 as well.
        ("cs", "MŮŽE\n", "cp1250"),
        ("cs", "déšť\n", "cp1250"),
        ("cs", "A股\n", "utf-8"),
        # The wrong language is for the tags to show.
        ("cs", ICELANDIC, "cp1252"),
        ("is", CZECH, "cp1250"),
    ],
)
def test_code_pages(monkeypatch, size, language, text, encoding):
    monkeypatch.setattr(source, "CHUNK_SIZE", size)
    assert decoded(text.encode(encoding), language) == text


@pytest.mark.parametrize("encoding", ["cp1250", "iso8859-2"])
@pytest.mark.parametrize("start", ["pes\n", "kůň běhá\n"])
def test_the_telling_letter_may_come_late(encoding, start):
    text = start * 300_000 + "žížala šla\n"
    assert decoded(gzip.compress(text.encode(encoding))) == text


def test_a_real_ambiguity_names_both_readings():
    data = b"a\n\xa9\n"
    with pytest.raises(InputError, match=r":2: .*'©' in windows-1250 but 'Š' in iso.*--encoding"):
        decoded(data)
    assert decoded(data, encoding="latin2") == "a\nŠ\n"


def test_a_win_by_being_common_is_mentioned():
    (sentence,), tally = read("viděla\n".encode("cp1250"), "cs")
    assert sentence.words == ["viděla"]
    assert "'vidýla' in cp852; choose with --encoding" in tally.warnings()[0]


def test_a_foreign_code_page_is_not_guessed():
    text = "Мы долго шли по тёмному лесу и наконец увидели реку.\n"
    with pytest.raises(InputError, match=r"not clear.*--encoding"):
        decoded(text.encode("cp1251"))
    assert decoded(text.encode("cp1251"), encoding="cp1251") == text


def test_a_language_may_name_code_pages_and_no_letters():
    text = "Мы долго шли по тёмному лесу и наконец увидели реку.\n"
    reader = Reader(language=Conventions(encodings=("windows-1251",)))
    assert reader.decode(io.BytesIO(text.encode("cp1251"))) == (text, "cp1251")


@pytest.mark.parametrize("lines", [1, 5000])
@pytest.mark.parametrize("order", [("utf-8", "cp1250"), ("cp1250", "utf-8")])
def test_mixed_encodings_are_refused(order, lines):
    with pytest.raises(InputError, match="--encoding"):
        decoded(b"".join(CZECH.encode(name) * lines for name in order))


def test_a_given_encoding():
    assert decoded(CZECH.encode("utf-16-be"), encoding="utf-16") == CZECH
    assert decoded(CZECH.encode("utf-8-sig"), encoding="cp1250") == "\ufeff" + CZECH
    with pytest.raises(InputError, match=":1: byte 0xF8 is not valid UTF-8"):
        decoded(CZECH.encode("cp1250"), encoding="utf-8")


@pytest.mark.parametrize("name", ["", "klingon", "hex", "idna"])
def test_an_unknown_encoding(name):
    with pytest.raises(UsageError, match="unknown encoding"):
        ReadOptions(encoding=name)


def test_an_unknown_encoding_in_a_manifest(tmp_path):
    (tmp_path / "language.toml").write_text('extends = "cs"\nencodings = ["klingon"]')
    with pytest.raises(PatternError, match=r":2:.*unknown encoding klingon"):
        load_language(tmp_path)
