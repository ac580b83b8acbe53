"""Derives a Universal Dependencies tree from a hybrid tree, by the grammar's UD lines."""

from setparse.engine.conditions.numbering import AgreementBits, ConditionTable
from setparse.grammar.conversion import STEPS
from setparse.grammar.language import UD, Language
from setparse.styles.columns import ColumnFiller
from setparse.styles.draft import Draft
from setparse.styles.function_words import join_fixed, lower_function_words
from setparse.styles.phrases import head_by_first
from setparse.styles.punctuation import uncross_punctuation
from setparse.styles.table import ConversionTable, lexicon_for
from setparse.trees.hybrid import ROOT, HybridTree

# Words with these relations pass their dependents on to their own head.
_LEAVES = frozenset(["aux", "case", "cc", "cop", "fixed", "mark", "punct"])
# The first word is the head of these.
_RIGHTWARD = frozenset(["appos", "conj", "fixed", "flat", "goeswith"])


class Converter:
    """Converts one language's hybrid trees to UD. Not safe to share between threads."""

    def __init__(self, language: Language) -> None:
        grammar = language.grammar
        lines = grammar.conversions
        conditions, agreement = ConditionTable(), AgreementBits()
        self._native = language.style == UD
        self._tables = {
            step: ConversionTable(
                (line for line in lines if line.step == step), conditions, agreement
            )
            for step in STEPS
        }
        self._phrases = {line.phrase: line for line in reversed(lines) if line.phrase}
        self._relaying = {name for name, kind in grammar.phrases.items() if kind.relay}
        self._suffixes = tuple(kind.suffix for kind in grammar.phrases.values() if kind.suffix)
        self._lexicon = lexicon_for(language, conditions, agreement)
        self._filler = ColumnFiller(self._lexicon)

    def convert(self, tree: HybridTree, number: int = 1) -> HybridTree:
        """Returns the UD tree. `number` makes the sent_id of a sentence that has none."""
        heads, labels = (tree.heads, tree.labels) if self._native else self._arcs(tree)
        labels = ["root" if h == ROOT else label for h, label in zip(heads, labels, strict=True)]
        sentence = self._filler.complete(tree.sentence, number)
        if self._native:
            phrases = tree.groups, tree.wrappers, tree.open_groups, tree.label_rules
            return HybridTree(sentence, heads, labels, tree.rules, tree.members, *phrases)
        return HybridTree(sentence, heads, labels, tree.rules, [False] * len(heads), {}, {})

    def _arcs(self, tree: HybridTree) -> tuple[list[int], list[str]]:
        if not tree.heads:
            return [], []
        tables = self._tables
        signatures = self._lexicon.signatures(tree.sentence.tokens)
        draft = Draft(tree, signatures, [self._bare(label) for label in tree.labels])
        draft.minor = [
            word not in tree.groups and tables["MINOR"].first(draft, word) is not None
            for word in range(draft.size)
        ]
        join_fixed(draft, tables["FIXED"], tables["FUNCTION"], tree.groups)
        lower_function_words(draft, tables["FUNCTION"], tree.groups)
        head_by_first(draft, tree.groups, self._phrases, self._relaying)
        _choose_root(draft, tables["ROOT"])
        _promote(draft, tables["PROMOTE"])
        _move(draft, tables["MOVE"])
        _label(draft, tables["LABEL"])
        marks = [_base(relation) == "punct" for relation in draft.relations]
        uncross_punctuation(draft.heads, marks)
        return draft.heads, draft.relations

    def _bare(self, label: str) -> str:
        if not label.endswith(self._suffixes):
            return label
        return label.removesuffix(next(filter(label.endswith, self._suffixes)))


def _base(relation: str) -> str:
    return relation.partition(":")[0]


def _choose_root(draft: Draft, table: ConversionTable) -> None:
    def preference(word: int) -> tuple[bool, int, bool, int]:
        line = table.first(draft, word)
        return line is None, line.rank if line else 0, draft.minor[word], word

    root, *others = sorted(draft.children[ROOT], key=preference)
    for word in others:
        draft.attach(word, root)
    # A mark or a conjunction heads the sentence only if nothing else can.
    if draft.minor[root] and (words := [w for w in draft.children[root] if not draft.minor[w]]):
        draft.promote(root := min(words, key=preference), "")
    draft.relations[root] = "root"


def _promote(draft: Draft, table: ConversionTable) -> None:
    for head in reversed(draft.top_down()):
        found = [
            (line.rank, abs(word - head), word, line)
            for word in draft.children[head]
            if not draft.relations[word] and (line := table.first(draft, word))
        ]
        if found:
            *_, word, line = min(found)
            kept = [w for w in draft.children[head] if line.kept and line.kept.fits(draft, w)]
            draft.labels[word] = draft.labels[head]
            draft.promote(word, line.relation, kept)


def _move(draft: Draft, table: ConversionTable) -> None:
    for word in draft.top_down():
        head = draft.heads[word]
        if head != ROOT and draft.heads[head] != ROOT and table.first(draft, word):
            draft.attach(word, draft.heads[head])


def _label(draft: Draft, table: ConversionTable) -> None:
    """From the top down, so that a line can test the relation of the head."""
    relations = draft.relations
    for word in draft.top_down():
        head = draft.heads[word]
        if head == ROOT:
            continue
        own = _base(relations[word])
        while True:
            above = _base(relations[head])
            lifted = above in _LEAVES or above == own == "flat"
            if not lifted or (own == "fixed" and above not in ("fixed", "punct")):
                break
            draft.attach(word, head := draft.heads[head])
        if not own or (own in _RIGHTWARD and word < head):
            relations[word] = ""
            line = table.first(draft, word)
            backward = line and _base(line.relation) in _RIGHTWARD and word < head
            relations[word] = line.relation if line and not backward else "dep"
