"""Measures the positions in DOT source, which Graphviz draws as they stand."""

import random
from itertools import combinations, pairwise
from math import dist

import pytest
from pygraphviz import AGraph

from sample_trees import chain, make_tree, random_tree
from setparse.draw import dot_source
from setparse.draw.arc_layout import ABOVE, BELOW, Arc, place_arcs
from setparse.draw.arcs import arcs_source
from setparse.draw.canvas import PALE
from setparse.draw.geometry import BOX_HEIGHT, LABEL_SIZE, tags_width, text_width
from setparse.sentence import Reading, Token
from setparse.trees.hybrid import ROOT
from setparse.trees.views import VIEWS

SEEDS = range(40)
LEAST_GAP = 5
READINGS = [
    (Reading(),),
    (Reading("", "NNFS1-----A----"),),
    (Reading("", "nken"), Reading("", "nkeo")),
    (Reading("", "", "NOUN", "Case=Nom|Gender=Fem,Neut|Number=Sing"),),
]
every_picture = pytest.mark.parametrize("view", [*VIEWS, "arcs"])


def tagged_tree(seed):
    rng = random.Random(seed)
    tree = random_tree(seed)
    tree.sentence.tokens = [Token(word, rng.choice(READINGS)) for word in tree.sentence.words]
    tree.labels = rng.choices(["", "obj", "Atr", "compound:prt"], k=len(tree.heads))
    return tree


def graph_of(tree, view):
    return AGraph(string=arcs_source(tree) if view == "arcs" else dot_source(tree, view))


def xy(text):
    return tuple(map(float, text.removeprefix("s,").split(",")))


def rectangle(centre, width, height):
    """Left, bottom, right and top, less a margin for rounding."""
    x, y = centre
    return x - width / 2 + 0.2, y - height / 2 + 0.2, x + width / 2 - 0.2, y + height / 2 - 0.2


def label_rectangle(centre, label):
    return rectangle(centre, text_width(label, LABEL_SIZE), LABEL_SIZE + 2)


def rectangles(graph):
    """Every box, tag and label."""
    found = [
        rectangle(xy(n.attr["pos"]), float(n.attr["width"]) * 72, float(n.attr["height"]) * 72)
        for n in graph
        if n.attr["style"] != "invis"
    ]
    labelled = [edge.attr for edge in graph.edges() if edge.attr["label"]]
    return found + [label_rectangle(xy(edge["lp"]), edge["label"]) for edge in labelled]


def corners(edge):
    points = edge.attr["pos"].split()
    tip = [points.pop(0)] if points[0].startswith("s,") else []
    return [xy(point) for point in tip + points[::3]]


def overlap(a, b):
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def runs_through(start, end, box):
    (x1, y1), (x2, y2) = start, end
    if not overlap((min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2)), box):
        return False
    sides = {(x2 - x1) * (y - y1) > (y2 - y1) * (x - x1) for x in box[::2] for y in box[1::2]}
    return len(sides) == 2


def assert_clear(boxes, routes):
    for a, b in combinations(boxes, 2):
        assert not overlap(a, b)
    for route in routes:
        for start, end in pairwise(route):
            assert not any(runs_through(start, end, box) for box in boxes)


def assert_apart(routes):
    """No two level or upright stretches of different routes run close beside each other."""
    for along, across in ((0, 1), (1, 0)):
        stretches = [
            (number, start[across], *sorted((start[along], end[along])))
            for number, route in enumerate(routes)
            for start, end in pairwise(route)
            if start[across] == end[across]
        ]
        for a, b in combinations(stretches, 2):
            if a[0] != b[0] and min(a[3], b[3]) > max(a[2], b[2]):
                assert abs(a[1] - b[1]) >= LEAST_GAP


@every_picture
def test_nothing_overlaps_and_no_edge_runs_through_text(view):
    for seed in SEEDS:
        graph = graph_of(tagged_tree(seed), view)
        assert_clear(rectangles(graph), map(corners, graph.edges()))


@pytest.mark.parametrize("view", ["hybrid", "dependency", "arcs"])
def test_edges_keep_apart(view):
    for seed in SEEDS:
        graph = graph_of(tagged_tree(seed), view)
        assert_apart([corners(edge) for edge in graph.edges() if edge.attr["color"] != PALE])


def test_crossing_rejected_arcs_keep_clear_of_tags_numbers_and_each_other():
    for seed in SEEDS:
        rng = random.Random(seed)
        tree = random_tree(seed)
        count = len(tree.heads)
        tags = [["NNFS1-----A----"] * rng.randrange(4) for _ in range(count)]
        pairs = {(rng.randrange(count), rng.randrange(ROOT, count)) for _ in range(2 * count)}
        arcs = [Arc(token, head, "nsubj", ABOVE) for token, head in enumerate(tree.heads)]
        arcs += [Arc(token, head, "12", BELOW) for token, head in sorted(pairs) if token != head]
        boxes = place_arcs(tree.sentence.words, tags, arcs)
        taken = [label_rectangle(arc.label_centre, arc.label) for arc in arcs]
        for box, lines in zip(boxes, tags, strict=True):
            taken.append(rectangle((box.x, 0), box.width, BOX_HEIGHT))
            height = 10 * len(lines)
            taken.append(rectangle((box.x, -(BOX_HEIGHT + height) / 2), tags_width(lines), height))
        assert_clear(taken, [arc.route for arc in arcs])
        assert_apart([arc.route for arc in arcs])


@every_picture
def test_an_edge_joins_its_two_nodes(view):
    for seed in SEEDS:
        graph = graph_of(tagged_tree(seed), view)
        for edge in graph.edges():
            route = corners(edge)
            for node, (x, y) in zip(edge, (route[0], route[-1]), strict=True):
                centre = xy(node.attr["pos"])
                assert abs(x - centre[0]) <= float(node.attr["width"]) * 36
                assert abs(y - centre[1]) <= BOX_HEIGHT / 2 + 15


def test_a_constituent_tree_has_its_words_on_one_line():
    for tree in map(tagged_tree, SEEDS):
        graph = graph_of(tree, "constituent")
        places = [xy(graph.get_node(i + 1).attr["pos"]) for i in range(len(tree.heads))]
        assert places == sorted(places)
        assert len({y for _, y in places}) == 1


@pytest.mark.parametrize(("words", "straight"), [(3, True), (35, False)])
def test_edges_are_squared_only_where_straight_ones_would_merge(words, straight):
    graph = graph_of(make_tree(["slovo"] * words), "dependency")
    route = corners(graph.get_edge(1, words))
    longest = max(pairwise(route), key=lambda ends: dist(*ends))
    assert (longest[0][1] != longest[1][1]) == straight


@every_picture
def test_a_word_with_a_prague_tag_takes_under_an_inch(view):
    tree = chain(35)
    tree.sentence.tokens = [Token("slovo", READINGS[1])] * 35
    boxes = rectangles(graph_of(tree, view))
    assert max(box[2] for box in boxes) - min(box[0] for box in boxes) < 35 * 72


@pytest.mark.parametrize("view", ["dependency", "arcs"])
def test_an_arrow_points_at_the_head(view):
    graph = graph_of(make_tree(["spí", "pes"]), view)
    edge = graph.get_edge(1, 2)
    tip = edge.attr["pos"].split()[0]
    head, dependent = (xy(node.attr["pos"]) for node in edge)
    assert (edge.attr["dir"], tip[:2]) == ("back", "s,")
    assert dist(xy(tip), head) < dist(xy(tip), dependent)
