"""The three views as networkx graphs, with edges from head to dependent."""

from __future__ import annotations

from typing import TYPE_CHECKING

from setparse.trees.attributes import edge_attributes, node_attributes
from setparse.trees.constituents import constituent_nodes
from setparse.trees.hybrid import HybridTree
from setparse.trees.nodes import Category, Node, neutral_category
from setparse.trees.views import dependency_nodes, hybrid_nodes

if TYPE_CHECKING:
    from networkx import DiGraph


def hybrid_graph(tree: HybridTree) -> DiGraph[int]:
    """Returns the hybrid tree: groups and wrappers as phrase nodes, all else as dependencies."""
    return _graph(tree, hybrid_nodes(tree))


def dependency_graph(tree: HybridTree) -> DiGraph[int]:
    """Returns the dependency tree: the words alone, under the root 0."""
    return _graph(tree, dependency_nodes(tree))


def constituent_graph(tree: HybridTree, category: Category = neutral_category) -> DiGraph[int]:
    """Returns the constituent tree. `category` names the phrase of a token with dependents."""
    return _graph(tree, constituent_nodes(tree, category))


def _graph(tree: HybridTree, nodes: list[Node]) -> DiGraph[int]:
    # Slow to import, and the command line has no need of it.
    import networkx

    graph: DiGraph[int] = networkx.DiGraph()
    graph.add_nodes_from(node_attributes(tree, nodes))
    graph.add_edges_from(edge_attributes(nodes))
    return graph
