"""The tags that stand under a word."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from setparse.draw.canvas import GREY, inches, literal, point, shown
from setparse.draw.geometry import TAG_HEIGHT, TAG_SIZE, tags_width
from setparse.sentence import Token

if TYPE_CHECKING:
    from graphviz import Digraph

_MOST_LINES = 10
_WRAP_AT, _LONGEST_LINE = 13, 24
# The space between a word and its first tag.
_DROP = 2


def tag_lines(token: Token) -> list[str]:
    """Each reading's tag, or else its UPOS and features, a line each to keep the column narrow."""
    tags = [reading.tag or reading.upos for reading in token.readings]
    untagged = [reading for reading in token.readings if not reading.tag]
    features = sorted({pair for reading in untagged for pair in reading.feats.split("|")})
    lines = [
        shown(line, _LONGEST_LINE) for tag in dict.fromkeys(tags + features) for line in _wrap(tag)
    ]
    if len(lines) > _MOST_LINES:
        lines[_MOST_LINES - 1 :] = ["…"]
    return lines


def _wrap(tag: str) -> list[str]:
    """Breaks a long tag such as N+Fem+Sg+Nom+Indef before a plus or a bar."""
    lines = [""]
    for part in re.split(r"(?=[+|])", tag):
        if len(lines[-1] + part) > _WRAP_AT:
            lines.append("")
        lines[-1] += part
    return [line for line in lines if line]


def tags_height(lines: Sequence[str]) -> float:
    """The height that a word's tags take, with the space around them."""
    return len(lines) * TAG_HEIGHT + 2 * _DROP if lines else 0


def add_tags(graph: Digraph, word: int, lines: Sequence[str], x: float, top: float) -> None:
    """Writes the tags of the word with this number downwards from `top`."""
    for row, line in enumerate(lines):
        graph.node(
            f"tag{word}_{row}",
            literal(line),
            pos=point(x, top - _DROP - (row + 0.5) * TAG_HEIGHT),
            width=inches(tags_width([line])),
            height=inches(TAG_HEIGHT),
            color="transparent",
            fontsize=str(TAG_SIZE),
            fontcolor=GREY,
        )
