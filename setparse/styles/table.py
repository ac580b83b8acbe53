"""A grammar's UD or CG lines, compiled for look-up."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from setparse.engine.conditions.agreement import AgreementBits
from setparse.engine.conditions.lexicon import Lexicon
from setparse.engine.conditions.numbering import ConditionTable
from setparse.engine.token_matrix import Signature
from setparse.grammar.language import Language
from setparse.grammar.model import Clause, Conversion
from setparse.styles.draft import Draft
from setparse.trees.hybrid import ROOT

CACHE_SIZE = 50_000


class WordCheck(NamedTuple):
    """A compiled test of a UD or CG line, with its condition as a bit and its features as masks."""

    kind: str
    bit: int
    labels: frozenset[str]
    masks: tuple[int, ...]
    negated: bool

    def fits(self, draft: Draft, word: int) -> bool:
        """Whether a word meets the condition, and has one of the labels if any are named."""
        labels = self.labels
        if labels and draft.labels[word] not in labels:
            relation = draft.relations[word]
            if relation not in labels and relation.partition(":")[0] not in labels:
                return False
        return draft.signatures[word].holds(self.bit)

    def found(self, draft: Draft, word: int) -> bool:
        """Whether the test, without its negation, finds what it looks for around a word."""
        kind, head = self.kind, draft.heads[word]
        if kind == "DEPENDS":
            return head != ROOT and self.fits(draft, head)
        if kind == "SELF":
            return self.fits(draft, word)
        if kind == "BEFORE":
            return word < head
        if kind == "AGREE":
            shared = draft.signatures[word].agreement & draft.signatures[head].agreement
            return head != ROOT and all(shared & mask for mask in self.masks)
        if kind in ("LEFT", "RIGHT"):
            other = word + (1 if kind == "RIGHT" else -1)
            return 0 <= other < draft.size and self.fits(draft, other)
        others = draft.children[word if kind == "GOVERNS" else head]
        return any(other != word and self.fits(draft, other) for other in others)


class ConversionRule(NamedTuple):
    """A compiled UD or CG line. `own` tests the word itself, and `checks` its surroundings.

    `kept` is the test after KEEP, and `rest` has the conditions on a fixed expression's later
    words.
    """

    rank: int
    relation: str
    own: WordCheck
    checks: tuple[WordCheck, ...]
    kept: WordCheck | None
    rest: tuple[int, ...]

    def holds(self, draft: Draft, word: int) -> bool:
        """Whether a word passes all the `checks`."""
        return all(check.found(draft, word) != check.negated for check in self.checks)


class ConversionTable:
    """The rules of one step of a conversion, in order of precedence."""

    def __init__(
        self, lines: Iterable[Conversion], conditions: ConditionTable, agreement: AgreementBits
    ) -> None:
        def check(clause: Clause) -> WordCheck:
            masks = tuple(agreement.masks[name] for name in clause.features)
            bit = conditions.bit(clause.condition)
            return WordCheck(clause.kind, bit, clause.labels, masks, clause.negated)

        self.lines = [
            ConversionRule(
                rank,
                line.relation,
                check(line.own),
                tuple(map(check, line.clauses)),
                check(line.kept) if line.kept else None,
                tuple(map(conditions.bit, line.rest)),
            )
            for rank, line in enumerate(lines)
        ]
        self._cached = lru_cache(maxsize=CACHE_SIZE)(self._select)

    def candidates(self, draft: Draft, word: int) -> list[ConversionRule]:
        """The lines that fit the word itself, whatever is around it."""
        return self._cached(draft.signatures[word], draft.labels[word], draft.relations[word])

    def first(self, draft: Draft, word: int) -> ConversionRule | None:
        """Returns the first rule that applies to a word, or None."""
        for line in self.candidates(draft, word):
            if line.holds(draft, word):
                return line
        return None

    def _select(self, signature: Signature, label: str, relation: str) -> list[ConversionRule]:
        names = label, relation, relation.partition(":")[0]
        return [
            line
            for line in self.lines
            if signature.holds(line.own.bit)
            and not (line.own.labels and line.own.labels.isdisjoint(names))
        ]


def lexicon_for(
    language: Language, conditions: ConditionTable, agreement: AgreementBits
) -> Lexicon:
    """Returns a lexicon for the tables alone, so that parsing pays nothing for their conditions."""
    tagsets, notations = language.load_tagsets(), language.load_notations()
    return Lexicon(conditions, agreement, tagsets, notations, ())
