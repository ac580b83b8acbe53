# cython: boundscheck=True, wraparound=True
"""A grammar's UD or CG lines, compiled for look-up."""

from collections.abc import Iterable

from setparse.engine.conditions.agreement import AgreementBits
from setparse.engine.conditions.lexicon import Lexicon
from setparse.engine.conditions.numbering import ConditionTable
from setparse.engine.constants import NO_TOKEN
from setparse.grammar.conditions import AnyOf
from setparse.grammar.language import Language
from setparse.grammar.model import Clause, Conversion
from setparse.styles.draft import Draft
from setparse.styles.guidelines import relation
from setparse.trees.hybrid import ROOT

CACHE_SIZE = 5000

_KINDS = ("DEPENDS", "SELF", "BEFORE", "AGREE", "LEFT", "RIGHT", "GOVERNS", "BESIDE")
_DEPENDS, _SELF, _BEFORE, _AGREE, _LEFT, _RIGHT, _GOVERNS, _BESIDE = range(len(_KINDS))


class WordCheck:
    """A compiled test of a UD or CG line, with its condition as a bit and its features as masks."""

    def __init__(
        self, clause: Clause, conditions: ConditionTable, agreement: AgreementBits
    ) -> None:
        self.kind = clause.kind
        self._code = _KINDS.index(clause.kind)
        self._masks = [agreement.masks[name] for name in clause.features]
        self.bit = conditions.bit(clause.condition)
        self._labels = clause.labels
        self.negated = clause.negated

    def takes(self, label: str, settled: str) -> bool:
        """Whether the test names no labels, or else a word's label or its settled relation."""
        labels = self._labels
        if not labels or label in labels:
            return True
        return settled != "" and (settled in labels or relation(settled).base in labels)

    def fits(self, draft: Draft, word: int) -> bool:
        """Whether a word meets the condition, and has one of the labels if any are named."""
        signature = draft.signatures[word]
        return signature.holds(self.bit) and self.takes(draft.labels[word], draft.relations[word])

    def found(self, draft: Draft, word: int) -> bool:
        """Whether the test, without its negation, finds what it looks for around a word."""
        code, head = self._code, draft.heads[word]
        if code == _DEPENDS:
            return head != ROOT and self.fits(draft, head)
        if code == _SELF:
            return self.fits(draft, word)
        if code == _BEFORE:
            return word < head
        if code == _AGREE:
            return head != ROOT and self._agree(draft, word, head)
        if code in (_LEFT, _RIGHT):
            other = word + (1 if code == _RIGHT else -1)
            return 0 <= other < draft.size and self.fits(draft, other)
        other = draft.first_child[word if code == _GOVERNS else head]
        while other != NO_TOKEN and (other == word or not self.fits(draft, other)):
            other = draft.next_sibling[other]
        return other != NO_TOKEN

    def _agree(self, draft: Draft, word: int, head: int) -> bool:
        one, other = draft.signatures[word], draft.signatures[head]
        for mask in self._masks:  # noqa: SIM110 (compiled, the loop is quicker)
            if not one.agreement & other.agreement & mask:
                return False
        return True


class ConversionRule:
    """A compiled UD or CG line. `own` tests the word itself, and `checks` its surroundings.

    `rest` has the conditions on a fixed expression's later words.
    """

    def __init__(
        self, rank: int, line: Conversion, conditions: ConditionTable, agreement: AgreementBits
    ) -> None:
        self.rank = rank
        self.relation = line.relation
        self.own = WordCheck(line.own, conditions, agreement)
        self.checks = [WordCheck(clause, conditions, agreement) for clause in line.clauses]
        self._kept = WordCheck(line.kept, conditions, agreement) if line.kept else None
        self.rest = [conditions.bit(condition) for condition in line.rest]

    def holds(self, draft: Draft, word: int) -> bool:
        """Whether a word passes all the `checks`."""
        for check in self.checks:  # noqa: SIM110 (compiled, the loop is quicker)
            if check.found(draft, word) == check.negated:
                return False
        return True

    def kept(self, draft: Draft, head: int) -> list[int]:
        """The dependents that pass the test after KEEP, and so stay with a head that gives way."""
        if self._kept is None:
            return []
        return [word for word in draft.dependents(head) if self._kept.fits(draft, word)]


class ConversionTable:
    """The rules of one step of a conversion, in order of precedence."""

    def __init__(
        self, lines: Iterable[Conversion], conditions: ConditionTable, agreement: AgreementBits
    ) -> None:
        lines = list(lines)
        self.lines = [
            ConversionRule(rank, line, conditions, agreement) for rank, line in enumerate(lines)
        ]
        # One bit tells whether a word meets the own condition of any line. Most words do not.
        self._any = conditions.bit(AnyOf(tuple([line.own.condition for line in lines])))
        # The lines that take a label; or, where a relation is settled, a pair of the two.
        self._taking: dict[str | tuple[str, str], list[ConversionRule]] = {}

    def candidates(self, draft: Draft, word: int) -> list[ConversionRule]:
        """The lines that fit the word itself, whatever is around it."""
        signature = draft.signatures[word]
        return [line for line in self._by_label(draft, word) if signature.holds(line.own.bit)]

    def first(self, draft: Draft, word: int) -> ConversionRule | None:
        """Returns the first rule that applies to a word, or None."""
        signature = draft.signatures[word]
        if not signature.holds(self._any):
            return None
        for line in self._by_label(draft, word):
            if signature.holds(line.own.bit) and line.holds(draft, word):
                return line
        return None

    def concerns(self, draft: Draft, word: int) -> bool:
        """Whether a word meets the condition of some line, whatever its label."""
        signature = draft.signatures[word]
        return signature.holds(self._any)

    def _by_label(self, draft: Draft, word: int) -> list[ConversionRule]:
        label, settled = draft.labels[word], draft.relations[word]
        key = (label, settled) if settled else label
        lines = self._taking.get(key)
        if lines is None:
            if len(self._taking) >= CACHE_SIZE:
                self._taking.clear()
            lines = [line for line in self.lines if line.own.takes(label, settled)]
            self._taking[key] = lines
        return lines


def lexicon_for(
    language: Language, conditions: ConditionTable, agreement: AgreementBits
) -> Lexicon:
    """Returns a lexicon for the tables alone, so that parsing pays nothing for their conditions."""
    tagsets, notations = language.load_tagsets(), language.load_notations()
    return Lexicon(conditions, agreement, tagsets, notations, ())
