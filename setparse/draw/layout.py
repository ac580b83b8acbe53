"""Where each node stands, in points, with y growing upwards.

Graphviz's own layouts reorder nodes to avoid crossings, which scrambles the sentence. Here every
word owns a column, and edges bend only between rows, so none runs through a box.
"""

from dataclasses import dataclass
from unicodedata import combining, east_asian_width

from setparse.trees.nodes import Node, children_of, preorder

POINTS_PER_INCH = 72
WORD_SIZE = 13
LABEL_SIZE = 10
BOX_HEIGHT = 24
LABEL_HEIGHT = 15
ROW_HEIGHT = 76
_PADDING = 14
_GAP = 8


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


def _letter_width(letter: str) -> float:
    if combining(letter):
        return 0
    if letter in "mwæMWÆ@%&…—" or east_asian_width(letter) in "WF":
        return 1
    if letter in "fiíjlrřtIÍJ.,:;!'()- ":
        return 0.38
    return 0.76 if letter.isupper() or letter in "<>=+#~^" else 0.63


def place(nodes: list[Node], texts: list[str], words_in_a_row: bool) -> list[Box]:
    """A box for each node. The lowest row is at y = 0."""
    children = children_of(nodes)
    order = preorder(children)
    boxes = [Box(0, 0, box_width(text)) for text in texts]
    rooms = [
        max(box.width, text_width(node.label, LABEL_SIZE))
        for node, box in zip(nodes, boxes, strict=True)
    ]
    spans = _columns(nodes, rooms)
    for box, (left, right) in zip(boxes, spans, strict=True):
        box.x = (left + right) / 2

    if not words_in_a_row:
        for number in order[1:]:
            boxes[number].y = boxes[nodes[number].parent].y - ROW_HEIGHT
        lowest = min(box.y for box in boxes)
        for box in boxes:
            box.y -= lowest
        return boxes

    for number in reversed(order):
        if below := children[number]:
            left, right = spans[number] = spans[below[0]][0], spans[below[-1]][1]
            middle = (boxes[below[0]].x + boxes[below[-1]].x) / 2
            half = rooms[number] / 2
            boxes[number].x = min(max(middle, left + half), right - half)
            boxes[number].y = max(boxes[child].y for child in below) + ROW_HEIGHT
    return boxes


def _columns(nodes: list[Node], rooms: list[float]) -> list[tuple[float, float]]:
    """For each node, the edges of its head word's column, which fits all that the word heads."""
    widths: dict[int, float] = {}
    for node, room in zip(nodes, rooms, strict=True):
        widths[node.head] = max(widths.get(node.head, 0), room)
    edges = {}
    left = 0.0
    for word in sorted(widths):
        edges[word] = (left, left + widths[word])
        left += widths[word] + _GAP
    return [edges[node.head] for node in nodes]
