"""The user's options for reading, and the dialect that a file's start shows."""

import codecs
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from setparse.errors import UsageError
from setparse.read.columns import CONLLU, GROUPS, is_declaration, named_columns

FORMATS = ("vertical", "conllu", "tagged", "cg", "tokens", "text")
STOP, SKIP = ON_ERROR = ("stop", "skip")


@dataclass(frozen=True, slots=True)
class ReadOptions:
    """The options for reading. None means "detect it". A bad value raises UsageError at once."""

    format: str | None = None
    encoding: str | None = None
    # The columns' names in order, or one string with commas between them.
    columns: str | Sequence[str] | None = None
    on_error: str = STOP

    def __post_init__(self) -> None:
        if self.format is not None and self.format not in FORMATS:
            raise UsageError.unknown("input format", self.format, FORMATS)
        if self.on_error not in ON_ERROR:
            raise UsageError.unknown("--on-error", self.on_error, ON_ERROR)
        if self.encoding is not None:
            _check_encoding(self.encoding)
        if self.columns is not None:
            if self.format not in (None, "vertical", "conllu"):
                raise UsageError(f"--columns is for vertical and conllu input, not {self.format}")
            object.__setattr__(self, "columns", named_columns(self.columns))


class Sheet(NamedTuple):
    """How a table was saved, where that differs from plain rows with tabs."""

    separator: str = "\t"
    # Whether text is in quotation marks even where it need not be.
    quoted: bool = False
    width: int = 0
    # The numbers of the lines above the table.
    titles: tuple[int, ...] = ()
    # The number of a header row that lacks its first cell, or 0.
    short_header: int = 0


@dataclass(frozen=True, slots=True)
class Dialect:
    """A file's format and columns. With it, any run of the file's sentences can be read."""

    format: str
    # What each column holds, in vertical text and CoNLL-U.
    columns: tuple[str, ...] = ()
    # Whether spaces stand for the tabs.
    spaced: bool = False
    # The header row, which is no token.
    header: str | None = None
    sheet: Sheet | None = None
    # Warnings of the titles and columns that are passed over.
    unread: tuple[str, ...] = ()

    @property
    def is_export(self) -> bool:
        """Whether the file seems to come from a spreadsheet or a data frame."""
        return bool(self.sheet or (self.header and not is_declaration(self.header)))

    @property
    def has_breaks_in_columns(self) -> bool:
        """Whether ids or the words' numbers may end a sentence, with no line to mark it."""
        strict = self.format == "conllu" and self.columns == CONLLU and not self.is_export
        return not strict and not {"id", *GROUPS}.isdisjoint(self.columns)


def _check_encoding(name: str) -> None:
    try:
        # Some codecs, such as hex and zlib, are no text encodings.
        "a".encode(name)
        codecs.getincrementaldecoder(name)("replace").decode(b"\xff")
    except (LookupError, ValueError, TypeError):
        raise UsageError(
            f"unknown encoding {name!r}; give one such as utf-8, utf-16, windows-1250, "
            "iso-8859-2 or windows-1252"
        ) from None
