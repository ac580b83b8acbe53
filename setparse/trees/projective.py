"""Removing crossing arcs, which brackets cannot express."""

from setparse.trees.hybrid import ROOT
from setparse.trees.nodes import preorder


def lift_crossing(heads: list[int]) -> list[int]:
    """Projective heads: a word cut off from its head moves to the lowest ancestor it can reach.

    Bottom up, each word absorbs the finished blocks of its descendants that touch its own.
    A block is absorbed once, so the time is linear.
    """
    # Words count from 1 here, which leaves 0 for the root and a free slot on either side.
    children: list[list[int]] = [[] for _ in range(len(heads) + 1)]
    for word, head in enumerate(heads, 1):
        children[head + 1].append(word)
    order = preorder(children)
    rank = {word: place for place, word in enumerate(order)}
    size = [1] * len(children)

    lifted = [ROOT] * len(heads)
    # From either end of a finished block to its head word and its other end.
    blocks: dict[int, tuple[int, int]] = {}
    for word in reversed(order[1:]):
        size[heads[word - 1] + 1] += size[word]
        descendants = range(rank[word], rank[word] + size[word])
        ends = []
        for step in (-1, 1):
            end = word
            while (block := blocks.get(end + step)) and rank[block[0]] in descendants:
                dependent, end = block
                lifted[dependent - 1] = word - 1
            ends.append(end)
        first, last = ends
        blocks[first] = (word, last)
        blocks[last] = (word, first)
    return lifted
