"""The three views of a parse, as node lists."""

from setparse.errors import UsageError
from setparse.trees.constituents import constituent_nodes
from setparse.trees.hybrid import ROOT, HybridTree
from setparse.trees.nodes import DEPENDENT, TOP, Category, Node, NodeBuilder, neutral_category

VIEWS = ("hybrid", "dependency", "constituent")


def check_view(view: str) -> None:
    """Raises UsageError unless `view` is one of VIEWS."""
    if view not in VIEWS:
        raise UsageError.unknown("tree", view, VIEWS)


def view_nodes(tree: HybridTree, view: str, category: Category = neutral_category) -> list[Node]:
    """Returns the nodes of the view with this name."""
    check_view(view)
    if view == "constituent":
        return constituent_nodes(tree, category)
    return hybrid_nodes(tree) if view == "hybrid" else dependency_nodes(tree)


def dependency_nodes(tree: HybridTree) -> list[Node]:
    """Returns the dependency tree: the words alone, under the top."""
    builder = NodeBuilder(tree)
    for token, head in enumerate(tree.heads):
        builder.attach(token, head + 1, DEPENDENT)
    return builder.finish()


def hybrid_nodes(tree: HybridTree) -> list[Node]:
    """Returns the hybrid tree: groups and wrappers as phrase nodes, all else as dependencies."""
    builder = NodeBuilder(tree)
    groups = {token: builder.project(token, name) for token, name in sorted(tree.groups.items())}
    for token, name in sorted(tree.wrappers.items()):
        builder.project(token, name)

    sentence = None
    for token, head in enumerate(tree.heads):
        if head in groups and tree.members[token]:
            builder.attach(token, groups[head])
        elif head != ROOT:
            parent = head + 1 if head in tree.open_groups else groups.get(head, head + 1)
            builder.attach(token, parent, DEPENDENT)
        elif token in tree.wrappers:
            builder.attach(token, TOP)
        else:
            sentence = sentence or builder.add_phrase("sentence", token, TOP)
            builder.attach(token, sentence)
    return builder.finish()
