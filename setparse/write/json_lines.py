"""JSON Lines, in the flat node-link form that networkx reads."""

import json

from setparse.trees.attributes import edge_attributes, node_attributes
from setparse.trees.hybrid import HybridTree
from setparse.trees.nodes import Node


def json_text(tree: HybridTree, nodes: list[Node], view: str) -> str:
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
    text = json.dumps(record, ensure_ascii=False, separators=(",", ":"))
    # JSON allows these raw, but str.splitlines would break the record at them.
    for separator in "\x85\u2028\u2029":
        text = text.replace(separator, f"\\u{ord(separator):04x}")
    return text + "\n"
