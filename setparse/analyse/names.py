"""Analyses a name that is written without its capital."""

from collections.abc import Sequence

from setparse.analyse.counts import Counts
from setparse.analyse.model import Candidate, Source
from setparse.analyse.settings import Settings


class LowerCaseNames(Source):
    """A source that gives a word the readings that its bases have for it with a capital.

    Many a common word is also some farm's name, so a corpus must have the name or its lemma,
    unless the tag is `open`. With `tags`, only readings that match it are given.
    """

    guesses = True

    def __init__(self, table: Settings, bases: list[Source], counts: Counts) -> None:
        self._tags = table.regex("tags", ".")
        self._open = table.regex("open", "(?!)")
        self._bases = bases
        self._counts = counts

    def candidates(self, word: str, outside: bool) -> Sequence[Candidate]:
        """The readings of the capitalised word whose lemmas have a capital too."""
        name = word[:1].upper() + word[1:]
        return [
            (lemma, tag, weight)
            for base in self._bases
            for lemma, tag, weight in base.candidates(name, outside)
            if lemma[:1].isupper()
            and self._tags.match(tag)
            and (
                self._open.match(tag)
                or any(self._counts.profile(w, outside) for w in (name, lemma))
            )
        ]
