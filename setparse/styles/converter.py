# cython: boundscheck=True, wraparound=True
"""Derives a Universal Dependencies tree from a hybrid tree, by the grammar's UD lines."""

from setparse.engine.conditions.agreement import AgreementBits
from setparse.engine.conditions.numbering import ConditionTable
from setparse.engine.constants import NO_TOKEN
from setparse.grammar.conversion import STEPS
from setparse.grammar.keywords import REPAIRING
from setparse.grammar.language import UD, Language
from setparse.styles.columns import ColumnFiller, upos_column
from setparse.styles.draft import Draft
from setparse.styles.function_words import join_fixed, lower_function_words
from setparse.styles.guidelines import is_projective, is_sound, relation
from setparse.styles.inventory import Inventory
from setparse.styles.phrases import head_by_first
from setparse.styles.punctuation import uncross_punctuation
from setparse.styles.repairs import Repair
from setparse.styles.table import ConversionTable, lexicon_for
from setparse.trees.hybrid import ROOT, HybridTree

CACHE_SIZE = 5000
# Stands for the rule that gave a label, where a repair changed it.
REPAIRED = "ud-repair"

# Words with these relations pass their dependents on to their own head.
_LEAVES = frozenset(["aux", "case", "cc", "cop", "fixed", "mark", "punct"])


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
        self._draft: Draft | None = None
        self._bare_labels: dict[str, str] = {}
        self._lexicon = lexicon_for(language, conditions, agreement)
        self._repairs = any(line.step in REPAIRING for line in lines)
        self._inventory = Inventory(lines)
        self._filler = ColumnFiller(self._lexicon, self._inventory, not self._native)

    def convert(self, tree: HybridTree, number: int = 1) -> HybridTree:
        """Returns the UD tree. `number` makes the sent_id of a sentence that has none."""
        sentence = self._filler.complete(tree.sentence, number)
        if self._native or not tree.heads:
            heads, labels = tree.heads, list(tree.labels)
            for word in range(len(heads)):
                if heads[word] == ROOT:
                    labels[word] = "root"
            projective = is_projective(heads)
            phrases = tree.groups, tree.wrappers, tree.open_groups, tree.label_rules
            ud = HybridTree(sentence, heads, labels, tree.rules, tree.members, *phrases)
        else:
            heads, labels = self._arcs(tree)
            projective = is_projective(heads)
            if not projective:
                _uncross(heads, labels)
                projective = is_projective(heads)
            members = [False] * len(heads)
            ud = HybridTree(sentence, heads, labels, tree.rules, members, {}, {}, set(), {})
        return self._repaired(ud, tree, projective) if self._repairs else ud

    def _repaired(self, ud: HybridTree, source: HybridTree, projective: bool) -> HybridTree:
        """Most trees are sound, and cost only the checks. `projective` says whether `ud` is."""
        tokens = ud.sentence.tokens
        auxiliaries_allowed = self._filler.mark_auxiliaries(tokens, ud.labels)
        tags = upos_column(tokens)
        sound = auxiliaries_allowed and is_sound(ud.heads, ud.labels, tags)
        if not sound:
            draft = self._draft_of(ud, source, [""] * len(tokens))
            draft.relations = list(ud.labels)
            lemmas = [token.readings[0].lemma for token in tokens]
            Repair(draft, tags, self._tables).run(lemmas, self._inventory)
            for word, tag in enumerate(upos_column(tokens)):
                if tag != tags[word]:
                    tokens[word] = self._filler.retagged(tokens[word], tags[word])
            ud = _with_arcs(ud, draft)
        if not (projective if sound else is_projective(ud.heads)):
            ud.heads = list(ud.heads)
            _uncross(ud.heads, ud.labels)
            # A mark that was a group's member may have left it.
            ud.members = [was and ud.heads[w] in ud.groups for w, was in enumerate(ud.members)]
        return ud

    def _arcs(self, tree: HybridTree) -> tuple[list[int], list[str]]:
        tables = self._tables
        draft = self._draft_of(tree, tree, [self._bare(label) for label in tree.labels])
        groups = tree.groups
        _mark_minor(draft, tables["MINOR"], groups)
        join_fixed(draft, tables["FIXED"], tables["FUNCTION"], groups)
        lower_function_words(draft, tables["FUNCTION"], groups)
        head_by_first(draft, groups, self._phrases, self._relaying)
        _choose_root(draft, tables["ROOT"])
        _promote(draft, tables["PROMOTE"])
        _move(draft, tables["MOVE"])
        _label(draft, tables["LABEL"])
        return draft.heads, draft.relations

    def _draft_of(self, tree: HybridTree, source: HybridTree, labels: list[str]) -> Draft:
        """The one draft, loaded with a tree. `source` is the tree that is being converted."""
        # The filler has the signatures, unless patterns see other words than it did.
        signatures = self._filler.signatures
        if self._native or source.sentence.plain_words:
            signatures = self._lexicon.signatures(source.sentence.plain_tokens)
        if self._draft is None:
            self._draft = Draft(tree, signatures, labels)
        else:
            self._draft.load(tree, signatures, labels)
        return self._draft

    def _bare(self, label: str) -> str:
        bare = self._bare_labels.get(label)
        if bare is None:
            if len(self._bare_labels) >= CACHE_SIZE:
                self._bare_labels.clear()
            suffix = next(filter(label.endswith, self._suffixes), "")
            bare = self._bare_labels[label] = label.removesuffix(suffix)
        return bare


def _uncross(heads: list[int], relations: list[str]) -> None:
    uncross_punctuation(heads, [relation(label).base == "punct" for label in relations])


def _with_arcs(tree: HybridTree, draft: Draft) -> HybridTree:
    """The tree with the draft's arcs. A group ends when its last member has left it."""
    heads = draft.heads
    members = [draft.members[word] and head in tree.groups for word, head in enumerate(heads)]
    peopled = {head for word, head in enumerate(heads) if members[word]}
    groups = {head: name for head, name in tree.groups.items() if head in peopled}
    changed = (word for word, label in enumerate(tree.labels) if label != draft.relations[word])
    label_rules = tree.label_rules | dict.fromkeys(changed, REPAIRED)
    phrases = groups, tree.wrappers, tree.open_groups & peopled, label_rules
    return HybridTree(tree.sentence, heads, draft.relations, tree.rules, members, *phrases)


def _mark_minor(draft: Draft, table: ConversionTable, groups: dict[int, str]) -> None:
    for word in range(draft.size):
        draft.minor[word] = table.first(draft, word) is not None and word not in groups


def _choose_root(draft: Draft, table: ConversionTable) -> None:
    tops = draft.dependents(ROOT)
    root = _preferred_root(draft, table, tops)
    for word in tops:
        if word != root:
            draft.attach(word, root)
    # A mark or a conjunction heads the sentence only if nothing else can.
    if draft.minor[root] and (words := [w for w in draft.dependents(root) if not draft.minor[w]]):
        root = _preferred_root(draft, table, words)
        draft.promote(root, "")
    draft.relations[root] = "root"


def _preferred_root(draft: Draft, table: ConversionTable, words: list[int]) -> int:
    """The word with the earliest ROOT line; then one that is not minor, then the first."""
    claims = []
    for word in words:
        line = table.first(draft, word)
        claims.append((len(table.lines) if line is None else line.rank, draft.minor[word], word))
    return min(claims)[-1]


def _promote(draft: Draft, table: ConversionTable) -> None:
    """Of a head's dependents, the one with the earliest line wins; then the nearest."""
    for head in reversed(draft.top_down()):
        best = None
        word = draft.first_child[head]
        while word != NO_TOKEN:
            if not draft.relations[word] and (line := table.first(draft, word)) is not None:
                claim = line.rank, abs(word - head), word
                best = claim if best is None or claim < best else best
            word = draft.next_sibling[word]
        if best is not None:
            line, word = table.lines[best[0]], best[-1]
            kept = line.kept(draft, head)
            draft.labels[word] = draft.labels[head]
            draft.promote(word, line.relation, kept)


def _move(draft: Draft, table: ConversionTable) -> None:
    for word in draft.top_down():
        head = draft.heads[word]
        if head != ROOT and draft.heads[head] != ROOT and table.first(draft, word) is not None:
            draft.attach(word, draft.heads[head])


def _label(draft: Draft, table: ConversionTable) -> None:
    """From the top down, so that a line can test the relation of the head."""
    relations = draft.relations
    for word in draft.top_down():
        head = draft.heads[word]
        if head == ROOT:
            continue
        own = relation(relations[word])
        while True:
            above = relation(relations[head]).base
            lifted = above in _LEAVES or (own.base == "flat" and above == "flat")
            if not lifted or (own.fixed and above not in ("fixed", "punct")):
                break
            head = draft.heads[head]
            draft.attach(word, head)
        if not own.base or (own.rightward and word < head):
            relations[word] = ""
            line = table.first(draft, word)
            if line is None or (word < head and relation(line.relation).rightward):
                relations[word] = "dep"
            else:
                relations[word] = line.relation
