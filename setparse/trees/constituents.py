"""The constituent view: words are leaves, and every phrase is an unbroken run of them."""

from itertools import groupby

from setparse.trees.hybrid import ROOT, HybridTree
from setparse.trees.nodes import TOP, Category, Node, NodeBuilder, neutral_category
from setparse.trees.projective import lift_crossing


def constituent_nodes(tree: HybridTree, category: Category = neutral_category) -> list[Node]:
    """Returns the constituent tree. `category` names the phrase of a token with dependents."""
    dependents: dict[int, list[int]] = {}
    for token, head in enumerate(lift_crossing(tree.heads)):
        dependents.setdefault(head, []).append(token)

    builder = NodeBuilder(tree)
    governors = set(tree.heads)
    parents: dict[int, int] = {}
    for token in range(len(tree.heads)):
        outside = dependents.get(token, [])
        if token in tree.open_groups:
            own, outside = _split_at_next_member(tree, token, outside)
            if own:
                parents.update(dict.fromkeys(own, builder.project(token, category(token))))
        if token in tree.groups:
            inside, outside = _split_at_group(tree, token, outside)
            parents.update(dict.fromkeys(inside, builder.project(token, tree.groups[token])))
        if outside or (token in governors and token not in tree.groups):
            parents.update(dict.fromkeys(outside, builder.project(token, category(token))))
        if token in tree.wrappers:
            builder.project(token, tree.wrappers[token])

    def stands_apart(token: int) -> bool:
        return tree.heads[token] == ROOT and token in tree.wrappers

    # One <sentence> cannot reach across a delimiter, so each run between them gets its own.
    for apart, tokens in groupby(dependents.get(ROOT, []), stands_apart):
        run = list(tokens)
        roots = [] if apart else [token for token in run if tree.heads[token] == ROOT]
        parent = builder.add_phrase("sentence", roots[0], TOP) if roots else TOP
        parents.update(dict.fromkeys(run, parent))

    for token, parent in parents.items():
        builder.attach(token, parent)
    return builder.finish()


def _split_at_next_member(
    tree: HybridTree, head: int, dependents: list[int]
) -> tuple[list[int], list[int]]:
    """The dependents that no member parts from their head; and the rest."""
    members = [token for token in dependents if tree.members[token] and tree.heads[token] == head]
    start = max((token for token in members if token < head), default=-1)
    end = min((token for token in members if token > head), default=len(tree.heads))
    return (
        [token for token in dependents if start < token < end],
        [token for token in dependents if not start < token < end],
    )


def _split_at_group(
    tree: HybridTree, head: int, dependents: list[int]
) -> tuple[list[int], list[int]]:
    """The members with whatever stands among them, such as commas; and the rest."""
    members = [token for token in dependents if tree.members[token] and tree.heads[token] == head]
    span = range(min([head, *members]), max([head, *members]) + 1)
    return (
        [token for token in dependents if token in span],
        [token for token in dependents if token not in span],
    )
