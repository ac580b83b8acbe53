"""Where the words of an arc diagram stand, and which way its arcs run.

Each end of an arc has a port of its own, and each label lies on a stretch of its arc that no other
arc crosses. Words move apart only as far as their tags and those labels need.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from setparse.draw.geometry import (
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
from setparse.draw.tags import tags_height
from setparse.trees.hybrid import ROOT

ABOVE, BELOW = 1, -1
_LEVEL_HEIGHT = 19
_LABEL_MARGIN = 4


@dataclass(slots=True)
class Arc:
    """An arc from a head to a token, on one side of the words. `place_arcs` fills in the rest."""

    token: int
    head: int
    label: str
    side: int
    level: int = 0
    route: list[Point] = field(default_factory=list)
    label_centre: Point = (0, 0)


class _Port(NamedTuple):
    """An end of an arc: at which word, and how far from the word's middle."""

    word: int
    offset: float
    arc: Arc

    def x(self, boxes: list[Box]) -> float:
        return boxes[self.word].x + self.offset


def place_arcs(words: Sequence[str], tags: Sequence[Sequence[str]], arcs: list[Arc]) -> list[Box]:
    """Routes the arcs, and returns the words' boxes, which stand at y = 0."""
    boxes = [Box(0, 0, box_width(word)) for word in words]
    sides = [_ports([arc for arc in arcs if arc.side == side], boxes) for side in (ABOVE, BELOW)]
    widths = [max(box.width, tags_width(lines)) for box, lines in zip(boxes, tags, strict=True)]
    _space(boxes, widths, [])

    ends = []
    for ports in sides:
        places: dict[int, list[int]] = {}
        for index, port in enumerate(ports):
            places.setdefault(id(port.arc), []).append(index)
        ends += [ports[indexes[0] : indexes[-1] + 1] for indexes in places.values()]
    stretches = [_label_stretch(ports, boxes) for ports in ends]
    _space(
        boxes, widths, [(ports[0].arc, *pair) for ports, pair in zip(ends, stretches, strict=True)]
    )

    depths = [tags_height(lines) for lines in tags]
    for ports, stretch in zip(ends, stretches, strict=True):
        _route(ports[0], ports[-1], stretch, boxes, depths)
    return boxes


def _ports(arcs: list[Arc], boxes: list[Box]) -> list[_Port]:
    """Gives one side's arcs their levels, and returns their ports from left to right."""
    levels = stack([_span(arc) for arc in arcs])
    outermost = max(levels, default=0) + 1
    # At a word, the lowest arcs take the outer ports, so that nested arcs do not cross.
    ends: list[list[tuple[int, Arc]]] = [[] for _ in boxes]
    for arc, level in zip(arcs, levels, strict=True):
        arc.level = level or outermost
        if level:
            left, right = sorted((arc.token, arc.head))
            ends[left].append((outermost - level, arc))
            ends[right].append((level - outermost, arc))
        else:
            ends[arc.token].append((0, arc))
    ports = []
    for word, (box, here) in enumerate(zip(boxes, ends, strict=True)):
        box.width = max(box.width, (len(here) + 1) * PORT_GAP)
        for rank, (_, arc) in enumerate(sorted(here, key=lambda end: end[0])):
            ports.append(_Port(word, (rank - (len(here) - 1) / 2) * PORT_GAP, arc))
    return ports


def _span(arc: Arc) -> tuple[int, int]:
    """What an arc keeps to itself on its level, in half words."""
    if arc.head == ROOT:
        return 0, 0
    left, right = sorted((arc.token, arc.head))
    # Two dashed arcs that met at a word on one level would look like one.
    return 2 * left, 2 * right + (arc.side == BELOW)


def _label_stretch(ports: list[_Port], boxes: list[Box]) -> tuple[_Port, _Port]:
    """Two ports between which an arc's label can lie, given all the ports that the arc spans."""
    arc = ports[0].arc
    if arc.head == ROOT:
        return ports[0], ports[0]
    crossing = [port for port in ports if port.arc.level >= arc.level]
    free = [(left, right) for left, right in pairwise(crossing) if left.word < right.word]
    if arc.side == BELOW:
        # Rejected arcs cross often, so a number stays by its own word.
        return free[0] if arc.token < arc.head else free[-1]
    return max(free, key=lambda pair: pair[1].x(boxes) - pair[0].x(boxes))


def _label_room(arc: Arc) -> float:
    return text_width(arc.label, LABEL_SIZE) + 2 * _LABEL_MARGIN


def _space(boxes: list[Box], widths: list[float], labels: list[tuple[Arc, _Port, _Port]]) -> None:
    """Sets each word as far left as its width and the labels between pairs of ports allow."""
    # For each word: an earlier word, and the least distance from it.
    limits = [
        [(word - 1, (widths[word - 1] + widths[word]) / 2 + COLUMN_GAP)]
        for word in range(len(boxes))
    ]
    roots = []
    for arc, left, right in labels:
        if arc.head == ROOT:
            roots.append(left)
        else:
            limits[right.word].append((left.word, _label_room(arc) + left.offset - right.offset))
    for left, right in pairwise(roots):
        if left.arc.side == right.arc.side:
            room = (_label_room(left.arc) + _label_room(right.arc)) / 2
            limits[right.word].append((left.word, room + left.offset - right.offset))
    for box, least in zip(boxes[1:], limits[1:], strict=True):
        box.x = max(boxes[word].x + distance for word, distance in least)


def _route(
    left: _Port, right: _Port, stretch: tuple[_Port, _Port], boxes: list[Box], depths: list[float]
) -> None:
    """Sets an arc's corners and the place of its label. Arcs below start under the tags."""
    arc = left.arc
    below = arc.side == BELOW
    start, end = (right, left) if arc.token < arc.head else (left, right)

    def foot(port: _Port) -> Point:
        return port.x(boxes), arc.side * (BOX_HEIGHT / 2 + below * depths[port.word])

    base = BOX_HEIGHT / 2 + (max(depths) if below else 0)
    y = arc.side * (base + arc.level * _LEVEL_HEIGHT)
    arc.route = [(end.x(boxes), y), foot(end)]
    low, high = (port.x(boxes) for port in stretch)
    x = (low + high) / 2
    if arc.head != ROOT:
        arc.route[:0] = [foot(start), (start.x(boxes), y)]
        if below:
            half = _label_room(arc) / 2
            x = low + half if end is left else high - half
    arc.label_centre = x, y + arc.side * LABEL_HEIGHT / 2
