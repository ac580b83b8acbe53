"""A tree drawn with box characters, a node a line, for a terminal."""

from setparse.display import numbered, printable
from setparse.trees.hybrid import HybridTree
from setparse.trees.nodes import PHRASAL, TOP, Node, children_of

# Deeper nodes are indented no further, or a long chain would take quadratic space.
MAX_DEPTH = 40


def tree_text(tree: HybridTree, nodes: list[Node], view: str) -> str:
    """Formats a tree for a terminal, under a line with its sentence."""
    words = tree.sentence.words
    children = children_of(nodes)
    lines = [" ".join(words)]
    # Each entry has a depth, what precedes the node's own line, and what precedes those below it.
    pending = [(TOP, 0, "", "")]
    while pending:
        number, depth, branch, indent = pending.pop()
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
            if depth < MAX_DEPTH:
                own, below = indent + fork, indent + ("   " if last else "│  ")
            else:
                own, below = f"{indent}[{depth + 1}] {fork}", indent
            pending.append((child, depth + 1, own, below))
    return "\n".join(map(printable, lines)) + "\n\n"
