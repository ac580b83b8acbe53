"""The phrases of a constituent tree, as runs of words."""

from dataclasses import dataclass, field

from setparse.trees.hybrid import HybridTree
from setparse.trees.nodes import TOP, Node, children_of, preorder


@dataclass(frozen=True, slots=True)
class Constituent:
    """A phrase: the words from `start` up to `end`, which is not included. Words count from 0."""

    category: str
    start: int
    end: int
    head: int
    words: tuple[str, ...]
    # The words, spaced as in the input.
    text: str = field(compare=False)

    def __str__(self) -> str:
        return self.text

    @property
    def tokens(self) -> tuple[int, ...]:
        """The indices of its words."""
        return tuple(range(self.start, self.end))


def constituents(tree: HybridTree, nodes: list[Node], category: str | None) -> list[Constituent]:
    """The phrases of a category, or all, from left to right and the outer before the inner."""
    words, glued = tree.sentence.words, tree.sentence.glued_words()
    spaced = [word if at in glued else word + " " for at, word in enumerate(words)]
    order = preorder(children_of(nodes))[1:]
    starts = [len(words) if node.phrase else node.head - 1 for node in nodes]
    ends = [0 if node.phrase else node.head for node in nodes]
    for number in reversed(order):
        if (parent := nodes[number].parent) != TOP:
            starts[parent] = min(starts[parent], starts[number])
            ends[parent] = max(ends[parent], ends[number])
    found = []
    for number in order:
        name, start, end = nodes[number].phrase, starts[number], ends[number]
        if name and category in (None, name):
            text = "".join(spaced[start:end]).rstrip(" ")
            head = nodes[number].head - 1
            found.append(Constituent(name, start, end, head, tuple(words[start:end]), text))
    return found
