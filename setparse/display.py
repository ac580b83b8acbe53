"""Pieces of plain text that the reports for people share."""

import json
import os
import re
from collections.abc import Iterable, Sequence

from setparse.trees.hybrid import ROOT

# What a terminal obeys, what reorders a line, and what UTF-8 cannot hold.
CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """With control characters spelt out, as in `\\x1b`."""
    return CONTROLS.sub(lambda found: ascii(found[0])[1:-1], text)


def location(source: str, line: int = 0) -> str:
    """file:line, from the working folder if the file is under it."""
    if os.path.isabs(source):
        source = source.removeprefix(os.path.join(os.getcwd(), ""))
    # A file's name may hold bytes that are not UTF-8.
    source = source.encode("utf-8", "surrogateescape").decode("utf-8", "replace")
    return f"{source}:{line}" if line else source


def numbered(words: Sequence[str], index: int) -> str:
    """A word with its number in CoNLL-U, which tells equal words apart."""
    return "ROOT" if index == ROOT else f"{words[index]}[{index + 1}]"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def table(header: Sequence[str], rows: Iterable[Sequence[object]], align: str) -> list[str]:
    """Lines of padded columns. `align` holds < or > for each."""
    cells = [list(header), *([str(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    formats = [f"{side}{width}" for side, width in zip(align, widths, strict=True)]
    return ["  ".join(map(format, row, formats)).rstrip() for row in cells]


def one_line_json(value: object, compact: bool = False) -> str:
    """Letters stay readable. What a terminal would obey, or take for a line end, is escaped."""
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":") if compact else None)
    return CONTROLS.sub(lambda found: f"\\u{ord(found[0]):04x}", text)
