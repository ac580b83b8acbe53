"""JSON Lines, in the flat node-link form that networkx reads."""

from setparse.display import one_line_json
from setparse.trees.attributes import edge_attributes, node_attributes
from setparse.trees.hybrid import HybridTree
from setparse.trees.nodes import Node


def json_text(tree: HybridTree, nodes: list[Node], view: str) -> str:
    """Formats a tree as one line of JSON."""
    record = {
        "directed": True,
        "multigraph": False,
        "graph": {"view": view, "comments": tree.sentence.comments},
        "nodes": [{"id": number, **rest} for number, rest in node_attributes(tree, nodes)],
        "edges": [
            {"source": parent, "target": child, **rest}
            for parent, child, rest in edge_attributes(nodes)
        ],
    }
    return one_line_json(record, compact=True) + "\n"
