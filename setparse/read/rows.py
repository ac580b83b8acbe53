"""Numbers the lines of a table, and ends its sentences where its columns say so."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from setparse.read.columns import BLANKS, GROUPS, MISSING, split_at_spaces
from setparse.read.options import Dialect
from setparse.read.sheet import plain_rows

_ID = re.compile(r"([0-9]{1,18})(?:([-.])[0-9]+)?")
_COMMENTS = ("# newdoc id = ", "# newpar id = ", "# sent_id = ")
# Within one word's number, a multiword token comes first and an empty node last.
_RANKS = {"-": 0, None: 1, ".": 2}


def numbered_lines(
    lines: Iterable[str], dialect: Dialect, first_line: int, last: str
) -> Iterator[tuple[int, str]]:
    """The lines as the readers take them, each with its number in the file, and then `last`."""
    if dialect.sheet:
        lines = plain_rows(lines, dialect.sheet, first_line)
    numbered = enumerate(chain(lines, [last]), first_line)
    return _with_breaks(numbered, dialect) if dialect.has_breaks_in_columns else numbered


def _with_breaks(
    numbered: Iterator[tuple[int, str]], dialect: Dialect
) -> Iterator[tuple[int, str]]:
    """Adds a blank line where a sentence's id changes or the words' numbers start again.

    The ids of documents, paragraphs and sentences follow it as comments.
    """
    columns = dialect.columns
    groups = {name: columns.index(name) for name in GROUPS if name in columns}
    comments = dict(zip(GROUPS, _COMMENTS, strict=False))
    place = columns.index("id") if "id" in columns else None
    needed = max([*groups.values(), place or 0, 1])
    current: dict[str, str] = {}
    previous = None
    for number, line in numbered:
        cells = split_at_spaces(line, len(columns)) if dialect.spaced else line.split("\t")
        if not line.strip():
            previous = None
        elif len(cells) > needed and line != dialect.header and not line.startswith("# "):
            # An id may be given in its first row alone.
            values = {name: cells[at].strip(BLANKS) for name, at in groups.items()}
            new = {
                name: value
                for name, value in values.items()
                if value not in MISSING and value != current.get(name)
            }
            found = None if place is None else _ID.fullmatch(cells[place].strip(BLANKS))
            rank = (int(found[1]), _RANKS[found[2]]) if found else None
            restarts = rank and previous and found and found[2] != "." and rank <= previous
            # Where sentences have ids, a number out of order is a fault and no boundary.
            if new or (restarts and "sent_id" not in groups):
                yield number, ""
                if new and values.get("sent_id", "") not in MISSING:
                    new["sent_id"] = values["sent_id"]
                yield from ((number, comments[n] + new[n]) for n in comments if n in new)
            current |= new
            previous = rank
        yield number, line
