"""The same three sentences in every input format, and readers for the shipped languages."""

import io
from functools import cache

import setparse
from setparse.read import ReadOptions

ROWS = [
    [("Hún", "hún", "fpven"), ("sefur", "sofa", "sfg3en"), (".", ".", "pl")],
    [("Þú", "þú", "fp2en"), ("ræður", "ráða", "sfg2en"), (".", ".", "pl")],
    [("Börnin", "barn", "nhfng"), ("hlæja", "hlæja", "sfg3fn"), (".", ".", "pl")],
]
WORDS = [[word for word, _, _ in rows] for rows in ROWS]
FORMATS = ("vertical", "conllu", "tagged", "cg", "tokens", "text")


def spelt(format, rows):
    """One sentence with its closing newlines."""
    row, between, end = {
        "vertical": ("{1}\t{2}\t{3}", "\n", "\n\n"),
        "conllu": ("{0}\t{1}\t{2}\t_\t{3}\t_\t0\troot\t_\t_", "\n", "\n\n"),
        "tagged": ("{1} {3}", " ", "\n"),
        "cg": ('"<{1}>"\n\t"{2}" {3}', "\n", "\n\n"),
        "tokens": ("{1}", " ", "\n"),
        "text": ("{1}", " ", "\n\n"),
    }[format]
    text = between.join(row.format(number, *one) for number, one in enumerate(rows, 1)) + end
    return text.replace(" .", ".") if format == "text" else text


def sample(format):
    return "".join(spelt(format, rows) for rows in ROWS)


@cache
def parser(language="is"):
    return setparse.load(language, "manual")


def read(data, language="is", **options):
    """The sentences of text or bytes, and the tally."""
    reader = parser(language).reader(ReadOptions(**options))
    stream = io.BytesIO(data if isinstance(data, bytes) else data.encode())
    return list(reader.read(stream, "in")), reader.tally


def tokens(data, language="is", **options):
    return [sentence.tokens for sentence in read(data, language, **options)[0]]
