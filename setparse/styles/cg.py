"""Derives the links and function tags of Constraint Grammar, by the grammar's CG lines."""

from setparse.engine.conditions.agreement import AgreementBits
from setparse.engine.conditions.numbering import ConditionTable
from setparse.grammar.keywords import CG_STEPS
from setparse.grammar.language import Language
from setparse.styles.draft import Draft
from setparse.styles.table import ConversionTable, lexicon_for
from setparse.trees.hybrid import ROOT, HybridTree


class CgConverter:
    """Converts one language's trees to CG links and tags. Not safe to share between threads."""

    def __init__(self, language: Language) -> None:
        lines = language.grammar.cg_lines
        conditions, agreement = ConditionTable(), AgreementBits()
        self._tables = {
            step: ConversionTable(
                (line for line in lines if line.step == step), conditions, agreement
            )
            for step in CG_STEPS
        }
        self._lexicon = lexicon_for(language, conditions, agreement)

    def convert(self, tree: HybridTree) -> tuple[list[int], list[str]]:
        """Each word's head and function tag. A loose word is its own head, and has no tag."""
        if not tree.heads:
            return [], []
        tables = self._tables
        signatures = self._lexicon.signatures(tree.sentence.plain_tokens)
        draft = Draft(tree, signatures, [""] * len(signatures))
        # As relations, the labels pass to whatever takes a word's place.
        pairs = zip(tree.heads, tree.labels, strict=True)
        draft.relations = ["root" if head == ROOT else label for head, label in pairs]
        for word in draft.top_down():
            if line := tables["LABEL"].first(draft, word):
                draft.relations[word] = line.relation
        _promote(draft, tables["PROMOTE"])
        _lift(draft, tables["LIFT"])
        loose = _loosen(draft, tables["LOOSE"])
        heads, tags = list(draft.heads), [""] * draft.size
        for word in range(draft.size):
            if word in loose:
                heads[word] = word
            elif line := tables["TAG"].first(draft, word):
                tags[word] = line.relation
        return heads, tags


def _promote(draft: Draft, table: ConversionTable) -> None:
    """A line at a time, since a word may give way to a copula and then to a preposition."""
    risen: set[int] = set()
    for line in table.lines:
        for word in range(draft.size):
            head = draft.heads[word]
            if head == ROOT or word in risen:
                continue
            if line.own.fits(draft, word) and line.holds(draft, word):
                draft.promote(word, line.relation, line.kept(draft, head))
                risen.add(word)


def _lift(draft: Draft, table: ConversionTable) -> None:
    for word in draft.top_down():
        head = draft.heads[word]
        if head != ROOT and table.first(draft, word):
            draft.attach(word, draft.heads[head])
            draft.relations[word] = draft.relations[head]


def _loosen(draft: Draft, table: ConversionTable) -> set[int]:
    """The loose words, whose dependents pass to the word above."""
    loose = [word for word in draft.top_down() if table.first(draft, word)]
    for word in loose:
        for other in draft.dependents(word):
            draft.attach(other, draft.heads[word])
    return set(loose)
