"""A dependency tree while it is being converted."""

from collections.abc import Sequence

from setparse.engine.token_matrix import Signature
from setparse.trees.hybrid import ROOT, HybridTree


class Draft:
    """A dependency tree that the steps of a conversion change in place.

    A word's membership and relation describe its place in the tree, so a word that is promoted to
    that place takes them over.
    """

    def __init__(
        self, tree: HybridTree, signatures: Sequence[Signature], labels: list[str]
    ) -> None:
        self.size = len(tree.heads)
        self.signatures = signatures
        self.heads = list(tree.heads)
        self.members = list(tree.members)
        # The grammar's labels, without suffixes, and the UD relations settled so far.
        self.labels = labels
        self.relations = [""] * self.size
        self.minor = [False] * self.size
        # ROOT is -1, so its children are the last entry.
        self.children: list[set[int]] = [set() for _ in range(self.size + 1)]
        for word, head in enumerate(self.heads):
            self.children[head].add(word)

    def attach(self, word: int, head: int) -> None:
        """Moves a word under another head."""
        self.children[self.heads[word]].remove(word)
        self.children[head].add(word)
        self.heads[word] = head

    def promote(self, word: int, relation: str, kept: Sequence[int] = ()) -> None:
        """Puts a word in its head's place, over that head and its other dependents."""
        head = self.heads[word]
        self.attach(word, self.heads[head])
        for other in [head, *self.children[head].difference(kept)]:
            self.attach(other, word)
        self.members[word], self.members[head] = self.members[head], False
        self.relations[word], self.relations[head] = self.relations[head], relation

    def top_down(self) -> list[int]:
        """Returns the words breadth first, so each comes after its head."""
        order = sorted(self.children[ROOT])
        for word in order:
            order += sorted(self.children[word])
        return order

    def depths(self) -> list[int]:
        """Returns each word's distance from the root, and then 0 for the root itself."""
        depths = [0] * (self.size + 1)
        for word in self.top_down():
            depths[word] = depths[self.heads[word]] + 1
        return depths
