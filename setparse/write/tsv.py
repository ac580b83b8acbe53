"""Rows of tab-separated values whose cells a spreadsheet does not take for formulas."""

from collections.abc import Iterable

from setparse.display import printable

_FORMULA_SIGNS = ("=", "+", "-", "@", "\uff1d", "\uff0b", "\uff0d", "\uff20")


def tsv_row(cells: Iterable[str | float | None]) -> str:
    """Formats one line. Numbers stay numbers, and None is an empty cell."""
    return "\t".join(map(_cell, cells)) + "\n"


def _cell(value: str | float | None) -> str:
    if not isinstance(value, str):
        return "" if value is None else str(value)
    text = printable(value)
    if text.lstrip().startswith(_FORMULA_SIGNS):
        text = "'" + text
    # A bare quotation mark would open a cell that swallows the next ones.
    return '"' + text.replace('"', '""') + '"' if '"' in text else text
