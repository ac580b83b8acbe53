"""Guesses a word's lemmas and tags from the known words that end as it does."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from setparse.analyse.counts import Counts
from setparse.analyse.model import Candidate, Source
from setparse.analyse.settings import Settings
from setparse.analyse.stems import common_start

SAMPLE = 24
CACHE_SIZE = 20_000
# The fewest letters that a word keeps before the ending.
_SHORTEST_STEM = 2

# How many letters to cut from a word, what to add to get its lemma, the tag, and a weight.
_Guess = tuple[int, str, str, float]


class Analogy(Source):
    """A source that reads a word as other sources read counted words with the same ending.

    If "rybami" is a form of "ryba", then "žirafami" is the same form of "žirafa".
    """

    guesses = True
    weighted = True

    def __init__(self, table: Settings, counts: Counts, lexicons: list[Source]) -> None:
        self._counts = counts
        self._lexicons = lexicons
        self._open = table.regex("open")
        self._longest = table.get("longest", 5)
        self._support = table.get("support", 8)
        self._most = table.get("most", 10)
        self._guesses = lru_cache(CACHE_SIZE)(self._guesses_of)

    def candidates(self, word: str, outside: bool) -> Sequence[Candidate]:
        """The readings by the longest ending that enough known words share."""
        if not word.islower():
            return ()
        for length in range(min(self._longest, len(word) - _SHORTEST_STEM), 0, -1):
            if guesses := self._guesses(word[-length:], outside):
                return [(word[: len(word) - cut] + end, tag, w) for cut, end, tag, w in guesses]
        return ()

    def _guesses_of(self, ending: str, outside: bool) -> list[_Guess]:
        """Lets each word with the ending vote for its readings. Empty if too few words vote."""
        words = self._counts.ending_in(ending, SAMPLE)
        if len(words) < self._support:
            return []
        votes: Counter[tuple[int, str, str]] = Counter()
        voters = 0
        for word in filter(str.islower, words):
            changes = self._changes(word, len(ending), outside)
            votes.update(changes)
            voters += bool(changes)
        if voters < self._support:
            return []
        return [(*change, count / voters) for change, count in votes.most_common(self._most)]

    def _changes(self, word: str, most: int, outside: bool) -> list[tuple[int, str, str]]:
        """A known word's tags, with the changes of up to `most` letters that give their lemmas."""
        changes = []
        for lexicon in self._lexicons:
            for lemma, tag, _ in lexicon.candidates(word, outside):
                kept = len(common_start([word, lemma]))
                if kept and len(word) - kept <= most and self._open.match(tag):
                    changes.append((len(word) - kept, lemma[kept:], tag))
        return changes
