# cython: boundscheck=True, wraparound=True
"""A dependency tree while it is being converted."""

from collections.abc import Sequence

from setparse.engine.code import zeros
from setparse.engine.constants import NO_TOKEN
from setparse.engine.token_matrix import Signature
from setparse.trees.hybrid import ROOT, HybridTree


class Draft:
    """A dependency tree that the steps of a conversion change in place.

    A word's membership and relation describe its place in the tree, so a word that is promoted to
    that place takes them over.
    """

    def __init__(self, tree: HybridTree, signatures: list[Signature], labels: list[str]) -> None:
        self._capacity = 0
        self.load(tree, signatures, labels)

    def load(self, tree: HybridTree, signatures: list[Signature], labels: list[str]) -> None:
        """Starts again on another tree, which is quicker than making a new draft."""
        self.heads = list(tree.heads)
        size = self.size = len(self.heads)
        self.signatures = signatures
        self.members = list(tree.members)
        # The grammar's labels, without suffixes, and the UD relations settled so far.
        self.labels = labels
        self.relations = [""] * size
        self.minor = [False] * size
        if size >= self._capacity:
            self._allocate(2 * size + 1)
        # What `top_down` returns, until a word moves.
        self._order: list[int] | None = None
        self._link_in_order()

    def _allocate(self, size: int) -> None:
        """A head's dependents are a doubly linked list that ends in NO_TOKEN.

        ROOT and NO_TOKEN are -1, and so have the last entry of each array.
        """
        self._capacity = size
        # One array is quicker to make than three.
        links = zeros(3 * size)
        self.first_child = links[:size]
        self.next_sibling = links[size : 2 * size]
        self._previous_sibling = links[2 * size :]

    def _link_in_order(self) -> None:
        self.first_child[ROOT] = NO_TOKEN
        for word in range(self.size):
            self.first_child[word] = NO_TOKEN
        for word in range(self.size - 1, -1, -1):
            self._link(word, self.heads[word])
        self._in_order = True

    def _link(self, word: int, head: int) -> None:
        following = self.first_child[head]
        self.next_sibling[word] = following
        self._previous_sibling[word] = NO_TOKEN
        self._previous_sibling[following] = self.first_child[head] = word

    def dependents(self, head: int) -> list[int]:
        """Returns the words that hang on a word or on ROOT, in no set order."""
        words = []
        word = self.first_child[head]
        while word != NO_TOKEN:
            words.append(word)
            word = self.next_sibling[word]
        return words

    def attach(self, word: int, head: int) -> None:
        """Moves a word under another head."""
        previous, following = self._previous_sibling[word], self.next_sibling[word]
        if previous == NO_TOKEN:
            head_before = self.heads[word]
            self.first_child[head_before] = following
        else:
            self.next_sibling[previous] = following
        self._previous_sibling[following] = previous
        self._link(word, head)
        self.heads[word] = head
        self._order, self._in_order = None, False

    def promote(self, word: int, relation: str, kept: Sequence[int] = ()) -> None:
        """Puts a word in its head's place, over that head and its other dependents."""
        head = self.heads[word]
        self.attach(word, self.heads[head])
        for other in self.dependents(head):
            self.attach(other, word)
        self.attach(head, word)
        for other in kept:
            if other != word:
                self.attach(other, head)
        self.members[word], self.members[head] = self.members[head], False
        self.relations[word], self.relations[head] = self.relations[head], relation

    def top_down(self) -> list[int]:
        """Returns the words breadth first, so each comes after its head. Do not change the list."""
        if self._order is not None:
            return self._order
        if not self._in_order:
            self._link_in_order()
        order = self._order = self.dependents(ROOT)
        for head in order:
            word = self.first_child[head]
            while word != NO_TOKEN:
                order.append(word)
                word = self.next_sibling[word]
        return order

    def depths(self) -> list[int]:
        """Returns each word's distance from the root, and then 0 for the root itself."""
        depths = [0] * (self.size + 1)
        for word in self.top_down():
            depths[word] = depths[self.heads[word]] + 1
        return depths
