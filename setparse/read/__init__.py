"""Readers: files, streams and strings in, sentences out."""

import io
from collections.abc import Callable, Iterable, Iterator

from setparse.errors import UsageError
from setparse.read.conllu import read_conllu
from setparse.read.detect import detect_format
from setparse.read.source import Source, name_of, open_lines
from setparse.read.tagged import read_tagged
from setparse.read.vertical import read_vertical
from setparse.sentence import Sentence

__all__ = ["FORMATS", "read_sentences", "read_string"]

_READERS: dict[str, Callable[[Iterable[str], str], Iterator[Sentence]]] = {
    "vertical": read_vertical,
    "conllu": read_conllu,
    "tagged": read_tagged,
}
FORMATS = tuple(_READERS)


def read_sentences(source: Source, format: str | None = None) -> Iterator[Sentence]:
    """Stream the sentences of a path, an open file, or "-" for standard input.

    The format is detected unless it is given. Faults in the input raise InputError when the
    iteration reaches them. A file that the caller opened is left open.
    """
    return _read(source, _checked(format), name_of(source))


def read_string(text: str, format: str | None = None, name: str = "<input>") -> Iterator[Sentence]:
    """Like `read_sentences`, for text in memory. `name` stands for the file in messages."""
    return _read(io.StringIO(text, newline=""), _checked(format), name)


def _checked(format: str | None) -> str | None:
    if format is not None and format not in _READERS:
        raise UsageError.unknown("input format", format, FORMATS)
    return format


def _read(source: Source, format: str | None, name: str) -> Iterator[Sentence]:
    with open_lines(source, name) as lines:
        if format is None:
            format, lines = detect_format(lines)
        yield from _READERS[format](lines, name)
