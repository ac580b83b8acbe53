"""The measures that the layouts share, in points, with y growing upwards."""

from collections.abc import Sequence
from dataclasses import dataclass
from unicodedata import combining, east_asian_width

Point = tuple[float, float]

POINTS_PER_INCH = 72
WORD_SIZE, LABEL_SIZE, TAG_SIZE = 13, 10, 8
BOX_HEIGHT = 22
LABEL_HEIGHT = 14
TAG_HEIGHT = 10
ARROW_LENGTH = 7
# The space between the columns of two words.
COLUMN_GAP = 7
# A port is where an edge meets a box. This is the distance between two of them.
PORT_GAP = 7
_PADDING = 10


@dataclass(slots=True)
class Box:
    """A node's centre and width."""

    x: float
    y: float
    width: float


def text_width(text: str, size: float) -> float:
    """The estimated width of text in DejaVu Sans, the widest of the likely fonts."""
    return size * sum(map(_letter_width, text))


def box_width(text: str) -> float:
    """The width of the box around a word."""
    return max(BOX_HEIGHT, text_width(text, WORD_SIZE) + _PADDING)


def tags_width(tags: Sequence[str]) -> float:
    """The width of the lines of tags under a word."""
    return max((text_width(tag, TAG_SIZE) for tag in tags), default=0)


def _letter_width(letter: str) -> float:
    if combining(letter):
        return 0
    if letter in "mwæMWÆ@%&…—" or east_asian_width(letter) in "WF":
        return 1
    if letter in "fiíjlrřtIÍJ.,:;!'()- ":
        return 0.38
    return 0.76 if letter.isupper() or letter in "<>=+#~^" else 0.63


def stack(spans: Sequence[tuple[int, int]]) -> list[int]:
    """A level from 1 for each span between two places in a row; 0 if it is empty.

    Shorter spans lie lower, and overlapping ones never share a level.
    """
    first = min(map(min, spans), default=0)
    heights = [0] * (max(map(max, spans), default=0) - first)
    levels = [0] * len(spans)
    for index in sorted(range(len(spans)), key=lambda i: abs(spans[i][0] - spans[i][1])):
        left, right = sorted(place - first for place in spans[index])
        if left < right:
            levels[index] = max(heights[left:right]) + 1
            heights[left:right] = [levels[index]] * (right - left)
    return levels
