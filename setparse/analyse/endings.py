"""Guesses a word's tags from the counted words that end as it does."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from setparse.analyse.counts import Counts
from setparse.analyse.model import Candidate, Source
from setparse.analyse.settings import Settings
from setparse.analyse.tables import Gaps

# Few words have a capital, so a larger sample is needed to find enough of them.
_CAPITAL_FACTOR = 5
SAMPLE = 120
CACHE_SIZE = 5_000


class Endings(Source):
    """A source that guesses tags, but no lemma, from a word's last letters."""

    guesses = True
    weighted = True

    def __init__(self, table: Settings, counts: Counts, gaps: Gaps) -> None:
        self._counts = counts
        self._gaps = gaps
        self._open = table.regex("open")
        self._longest = table.get("longest", 5)
        self._support = table.get("support", 8)
        self._most = table.get("most", 10)
        self._guess = lru_cache(CACHE_SIZE)(self._tags_of)

    def candidates(self, word: str, outside: bool) -> Sequence[Candidate]:
        """The tags of the longest ending that enough counted words share."""
        lower, capital = word.lower(), word[:1].isupper()
        for length in range(min(self._longest, len(word) - 1), 0, -1):
            if found := self._guess(lower[-length:], capital, outside):
                return found
        return ()

    def _tags_of(self, ending: str, capital: bool, outside: bool) -> list[Candidate]:
        """Lets each word with the ending vote for its tags. Empty if there are too few words."""
        words = self._counts.ending_in(ending, SAMPLE * _CAPITAL_FACTOR if capital else SAMPLE)
        if len(words) < self._support and len(ending) > 1:
            return []
        votes: Counter[str] = Counter()
        voters = 0
        for word in words:
            if word[0].isupper() == capital:
                tags = list(filter(self._open.match, self._counts.profile(word, outside)))
                votes.update(tags)
                voters += bool(tags)
        if voters < self._support and len(ending) > 1:
            return []
        total = votes.total()
        found = [("", tag, count / total) for tag, count in votes.most_common(self._most)]
        return self._gaps.fill(ending, found)
