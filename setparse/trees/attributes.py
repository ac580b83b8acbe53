"""What graphs and JSON say about each node and edge."""

from collections.abc import Iterator

from setparse.sentence import Reading, Token
from setparse.trees.hybrid import HybridTree
from setparse.trees.nodes import Node, children_of

Attributes = dict[str, str | int]


def joined_reading(token: Token) -> Reading:
    """All readings as one. A field that differs lists each reading's value, so they stay paired."""
    if len(token.readings) == 1:
        return token.readings[0]
    fields = zip(*token.readings, strict=True)
    return Reading(*(values[0] if len(set(values)) == 1 else ",".join(values) for values in fields))


def node_attributes(tree: HybridTree, nodes: list[Node]) -> Iterator[tuple[int, Attributes]]:
    for number, node in enumerate(nodes):
        if node.phrase is not None:
            yield number, {"phrase": node.phrase, "head": node.head}
            continue
        index = number - 1
        token = tree.sentence.tokens[index]
        attributes: Attributes = {"word": token.word, **joined_reading(token)._asdict()}
        attributes.update(index=index, label=tree.labels[index], rule=tree.rules[index])
        yield number, attributes


def edge_attributes(nodes: list[Node]) -> Iterator[tuple[int, int, Attributes]]:
    for parent, children in enumerate(children_of(nodes)):
        for child in children:
            node = nodes[child]
            yield parent, child, {"kind": node.kind, "label": node.label, "rule": node.rule}
