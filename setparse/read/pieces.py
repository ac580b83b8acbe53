"""Cuts decoded text into pieces that workers can read separately.

A cut is made only at the end of a sentence, where a reader carries nothing over. It is found by a
regular expression, without looking at each word. If no such place turns up, the rest of the file is
read here, and the pieces hold finished sentences.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import chain

from setparse.errors import SetparseError
from setparse.read.columns import GROUPS
from setparse.read.markup import BOUNDARIES, trailing_markup
from setparse.read.options import Dialect
from setparse.read.reader import Reader
from setparse.read.source import LINE_END
from setparse.read.tally import Tally
from setparse.sentence import Sentence

# Characters a piece: some thousands of words, which outweigh the cost of handing them over.
SIZES = {"conllu": 400_000, "vertical": 60_000, "tagged": 80_000, "tokens": 20_000, "text": 20_000}
# Words a piece, where it holds sentences.
WORDS = 3000
# The search for a cut ends here, short of the longest line that a reader takes.
MAX_UNCUT = 800_000
# Text is slow to work on, and often has no blank lines at all.
MAX_PARAGRAPH = 60_000

# A line with a word on it: no comment and no markup.
_ROW = r"^(?!\x22[<#])[ \t]*[^\s<#\ufeff][^\r\n]*\r{0,2}\n"
_BLANK = r"[ \t]*\r{0,2}\n"
_NAMES = "|".join(sorted(BOUNDARIES))
_BOUNDARY = rf"</?(?:{_NAMES})(?: [^<\t\r\n]*)?>\r{{0,2}}\n"
_SENTENCE_END = r"</s(?: [^<\t\r\n]*)?>\r{0,2}\n"
_INNER = rf"</?(?!(?i:{_NAMES})\b)\w+/?>\r{{0,2}}\n"
_CUTS = {
    "conllu": rf"^(?=[1-9][0-9]*[\t ]){_ROW}{_BLANK}",
    "vertical": rf"{_ROW}(?:{_INNER})*(?:(?P<blank>{_BLANK})|{_SENTENCE_END}|(?={_BOUNDARY}))",
    "tagged": _ROW,
    "tokens": _ROW,
    "text": rf"{_ROW}(?:{_BLANK}|(?={_BOUNDARY}))",
}
_OPEN_SENTENCE = re.compile(r"<[sS][\s>/]")
_REST_OF_LINE = re.compile(r"[^\S\r\n]*[\r\n]")


@dataclass(slots=True)
class Contents:
    """The result of reading a piece: its sentences, and what went wrong."""

    sentences: list[Sentence] = field(default_factory=list)
    tally: Tally = field(default_factory=Tally)
    # For each sentence, how many of the tally's errors came before it.
    errors_before: list[int] = field(default_factory=list)
    # What ended the reading, after these sentences.
    error: SetparseError | None = None
    # The markup lines after the last sentence.
    markup: list[str] = field(default_factory=list)

    def add(self, sentence: Sentence, tally: Tally) -> None:
        """Adds a sentence, and notes how many errors the tally had before it."""
        self.sentences.append(sentence)
        self.errors_before.append(len(tally.errors))


@dataclass(slots=True)
class Piece:
    """Whole sentences of one file. The texts of a file's pieces add up to the file."""

    dialect: Dialect
    name: str
    # Left empty beside `contents`, unless the sentences have offsets into it.
    text: str = ""
    line: int = 1
    offset: int = 0
    is_last: bool = True
    # Set if the piece has been read already.
    contents: Contents | None = None

    def read(self, reader: Reader) -> Contents:
        """Reads the piece, and moves the reader's tally, which must have no `report`, to it."""
        if self.contents is not None:
            return self.contents
        contents = Contents()
        try:
            with trailing_markup() as trailing:
                for one in reader.read_piece(
                    self.dialect, self.text, self.name, self.line, self.offset
                ):
                    contents.add(one, reader.tally)
            contents.markup = trailing()
        except SetparseError as error:
            contents.error = error
        contents.tally = taken(reader.tally)
        return contents


def taken(tally: Tally) -> Tally:
    """Returns a copy of the tally, and resets it in place, since a reader may still hold it."""
    copy = replace(tally)
    Tally.__init__(tally)
    return copy


def cut(
    reader: Reader,
    dialect: Dialect,
    chunks: Iterator[str],
    name: str,
    stalled: Callable[[], bool] = bool,
) -> Iterator[Piece | None]:
    """Cuts the chunks from `reader.open` into pieces. A fatal error comes in the last piece.

    Whenever the input is `stalled`, its whole sentences so far are yielded, and then None.
    """
    # What has not been given out yet.
    rest = Piece(dialect, name)
    limit = MAX_PARAGRAPH if dialect.format == "text" else MAX_UNCUT
    # The ids in a table's columns carry over from one sentence to the next.
    can_cut = (
        dialect.format in _CUTS and not dialect.sheet and set(GROUPS).isdisjoint(dialect.columns)
    )
    while can_cut and len(rest.text) < limit:
        try:
            chunk = next(chunks, None)
        except Exception as error:
            # The reader knows how to word it.
            chunks = _failing(error)
            break
        if chunk is None:
            yield rest
            return
        # A reader refuses a chunk with a zero byte as a whole; and CR alone allows no cut.
        if "\0" in chunk or ("\n" not in chunk and "\r" in chunk.rstrip("\r")):
            chunks = chain([chunk], chunks)
            break
        rest.text += chunk
        while end := next(_cuts(rest, SIZES[dialect.format]), 0):
            yield _split_off(rest, end)
        if stalled():
            if end := max(_cuts(rest, 0), default=0):
                yield _split_off(rest, end)
            yield None
    with trailing_markup() as trailing:
        for piece in _read_here(reader, rest, chunks, stalled):
            if piece and piece.is_last and piece.contents and not piece.contents.error:
                piece.contents.markup = trailing()
            yield piece


def _failing(error: Exception) -> Iterator[str]:
    yield from ()
    raise error


def _cuts(piece: Piece, start: int) -> Iterator[int]:
    """Yields the offsets after `start` at which the piece's text may be cut."""
    text, dialect = piece.text, piece.dialect
    if len(text) <= start:
        return
    # Inside <s>, a blank line ends nothing.
    opening = _OPEN_SENTENCE.search(text) if dialect.format == "vertical" else None
    for found in re.compile(_CUTS[dialect.format], re.MULTILINE).finditer(text, start):
        inside = opening and found.lastgroup == "blank" and opening.start() < found.end()
        if not inside and not _is_header(found[0], dialect):
            yield found.end()


def _is_header(row: str, dialect: Dialect) -> bool:
    return dialect.header is not None and row.lstrip().startswith(dialect.header.strip())


def _split_off(rest: Piece, end: int) -> Piece:
    text = rest.text[:end]
    piece = replace(rest, text=text, is_last=False)
    lone_returns = "\r" in text and text.count("\r") != text.count("\r\n")
    rest.line += len(LINE_END.findall(text)) if lone_returns else text.count("\n")
    rest.offset += end
    rest.text = rest.text[end:]
    return piece


def _read_here(
    reader: Reader, rest: Piece, chunks: Iterator[str], stalled: Callable[[], bool]
) -> Iterator[Piece | None]:
    """Reads text that cannot be cut, and yields its sentences in pieces."""
    chunks = chain([rest.text], chunks)
    rest.text = ""
    if rest.dialect.format in ("text", "tokens"):
        chunks = _kept(chunks, rest)
    contents, words = Contents(), 0
    try:
        for sentence in reader.read_piece(rest.dialect, chunks, rest.name, rest.line, rest.offset):
            contents.add(sentence, reader.tally)
            words += len(sentence.tokens)
            end = _end_of(sentence, rest)
            if end is not None and ((waits := stalled()) or words >= WORDS):
                contents.tally = taken(reader.tally)
                line = contents.sentences[0].line
                yield replace(_split_off(rest, end), line=line, contents=contents)
                if waits:
                    yield None
                contents, words = Contents(), 0
    except SetparseError as error:
        contents.error = error
    contents.tally = taken(reader.tally)
    yield replace(rest, contents=contents)


def _kept(chunks: Iterator[str], piece: Piece) -> Iterator[str]:
    for chunk in chunks:
        piece.text += chunk
        yield chunk


def _end_of(sentence: Sentence, rest: Piece) -> int | None:
    """Where `rest.text` may be cut after the sentence, or None.

    Text is cut at line ends only, because a correction may take the space beside a word.
    """
    if not sentence.spans:
        return 0
    found = _REST_OF_LINE.match(rest.text, sentence.spans[-1].end - rest.offset)
    return found.end() if found else None
