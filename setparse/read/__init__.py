"""Readers: files, streams and strings in, sentences out."""

from collections.abc import Iterator, Sequence

from setparse.read.options import FORMATS, ON_ERROR, STOP, Dialect, ReadOptions
from setparse.read.reader import Reader
from setparse.read.source import Source
from setparse.read.tally import Tally, logged
from setparse.read.tokenisers import Tokeniser, plain_sentences
from setparse.sentence import Sentence

__all__ = [
    "FORMATS",
    "ON_ERROR",
    "Dialect",
    "ReadOptions",
    "Reader",
    "Tally",
    "read_sentences",
    "read_string",
]


def read_sentences(
    source: Source,
    format: str | None = None,
    tokeniser: Tokeniser | None = plain_sentences,
    *,
    encoding: str | None = None,
    columns: str | Sequence[str] | None = None,
    on_error: str = STOP,
    tally: Tally | None = None,
) -> Iterator[Sentence]:
    """Stream the sentences of a path, an open file, or "-" for standard input.

    The format is detected unless it is given. Faults in the input raise InputError when the
    iteration reaches them. A file that the caller opened is left open. With no `tokeniser`,
    text without tags is a fault. The keyword arguments are those of `Parser.read`.
    """
    reader = Reader(ReadOptions(format, encoding, columns, on_error), tokeniser, tally or Tally())
    return logged(reader.read(source), reader.tally, tally is None)


def read_string(
    text: str,
    format: str | None = None,
    name: str = "<input>",
    tokeniser: Tokeniser | None = plain_sentences,
    *,
    columns: str | Sequence[str] | None = None,
    on_error: str = STOP,
    tally: Tally | None = None,
) -> Iterator[Sentence]:
    """Like `read_sentences`, for text in memory. `name` stands for the file in messages."""
    reader = Reader(ReadOptions(format, None, columns, on_error), tokeniser, tally or Tally())
    return logged(reader.read_string(text, name), reader.tally, tally is None)
