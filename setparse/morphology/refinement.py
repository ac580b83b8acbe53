# cython: boundscheck=True, wraparound=True
"""What a lemma or a word form adds to the features of its tag."""

from dataclasses import dataclass

import regex

from setparse.morphology.features import Draft, Features, overlaps, shared, unite
from setparse.morphology.notation import Notation
from setparse.morphology.tables import TomlTable

_TESTS = ("lemmas", "words", "suffixes", "lemma_regex")


@dataclass(frozen=True, slots=True)
class Refinement:
    """One [[refine]] table of a tagset file."""

    when: Draft
    tag: str
    unless_tag: str
    lemmas: frozenset[str]
    words: frozenset[str]
    suffixes: tuple[str, ...]
    shape: "regex.Pattern[str] | None"
    replaced: Draft
    added: Draft

    @classmethod
    def read(cls, table: TomlTable) -> "Refinement":
        """Reads and checks one [[refine]] table."""
        table.allow("when", "tag", "unless_tag", *_TESTS, "set", "add")
        if sum(bool(table.text(key).strip()) for key in _TESTS) != 1:
            raise table.fault("lemmas", f"give exactly one of {', '.join(_TESTS)}")
        return cls(
            table.features("when"),
            table.text("tag"),
            table.text("unless_tag"),
            frozenset(table.text("lemmas").split()),
            frozenset(table.text("words").lower().split()),
            tuple(table.text("suffixes").split()),
            table.pattern("lemma_regex"),
            table.features("set"),
            table.features("add"),
        )

    def concerns(self, tag: str, features: Draft, notation: Notation) -> bool:
        """Whether it can apply to a tag, judged by what the tag alone decodes to."""
        return (
            overlaps(features, self.when)
            and (not self.tag or notation.matches(self.tag, tag))
            and not (self.unless_tag and notation.matches(self.unless_tag, tag))
        )


class Refiner:
    """The refinements that concern a tag. A set of them is an integer, with a bit for each."""

    def __init__(self, refinements: list[Refinement]) -> None:
        self._refinements = refinements
        self._by_lemma: dict[str, int] = {}
        self._by_word: dict[str, int] = {}
        self._by_shape = []
        for index, refinement in enumerate(refinements):
            bit = 1 << index
            for lemma in refinement.lemmas:
                self._by_lemma[lemma] = self._by_lemma.get(lemma, 0) | bit
            for word in refinement.words:
                self._by_word[word] = self._by_word.get(word, 0) | bit
            if refinement.shape:
                self._by_shape.append((refinement.shape.search, bit))
        self._by_suffix = [
            (mark, 1 << index)
            for index, refinement in enumerate(refinements)
            for mark in refinement.suffixes
        ]

    def holding(self, lemma: str, bare_lemma: str, word: str) -> int:
        """The refinements that apply to this lemma and word, as bits."""
        holding = self._by_lemma.get(bare_lemma, 0)
        if self._by_word:
            holding |= self._by_word.get(word.lower(), 0)
        for search, bit in self._by_shape:
            if search(bare_lemma):
                holding |= bit
        if lemma is not bare_lemma:
            for mark, bit in self._by_suffix:
                if mark in lemma:
                    holding |= bit
        return holding

    def refine(self, features: Features, holding: int) -> Features:
        """Returns the features as changed by the refinements in `holding`, in their order."""
        draft = dict(features)
        for index, refinement in enumerate(self._refinements):
            if holding >> index & 1:
                draft.update(refinement.replaced)
                unite(draft, refinement.added)
        return shared(draft)
