"""A tree drawn with box characters, a node a line, for a terminal."""

from setparse.display import numbered, printable
from setparse.trees.hybrid import HybridTree
from setparse.trees.nodes import PHRASAL, TOP, Node, children_of


def tree_text(tree: HybridTree, nodes: list[Node], view: str) -> str:
    """Formats a tree for a terminal, under a line with its sentence."""
    words = tree.sentence.words
    children = children_of(nodes)
    lines = [" ".join(words)]
    # Each entry has what precedes the node's own line, and what precedes those below it.
    pending = [(TOP, "", "")]
    while pending:
        number, branch, indent = pending.pop()
        node = nodes[number]
        name = numbered(words, node.head - 1) if node.phrase is None else f"<{node.phrase}>"
        parts = [branch + name, node.label, node.rule and f"({node.rule})"]
        lines.append("  ".join(filter(None, parts)))
        for child in reversed(children[number]):
            last = child == children[number][-1]
            # Only the hybrid tree has two kinds of edge to tell apart.
            if view == "hybrid" and nodes[child].kind == PHRASAL:
                fork = "╘═ " if last else "╞═ "
            else:
                fork = "└─ " if last else "├─ "
            pending.append((child, indent + fork, indent + ("   " if last else "│  ")))
    return "\n".join(map(printable, lines)) + "\n\n"
