"""What a line end inside a paragraph means: a space, the middle of a word, or a sentence's end."""

from collections.abc import Iterator
from typing import NamedTuple

import regex

from setparse.read.source import LINE_END

# The last part of a word on its line, a hyphen, the line end, and the word's next part.
_DIVIDED = regex.compile(
    r"(?<=(?P<left>[\w\xad]{1,60}))(?P<hyphen>[-\u2010\xad])(?P<gap>[ \t]*(?:\r*\n|\r)[ \t]*)"
    r"(?=(?P<again>[-\u2010])?(?P<right>\w[\w\xad]{0,60}))"
)
_BULLET = regex.compile(r"(?:[*+•◦▪■●‣·]|#{1,6})\s")
# These also begin lines of wrapped prose, as a dash or a date does.
_DASH_OR_NUMBER = regex.compile(r"(?:[-–—]|\(?(?:\d{1,3}|\p{Ll})\)|\d{1,3}\.(?=\s+\p{Lu}))\s")
_OPENING = regex.compile(r"[\p{Ps}\p{Pi}\p{Pf}\"']*\p{Lu}")
_STOPPED = regex.compile(r"(?r)[.!?…:][\p{Pe}\p{Pi}\p{Pf}\"']*$")
_INNER_STOP = regex.compile(r"\p{L}{3}[.!?…]\s+\p{Lu}")
_GOES_ON = tuple(",;-–—(\u2010\xad")
# A line was broken on purpose if, with the next word, it fills less of the width than this.
_FILLED = 0.7
# How many lines on each side show the width to which a paragraph is wrapped.
_NEAR = 3
# Prose is seldom wrapped to fewer columns.
_NARROW = 30


class Gap(NamedTuple):
    """Characters that the layout put inside a word."""

    start: int
    end: int


def word_gaps(text: str, hyphenated: str = "", conjunctions: str = "") -> Iterator[Gap]:
    """Finds the words that are divided at a line's end. A real hyphen is no part of the gap.

    `hyphenated` matches words whose hyphen is real, and `conjunctions` those words before which a
    hyphen stands for a left-out part, as in "pre- and postwar".
    """
    for found in _DIVIDED.finditer(text):
        left, right = (found[side].replace("\xad", "") for side in ("left", "right"))
        if found["hyphen"] == "\xad":
            yield Gap(*found.span())
        elif found["again"]:
            yield Gap(found.start("gap"), found.end("again"))
        elif not regex.fullmatch(conjunctions, right.lower()):
            # Norður-Ameríka, NATO-ríki, COVID-19
            one_word = (left + right).isalpha() and (
                (left + right).isupper() or (left[1:] + right).islower()
            )
            real = (
                not one_word
                or len(left) == 1
                or regex.fullmatch(hyphenated, f"{left}-{right}".lower())
            )
            yield Gap(found.start("gap" if real else 0), found.end())


def block_ends(text: str, mid_line: bool = False) -> Iterator[int]:
    """The offsets of the line ends that close a heading or a list item, or come before one.

    `mid_line` says that the text begins inside a line, which is then no heading.
    """
    ends = [end.start() for end in LINE_END.finditer(text.rstrip())]
    if not ends:
        return
    raw = LINE_END.split(text.rstrip().lstrip("\ufeff"))
    lines = [line.strip() for line in raw]
    listed = _is_list(lines)
    # Whether this line begins a sentence, and whether it is in a list item.
    fresh, in_item = not mid_line, False
    for row, end in enumerate(ends):
        line, following = lines[row], lines[row + 1]
        in_item = in_item or (fresh and bool(_BULLET.match(line) or _DASH_OR_NUMBER.match(line)))
        stopped = bool(_STOPPED.search(line))
        width = max(map(len, raw[max(row - _NEAR, 0) : row + _NEAR + 1]))
        short = len(raw[row]) + 1 + len(following.partition(" ")[0]) < _FILLED * width
        short = short and not (mid_line and row == 0)
        heading = fresh and not _INNER_STOP.search(line)
        if _BULLET.match(following) or (fresh and line[:1] == "#" and _BULLET.match(line)):
            closes = True
        elif _DASH_OR_NUMBER.match(following):
            same_mark = in_item and (following[0] not in "–—" or following[0] == line[:1])
            closes = same_mark or line.endswith(":") or short or listed
            closes = closes or (heading and following[0] == "-" and len(line) < _NARROW)
        elif stopped or line.endswith(_GOES_ON) or (in_item and raw[row + 1][:1].isspace()):
            closes = False
        else:
            set_off = short or (line.isupper() and " " in line and not _has_capitals(following))
            closes = listed or (
                set_off and (heading or in_item) and bool(_OPENING.match(following))
            )
        if closes:
            yield end
        fresh = closes or stopped or not line
        in_item = in_item and not closes


def _is_list(lines: list[str]) -> bool:
    """Whether a paragraph is titles, or a list with no marks: it has no stop, and is no prose."""
    if any(_STOPPED.search(line) or _INNER_STOP.search(line) for line in lines):
        return False
    if all(map(_OPENING.match, lines)) and not all(map(str.isupper, lines)):
        return True
    phrases = all(len(line) < _NARROW and " " in line and line[0].isalpha() for line in lines)
    return phrases and bool(_OPENING.match(lines[0]))


def _has_capitals(line: str) -> bool:
    """Whether a line begins with a word in capitals."""
    return (line[:2].isalpha() and line[:2].isupper()) or line.isupper()
