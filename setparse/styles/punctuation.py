# cython: boundscheck=True, wraparound=True
"""Punctuation, which in UD crosses no arc."""

from bisect import bisect_left, bisect_right

from setparse.trees.hybrid import ROOT

# The words whose reach is also kept as one, so that a long stretch is quick to look over.
_BLOCK = 64


class _Reach:
    """The furthest that each word's arcs reach, to the left and to the right."""

    def __init__(self, size: int) -> None:
        self._low, self._high = list(range(size)), list(range(size))
        self._block = _BLOCK
        self._block_low, self._block_high = self._low[::_BLOCK], self._high[::_BLOCK]

    def add_arc(self, word: int, head: int) -> None:
        if head == ROOT:
            self._extend(word, -1, len(self._low))
        else:
            self._extend(word, head, head)
            self._extend(head, word, word)

    def _extend(self, word: int, low: int, high: int) -> None:
        block = word // self._block
        if low < self._low[word]:
            self._low[word], self._block_low[block] = low, min(low, self._block_low[block])
        if high > self._high[word]:
            self._high[word], self._block_high[block] = high, max(high, self._block_high[block])

    def between(self, left: int, right: int) -> tuple[int, int]:
        """The two words themselves, or any further ones that the arcs between them reach."""
        low, high = left, right
        word = left + 1
        while word < right:
            if word % self._block == 0 and word + self._block <= right:
                lowest = self._block_low[word // self._block]
                highest = self._block_high[word // self._block]
                word += self._block
            else:
                lowest, highest = self._low[word], self._high[word]
                word += 1
            low, high = min(low, lowest), max(high, highest)
        return low, high


def uncross_punctuation(heads: list[int], marks: list[bool]) -> None:
    """Moves each mark that crosses an arc to the reachable word nearest to its head.

    Marks must be leaves, and the root must not be one of them.
    """
    reach = _Reach(len(heads))
    words = [word for word in range(len(heads)) if not marks[word]]
    for word in words:
        reach.add_arc(word, heads[word])
    for mark in range(len(heads)):
        if marks[mark]:
            wanted = heads[mark]
            left, right = min(mark, wanted), max(mark, wanted)
            if wanted == ROOT or marks[wanted] or reach.between(left, right) != (left, right):
                options = _reachable(reach, words, mark)
                distances = [abs(word - wanted) for word in options]
                heads[mark] = options[distances.index(min(distances))]
            reach.add_arc(mark, heads[mark])


def _reachable(reach: _Reach, words: list[int], mark: int) -> list[int]:
    """To the left and then to the right, jumping over what lies under an arc."""
    found = []
    at = bisect_left(words, mark) - 1
    while at >= 0:
        low, high = reach.between(words[at], mark)
        if high > mark:
            break
        if low == words[at]:
            found.append(low)
        at = min(at, bisect_right(words, low)) - 1
    at = bisect_left(words, mark)
    while at < len(words):
        low, high = reach.between(mark, words[at])
        if low < mark:
            break
        if high == words[at]:
            found.append(high)
        at = max(at + 1, bisect_left(words, high))
    return found
