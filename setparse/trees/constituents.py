"""The constituent view: words are leaves, and every phrase is an unbroken run of them."""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from typing import NamedTuple

from setparse.trees.hybrid import ROOT, HybridTree
from setparse.trees.nodes import NO_PARENT, TOP, Category, Node, NodeBuilder, neutral_category
from setparse.trees.projective import lift_crossing


class Phrase(NamedTuple):
    """A phrase that a word projects. It holds the word's lower phrases, and these dependents."""

    name: str
    dependents: list[int]


@dataclass(slots=True)
class Projections:
    """The phrases of a sentence, by the word that projects them."""

    # Each word's phrases, from the lowest.
    phrases: list[list[Phrase]]
    # The words that depend on the root, and those of them that stand outside the <sentence>.
    roots: set[int]
    apart: set[int]
    # Words in no phrase's dependents, which go into the lowest phrase that has both neighbours.
    loose: set[int] = field(default_factory=set)


@dataclass(frozen=True, slots=True)
class GrammarCategory:
    """The Category of a parse, which knows all of a word's phrases and not just one name."""

    name: Category
    projections: Callable[[], Projections]

    def __call__(self, index: int) -> str:
        """The name of the phrase that a word projects."""
        return self.name(index)


def constituent_nodes(tree: HybridTree, category: Category = neutral_category) -> list[Node]:
    """Returns the constituent tree. `category` names the phrase of a token with dependents."""
    if isinstance(category, GrammarCategory):
        plan = category.projections()
    else:
        plan = _plain_projections(tree, category)
    builder = NodeBuilder(tree)
    parents: dict[int, int] = {}
    for token, phrases in enumerate(plan.phrases):
        for name, dependents in phrases:
            parents.update(dict.fromkeys(dependents, builder.project(token, name)))
    for token, parent in parents.items():
        builder.attach(token, parent)
    placed = parents.keys() | _place_loose(builder, plan.loose)

    # One <sentence> cannot reach across a delimiter, so each run between them gets its own.
    highest = (token for token in range(len(tree.heads)) if token not in placed)
    for apart, tokens in groupby(highest, plan.apart.__contains__):
        run = list(tokens)
        roots = [] if apart else [token for token in run if token in plan.roots]
        parent = builder.add_phrase("sentence", roots[0], TOP) if roots else TOP
        for token in run:
            builder.attach(token, parent)
    return builder.finish()


def _place_loose(builder: NodeBuilder, loose: set[int]) -> set[int]:
    """Hangs each loose word on the lowest phrase around it. Returns those that have one."""
    nodes, placed = builder.nodes, set()
    others = (token for token in range(len(builder.highest)) if token not in loose)
    # A climb stops at the first phrase that began earlier, so each phrase is passed once.
    begun = {NO_PARENT}
    for left, right in pairwise([-1, *others]):
        node = right + 1
        while node not in begun:
            begun.add(node)
            node = nodes[node].parent
        if node != NO_PARENT:
            for token in range(left + 1, right):
                builder.attach(token, node)
                placed.add(token)
    return placed


def _plain_projections(tree: HybridTree, category: Category) -> Projections:
    """One phrase for each word with dependents, besides the hybrid tree's own phrases."""
    dependents: dict[int, list[int]] = {}
    for token, head in enumerate(lift_crossing(tree.heads)):
        dependents.setdefault(head, []).append(token)

    governors = set(tree.heads)
    phrases: list[list[Phrase]] = [[] for _ in tree.heads]
    for token, projected in enumerate(phrases):
        outside = dependents.get(token, [])
        if token in tree.open_groups:
            own, outside = _split_at_next_member(tree, token, outside)
            if own:
                projected.append(Phrase(category(token), own))
        if token in tree.groups:
            inside, outside = split_at_group(tree, token, outside)
            projected.append(Phrase(tree.groups[token], inside))
        if outside or (token in governors and token not in tree.groups):
            projected.append(Phrase(category(token), outside))
        if token in tree.wrappers:
            projected.append(Phrase(tree.wrappers[token], []))
    roots = {token for token, head in enumerate(tree.heads) if head == ROOT}
    return Projections(phrases, roots, roots & tree.wrappers.keys())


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


def split_at_group(
    tree: HybridTree, head: int, dependents: list[int]
) -> tuple[list[int], list[int]]:
    """The members with whatever stands among them, such as commas; and the rest."""
    members = [token for token in dependents if tree.members[token] and tree.heads[token] == head]
    span = range(min([head, *members]), max([head, *members]) + 1)
    return (
        [token for token in dependents if token in span],
        [token for token in dependents if token not in span],
    )
