"""A tree as a plain list of nodes, which graphs, writers and pictures all start from."""

from collections.abc import Callable
from dataclasses import dataclass

from setparse.trees.hybrid import HybridTree

TOP = 0
NO_PARENT = -1
PHRASAL = "p"
DEPENDENT = "d"

# Names the phrase that a token projects, given the token's index from 0.
Category = Callable[[int], str]


def neutral_category(index: int) -> str:
    """The Category that calls every phrase just `phrase`."""
    return "phrase"


@dataclass(slots=True)
class Node:
    """A word or a phrase, with the edge from its parent.

    A node's id is its place in the list: the top, the words in sentence order, the phrases.
    """

    # The id of the head word. A word heads itself, and an empty sentence has 0.
    head: int
    # None for a word.
    phrase: str | None = None
    parent: int = NO_PARENT
    kind: str = PHRASAL
    label: str = ""
    rule: str = ""


class NodeBuilder:
    """Grows a node list upwards from the words."""

    def __init__(self, tree: HybridTree) -> None:
        self.tree = tree
        count = len(tree.heads)
        self.nodes = [Node(0, "top"), *(Node(word) for word in range(1, count + 1))]
        # The highest node that each token heads so far.
        self.highest = list(range(1, count + 1))

    def add_phrase(self, name: str, token: int, parent: int = NO_PARENT) -> int:
        """Adds a phrase node headed by a token, and returns its id."""
        self.nodes.append(Node(token + 1, name, parent))
        return len(self.nodes) - 1

    def project(self, token: int, name: str) -> int:
        """Puts a new phrase over all that `token` heads, and returns its id."""
        phrase = self.add_phrase(name, token)
        self.nodes[self.highest[token]].parent = phrase
        self.highest[token] = phrase
        return phrase

    def attach(self, token: int, parent: int, kind: str = PHRASAL) -> None:
        """Hangs all that `token` heads on `parent`, by an edge with the token's label and rule."""
        node = self.nodes[self.highest[token]]
        node.parent = parent
        node.kind = kind
        node.label = self.tree.labels[token]
        node.rule = self.tree.rules[token]

    def finish(self) -> list[Node]:
        """Gives the top node its head word, and returns the nodes."""
        roots = [token for token, head in enumerate(self.tree.heads) if head < 0]
        if roots:
            # The top takes its head from the sentence proper, not from an opening interjection.
            self.nodes[TOP].head = min(roots, key=self.tree.wrappers.__contains__) + 1
        return self.nodes


def children_of(nodes: list[Node]) -> list[list[int]]:
    """Each node's children, in the order of their head words."""
    children: list[list[int]] = [[] for _ in nodes]
    for child in sorted(range(1, len(nodes)), key=lambda child: nodes[child].head):
        children[nodes[child].parent].append(child)
    return children


def preorder(children: list[list[int]]) -> list[int]:
    """Node ids from the top, each followed by all its descendants."""
    order = []
    pending = [TOP]
    while pending:
        node = pending.pop()
        order.append(node)
        pending.extend(reversed(children[node]))
    return order
