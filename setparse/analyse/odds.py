"""Ranks a word's candidate readings by probability, and drops the very unlikely ones."""

from collections.abc import Sequence
from functools import cache, lru_cache
from operator import itemgetter

from setparse.analyse.counts import Counts, Profile
from setparse.analyse.model import Candidate
from setparse.analyse.settings import Settings

CACHE_SIZE = 20_000
# What a tag or a lemma counts as when no corpus has it.
UNSEEN_TAG = 0.5
UNSEEN_LEMMA = 0.3

_WEIGHT = itemgetter(2)


class Odds:
    """Estimates each reading's probability, called its share.

    That is the word's count with the tag, smoothed by how common the lemma and the tag are.
    """

    def __init__(self, table: Settings, words: Counts, lemmas: Counts, outside: bool) -> None:
        table.allow(["lexeme", "smoothing", "floor", "gap_floor", "keep"])
        self._lexeme = table.regex("lexeme", ".")
        self._smoothing = table.positive("smoothing", 1)
        self._floor = table.get("floor", 0.0)
        self._gap_floor = table.get("gap_floor", 0.0)
        self._keep = table.regex("keep", "(?!)")
        self._lemmas = lemmas
        self._outside = outside
        self.lexeme = cache(self._lexeme_of)
        self._tag_counts = words.totals(outside)
        self._lexeme_counts: dict[str, int] = {}
        for tag, count in self._tag_counts.items():
            lexeme = self.lexeme(tag)
            self._lexeme_counts[lexeme] = self._lexeme_counts.get(lexeme, 0) + count
        self._facts = cache(self._facts_of)
        self._lemma_profile = lru_cache(CACHE_SIZE)(self._profile_of)

    def _lexeme_of(self, tag: str) -> str:
        """The part of a tag that all forms of a word share."""
        found = self._lexeme.match(tag)
        return found[0] if found else tag

    def _facts_of(self, tag: str) -> tuple[str, float, float]:
        """A tag's lexeme, its share among that lexeme's forms, and its floor as a gap."""
        lexeme = self.lexeme(tag)
        whole = self._lexeme_counts.get(lexeme, 0)
        share = (self._tag_counts.get(tag, 0) + UNSEEN_TAG) / (whole + 1)
        return lexeme, share, 0 if self._keep.fullmatch(tag) else self._gap_floor

    def _profile_of(self, lemma: str) -> Profile:
        return self._lemmas.profile(lemma, self._outside) if lemma else {}

    def weigh(self, found: Sequence[Candidate], scale: float) -> list[Candidate]:
        """Scales each candidate's weight by how often a corpus should have that form."""
        weighed = []
        for lemma, tag, weight in found:
            lexeme, share, _ = self._facts(tag)
            counts = self._lemma_profile(lemma).get(lexeme)
            count = counts[1] + UNSEEN_LEMMA if counts else UNSEEN_LEMMA
            weighed.append((lemma, tag, weight * scale * share * count))
        return weighed

    def rank(self, found: list[Candidate], counts: dict[str, float]) -> list[Candidate]:
        """Keeps one candidate for each likely tag, best first, with its share as its weight."""
        best: dict[str, Candidate] = {}
        for candidate in found:
            lemma, tag, weight = candidate
            rival = best.get(tag)
            if rival is None or (lemma and (weight > rival[2] or not rival[0])):
                best[tag] = candidate
        if len(best) == 1:
            return [(best[tag][0], tag, 1.0)]
        total = self._smoothing + sum(counts.values())
        scale = self._smoothing / sum(map(_WEIGHT, best.values()))
        ranked = [
            (lemma, tag, (counts.get(tag, 0) + weight * scale) / total)
            for lemma, tag, weight in best.values()
        ]
        ranked.sort(key=_WEIGHT, reverse=True)
        if ranked[-1][2] >= self._floor:
            return ranked
        kept: list[Candidate] = []
        words = set()
        for candidate in ranked:
            lemma, tag, share = candidate
            lexeme, _, gap_floor = self._facts(tag)
            if share >= self._floor or not kept:
                kept.append(candidate)
                words.add((lemma, lexeme))
            # Another form of a kept word is probably just missing from the counts, so keep it too.
            elif lemma and share >= gap_floor and (lemma, lexeme) in words:
                kept.append(candidate)
        return kept
