"""Damaged input is read or refused, and skipping loses nothing else.

SETPARSE_FUZZ=20000 runs that many new examples, in place of the few fixed ones.
"""

import io
import os
import re

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from real_files import FORMATS, parser, read, sample
from setparse.brackets.reader import read_brackets
from setparse.errors import InputError
from setparse.read import ReadOptions, read_string
from setparse.write.readings import WRITERS

EXAMPLES = int(os.environ.get("SETPARSE_FUZZ", "0"))
fuzz = settings(
    max_examples=EXAMPLES or 150,
    derandomize=not EXAMPLES,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)

BRACKETS = "{*SUBJ> [NP Hún fpven ] } [VP sefur sfg3en ] . .\n[NP Þú fp2en NP] [ [\n"
PARTS = [
    *'\t\t\n\n\r  ,;<>#_-.01²"\\|=[]{}\xa0\xad\u2028\x85\x1a\x0c\ufeff\u0301',
    *("", "", "\n\n", "<s>", "\n</s>\n", "\n<g/>\n", '\n<doc id="1">\n', "\n<p>\n", "# a = b\n"),
    *("word\tlemma\ttag\n", "tag word\n", "# global.columns = FORM ID HEAD\n", "1-2", "2.1"),
    *('"<', '>"', '\t"a" N\n', "#1->0", "<W:1>", "[NP", "nken", "k1gMnSc1", '""', "&#0;"),
]
COLUMNS = [None, None, None, "word", "tag,word", "id,word,upos", "word,_,head,misc", "_,word,feats"]


@st.composite
def damaged(draw, texts):
    pieces = re.split(r"(\s)", draw(st.sampled_from(texts)))
    for _ in range(draw(st.integers(1, 6))):
        at = draw(st.integers(0, len(pieces)))
        pieces[at : at + draw(st.sampled_from([0, 0, 1, 1, 2, 9]))] = [draw(st.sampled_from(PARTS))]
    return "".join(pieces)


@st.composite
def files(draw, texts):
    soup = st.lists(st.sampled_from(PARTS), max_size=20).map("".join)
    text = draw(st.one_of(damaged(texts), damaged(texts), soup))
    encoding = draw(st.sampled_from(["utf-8", "utf-8", "utf-8", "cp1252", "utf-16-le", "utf-16"]))
    data = text.encode(encoding, "replace")
    at = draw(st.integers(0, len(data)))
    return data[:at] + draw(st.one_of(st.just(b""), st.binary(max_size=3))) + data[at:]


def outcome(data, **options):
    try:
        return read(data, **options)
    except InputError as error:
        assert "\n" not in str(error)  # noqa: PT017
        return None


def check_reading(data, format=None, columns=None):
    options = {"format": format, "columns": columns if format in (None, *FORMATS[:2]) else None}
    strict, lenient = outcome(data, **options), outcome(data, **options, on_error="skip")
    if strict:
        assert lenient == strict
    for sentence in lenient[0] if lenient else ():
        assert 0 < sentence.line <= len(data)
        assert len(sentence.annotations) in (0, len(sentence.tokens))
        assert all(token.word and token.readings for token in sentence.tokens)
        parse = parser().parse(sentence)
        for written in (parse.to("conllu"), WRITERS["conllu"](sentence)):
            (again,) = read_string(written, "conllu")
            assert len(again.tokens) == len(sentence.tokens)


@fuzz
@given(
    files([*map(sample, FORMATS)]),
    st.sampled_from([None, None, *FORMATS]),
    st.sampled_from(COLUMNS),
)
def test_any_file_in_any_format(data, format, columns):
    check_reading(data, format, columns)


@fuzz
@given(st.sampled_from(FORMATS).flatmap(lambda f: st.tuples(files([sample(f)]), st.just(f))))
def test_each_reader_on_its_own_format(case):
    check_reading(*case)


@fuzz
@given(st.binary(max_size=40), st.sampled_from([b"", b"\x1f\x8b", b"BZh91A", b"\xfd7zXZ\0"]))
def test_bytes(data, magic):
    check_reading(magic + data)


@fuzz
@given(files([BRACKETS]), st.sampled_from(["stop", "skip"]))
def test_gold_brackets(data, on_error):
    try:
        rows = read_brackets(io.BytesIO(data), parser().reader(ReadOptions(on_error=on_error)))
    except InputError:
        return
    for sentence, brackets in rows:
        assert all(0 <= one.start < one.end <= len(sentence.tokens) for one in brackets)
