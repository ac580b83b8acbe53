"""What the layouts share: an empty graph, the colours, curves, and text that stays text."""

from __future__ import annotations

import re
from collections.abc import Sequence
from math import dist
from typing import TYPE_CHECKING

from setparse.draw.geometry import (
    ARROW_LENGTH,
    BOX_HEIGHT,
    LABEL_SIZE,
    POINTS_PER_INCH,
    WORD_SIZE,
    Point,
)

if TYPE_CHECKING:
    from graphviz import Digraph

FONT = "DejaVu Sans,Verdana,Arial,sans-serif"
INK, BLUE, AMBER, RED = "#1f2933", "#2f6299", "#a8690f", "#cc2936"
GREY, PALE = "#565e6c", "#d9dee4"
WORD = {"color": "#9db7d5", "fillcolor": "#eef4fb", "fontcolor": INK, "style": "filled,rounded"}
PHRASE = {"color": "#dcb067", "fillcolor": "#fdf3dc", "fontcolor": "#70450a", "style": "filled"}
_LONGEST_TEXT = 60
# These have no glyph, and most are illegal in SVG.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


def new_graph(name: str) -> Digraph:
    """An empty Graphviz graph with the shared fonts and shapes."""
    from graphviz import Digraph

    return Digraph(
        name,
        # nop2 is the layout that keeps the given positions.
        graph_attr={
            "charset": "UTF-8",
            "layout": "nop2",
            "pad": "0.2",
            "outputorder": "edgesfirst",
        },
        node_attr={
            "shape": "box",
            "fixedsize": "shape",
            "margin": "0",
            "height": inches(BOX_HEIGHT),
            "fontname": FONT,
            "fontsize": str(WORD_SIZE),
        },
        edge_attr={
            "dir": "back",
            "fontname": FONT,
            "fontsize": str(LABEL_SIZE),
            "arrowsize": "0.6",
        },
    )


def point(x: float, y: float) -> str:
    """A position in DOT's notation."""
    return f"{x:.1f},{y:.1f}"


def inches(points: float) -> str:
    """A width or height in DOT's notation."""
    return f"{points / POINTS_PER_INCH:.3f}"


def spline(corners: Sequence[Point], radius: float, arrow: bool) -> str:
    """An edge's `pos`: straight lines through the corners, which are rounded to `radius`.

    An edge runs from head to dependent. Its arrow is at the start, since text has `word -> head`.
    """
    corners = list(dict.fromkeys((round(x, 1), round(y, 1)) for x, y in corners))
    tip = corners[0]
    if arrow:
        corners[0] = _towards(tip, corners[1], ARROW_LENGTH, share=1)
    # DOT takes cubic Bézier pieces: a start, then two control points and an end for each.
    points = [corners[0]]
    for before, corner, after in zip(corners, corners[1:], corners[2:], strict=False):
        enter, leave = _towards(corner, before, radius), _towards(corner, after, radius)
        points += [points[-1], enter, enter, corner, corner, leave]
    points += [points[-1], corners[-1], corners[-1]]
    curve = " ".join(point(*place) for place in points)
    return f"s,{point(*tip)} {curve}" if arrow else curve


def _towards(start: Point, goal: Point, length: float, share: float = 0.5) -> Point:
    """The point `length` along the way from start to goal, but at most `share` of the way."""
    part = min(length / (dist(start, goal) or 1), share)
    return start[0] + (goal[0] - start[0]) * part, start[1] + (goal[1] - start[1]) * part


def shown(text: str, longest: int = _LONGEST_TEXT) -> str:
    """Text fit for a picture: shortened, and with unprintable characters replaced."""
    text = _UNPRINTABLE.sub("\ufffd", text)
    return text if len(text) <= longest else text[: longest - 1] + "…"


def literal(text: str) -> str:
    """Escapes a label, in which Graphviz would read backslashes, entities and <markup>."""
    from graphviz import escape

    escaped: str = escape(text.replace("&", "&amp;"))
    return escaped


def tooltip(parts: list[str]) -> str:
    """An escaped tooltip made of the parts that are not empty."""
    text = " · ".join(shown(part) for part in parts if part)
    # Graphviz reads a tooltip's backslashes twice.
    return literal(text.replace("\\", "\\\\"))
