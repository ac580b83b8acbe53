"""An arc diagram as DOT source: the words in a row, the tree above, rejected arcs below."""

from __future__ import annotations

from typing import TYPE_CHECKING

from setparse.display import numbered
from setparse.draw import canvas
from setparse.draw.arc_layout import ABOVE, BELOW, Arc, place_arcs
from setparse.draw.canvas import inches, literal, point, shown, spline, tooltip
from setparse.draw.geometry import BOX_HEIGHT, LABEL_HEIGHT, LABEL_SIZE, text_width
from setparse.draw.rejected import Rejected
from setparse.draw.tags import add_tags, tag_lines, tags_height
from setparse.engine.trace import Match
from setparse.trees.attributes import joined_reading
from setparse.trees.hybrid import FALLBACK, ROOT, HybridTree

if TYPE_CHECKING:
    from graphviz import Digraph

_KEY_LINE_HEIGHT = 12.5
_CORNER = 9


def arcs_source(tree: HybridTree, rejected: Rejected | None = None) -> str:
    """The DOT source of a tree's arc diagram, with any rejected arcs below the words."""
    words = [shown(word) for word in tree.sentence.words]
    tags = [tag_lines(token) for token in tree.sentence.tokens]
    matches = rejected.arcs if rejected else {}
    made = [Arc(i, head, shown(tree.labels[i]), ABOVE) for i, head in enumerate(tree.heads)]
    lost = [Arc(token, head, str(n), BELOW) for n, (token, head) in enumerate(matches, 1)]
    boxes = place_arcs(words, tags, made + lost)

    graph = canvas.new_graph("arcs")
    for index, (token, box) in enumerate(zip(tree.sentence.tokens, boxes, strict=True)):
        reading = joined_reading(token)
        graph.node(
            str(index + 1),
            literal(words[index]),
            pos=point(box.x, box.y),
            width=inches(box.width),
            tooltip=tooltip([reading.lemma, reading.tag or reading.upos, tree.rules[index]]),
            **canvas.WORD,
        )
        add_tags(graph, index + 1, tags[index], box.x, -BOX_HEIGHT / 2)
    for arc, rule in zip(made, tree.rules, strict=True):
        colour, style = (canvas.RED, "dashed") if rule == FALLBACK else (canvas.BLUE, "solid")
        _add_arc(graph, arc, colour, style, [rule])
    for arc, match in zip(lost, matches.values(), strict=True):
        _add_arc(graph, arc, canvas.GREY, "dashed", [match.name, match.reason])
    if rejected is not None:
        under_tags = -BOX_HEIGHT / 2 - max(map(tags_height, tags), default=0)
        top = min((arc.label_centre[1] for arc in lost), default=under_tags) - LABEL_HEIGHT
        _add_key(graph, rejected, words, -boxes[0].width / 2 if boxes else 0, top)
    return str(graph.source)


def _add_arc(graph: Digraph, arc: Arc, colour: str, style: str, details: list[str]) -> None:
    source = str(arc.head + 1)
    if arc.head == ROOT:
        source = f"root{arc.side}_{arc.token}"
        graph.node(source, "", pos=point(*arc.route[0]), width="0.01", height="0.01", style="invis")
    graph.edge(
        source,
        str(arc.token + 1),
        literal(arc.label),
        pos=spline(arc.route, _CORNER, arrow=True),
        lp=point(*arc.label_centre),
        color=colour,
        fontcolor=colour,
        style=style,
        tooltip=tooltip(details),
    )


def _add_key(graph: Digraph, rejected: Rejected, words: list[str], left: float, top: float) -> None:
    """Lists the rejected arcs by number, since rule names would not fit on them."""
    key = [f"Rejected arcs: {len(rejected.arcs)} of {rejected.total}"]
    for number, ((token, head), match) in enumerate(rejected.arcs.items(), 1):
        verdict = _verdict(match)
        key.append(f"{number}.  {numbered(words, token)} → {numbered(words, head)}   {verdict}")
    width = max(text_width(line, LABEL_SIZE) for line in key)
    height = len(key) * _KEY_LINE_HEIGHT
    # Graphviz crashes on a key that is the graph's label and opens with an empty line.
    graph.node(
        "key",
        "".join(f"{literal(line)}\\l" for line in key),
        pos=point(left + width / 2, top - height / 2),
        width=inches(width),
        height=inches(height),
        fixedsize="false",
        color="transparent",
        fontsize=str(LABEL_SIZE),
        fontcolor=canvas.INK,
    )


def _verdict(match: Match) -> str:
    score = f"score {match.score:z.2f}" if match.weighed else f"PROB {match.rule.prob}"
    return f"{shown(match.name)}, {score}: {match.reason}"
