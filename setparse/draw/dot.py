"""A tree as DOT source, with every position and curve fixed."""

from __future__ import annotations

from typing import TYPE_CHECKING

from setparse.draw import canvas
from setparse.draw.canvas import inches, literal, point, shown, spline, tooltip
from setparse.draw.geometry import BOX_HEIGHT, LABEL_HEIGHT, Box, Point, box_width
from setparse.draw.layout import TreeLayout
from setparse.draw.tags import add_tags, tag_lines
from setparse.trees.attributes import joined_reading
from setparse.trees.hybrid import FALLBACK, HybridTree
from setparse.trees.nodes import DEPENDENT, Category, Node, neutral_category
from setparse.trees.views import view_nodes

if TYPE_CHECKING:
    from graphviz import Digraph

# How far below the lowest row the sentence is repeated.
_SENTENCE_DROP = 36
_CORNER = 7


def dot_source(
    tree: HybridTree, view: str = "hybrid", category: Category = neutral_category
) -> str:
    """The DOT source of a view of a tree. `category` names a constituent tree's phrases."""
    nodes = view_nodes(tree, view, category)
    words_in_a_row = view == "constituent"
    texts = [shown(_name(tree, node, bare=words_in_a_row)) for node in nodes]
    tags = [tag_lines(token) for token in tree.sentence.tokens]
    layout = TreeLayout(nodes, texts, [shown(node.label) for node in nodes], tags, words_in_a_row)

    graph = canvas.new_graph(view)
    for number, (node, text, box) in enumerate(zip(nodes, texts, layout.boxes, strict=True)):
        graph.node(
            str(number),
            literal(text),
            pos=point(box.x, box.y),
            width=inches(box.width),
            tooltip=tooltip(_details(tree, node)),
            **(canvas.WORD if node.phrase is None else canvas.PHRASE),
        )
    foot = min(box.y for box in layout.boxes) - (0 if words_in_a_row else _SENTENCE_DROP)
    for word, lines in enumerate(tags, 1):
        if not words_in_a_row:
            _add_to_sentence_line(graph, word, texts[word], layout.boxes[word], foot)
        add_tags(graph, word, lines, layout.boxes[word].x, foot - BOX_HEIGHT / 2)
    for number, node in enumerate(nodes[1:], 1):
        _add_edge(graph, number, node, layout.routes[number], 0 if words_in_a_row else _CORNER)
    return str(graph.source)


def _add_edge(graph: Digraph, number: int, node: Node, route: list[Point], radius: float) -> None:
    """Draws the edge to a node, with its label between the edge's end and the box."""
    arrow = node.kind == DEPENDENT
    colour = canvas.RED if node.rule == FALLBACK else canvas.BLUE if arrow else canvas.AMBER
    style = {"color": colour, "penwidth": "1.1" if arrow else "1.5"}
    if node.rule == FALLBACK:
        style["style"] = "dashed"
    if node.rule:
        style["tooltip"] = tooltip([node.rule])
    if node.label:
        x, y = route[-1]
        centre = point(x, y - LABEL_HEIGHT / 2)
        style.update(label=literal(shown(node.label)), lp=centre, fontcolor=colour)
    if not arrow:
        style["dir"] = "none"
    graph.edge(str(node.parent), str(number), pos=spline(route, radius, arrow), **style)


def _add_to_sentence_line(graph: Digraph, number: int, text: str, box: Box, y: float) -> None:
    """Repeat a word at the foot, where the sentence can be read straight through."""
    name = f"word{number}"
    graph.node(
        name,
        literal(text),
        pos=point(box.x, y),
        width=inches(box_width(text)),
        color="transparent",
        fontcolor=canvas.INK,
    )
    line = spline([(box.x, box.y - BOX_HEIGHT / 2), (box.x, y + BOX_HEIGHT / 2)], 0, arrow=False)
    graph.edge(str(number), name, pos=line, dir="none", color=canvas.PALE, penwidth="0.8")


def _name(tree: HybridTree, node: Node, bare: bool) -> str:
    if node.phrase is None:
        return tree.sentence.tokens[node.head - 1].word
    return node.phrase if bare else f"<{node.phrase}>"


def _details(tree: HybridTree, node: Node) -> list[str]:
    if node.phrase is not None:
        return [node.phrase]
    reading = joined_reading(tree.sentence.tokens[node.head - 1])
    return [reading.lemma, reading.tag or reading.upos, tree.rules[node.head - 1]]
