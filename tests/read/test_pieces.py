"""Reading a file in pieces must give what reading it whole gives, faults included."""

import io
import pickle
import random

import pytest

from setparse.errors import SetparseError
from setparse.read import Reader, ReadOptions, Tally, pieces

WORD = "{}\tw\tw\tX\t_\t_\t0\troot\t_\t_"
MARKUP = [
    '<doc id="d">',
    "</doc>",
    "<p>",
    "</p>",
    '<s id="7">',
    "<s>",
    "</s>",
    "<S>",
    "<g/>",
    "<b>",
]
COMMENTS = ["# sent_id = 1", "# note", "\ufeff# text = a"]
TEXT = ["Hún er góð.", "  Já. Nei", "og e\u0301g .", "a\u2028b", "\ufeffÞá.", "", "", " ", "<", "#"]
# What a file starts with, so that its dialect is settled; its usual lines; and its odd ones.
FORMATS = {
    "vertical": (
        "word\tlemma\ttag\na\tb\tc\n\n",
        ["a\tb\tc", "ž\tž\tc", "<\t<\tZ", "#\t#\tZ", ".", "", "", " "],
        [*MARKUP, *MARKUP, *COMMENTS, "word\tlemma\ttag", "a\tb", "<s>\ts\tc"],
    ),
    "conllu": (
        WORD.format(1) + "\n\n",
        [WORD.format(1) + "\n", f"{WORD.format(1)}\n{WORD.format(2)}\n", ""],
        [
            *MARKUP,
            *COMMENTS,
            WORD.format(1),
            WORD.format(3),
            WORD.format("1-2"),
            WORD.format("0.1"),
            "1\tw",
        ],
    ),
    "tagged": ("a c\n", ["a c b c", " ž c", "# c", "< c", ""], [*MARKUP, *COMMENTS, "a c b"]),
    "cg": ('"<a>"\n\t"a" N\n', ['"<a>"\n\t"a" N', '"<.>"\n\t"." CLB', ""], [*COMMENTS, '"<', "x"]),
    "tokens": ("Já .\n", TEXT, [*MARKUP, *COMMENTS]),
    "text": ("Já.\n\n", TEXT, [*MARKUP, *COMMENTS]),
}


class Trickle(io.RawIOBase):
    def __init__(self, data, size):
        self._data, self._size = io.BytesIO(data), size

    def read(self, size=-1):
        return self._data.read(min(size, self._size))


def random_file(format, chance):
    start, usual, odd = FORMATS[format]
    share = chance.choice([0, 0.05, 0.4])
    lines = [chance.choice(odd if chance.random() < share else usual) for _ in range(40)]
    text = start + "\n".join(lines) + chance.choice(["", "\n", "\n\n"])
    ends = chance.choice([["\n"], ["\n"], ["\r\n"], ["\r"], ["\n", "\r\n", "\r\r\n", "\r"]])
    data = "".join(chance.choice(ends) if c == "\n" else c for c in text).encode()
    if chance.random() < 0.2:
        at = chance.randrange(len(data) // 2, len(data))
        data = data[:at] + chance.choice([b"\0", b"\xff"]) + data[at:]
    return data


def whole(source, options):
    reader, sentences = Reader(options), []
    try:
        sentences.extend(reader.read(source, "f"))
    except SetparseError as error:
        return sentences, list(map(str, reader.tally.errors)), str(error)
    return sentences, list(map(str, reader.tally.errors)), None


def cut(source, options, stalled=bool):
    reader = Reader(options)
    with reader.open(source, "f") as (dialect, chunks):
        return list(filter(None, pieces.cut(reader, dialect, chunks, "f", stalled)))


def in_pieces(source, options, stalled):
    sentences, tally, carried = [], Tally(), []
    try:
        for piece in cut(source, options, stalled):
            contents = pickle.loads(pickle.dumps(piece)).read(Reader(options))
            # The markup that ends one piece is written before the next one's first sentence.
            if carried and contents.sentences:
                contents.sentences[0].markup.setdefault(0, [])[:0] = carried
                carried = []
            carried += contents.markup
            sentences += contents.sentences
            tally += contents.tally
            if contents.error:
                raise contents.error
    except SetparseError as error:
        return sentences, list(map(str, tally.errors)), str(error)
    return sentences, list(map(str, tally.errors)), None


@pytest.fixture(autouse=True)
def small(monkeypatch):
    monkeypatch.setattr(pieces, "SIZES", dict.fromkeys(pieces.SIZES, 1))
    monkeypatch.setattr(pieces, "WORDS", 3)
    monkeypatch.setattr(pieces, "MAX_UNCUT", 150)
    monkeypatch.setattr(pieces, "MAX_PARAGRAPH", 150)


@pytest.mark.parametrize("on_error", ["stop", "skip"])
@pytest.mark.parametrize("format", FORMATS)
def test_pieces_read_as_the_whole_does(format, on_error):
    options = ReadOptions(format, "utf-8", on_error=on_error)
    for seed in range(100):
        chance = random.Random(seed)
        data, size = random_file(format, chance), chance.choice([7, 50, 10_000])
        stalled = chance.choice([bool, lambda: True])
        expected = whole(Trickle(data, size), options)
        assert in_pieces(Trickle(data, size), options, stalled) == expected, data


@pytest.mark.parametrize(
    ("format", "sentence"),
    [
        ("vertical", "a\tc\n.\tc\n\n"),
        ("vertical", "<s>\r\na\tc\r\n</name>\r\n</s>\r\n"),
        ("vertical", '<s id="1">\na\tc\n\nb\tc\n'),
        ("conllu", f"# sent_id = 1\n{WORD.format(1)}\n\n"),
        ("tagged", "a c b c\n"),
        ("tokens", "Já .\n"),
        ("text", "Já. Nei.\n\n"),
        ("text", "<p>\nJá. Nei.\n</p>\n"),
    ],
)
def test_usual_files_are_cut_unread(format, sentence):
    found = cut(io.StringIO(sentence * 10, newline=""), ReadOptions(format))
    assert len(found) >= 5
    assert [piece.contents for piece in found] == [None] * len(found)
    assert "".join(piece.text for piece in found) == sentence * 10


def test_text_with_no_blank_line_is_read_here_and_parted_at_line_ends():
    text = "Já já. Nei nei. Já\njá. Nei.\n" * 20
    found = cut(io.StringIO(text), ReadOptions("text"))
    assert len(found) > 10
    assert "".join(piece.text for piece in found) == text
    assert all(piece.text.endswith("Nei.\n") for piece in found[:-1])
    assert [piece.is_last for piece in found] == [False] * (len(found) - 1) + [True]
