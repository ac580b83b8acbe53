"""Ranks a word's candidates, and drops those too unlikely to be worth a rule's time."""

from functools import cache, lru_cache

from setparse.analyse.counts import Counts
from setparse.analyse.model import Candidate
from setparse.analyse.settings import Table

CACHE_SIZE = 50_000
# What a tag or a lemma counts as when no corpus has it.
UNSEEN_TAG = 0.5
UNSEEN_LEMMA = 0.3


class Odds:
    """A reading's share is its count, smoothed by how common its lemma and its tag are."""

    def __init__(self, table: Table, words: Counts, lemmas: Counts, outside: bool) -> None:
        table.allow(["lexeme", "smoothing", "floor", "gap_floor"])
        self._lexeme = table.regex("lexeme", ".")
        self._smoothing = table.positive("smoothing", 1)
        self._floor = table.get("floor", 0.0)
        self._gap_floor = table.get("gap_floor", 0.0)
        self._outside = outside
        self.lexeme = cache(self._lexeme_of)
        self._tag_counts = words.totals(outside)
        self._lexeme_counts: dict[str, int] = {}
        for tag, count in self._tag_counts.items():
            lexeme = self.lexeme(tag)
            self._lexeme_counts[lexeme] = self._lexeme_counts.get(lexeme, 0) + count
        self._tag_share = cache(self._share_of)
        self._lemma_profile = lru_cache(CACHE_SIZE)(lemmas.profile)

    def _lexeme_of(self, tag: str) -> str:
        """The part of a tag that all forms of a word share."""
        found = self._lexeme.match(tag)
        return found[0] if found else tag

    def _share_of(self, tag: str) -> float:
        whole = self._lexeme_counts.get(self.lexeme(tag), 0)
        return (self._tag_counts.get(tag, 0) + UNSEEN_TAG) / (whole + 1)

    def prior(self, lemma: str, tag: str) -> float:
        """About how often a corpus should have this form of this lemma."""
        counts = lemma and self._lemma_profile(lemma, self._outside).get(self.lexeme(tag))
        return self._tag_share(tag) * ((counts[1] if counts else 0) + UNSEEN_LEMMA)

    def rank(self, found: list[Candidate], counts: dict[str, float]) -> list[Candidate]:
        """One candidate for each tag, with its share as its weight."""
        best: dict[str, Candidate] = {}
        for candidate in found:
            rival = best.get(candidate.tag)
            if rival is None or (
                candidate.lemma and (candidate.weight > rival.weight or not rival.lemma)
            ):
                best[candidate.tag] = candidate
        scale = self._smoothing / sum([candidate.weight for candidate in best.values()])
        total = self._smoothing + sum([counts.get(tag, 0) for tag in best])
        ranked = sorted(
            [
                ((counts.get(tag, 0) + weight * scale) / total, tag, lemma)
                for lemma, tag, weight in best.values()
            ],
            reverse=True,
        )
        kept: list[Candidate] = []
        lexemes = set()
        for share, tag, lemma in ranked:
            lexeme = (lemma, self.lexeme(tag))
            # Another form of a word that is kept anyway is a gap in the counts, not a freak.
            if not kept or share >= (self._gap_floor if lexeme in lexemes else self._floor):
                kept.append(Candidate(lemma, tag, share))
                lexemes.add(lexeme)
        return kept
