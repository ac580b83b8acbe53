import io
import pickle
from itertools import cycle

import pytest

import setparse
from real_files import FORMATS, ROWS, WORDS, parser, read, sample, spelt
from setparse.brackets.reader import read_brackets
from setparse.errors import InputError
from setparse.read import ReadOptions, Tally
from setparse.read.limits import MAX_DEPTH, MAX_TOKENS

WORD = ("orð", "orð", "nhen")
BRACKETS = "[NP Hún fpven ] [VP sefur sfg3en ]\n"


class Endless(io.RawIOBase):
    def __init__(self, lines):
        self.lines, self.given = lines, 0

    def read(self, size):
        data = "".join(next(self.lines) for _ in range(min(size, 500))).encode()
        self.given += len(data)
        assert self.given < 3_000_000, "the reader does not stop"
        return data


@pytest.mark.parametrize(
    ("format", "old", "new", "line"),
    [
        ("vertical", "ræður\tráða", "ræður", 6),
        ("vertical", "Þú\tþú", "Þú", 5),
        ("conllu", "2\træður", "7\træður", 6),
        ("conllu", "sfg2en\t_\t0", "sfg2en\t_\t9", 6),
        ("tagged", " sfg2en", "", 2),
        ("cg", '\t"ráða"', '\t"ráða', 11),
        ("cg", '"<Þú>"', '"<>"', 8),
    ],
)
def test_only_the_malformed_sentence_is_skipped(format, old, new, line):
    text = sample(format).replace(old, new)
    with pytest.raises(InputError, match=f"in:{line}: "):
        read(text)
    sentences, tally = read(text, on_error="skip")
    assert [sentence.words for sentence in sentences] == WORDS[::2]
    assert [error.line for error in tally.errors] == [line]
    assert tally.warnings() == ["warning: skipped 1 malformed sentence"]


@pytest.mark.parametrize("format", FORMATS)
def test_a_bad_byte_costs_one_sentence(format):
    data = sample(format).encode().replace("ræður".encode(), b"r\xffur")
    sentences, tally = read(data, on_error="skip")
    assert [sentence.words for sentence in sentences] == WORDS[::2]
    (error,) = tally.errors
    assert error.line == data[: data.index(b"\xff")].count(b"\n") + 1
    assert "byte 0xFF" in error.cause


@pytest.mark.parametrize("format", FORMATS)
def test_the_length_of_a_sentence(format):
    def text(size):
        long = spelt(format, [WORD] * size)
        return spelt(format, ROWS[0]) + long + spelt(format, ROWS[2])

    assert len(read(text(MAX_TOKENS), format=format)[0][1].tokens) == MAX_TOKENS
    sentences, tally = read(text(MAX_TOKENS + 1), format=format, on_error="skip")
    assert [sentence.words for sentence in sentences] == WORDS[::2]
    (error,) = tally.errors
    assert error.line == spelt(format, ROWS[0]).count("\n") + 1
    assert "over 10,000 tokens" in error.cause


def test_the_rest_of_an_overlong_sentence_of_text_is_skipped_too():
    sentences, tally = read("orð og orð\n" * 9000 + "búið. Hún sefur.", "fo", on_error="skip")
    assert ([sentence.words for sentence in sentences], tally.skipped) == (WORDS[:1], 1)


@pytest.mark.parametrize("format", FORMATS)
def test_two_thousand_tokens_parse(format):
    text = spelt(format, [("sjónvarpsstöð", "sjónvarpsstöð", "nven")] * 2000)
    (parse,) = parser().parse_text(text.replace(" ", "\n") if format == "text" else text, format)
    assert len(parse.tree.heads) == 2000


@pytest.mark.parametrize(
    ("format", "lines"),
    [
        ("vertical", cycle(["orð\tnhen\n"])),
        ("vertical", cycle(["# a comment\n"])),
        ("conllu", (f"{n}\ta\t_\t_\t_\t_\t_\t_\t_\t_\n" for n in range(1, 10**6))),
        ("conllu", cycle(["0.1\ta\t_\t_\t_\t_\t_\t_\t_\t_\n"])),
        ("conllu", cycle(["# a comment\n"])),
        ("tagged", cycle(["orð nhen "])),
        ("cg", cycle(['"<orð>"\n\t"orð" nhen\n'])),
        ("tokens", cycle(["orð "])),
        ("text", cycle(["orð og orð\n"])),
    ],
)
def test_input_with_no_breaks_is_refused_early(format, lines):
    with pytest.raises(InputError, match="which is the limit"):
        next(parser("fo" if format == "text" else "is").read(Endless(lines), format))


def test_nesting():
    def nested(depth):
        return io.StringIO("[NP " * depth + "orð nhen" + " ]" * depth)

    assert len(read_brackets(nested(MAX_DEPTH))[0].brackets) == MAX_DEPTH
    with pytest.raises(InputError, match=":1: brackets nest over 1,000 deep"):
        read_brackets(nested(MAX_DEPTH + 1))
    with pytest.raises(InputError, match="over 1,000 sub-readings"):
        read('"<a>"\n\t"a" N\n' + '\t\t"b" N\n' * (MAX_DEPTH + 1))


@pytest.mark.parametrize("end", [" ", "\n"])
def test_malformed_gold_brackets_are_skipped(end):
    good = BRACKETS.replace("] ", "]" + end) + "\n"
    text = good + good.replace("sfg3en ]", "sfg3en") + good
    reader = parser().reader(ReadOptions(on_error="skip"))
    rows = read_brackets(io.BytesIO(text.encode("cp1252")), reader)
    assert [row.sentence.words for row in rows] == [["Hún", "sefur"]] * 2
    assert reader.tally.skipped == 1


@pytest.mark.parametrize("format", ["vertical", "conllu", "tagged", "cg"])
def test_unknown_tags_are_counted_and_still_parsed(format):
    tally = Tally()
    text = (sample(format) * 2).replace("sfg2en", "qq7").replace("nhfng", "qq8", 1)
    parses = parser().parse_text(text, tally=tally)
    assert [len(parse.tree.heads) for parse in parses] == [3] * 6
    (warning,) = tally.warnings()
    assert "3 words had an unknown tag" in warning
    assert "qq7 (2), qq8 (1)" in warning


def test_a_known_upos_or_alternative_is_enough():
    assert read("1\tHún\t_\tPRON\tqq7\t_\t_\t_\t_\t_\n")[1].warnings() == []
    assert read("Hún\tqq7,fpven\n")[1].warnings() == []


@pytest.mark.parametrize("format", ["vertical", "conllu", "tagged", "cg"])
@pytest.mark.parametrize("language", ["cs", "fo"])
def test_the_wrong_language(format, language):
    with pytest.raises(InputError, match=r"in: tags such as \w+ are Icelandic .* --lang is"):
        read(sample(format), language)


def test_the_wrong_language_is_only_a_doubt_where_the_tags_can_be_used():
    text = sample("conllu").replace("\t_\t", "\tNOUN\t").replace("NOUN\t0", "_\t0")
    sentences, tally = read(text, "cs")
    assert len(sentences) == 3
    assert "--lang is" in tally.warnings()[0]
    for tagset, doubts in (("mim", 0), ("brno", 1)):
        tally = Tally()
        setparse.load("cs", "manual", tagset=tagset).parse_text(sample("vertical"), tally=tally)
        assert len(tally.doubts) == doubts


def test_without_a_tally_python_logs(caplog):
    text = sample("tagged").replace(" sfg2en", "").replace("nhfng", "qq7")
    data = io.BytesIO(text.encode("cp850"))
    assert len(list(parser().parse_file(data, encoding="cp850", on_error="skip"))) == 2
    skip, unknown, total = caplog.messages
    assert skip.startswith("<input>:2: expected a tag")
    assert "qq7 (1)" in unknown
    assert total == "skipped 1 malformed sentence"


def test_tallies_travel_and_add_up():
    _, one = read("Hún fpven er qq7\nÞú\n", format="tagged", on_error="skip")
    said = []
    total = Tally(said.append)
    total += pickle.loads(pickle.dumps(one + one))
    assert (total.skipped, total.unknown, total.errors, len(said)) == (2, 2, [], 2)


def test_a_piece_is_read_as_in_its_file():
    reader = pickle.loads(pickle.dumps(parser().reader()))
    first, second = (spelt("text", rows) for rows in ROWS[:2])
    with reader.open(io.StringIO(first + second), "in") as (dialect, _):
        piece = reader.read_piece(dialect, second, "in", 3, len(first))
    assert list(piece) == read(first + second)[0][1:]
