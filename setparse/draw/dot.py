"""A tree as DOT source, with every position and curve fixed."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from setparse.draw.layout import (
    BOX_HEIGHT,
    LABEL_HEIGHT,
    LABEL_SIZE,
    ROW_HEIGHT,
    WORD_SIZE,
    Box,
    place,
)
from setparse.trees.attributes import joined_reading
from setparse.trees.hybrid import FALLBACK, HybridTree
from setparse.trees.nodes import DEPENDENT, Category, Node, neutral_category
from setparse.trees.views import view_nodes

if TYPE_CHECKING:
    from graphviz import Digraph

_FONT = "DejaVu Sans,Verdana,Arial,sans-serif"
_INK, _BLUE, _AMBER, _RED = "#1f2933", "#2f6299", "#a8690f", "#cc2936"
_WORD = {"color": "#9db7d5", "fillcolor": "#eef4fb", "fontcolor": _INK, "style": "filled,rounded"}
_PHRASE = {"color": "#dcb067", "fillcolor": "#fdf3dc", "fontcolor": "#70450a", "style": "filled"}
_ARROW_LENGTH = 7
_LONGEST_TEXT = 60
_SENTENCE_Y = -44
# These have no glyph, and most are illegal in SVG.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


def dot_source(
    tree: HybridTree, view: str = "hybrid", category: Category = neutral_category
) -> str:
    from graphviz import Digraph

    nodes = view_nodes(tree, view, category)
    words_in_a_row = view == "constituent"
    texts = [_shown(_name(tree, node, bare=words_in_a_row)) for node in nodes]
    boxes = place(nodes, texts, words_in_a_row)

    graph = Digraph(
        view,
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
            "height": f"{BOX_HEIGHT / 72:.3f}",
            "fontname": _FONT,
            "fontsize": str(WORD_SIZE),
        },
        edge_attr={"fontname": _FONT, "fontsize": str(LABEL_SIZE), "arrowsize": "0.6"},
    )
    for number, (node, text, box) in enumerate(zip(nodes, texts, boxes, strict=True)):
        graph.node(
            str(number),
            _literal(text),
            pos=_point(box.x, box.y),
            width=f"{box.width / 72:.3f}",
            tooltip=_tooltip(_details(tree, node)),
            **(_WORD if node.phrase is None else _PHRASE),
        )
        if node.phrase is None and not words_in_a_row:
            _add_to_sentence_line(graph, number, text, box)
    for number, node in enumerate(nodes[1:], 1):
        _add_edge(graph, number, node, boxes[node.parent], boxes[number])
    return str(graph.source)


def _add_edge(graph: Digraph, number: int, node: Node, parent: Box, child: Box) -> None:
    """A curve to the row below the parent, then straight down. It stops short of the label."""
    arrow = node.kind == DEPENDENT
    start = parent.y - BOX_HEIGHT / 2
    top = child.y + BOX_HEIGHT / 2
    tip = top + (LABEL_HEIGHT if node.label else 0)
    end = tip + (_ARROW_LENGTH if arrow else 0)
    bend = max(end, start - ROW_HEIGHT + BOX_HEIGHT + LABEL_HEIGHT)
    # The edges of one parent fan out from it, and come down on the child from above.
    points = [
        (parent.x, start),
        (parent.x + (child.x - parent.x) * 0.3, start - (start - bend) * 0.4),
        (child.x, start - (start - bend) * 0.25),
        (child.x, bend),
    ]
    if bend > end:
        points += [(child.x, bend), (child.x, end), (child.x, end)]
    curve = " ".join(_point(x, y) for x, y in points)

    colour = _RED if node.rule == FALLBACK else _BLUE if arrow else _AMBER
    style = {"color": colour, "penwidth": "1.1" if arrow else "1.7"}
    if node.rule == FALLBACK:
        style["style"] = "dashed"
    if node.rule:
        style["tooltip"] = _tooltip([node.rule])
    if node.label:
        centre = _point(child.x, top + LABEL_HEIGHT / 2)
        style.update(label=_literal(_shown(node.label)), lp=centre, fontcolor=colour)
    if arrow:
        style["pos"] = f"e,{_point(child.x, tip)} {curve}"
    else:
        style.update(pos=curve, dir="none")
    graph.edge(str(node.parent), str(number), **style)


def _add_to_sentence_line(graph: Digraph, number: int, text: str, box: Box) -> None:
    """Repeat a word at the foot, where the sentence can be read straight through."""
    name = f"word{number}"
    graph.node(
        name,
        _literal(text),
        pos=_point(box.x, _SENTENCE_Y),
        width=f"{box.width / 72:.3f}",
        color="transparent",
        fontcolor=_INK,
    )
    start, end = _point(box.x, box.y - BOX_HEIGHT / 2), _point(box.x, _SENTENCE_Y + BOX_HEIGHT / 2)
    line = f"{start} {start} {end} {end}"
    graph.edge(str(number), name, pos=line, dir="none", color="#e1e5ea", penwidth="0.8")


def _name(tree: HybridTree, node: Node, bare: bool) -> str:
    if node.phrase is None:
        return tree.sentence.tokens[node.head - 1].word
    return node.phrase if bare else f"<{node.phrase}>"


def _details(tree: HybridTree, node: Node) -> list[str]:
    if node.phrase is not None:
        return [node.phrase]
    reading = joined_reading(tree.sentence.tokens[node.head - 1])
    return [reading.lemma, reading.tag or reading.upos, tree.rules[node.head - 1]]


def _point(x: float, y: float) -> str:
    return f"{x:.1f},{y:.1f}"


def _shown(text: str) -> str:
    text = _UNPRINTABLE.sub("\ufffd", text)
    return text if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - 1] + "…"


def _literal(text: str) -> str:
    """Graphviz reads backslash escapes, entities and <markup> in a label."""
    from graphviz import escape

    literal: str = escape(text.replace("&", "&amp;"))
    return literal


def _tooltip(parts: list[str]) -> str:
    text = " · ".join(_shown(part) for part in parts if part)
    # Graphviz reads a tooltip's backslashes twice.
    return _literal(text.replace("\\", "\\\\"))
