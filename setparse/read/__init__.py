"""Readers: files, streams and strings in, sentences out."""

import io
from collections.abc import Callable, Iterable, Iterator

from setparse.errors import InputError, UsageError
from setparse.read.cg import read_cg
from setparse.read.conllu import read_conllu
from setparse.read.detect import detect_format
from setparse.read.source import Replay, Source, name_of, open_chunks, original_lines, tidy_lines
from setparse.read.tagged import read_tagged
from setparse.read.text import read_text, read_tokens
from setparse.read.tokenisers import Tokeniser, plain_sentences
from setparse.read.vertical import read_vertical
from setparse.sentence import Sentence

__all__ = ["FORMATS", "read_sentences", "read_string"]

_READERS: dict[str, Callable[[Iterable[str], str], Iterator[Sentence]]] = {
    "vertical": read_vertical,
    "conllu": read_conllu,
    "tagged": read_tagged,
    "cg": read_cg,
}
FORMATS = (*_READERS, "tokens", "text")


def read_sentences(
    source: Source, format: str | None = None, tokeniser: Tokeniser | None = plain_sentences
) -> Iterator[Sentence]:
    """Stream the sentences of a path, an open file, or "-" for standard input.

    The format is detected unless it is given. Faults in the input raise InputError when the
    iteration reaches them. A file that the caller opened is left open. With no `tokeniser`,
    text without tags is a fault.
    """
    return _read(source, _checked(format), name_of(source), tokeniser)


def read_string(
    text: str,
    format: str | None = None,
    name: str = "<input>",
    tokeniser: Tokeniser | None = plain_sentences,
) -> Iterator[Sentence]:
    """Like `read_sentences`, for text in memory. `name` stands for the file in messages."""
    return _read(io.StringIO(text, newline=""), _checked(format), name, tokeniser)


def _checked(format: str | None) -> str | None:
    if format is not None and format not in FORMATS:
        raise UsageError.unknown("input format", format, FORMATS)
    return format


def _read(
    source: Source, format: str | None, name: str, tokeniser: Tokeniser | None
) -> Iterator[Sentence]:
    with open_chunks(source, name) as chunks:
        if format is None:
            replay = Replay(chunks)
            format, _ = detect_format(tidy_lines(replay.first(), name))
            chunks = replay.again()
        if format in _READERS:
            yield from _READERS[format](tidy_lines(chunks, name), name)
        elif tokeniser is None:
            raise InputError(
                "this is text without tags, and the language has no morphology to tag it with; "
                "give tagged input (vertical, conllu or tagged), or another --lang",
                name,
            )
        elif format == "tokens":
            yield from read_tokens(original_lines(chunks, name), name)
        else:
            yield from read_text(original_lines(chunks, name), name, tokeniser)
