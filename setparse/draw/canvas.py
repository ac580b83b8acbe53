"""What the layouts share: an empty graph, the colours, and text that stays text."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from setparse.draw.layout import BOX_HEIGHT, LABEL_SIZE, POINTS_PER_INCH, WORD_SIZE

if TYPE_CHECKING:
    from graphviz import Digraph

FONT = "DejaVu Sans,Verdana,Arial,sans-serif"
INK, BLUE, AMBER, RED = "#1f2933", "#2f6299", "#a8690f", "#cc2936"
GREY = "#6b7280"
WORD = {"color": "#9db7d5", "fillcolor": "#eef4fb", "fontcolor": INK, "style": "filled,rounded"}
PHRASE = {"color": "#dcb067", "fillcolor": "#fdf3dc", "fontcolor": "#70450a", "style": "filled"}
ARROW_LENGTH = 7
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
            "height": f"{BOX_HEIGHT / POINTS_PER_INCH:.3f}",
            "fontname": FONT,
            "fontsize": str(WORD_SIZE),
        },
        edge_attr={"fontname": FONT, "fontsize": str(LABEL_SIZE), "arrowsize": "0.6"},
    )


def point(x: float, y: float) -> str:
    """A position in DOT's notation."""
    return f"{x:.1f},{y:.1f}"


def shown(text: str) -> str:
    """Text fit for a picture: shortened, and with unprintable characters replaced."""
    text = _UNPRINTABLE.sub("\ufffd", text)
    return text if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - 1] + "…"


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
