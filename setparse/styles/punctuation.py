"""Punctuation, which in UD crosses no arc."""

from collections.abc import Iterator

from setparse.trees.hybrid import ROOT


def uncross_punctuation(heads: list[int], marks: list[bool]) -> None:
    """Moves each mark that crosses an arc to the reachable word nearest to its head.

    Marks must be leaves, and the root must not be one of them.
    """
    size = len(heads)
    # The furthest that each word's arcs reach, to the left and to the right.
    low, high = list(range(size)), list(range(size))

    def add_arc(word: int) -> None:
        head = heads[word]
        if head == ROOT:
            low[word], high[word] = -1, size
            return
        left, right = min(word, head), max(word, head)
        low[right], high[left] = min(low[right], left), max(high[left], right)

    def reachable(mark: int, step: int) -> Iterator[int]:
        least = most = mark
        for word in range(mark + step, size if step > 0 else -1, step):
            if not marks[word] and min(mark, word) <= least and most <= max(mark, word):
                yield word
            least, most = min(least, low[word]), max(most, high[word])
            if least < mark if step > 0 else most > mark:
                return

    for word in range(size):
        if not marks[word]:
            add_arc(word)
    for mark in range(size):
        if marks[mark]:
            wanted = heads[mark]
            if wanted not in reachable(mark, 1 if wanted > mark else -1):
                options = [*reachable(mark, -1), *reachable(mark, 1)]
                heads[mark] = min(options, key=lambda word: abs(word - wanted))
            add_arc(mark)
