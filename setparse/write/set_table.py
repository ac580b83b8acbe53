"""The `set` format: a node a line, as id, word or <phrase>, parent, edge kind and label."""

from setparse.trees.hybrid import HybridTree
from setparse.trees.nodes import Node
from setparse.write.fields import one_field


def set_text(tree: HybridTree, nodes: list[Node]) -> str:
    """Formats a tree in the `set` format."""
    tokens = tree.sentence.tokens
    lines = []
    for number, node in enumerate(nodes):
        name = one_field(tokens[number - 1].word) if node.phrase is None else f"<{node.phrase}>"
        lines.append(f"{number}\t{name}\t{node.parent}\t{node.kind}\t{node.label}\n")
    return "".join(lines) + "\n"
