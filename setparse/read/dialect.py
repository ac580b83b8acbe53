"""Learns the format and the columns of a file from its start."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from setparse.errors import InputError
from setparse.morphology.tagset import Tagset
from setparse.read.columns import CONLLU, header_columns, is_declaration
from setparse.read.detect import format_of
from setparse.read.layout import unread_columns, vertical_dialect
from setparse.read.limits import MAX_LOOKAHEAD
from setparse.read.markup import read_markup
from setparse.read.options import Dialect, ReadOptions
from setparse.read.sample import Sample, await_sentence
from setparse.read.sheet import MAJKA, find_sheet, passed_over, plain_rows
from setparse.read.source import Replay, tidy_lines
from setparse.read.tagged import without_unknown_mark

# Only this many characters of a line are searched for the names of columns.
_MAX_HEADER_LENGTH = 1000
# The lines that show how a table was saved, and what its columns hold.
_TABLE_LINES = 200


def find_dialect(replay: Replay, name: str, options: ReadOptions, own: Sequence[Tagset]) -> Dialect:
    """Detects what the options leave open: the format, the columns and the header row.

    `own` are the language's tagsets.
    """
    format = options.format
    if format not in (None, "vertical", "conllu"):
        return Dialect(format)
    # Waits for the first line that tells anything.
    _header(tidy_lines(replay.first(), name), name)
    start = list(islice(replay.lines_at_hand(name), _TABLE_LINES))
    sheet = find_sheet(start, own)
    if sheet and sheet.separator == MAJKA and not options.columns:
        return Dialect("vertical", ("word", "lemma", "tag"), sheet=sheet)

    def plain(lines: Iterator[str]) -> Iterator[str]:
        return plain_rows(lines, sheet) if sheet else map(without_unknown_mark, lines)

    def lines() -> Iterator[str]:
        return plain(tidy_lines(replay.first(), name))

    header, named = _header(lines(), name)
    columns = tuple(options.columns or named)
    if format is None and columns:
        # Ranges such as 1-2 are no words, and only CoNLL-U's reader knows it.
        has_trees = "head" in columns or {"id", "upos"} <= set(columns)
        format = "conllu" if has_trees or is_declaration(header or "") else "vertical"
    if format is None:
        await_sentence(lines(), own)
        at_hand = replay.lines_at_hand(name)
        format = format_of(Sample(plain_rows(at_hand, sheet) if sheet else at_hand, own), name)
    if format not in ("vertical", "conllu"):
        return Dialect(format)
    ahead = list(plain(iter(start)))
    if format == "vertical":
        dialect = vertical_dialect(lines(), name, columns, header, own, ahead)
    else:
        dialect = Dialect(format, columns or CONLLU, header=header)
    unread = passed_over(start, sheet) if sheet else []
    if not options.columns:
        unread += unread_columns(dialect, ahead)
    return replace(dialect, sheet=sheet, unread=tuple(unread))


def _header(lines: Iterator[str], name: str) -> tuple[str | None, tuple[str, ...]]:
    """The line before the first word that names the columns, and their names."""
    for number, line in enumerate(islice(lines, MAX_LOOKAHEAD), 1):
        if columns := header_columns(line[:_MAX_HEADER_LENGTH]):
            return line, columns
        if is_declaration(line):
            raise InputError("global.columns must name FORM, and no column twice", name, number)
        if line.strip() and not line.startswith("#") and not read_markup(line):
            break
    return None, ()
