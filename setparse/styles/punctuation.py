"""Punctuation, which in UD crosses no arc."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from setparse.styles.guidelines import is_projective
from setparse.trees.hybrid import ROOT

# The words whose reach is also kept as one, so that a long stretch is quick to look over.
_BLOCK = 64


class _Reach:
    """The furthest that each word's arcs reach, to the left and to the right."""

    def __init__(self, size: int) -> None:
        self._low, self._high = list(range(size)), list(range(size))
        self._block_low, self._block_high = self._low[::_BLOCK], self._high[::_BLOCK]

    def add_arc(self, word: int, head: int) -> None:
        if head == ROOT:
            self._extend(word, -1, len(self._low))
        else:
            self._extend(word, head, head)
            self._extend(head, word, word)

    def _extend(self, word: int, low: int, high: int) -> None:
        block = word // _BLOCK
        if low < self._low[word]:
            self._low[word], self._block_low[block] = low, min(low, self._block_low[block])
        if high > self._high[word]:
            self._high[word], self._block_high[block] = high, max(high, self._block_high[block])

    def between(self, left: int, right: int) -> tuple[int, int]:
        """The two words themselves, or any further ones that the arcs between them reach."""
        start = left + 1
        first, last = start // _BLOCK + 1, right // _BLOCK
        if first >= last:
            return min([left, *self._low[start:right]]), max([right, *self._high[start:right]])
        before, after = slice(start, first * _BLOCK), slice(last * _BLOCK, right)
        return (
            min(left, *self._low[before], *self._block_low[first:last], *self._low[after]),
            max(right, *self._high[before], *self._block_high[first:last], *self._high[after]),
        )


def uncross_punctuation(heads: list[int], marks: list[bool]) -> None:
    """Moves each mark that crosses an arc to the reachable word nearest to its head.

    Marks must be leaves, and the root must not be one of them.
    """
    if is_projective(heads):
        return
    reach = _Reach(len(heads))
    words = [word for word, is_mark in enumerate(marks) if not is_mark]

    def reachable(mark: int) -> Iterator[int]:
        """To the left and then to the right, jumping over what lies under an arc."""
        at = bisect_left(words, mark) - 1
        while at >= 0:
            low, high = reach.between(words[at], mark)
            if high > mark:
                break
            if low == words[at]:
                yield low
            at = min(at, bisect_right(words, low)) - 1
        at = bisect_left(words, mark)
        while at < len(words):
            low, high = reach.between(mark, words[at])
            if low < mark:
                break
            if high == words[at]:
                yield high
            at = max(at + 1, bisect_left(words, high))

    for word in words:
        reach.add_arc(word, heads[word])
    for mark, wanted in enumerate(heads):
        if marks[mark]:
            ends = min(mark, wanted), max(mark, wanted)
            if wanted == ROOT or marks[wanted] or reach.between(*ends) != ends:
                heads[mark] = min(reachable(mark), key=lambda word: abs(word - wanted))
            reach.add_arc(mark, heads[mark])
