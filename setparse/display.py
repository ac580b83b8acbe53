"""Small helpers for the plain-text reports: safe text, places, counts and tables."""

import json
import os
import re
import unicodedata
from collections.abc import Iterable, Sequence

from setparse.trees.hybrid import ROOT

# What a terminal obeys, what reorders a line, and what UTF-8 cannot hold.
CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
# What may take no column or two: all but Latin, Greek and Cyrillic letters, and common punctuation.
_NOT_ONE_COLUMN = re.compile("[^\x00-\xac\xae-\u02ff\u0370-\u0482\u2010-\u2027]")


def printable(text: str) -> str:
    """Returns the text with its control characters spelt out, as in `\\x1b`."""
    return CONTROLS.sub(lambda found: ascii(found[0])[1:-1], text)


def is_narrow(text: str) -> bool:
    """A quick test that holds only if each character takes one column on a terminal."""
    return not _NOT_ONE_COLUMN.search(text)


def width_of(text: str) -> int:
    """The columns that a text takes on a terminal."""
    if is_narrow(text):
        return len(text)
    spacing = (c for c in text if unicodedata.category(c) not in ("Mn", "Cf"))
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in spacing)


def location(source: str, line: int = 0) -> str:
    """Formats a place as file:line, relative to the working folder if the file is under it."""
    if os.path.isabs(source):
        source = source.removeprefix(os.path.join(os.getcwd(), ""))
    # A file's name may hold bytes that are not UTF-8.
    source = source.encode("utf-8", "surrogateescape").decode("utf-8", "replace")
    return f"{source}:{line}" if line else source


def numbered(words: Sequence[str], index: int) -> str:
    """Formats a word with its CoNLL-U number, as in dog[2], which tells equal words apart."""
    return "ROOT" if index == ROOT else f"{words[index]}[{index + 1}]"


def counted(number: int, noun: str) -> str:
    """Formats a number with its noun: "1 word", "2,000 words"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def table(header: Sequence[str], rows: Iterable[Sequence[object]], align: str) -> list[str]:
    """Lays rows out as lines of padded columns. `align` holds < or > for each column."""
    cells = [list(header), *([str(cell) for cell in row] for row in rows)]
    widths = [max(map(width_of, column)) for column in zip(*cells, strict=True)]

    def padded(cell: str, side: str, width: int) -> str:
        return format(cell, f"{side}{width + len(cell) - width_of(cell) or ''}")

    return ["  ".join(map(padded, row, align, widths)).rstrip() for row in cells]


def one_line_json(value: object, compact: bool = False) -> str:
    """Formats JSON on one line. Letters stay as they are; control characters are escaped."""
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":") if compact else None)
    return CONTROLS.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


def percentage(probability: float) -> str:
    """A probability in per cent, which is not rounded to an impossibility or a certainty."""
    text = f"{probability:.1%}"
    if text == "0.0%":
        return "<0.1%"
    return ">99.9%" if text == "100.0%" and probability < 1 else text
