"""Analyses and inflects a compound by its last part."""

from collections.abc import Sequence
from functools import lru_cache

from setparse.analyse.model import Candidate, Source
from setparse.analyse.settings import Settings

LONGEST_WORD = 60
CACHE_SIZE = 10_000


class Compounds(Source):
    """A source that splits a word into a plausible first part and a known last part."""

    guesses = True

    def __init__(self, table: Settings, lexicons: list[Source]) -> None:
        self._lexicons = lexicons
        self._open = table.regex("open")
        self._first = table.regex("first") if "first" in table.values else None
        self._prefixes = frozenset(table.words("prefixes"))
        self._links = table.words("links")
        self._stem_endings = ["", *table.words("stem_endings")]
        self._shortest = max(table.get("shortest", 3), 1)
        # The same parts are tried in word after word.
        self._heads = lru_cache(CACHE_SIZE)(self._heads_of)
        self._sure = table.get("sure", 6)

    def candidates(self, word: str, outside: bool) -> Sequence[Candidate]:
        """The readings of the part after a hyphen, or else of the longest last part that fits."""
        if len(word) > LONGEST_WORD:
            return ()
        first, hyphen, last = word.rpartition("-")
        if first and last and (heads := self._heads(last, outside)):
            return _joined(first + hyphen, heads)
        for cut in range(len(first) + 1, len(word) - self._shortest + 1):
            heads = self._heads(word[cut:], outside)
            if heads and self._may_begin(word[len(first + hyphen) : cut], len(word) - cut, outside):
                return _joined(word[:cut], heads)
        return ()

    def _heads_of(self, part: str, outside: bool) -> list[Candidate]:
        for lexicon in self._lexicons:
            if heads := [c for c in lexicon.candidates(part, outside) if self._open.match(c[1])]:
                return heads
        return []

    def _may_begin(self, first: str, rest: int, outside: bool) -> bool:
        lower = first.lower()
        if lower in self._prefixes:
            return True
        if len(first) < self._shortest:
            return False
        if self._first:
            return self._is_first(lower, outside) or self._is_first(first.title(), outside)
        # A long last part is no coincidence, whatever precedes it.
        if rest >= self._sure or self._is_part(lower, outside) or self._is_word(first, outside):
            return True
        cuts = range(self._shortest, len(first) - self._shortest)
        return any(
            self._is_word(lower[c:], outside) and self._is_part(lower[:c], outside) for c in cuts
        )

    def _is_first(self, part: str, outside: bool) -> bool:
        """Whether it is a word with a tag that may begin a compound, or a row of such words."""
        if self._has_first_tag(part, outside):
            return True
        return any(
            self._has_first_tag(part[cut:], outside) and self._has_first_tag(part[:cut], outside)
            for cut in range(self._shortest, len(part) - self._shortest + 1)
        )

    def _has_first_tag(self, word: str, outside: bool) -> bool:
        tags = (tag for source in self._lexicons for _, tag, _ in source.candidates(word, outside))
        return self._first is not None and any(map(self._first.match, tags))

    def _is_part(self, part: str, outside: bool) -> bool:
        spellings = [part + ending for ending in self._stem_endings]
        spellings += [part[: -len(link)] for link in self._links if part.endswith(link)]
        return any(self._is_word(spelling, outside) for spelling in spellings)

    def _is_word(self, word: str, outside: bool) -> bool:
        return bool(word) and any(lexicon.candidates(word, outside) for lexicon in self._lexicons)

    def forms(self, lemma: str, tag: str) -> list[str]:
        """The compound's forms that have the tag, made by inflecting its last part."""
        if len(lemma) > LONGEST_WORD:
            return []
        for cut in range(1, len(lemma) - 1):
            first, last = lemma[:cut], lemma[cut:]
            for lexicon in self._lexicons:
                forms = lexicon.forms(last, tag)
                if forms and (first[-1] == "-" or self._may_begin(first, len(last), False)):
                    return [first + form for form in forms]
        return []

    def paradigm(self, lemma: str) -> list[tuple[str, str]]:
        """All the compound's tags and forms, made by inflecting its last part."""
        if len(lemma) > LONGEST_WORD:
            return []
        for cut in range(1, len(lemma) - self._shortest + 1):
            first, last = lemma[:cut], lemma[cut:]
            for lexicon in self._lexicons:
                cells = lexicon.paradigm(last)
                if cells and (first[-1] == "-" or self._may_begin(first, len(last), False)):
                    return [(tag, first + form) for tag, form in cells]
        return []


def _joined(first: str, heads: list[Candidate]) -> list[Candidate]:
    return [(lemma and first + lemma, tag, weight) for lemma, tag, weight in heads]
