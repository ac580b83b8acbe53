"""Analyses and generates the words that a prefix makes of other words."""

from collections.abc import Sequence
from functools import cache

from setparse.analyse.model import Candidate, Source
from setparse.analyse.settings import Settings


class Prefixes(Source):
    """A source that reads a word as a prefix and a word of other sources, its bases.

    A prefix that inflects, as a negation does, changes the tag and is no part of the lemma. One
    that makes a new word stays in the lemma.
    """

    def __init__(self, table: Settings, bases: list[Source]) -> None:
        self._bases = bases
        table.text("prefixes")
        self._prefixes = tuple(sorted(table.words("prefixes"), key=len, reverse=True))
        self._rules = [row.rewrite("tag", "into") for row in table.tables("rewrite")]
        self._open = table.regex("open")
        self._lemma = table.regex("lemma", ".*")
        self._shortest = max(table.get("shortest", 2), 1)
        self._in_lemma = table.get("in_lemma", False)
        self._tag = cache(self._tag_of)
        self.guesses = table.get("guess", False)
        self.lexical = not self.guesses
        self.weighted = all(base.weighted for base in bases)
        self.inflects = not self._in_lemma

    def _tag_of(self, tag: str) -> str:
        """The tag with the prefix, or nothing if a word with this tag takes no prefix."""
        if not self._open.match(tag):
            return ""
        matches = ((test.fullmatch(tag), into) for test, into in self._rules)
        return next((m.expand(into) for m, into in matches if m), "" if self._rules else tag)

    def _splits(self, word: str) -> list[tuple[str, str]]:
        most = len(word) - self._shortest
        return [(p, word[len(p) :]) for p in self._prefixes if word.startswith(p, 0, max(most, 0))]

    def candidates(self, word: str, outside: bool) -> Sequence[Candidate]:
        """The readings of what follows each prefix that the word starts with."""
        if not word.startswith(self._prefixes):
            return ()
        return [
            (prefix + lemma if lemma and self._in_lemma else lemma, tag, weight)
            for prefix, rest in self._splits(word)
            for base in self._bases
            for lemma, plain, weight in base.candidates(rest, outside)
            if (tag := self._tag(plain)) and self._lemma.fullmatch(lemma)
        ]

    def forms(self, lemma: str, tag: str) -> list[str]:
        """The prefixed forms of the lemma that have the tag."""
        return [form for other, form in self.paradigm(lemma) if other == tag]

    def paradigm(self, lemma: str) -> list[tuple[str, str]]:
        """All the prefixed forms of the lemma, with their tags."""
        splits = self._splits(lemma) if self._in_lemma else [(p, lemma) for p in self._prefixes]
        cells = (
            (tag, prefix + form)
            for prefix, rest in splits
            if self._lemma.fullmatch(rest)
            for base in self._bases
            for plain, form in base.paradigm(rest)
            if (tag := self._tag(plain))
        )
        return list(dict.fromkeys(cells))
