"""Lines of pattern files, and a cursor that knows its place for error messages."""

import difflib
import os
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from copy import copy
from dataclasses import dataclass
from pathlib import Path

from setparse.errors import PatternError
from setparse.grammar.overlay import OVERLAY
from setparse.read.decoding import Decoding
from setparse.read.languages import NO_LANGUAGE, Conventions

_LINE_END = re.compile(r"\r\n|\r|\n")
_CONVENTIONS = ContextVar("conventions", default=NO_LANGUAGE)
# Left by joined files, web pages and DOS. Unseen, they would keep a word from matching.
_INVISIBLE = re.compile("[\ufeff\u200b\x1a]")
_WORD = re.compile(r"\S+")
# A "#" in brackets, after a backslash or inside a word starts no comment.
_BEFORE_COMMENT = re.compile(r"(?:\\.|\[\s*\w+[\s=!](?:\\.|[^\]\\])*\]|(?<=\S)#|[^#])*")


@dataclass(frozen=True, slots=True)
class Place:
    """A position in a pattern file, with the text of its line. Both numbers count from 1."""

    source: str
    line: int
    text: str = ""
    column: int = 1

    def __str__(self) -> str:
        return f"{self.source}:{self.line}"

    def error(self, cause: str, hint: str = "", rule: str = "") -> PatternError:
        """Makes an error that points here."""
        return PatternError(cause, self.source, self.line, self.column, self.text, hint, rule)


@dataclass(frozen=True, slots=True)
class SourceLine:
    """A line that is not blank; `code` is its text without the comment."""

    source: str
    number: int
    text: str
    code: str


def read_text(path: Path) -> str:
    """Reads a file, or the overlay's text for it, in NFC and with line feeds for line ends."""
    overlay = OVERLAY.get()
    if overlay is None:
        return normalised(_decoded(path))
    if str(path) not in overlay.texts:
        overlay.texts[str(path)] = normalised(_decoded(path))
    return normalised(overlay.texts[str(path)])


def spelt_on_disk(folder: Path, name: str) -> Path:
    """Finds a file whose name's accents may be decomposed, as on a Mac, or not in the locale."""
    spellings = [name, unicodedata.normalize("NFD", name)]
    spellings += [os.fsdecode(spelling.encode(errors="replace")) for spelling in spellings]
    return next(filter(os.path.exists, (folder / each for each in spellings)), folder / name)


def _decoded(path: Path) -> str:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise PatternError(f"cannot read the file: {error.strerror}", str(path)) from None
    with suppress(UnicodeError):
        if b"\0" not in data:
            return data.decode("utf-8")
    text = ""
    try:
        for piece in Decoding(language=_CONVENTIONS.get(), doubt=_refuse).text(data, iter(())):
            text += piece
    except UnicodeError as error:
        # Its advice, after the semicolon, is about an option for input files.
        raise _not_text(path, text, str(error).partition("; ")[0]) from None
    if "\0" in text:
        raise _not_text(path, text.partition("\0")[0], "this is not UTF-8 text: it has a zero byte")
    return text


def _refuse(doubt: str) -> None:
    """Makes a doubt about the encoding an error: a misread rule would spoil every later run."""
    raise UnicodeError(doubt.partition(": ")[2])


@contextmanager
def written_in(language: Conventions) -> Iterator[None]:
    """Within the block, detects legacy code pages by this language's letters."""
    token = _CONVENTIONS.set(language)
    try:
        yield
    finally:
        _CONVENTIONS.reset(token)


def normalised(text: str) -> str:
    """A text in NFC, with line feeds for line ends and without invisible signs."""
    text = _INVISIBLE.sub("", text)
    return unicodedata.normalize("NFC", _LINE_END.sub("\n", text) if "\r" in text else text)


def _not_text(path: Path, readable: str, cause: str) -> PatternError:
    lines = _LINE_END.split(readable)
    place = Place(str(path), len(lines), lines[-1] + "?", len(lines[-1]) + 1)
    return place.error(cause, "save the file as UTF-8")


def split_lines(text: str, source: str) -> list[SourceLine]:
    """Splits a text into numbered lines, and drops those that are blank or only a comment."""
    lines = []
    for number, line in enumerate(_LINE_END.split(text), 1):
        code = line
        if "#" in line and (before := _BEFORE_COMMENT.match(line)):
            code = before.group()
        if code.strip():
            lines.append(SourceLine(source, number, line.rstrip(), code.rstrip()))
    return lines


def suggest(word: str, valid: Iterable[str], otherwise: str = "") -> str:
    """A hint for a misspelt name: the nearest valid one, or else all of them."""
    by_lower = {name.lower(): name for name in sorted(valid)}
    if near := difflib.get_close_matches(word.lower(), by_lower, n=1):
        return f"did you mean {by_lower[near[0]]}?"
    return otherwise or "expected one of " + ", ".join(by_lower.values())


class Cursor:
    """Reads the lines of one statement as a single stream."""

    def __init__(self, lines: Sequence[SourceLine], offset: int = 0) -> None:
        self._lines = lines
        self._row = 0
        self._code = lines[0].code
        self.offset = offset

    def skip_space(self) -> None:
        """Moves past white space, on to the next line if need be."""
        # Loading spends most of its time here, and mostly there is nothing to skip.
        sign = self._code[self.offset : self.offset + 1]
        if sign and not sign.isspace():
            return
        self.offset += 1 if sign else 0
        while self._code[self.offset : self.offset + 1].isspace():
            self.offset += 1
        while self.offset == len(self._code) and self._row + 1 < len(self._lines):
            self._row += 1
            self._code = self._lines[self._row].code
            self.offset = len(self._code) - len(self._code.lstrip())

    def at_end(self) -> bool:
        """Skips white space, and says whether the statement has ended."""
        self.skip_space()
        return self.offset == len(self._code)

    def at_word_end(self) -> bool:
        """Whether white space or the end of the line comes next."""
        return not self._code[self.offset : self.offset + 1].strip()

    def next_is(self, text: str) -> bool:
        """Whether this text comes next."""
        return self._code.startswith(text, self.offset)

    def accept(self, text: str) -> bool:
        """Moves past this text if it comes next, and says whether it did."""
        found = self._code.startswith(text, self.offset)
        if found:
            self.offset += len(text)
        return found

    def take(self, pattern: re.Pattern[str]) -> str:
        """Moves past what the pattern matches here, and returns it; "" if it does not match."""
        found = pattern.match(self._code, self.offset)
        if not found:
            return ""
        self.offset = found.end()
        return found.group()

    def peek_word(self) -> str:
        """Skips white space, and returns the next word without taking it; "" at the end."""
        found = _WORD.match(self._code, self.offset)
        if not found:
            self.skip_space()
            found = _WORD.match(self._code, self.offset)
        return found.group() if found else ""

    def peek_second_word(self) -> str:
        """The word after the next one, without taking either; "" if there is none."""
        ahead = copy(self)
        ahead.take_word()
        return ahead.peek_word()

    def take_word(self) -> str:
        """Moves past the next word, and returns it."""
        word = self.peek_word()
        self.offset += len(word)
        return word

    def accept_word(self, word: str) -> bool:
        """Moves past the next word if it is this one, and says whether it did."""
        return self.peek_word() == word and self.accept(word)

    def expect(self, pattern: re.Pattern[str], what: str, hint: str) -> str:
        """Takes the next word, which must fit the pattern. `what` names it in the error."""
        word = self.peek_word()
        if not pattern.fullmatch(word):
            raise self.error(f"expected {what}" + (f", not {word}" if word else ""), hint)
        self.offset += len(word)
        return word

    def expect_end(self, hint: str) -> None:
        """Raises PatternError if anything is left of the statement."""
        if not self.at_end():
            raise self.error(f"unexpected {self.peek_word()}", hint)

    def rest(self) -> list[tuple[SourceLine, int]]:
        """The lines that are left, each with the offset of what is unread."""
        first, *others = self._lines[self._row :]
        return [(first, self.offset), *((line, 0) for line in others)]

    def position(self) -> tuple[int, int]:
        """The current row and offset, for `text_since`."""
        return self._row, self.offset

    def text_since(self, position: tuple[int, int]) -> str:
        """What has been read since a position, on one line."""
        row, offset = position
        if row == self._row:
            return self._code[offset : self.offset].strip()
        parts = [line.code for line in self._lines[row : self._row]] + [self._code[: self.offset]]
        return " ".join(map(str.strip, [parts[0][offset:], *parts[1:]])).strip()

    def place(self) -> Place:
        """The current position."""
        line = self._lines[self._row]
        return Place(line.source, line.number, line.text, self.offset + 1)

    def error(self, cause: str, hint: str = "") -> PatternError:
        """Makes an error that points at the current position."""
        return self.place().error(cause, hint)
