"""Where a tree's nodes stand, and which way its edges run.

Graphviz's own layouts reorder nodes to avoid crossings, which scrambles the sentence. Here every
word owns a column, and edges move sideways only in the band between two rows, so none runs through
a box or a label. Edges are straight if all of them can be told apart so. Otherwise they are
squared: each has a lane of its own, or, in a constituent tree, sisters hang from one bar.
"""

from collections.abc import Sequence
from itertools import pairwise

from setparse.draw.geometry import (
    ARROW_LENGTH,
    BOX_HEIGHT,
    COLUMN_GAP,
    LABEL_HEIGHT,
    LABEL_SIZE,
    PORT_GAP,
    Box,
    Point,
    box_width,
    stack,
    tags_width,
    text_width,
)
from setparse.trees.nodes import Node, children_of, preorder

_LANE_GAP = 9
_BAR_DROP = 11
_NECK = ARROW_LENGTH + 4
# The heights between which a band of straight edges must stay.
_LOWEST_BAND, _HIGHEST_BAND = 20, 80
_LEAST_SLOPE = 0.14


class TreeLayout:
    """A box for each node of a tree, and the corners of the edge that leads to it.

    `texts` and `labels` have an entry for each node, and `tags` for each word.
    """

    def __init__(
        self,
        nodes: list[Node],
        texts: Sequence[str],
        labels: Sequence[str],
        tags: Sequence[Sequence[str]],
        words_in_a_row: bool,
    ) -> None:
        self.boxes = [Box(0, 0, box_width(text)) for text in texts]
        self.routes: list[list[Point]] = [[] for _ in nodes]
        self._nodes, self._labels, self._tags = nodes, labels, tags
        self._words_in_a_row = words_in_a_row
        self._children = children_of(nodes)
        # How far from the middle of its parent each node's edge starts.
        self._ports = [0.0] * len(nodes)

        rows = self._rows()
        if not words_in_a_row:
            self._spread_ports()
        self._place_columns()
        bands = [self._straight_band(row) for row in rows]
        straight = max(bands, default=0) <= _HIGHEST_BAND
        for row, band in zip(rows, bands, strict=True):
            self._place_row(row, band if straight else None)
        self._end_routes()

    def _rows(self) -> list[list[int]]:
        """The nodes at each depth below the top."""
        rows = []
        row = self._children[0]
        while row:
            rows.append(row)
            row = [child for node in row for child in self._children[node]]
        return rows

    def _place_columns(self) -> None:
        """Sets each x. A word's column fits its tags and every node that it heads."""
        rooms = [
            max(box.width, text_width(label, LABEL_SIZE))
            for box, label in zip(self.boxes, self._labels, strict=True)
        ]
        widths = [0.0, *map(tags_width, self._tags)]
        for node, room in zip(self._nodes, rooms, strict=True):
            widths[node.head] = max(widths[node.head], room)
        columns = []
        left = 0.0
        for width in widths:
            columns.append((left, left + width))
            left += width + COLUMN_GAP

        spans = [columns[node.head] for node in self._nodes]
        for number in reversed(preorder(self._children)):
            box, below = self.boxes[number], self._children[number]
            if below and self._words_in_a_row:
                left, right = spans[number] = spans[below[0]][0], spans[below[-1]][1]
                middle = (self.boxes[below[0]].x + self.boxes[below[-1]].x) / 2
                half = rooms[number] / 2
                box.x = min(max(middle, left + half), right - half)
            else:
                box.x = sum(spans[number]) / 2

    def _straight_band(self, row: list[int]) -> float:
        """The height at which straight edges down to a row are neither flat nor close together."""
        height: float = _LOWEST_BAND
        reaches = []
        for parent in dict.fromkeys(self._nodes[node].parent for node in row):
            x = self.boxes[parent].x
            runs = [self.boxes[child].x - x for child in self._children[parent]]
            reaches.append((x + min(0, *runs), x + max(0, *runs)))
            height = max(height, _LEAST_SLOPE * max(map(abs, runs)))
            for one, other in pairwise(runs):
                if one * other > 0:
                    # The longer edge must clear the end of the shorter by a lane.
                    height = max(height, _LANE_GAP * max(abs(one), abs(other)) / abs(one - other))
        crossing = any(one[1] > other[0] for one, other in pairwise(sorted(reaches)))
        return float("inf") if crossing else height

    def _spread_ports(self) -> None:
        """Gives each edge its own port, the farthest child's outermost, so sisters never cross."""
        for node, box, children in zip(self._nodes, self.boxes, self._children, strict=True):
            left = [child for child in reversed(children) if self._nodes[child].head < node.head]
            right = [child for child in children if self._nodes[child].head > node.head]
            for way, side in ((-1, left), (1, right)):
                for rank, child in enumerate(side, 1):
                    self._ports[child] = way * rank * PORT_GAP
                box.width = max(box.width, 2 * (len(side) + 1) * PORT_GAP)

    def _place_row(self, row: list[int], straight_band: float | None) -> None:
        """Sets the y of a row, and routes its edges across the band above it."""
        nodes = self._nodes
        top = self.boxes[nodes[row[0]].parent].y - BOX_HEIGHT / 2
        # Arrows enter their head upright, so that they stand apart.
        neck = top if self._words_in_a_row else top - _NECK
        if straight_band is not None:
            lanes, bottom = [], neck - straight_band
        elif self._words_in_a_row:
            lanes, bottom = [top - _BAR_DROP] * len(row), top - 2 * _BAR_DROP
        else:
            levels = stack([(nodes[nodes[child].parent].head, nodes[child].head) for child in row])
            floor = neck - max(1, *levels) * _LANE_GAP
            lanes = [floor + level * _LANE_GAP for level in levels]
            bottom = floor
        labelled = any(self._labels[child] for child in row)
        for index, child in enumerate(row):
            box = self.boxes[child]
            box.y = bottom - labelled * LABEL_HEIGHT - BOX_HEIGHT / 2
            start = self.boxes[nodes[child].parent].x + self._ports[child]
            leaves, arrives = (lanes[index], lanes[index]) if lanes else (neck, bottom)
            self.routes[child] = [(start, top), (start, leaves), (box.x, arrives)]

    def _end_routes(self) -> None:
        """Lowers words that stand in a row, and leads each edge down to its label or its box."""
        lowest = min(box.y for box in self.boxes)
        for number, (node, box) in enumerate(zip(self._nodes, self.boxes, strict=True)):
            if self._words_in_a_row and node.phrase is None:
                # The lowest row may have left no room for a label.
                box.y = lowest - LABEL_HEIGHT
            if number:
                label = LABEL_HEIGHT if self._labels[number] else 0
                self.routes[number].append((box.x, box.y + BOX_HEIGHT / 2 + label))
