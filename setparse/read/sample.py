"""The lines at the start of a file, from which its format is told."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

from setparse.morphology.tagset import Tagset
from setparse.read.limits import MAX_LOOKAHEAD
from setparse.read.markup import read_markup
from setparse.read.tagged import looks_tagged, without_unknown_mark

# A sample ends at this many rows or characters. Only the start of a longer line is kept.
MAX_ROWS = 200
MAX_CHARACTERS = 4000
MAX_ROW_LENGTH = 2000
# The most lines of a pipe that are waited for, if its first row is short.
_AWAITED_LINES = 20
# No row of vertical text has so many words, even with spaces for its tabs.
PROSE_WORDS = 4

_HASHTAG = re.compile(r"#\w+ [^=\t]+")


class Sample:
    """The first `lines` of a file. Its `rows` are those that are no comment, markup or blank.

    `own` are the language's tagsets.
    """

    def __init__(self, lines: Iterable[str], own: Sequence[Tagset] = ()) -> None:
        self.own = own
        self.lines: list[str] = []
        self.rows: list[str] = []
        size = 0
        for line in islice(lines, MAX_LOOKAHEAD):
            self.lines.append(line)
            if _is_row(line, own):
                self.rows.append(without_unknown_mark(line[:MAX_ROW_LENGTH]).rstrip())
                size += len(self.rows[-1])
                if len(self.rows) == MAX_ROWS or size > MAX_CHARACTERS:
                    break
        self.starts = [line[:MAX_ROW_LENGTH] for line in self.lines]
        self.first = self.rows[0] if self.rows else ""
        self.tabbed = [row for row in self.rows if "\t" in row.lstrip()]

    def most(self, fits: Callable[[str], object]) -> bool:
        """Whether over half of the rows fit."""
        return sum(1 for row in self.rows if fits(row)) * 2 > len(self.rows)

    def has(self, pattern: str) -> bool:
        """Whether the regular expression is found in any line."""
        return any(map(re.compile(pattern).search, self.starts))


def await_sentence(lines: Iterator[str], own: Sequence[Tagset]) -> None:
    """Reads as much as a pipe must send before it may wait for an answer: a sentence at most."""
    first = next((line for line in islice(lines, MAX_LOOKAHEAD) if _is_row(line, own)), "")
    words = len(first.split())
    if words >= PROSE_WORDS or "\t" in first.strip():
        return
    # One short line may be a headline or a row of vertical text.
    before = ""
    for line in islice(lines, _AWAITED_LINES):
        row = line.strip()
        if len(row.split()) >= PROSE_WORDS or row == "</s>":
            return
        if words == 1 and ("\t" in row or (before and not row)):
            return
        before = row


def _is_row(line: str, own: Sequence[Tagset]) -> bool:
    if line.startswith("#"):
        return bool(_HASHTAG.fullmatch(line)) or _is_hash_sign(line, own)
    markup = read_markup(line) if "<" in line else None
    return bool(line.strip()) and (markup is None or "<" in markup.attributes)


def _is_hash_sign(line: str, own: Sequence[Tagset]) -> bool:
    """Whether a line that starts with # is tagged text whose first word is #."""
    return len(line.split()) >= PROSE_WORDS and "=" not in line and looks_tagged([line], own)
