import bz2
import gzip
import io
import lzma
import os
import unicodedata

import pytest

from setparse.errors import InputError, UsageError
from setparse.read import read_sentences, read_string, source

TEXT = "Kůň\tk1\nběží\tk5\n\nŽije\tk5\n"
DATA = TEXT.encode()
WORDS = [["Kůň", "běží"], ["Žije"]]
PACKERS = [gzip.compress, bz2.compress, lzma.compress]


def words(stream):
    return [sentence.words for sentence in read_sentences(stream)]


@pytest.mark.parametrize("chunk_size", [1, 3, source.CHUNK_SIZE])
@pytest.mark.parametrize(
    "data",
    [
        DATA.rstrip(),
        *(TEXT.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-32")),
        *(DATA.replace(b"\n", end) for end in (b"\r\n", b"\r", b"\r\r\n")),
        *(pack(DATA) for pack in PACKERS),
        unicodedata.normalize("NFD", TEXT).encode(),
        TEXT.replace("Ž", "\ufeffŽ").encode(),
    ],
    ids=lambda data: str(len(data)),
)
def test_ways_to_save_a_file(tmp_path, monkeypatch, data, chunk_size):
    monkeypatch.setattr(source, "CHUNK_SIZE", chunk_size)
    (tmp_path / "in").write_bytes(data)
    assert words(tmp_path / "in") == WORDS


def test_standard_input_and_open_files(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(DATA))))
    stream = io.StringIO(TEXT)
    assert words("-") == words(stream) == WORDS
    assert not stream.closed


@pytest.mark.parametrize("options", [{"mode": "rb"}, {"encoding": "utf-8"}])
def test_a_sentence_arrives_while_the_pipe_is_open(options):
    reading, writing = os.pipe()
    with open(reading, **options) as pipe, open(writing, "wb", buffering=0) as feed:
        feed.write(DATA)
        assert next(read_sentences(pipe)).words == WORDS[0]


@pytest.mark.parametrize("data", [b"", b"\xef\xbb\xbf", b"\n\n", gzip.compress(b"", mtime=0)])
def test_empty_input(data):
    assert words(io.BytesIO(data)) == []


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (DATA * 5000 + b"k\xf9\xf2\tk1\n", ":20001: byte 0xF9 is not valid UTF-8"),
        (b"\xc5\xbe\r\xf9", ":2: byte 0xF9"),
        (DATA + b"\xc5", ":5: byte 0xC5"),
        (b"word\nbi\0nary", ":2: a zero byte"),
        (b"a\n" + b"x" * 1_100_000, ":2: the line is longer"),
        *((pack(DATA)[:-9], "damaged") for pack in PACKERS),
        *((pack(DATA)[:12] + b"x" * 50, "damaged") for pack in PACKERS),
    ],
    ids=lambda value: str(len(value)),
)
def test_unreadable_bytes(data, message):
    with pytest.raises(InputError, match=message):
        words(io.BytesIO(data))


@pytest.mark.parametrize("name", ["missing.vert", "."])
def test_a_file_that_cannot_be_opened(tmp_path, name):
    with pytest.raises(InputError, match="cannot open the file"):
        words(tmp_path / name)


def test_an_unknown_format_is_refused_at_once():
    with pytest.raises(UsageError, match="choose from vertical, conllu"):
        read_string("", "xml")
