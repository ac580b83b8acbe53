"""A tree as DOT source, with every position and curve fixed."""

from __future__ import annotations

from typing import TYPE_CHECKING

from setparse.draw.canvas import (
    AMBER,
    ARROW_LENGTH,
    BLUE,
    INK,
    PHRASE,
    RED,
    WORD,
    literal,
    new_graph,
    point,
    shown,
    tooltip,
)
from setparse.draw.layout import (
    BOX_HEIGHT,
    LABEL_HEIGHT,
    POINTS_PER_INCH,
    ROW_HEIGHT,
    Box,
    place,
)
from setparse.trees.attributes import joined_reading
from setparse.trees.hybrid import FALLBACK, HybridTree
from setparse.trees.nodes import DEPENDENT, Category, Node, neutral_category
from setparse.trees.views import view_nodes

if TYPE_CHECKING:
    from graphviz import Digraph

_SENTENCE_Y = -44


def dot_source(
    tree: HybridTree, view: str = "hybrid", category: Category = neutral_category
) -> str:
    """The DOT source of a view of a tree. `category` names a constituent tree's phrases."""
    nodes = view_nodes(tree, view, category)
    words_in_a_row = view == "constituent"
    texts = [shown(_name(tree, node, bare=words_in_a_row)) for node in nodes]
    boxes = place(nodes, texts, words_in_a_row)

    graph = new_graph(view)
    for number, (node, text, box) in enumerate(zip(nodes, texts, boxes, strict=True)):
        graph.node(
            str(number),
            literal(text),
            pos=point(box.x, box.y),
            width=f"{box.width / POINTS_PER_INCH:.3f}",
            tooltip=tooltip(_details(tree, node)),
            **(WORD if node.phrase is None else PHRASE),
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
    end = tip + (ARROW_LENGTH if arrow else 0)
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
    curve = " ".join(point(x, y) for x, y in points)

    colour = RED if node.rule == FALLBACK else BLUE if arrow else AMBER
    style = {"color": colour, "penwidth": "1.1" if arrow else "1.7"}
    if node.rule == FALLBACK:
        style["style"] = "dashed"
    if node.rule:
        style["tooltip"] = tooltip([node.rule])
    if node.label:
        centre = point(child.x, top + LABEL_HEIGHT / 2)
        style.update(label=literal(shown(node.label)), lp=centre, fontcolor=colour)
    if arrow:
        style["pos"] = f"e,{point(child.x, tip)} {curve}"
    else:
        style.update(pos=curve, dir="none")
    graph.edge(str(node.parent), str(number), **style)


def _add_to_sentence_line(graph: Digraph, number: int, text: str, box: Box) -> None:
    """Repeat a word at the foot, where the sentence can be read straight through."""
    name = f"word{number}"
    graph.node(
        name,
        literal(text),
        pos=point(box.x, _SENTENCE_Y),
        width=f"{box.width / POINTS_PER_INCH:.3f}",
        color="transparent",
        fontcolor=INK,
    )
    start, end = point(box.x, box.y - BOX_HEIGHT / 2), point(box.x, _SENTENCE_Y + BOX_HEIGHT / 2)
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
