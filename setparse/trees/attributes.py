"""What graphs and JSON say about each node and edge."""

from collections.abc import Iterator
from math import prod

from setparse.sentence import Reading, Token
from setparse.trees.hybrid import HybridTree
from setparse.trees.nodes import Node, children_of

Attributes = dict[str, str | int]


def joined_reading(token: Token) -> Reading:
    """All readings as one, with commas between alternatives, as vertical input spells them."""
    readings = token.readings
    if len(readings) == 1:
        return readings[0]
    fields = list(zip(*readings, strict=True))
    distinct = [tuple(dict.fromkeys(values)) for values in fields]
    # Lists of unequal length mean every combination; lists of equal length pair up.
    if len(distinct[0]) != len(distinct[1]) and prod(map(len, distinct)) == len(set(readings)):
        return Reading(*map(",".join, distinct))
    return Reading(*(values[0] if len(set(values)) == 1 else ",".join(values) for values in fields))


def node_attributes(tree: HybridTree, nodes: list[Node]) -> Iterator[tuple[int, Attributes]]:
    """Yields the id and the attributes of each node."""
    glued = tree.sentence.glued_words()
    for number, node in enumerate(nodes):
        if node.phrase is not None:
            yield number, {"phrase": node.phrase, "head": node.head}
            continue
        index = number - 1
        token = tree.sentence.tokens[index]
        attributes: Attributes = {"word": token.word, **joined_reading(token)._asdict()}
        attributes.update(index=index, label=tree.labels[index], rule=tree.rules[index])
        if index in tree.label_rules:
            attributes["label_rule"] = tree.label_rules[index]
        if tree.sentence.spans:
            span = tree.sentence.spans[index]
            attributes.update(start=span.start, end=span.end)
        if index in glued:
            attributes["space_after"] = False
        yield number, attributes


def edge_attributes(nodes: list[Node]) -> Iterator[tuple[int, int, Attributes]]:
    """Yields the parent, the child and the attributes of each edge."""
    for parent, children in enumerate(children_of(nodes)):
        for child in children:
            node = nodes[child]
            yield parent, child, {"kind": node.kind, "label": node.label, "rule": node.rule}
