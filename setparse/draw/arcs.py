"""An arc diagram as DOT source: the words in a row, the tree above, rejected arcs below."""

from __future__ import annotations

from typing import TYPE_CHECKING

from setparse.display import numbered
from setparse.draw import canvas
from setparse.draw.canvas import literal, point, shown, tooltip
from setparse.draw.layout import BOX_HEIGHT, LABEL_SIZE, POINTS_PER_INCH, Box, box_width, text_width
from setparse.draw.rejected import Rejected
from setparse.engine.trace import Match
from setparse.trees.attributes import joined_reading
from setparse.trees.hybrid import FALLBACK, ROOT, HybridTree

if TYPE_CHECKING:
    from graphviz import Digraph

Arc = tuple[int, int]

_LEVEL_HEIGHT = 22
# How much nearer to the words every level lies, and how far a label is from its arc.
_LEVEL_INSET, _LABEL_RISE = 6, 7
_KEY_LINE_HEIGHT = 12.5
_CORNER = 14
# An arc leaves its head off centre, clear of the arrow that arrives there.
_OFFSET = 8
_GAP = 14
_ABOVE, _BELOW = 1, -1


def arcs_source(tree: HybridTree, rejected: Rejected | None = None) -> str:
    """The DOT source of a tree's arc diagram, with any rejected arcs below the words."""
    graph = canvas.new_graph("arcs")
    boxes = _row(tree)
    for index, (token, box) in enumerate(zip(tree.sentence.tokens, boxes, strict=True)):
        reading = joined_reading(token)
        graph.node(
            str(index + 1),
            literal(shown(token.word)),
            pos=point(box.x, box.y),
            width=f"{box.width / POINTS_PER_INCH:.3f}",
            tooltip=tooltip([reading.lemma, reading.tag or reading.upos, tree.rules[index]]),
            **canvas.WORD,
        )
    styles = {}
    for index, head in enumerate(tree.heads):
        fallback = tree.rules[index] == FALLBACK
        styles[index, head] = {
            "label": literal(shown(tree.labels[index])),
            "color": canvas.RED if fallback else canvas.BLUE,
            "style": "dashed" if fallback else "solid",
            "tooltip": tooltip([tree.rules[index]]),
        }
    _add_arcs(graph, boxes, styles, _ABOVE)
    if rejected is not None:
        _add_rejected(graph, boxes, rejected, [shown(word) for word in tree.sentence.words])
    return str(graph.source)


def _row(tree: HybridTree) -> list[Box]:
    """The words' boxes. Neighbours stand far enough apart for the label of an arc between them."""
    boxes = [Box(0, 0, box_width(shown(word))) for word in tree.sentence.words]
    for right in range(1, len(boxes)):
        left = right - 1
        labels = [tree.labels[a] for a, b in ((left, right), (right, left)) if tree.heads[a] == b]
        label = max((text_width(shown(label), LABEL_SIZE) for label in labels), default=0)
        apart = (boxes[left].width + boxes[right].width) / 2 + _GAP
        boxes[right].x = boxes[left].x + max(apart, label + 2 * _CORNER)
    return boxes


def _add_rejected(graph: Digraph, boxes: list[Box], rejected: Rejected, words: list[str]) -> None:
    """Draws the rejected arcs with numbers, and a key, since rule names would not fit."""
    styles = {}
    key = [f"Rejected arcs: {len(rejected.arcs)} of {rejected.total}"]
    for number, ((token, head), match) in enumerate(rejected.arcs.items(), 1):
        verdict = _verdict(match)
        key.append(f"{number}.  {numbered(words, token)} → {numbered(words, head)}   {verdict}")
        styles[token, head] = {
            "label": str(number),
            "color": canvas.GREY,
            "style": "dashed",
            "tooltip": tooltip([match.name, match.reason]),
        }
    bottom = _add_arcs(graph, boxes, styles, _BELOW)
    width = max(text_width(line, LABEL_SIZE) for line in key)
    height = len(key) * _KEY_LINE_HEIGHT
    left = -boxes[0].width / 2 if boxes else 0
    # Graphviz crashes on a key that is the graph's label and opens with an empty line.
    graph.node(
        "key",
        "".join(f"{literal(line)}\\l" for line in key),
        pos=point(left + width / 2, bottom - height / 2),
        width=f"{width / POINTS_PER_INCH:.3f}",
        height=f"{height / POINTS_PER_INCH:.3f}",
        fixedsize="false",
        color="transparent",
        fontsize=str(LABEL_SIZE),
        fontcolor=canvas.INK,
    )


def _verdict(match: Match) -> str:
    score = f"score {match.score:z.2f}" if match.weighed else f"PROB {match.rule.prob}"
    return f"{shown(match.name)}, {score}: {match.reason}"


def _levels(arcs: list[Arc], words: int) -> dict[Arc, int]:
    """The height of each arc. Shorter arcs lie lower, and overlapping ones never share one."""
    heights = [0] * words
    levels = {}
    for arc in sorted(arcs, key=lambda arc: abs(arc[0] - arc[1])):
        left, right = sorted(arc)
        levels[arc] = max(heights[left:right], default=0) + 1
        heights[left:right] = [levels[arc]] * (right - left)
    return levels


def _add_arcs(
    graph: Digraph, boxes: list[Box], styles: dict[Arc, dict[str, str]], side: int
) -> float:
    """Draws arcs on one side of the words. Returns the y beyond which that side is clear."""
    levels = _levels([arc for arc in styles if arc[1] != ROOT], len(boxes))
    outermost = max(levels.values(), default=0) + 1
    edge = side * BOX_HEIGHT / 2
    end = edge + side * canvas.ARROW_LENGTH
    for (token, head), style in styles.items():
        x = boxes[token].x
        y = end + side * (levels.get((token, head), outermost) * _LEVEL_HEIGHT - _LEVEL_INSET)
        if head == ROOT:
            source, middle = f"root{side}_{token}", x
            graph.node(source, "", pos=point(x, y), width="0.01", height="0.01", style="invis")
            points = [(x, y), (x, y), (x, end), (x, end)]
        else:
            way = 1 if token > head else -1
            source, start = str(head + 1), boxes[head].x + way * _OFFSET
            # Rejected arcs cross often, so a number stays by its own arrow.
            middle = (start + x) / 2 if side == _ABOVE else x - way * _CORNER
            near, far = start + way * _CORNER, x - way * _CORNER
            points = [(start, edge), (start, y), (start, y), (near, y)]
            points += [(near, y), (far, y), (far, y), (x, y), (x, y), (x, end)]
        graph.edge(
            source,
            str(token + 1),
            pos=f"e,{point(x, edge)} " + " ".join(point(*place) for place in points),
            lp=point(middle, y + side * _LABEL_RISE),
            fontcolor=style["color"],
            **style,
        )
    return end + side * (outermost + 0.5) * _LEVEL_HEIGHT
