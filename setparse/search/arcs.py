# cython: boundscheck=True, wraparound=True, infer_types=False
"""The arcs that a test with AS sees: those of the tree, with coordinations seen through.

In UD, a conjunct of a subject or an object has the same head and relation. In Prague style a word
has its effective parents, as the Prague Dependency Treebank calls them: a member skips the Coord
and Apos nodes above it, and a word that the members share depends on each of them.
"""

from collections.abc import Collection
from functools import lru_cache

from setparse.grammar.model import label_stems
from setparse.trees.hybrid import ROOT

CACHE_SIZE = 2000
# Subjects and objects, nominal or clausal. UD's obl:arg is an object in an oblique case.
ARGUMENTS = frozenset(["nsubj", "csubj", "obj", "iobj", "ccomp", "xcomp", "obl:arg"])
CONJUNCT = "conj"
# Prague labels: the heads of groups, the suffixes of their members, the words that can stand
# between the two, and the punctuation and connectives that belong to the head itself.
GROUP_HEADS = frozenset(["Coord", "Apos"])
MEMBER_SUFFIXES = ("Co", "Ap")
RELAYS = frozenset(["AuxP", "AuxC"])
UNSHARED = frozenset(["AuxX", "AuxG", "AuxK", "AuxY"])

# A dependent and its head.
Arc = tuple[int, int]


@lru_cache(CACHE_SIZE)
def _stems(label: str) -> frozenset[str]:
    return frozenset(label_stems(label))


@lru_cache(CACHE_SIZE)
def is_member(label: str) -> bool:
    """Whether a Prague label is that of a member of a coordination or an apposition."""
    return any(suffix in MEMBER_SUFFIXES for suffix in label.split("_")[1:])


def is_prague(labels: Collection[str]) -> bool:
    """Whether labels are in Prague style, where they start with capitals."""
    return any(label[:1].isupper() and not label.isupper() for label in labels)


@lru_cache(CACHE_SIZE)
def _is(label: str, kinds: frozenset[str]) -> bool:
    return not kinds.isdisjoint(_stems(label))


class LabelledArcs:
    """Lists the arcs of a tree that have one of some labels, or a subtype or suffixed form."""

    def __init__(self, labels: Collection[str], literal: bool) -> None:
        self._wanted = frozenset(labels)
        self._literal = literal
        # Whoever asks for Sb_Co by that name may mean its arc to the conjunction.
        self._named_members = frozenset(filter(is_member, labels))
        # The labels met so far, and which of them are wanted, head a group, or mark a conjunct.
        self._met: set[str] = set()
        self._matching: set[str] = set()
        self._grouping: set[str] = set()
        self._joining: set[str] = set()

    def of(self, heads: list[int], labels: list[str]) -> list[Arc]:
        """The arcs in one tree. A head may be ROOT."""
        if not self._met.issuperset(labels):
            self._meet(labels)
        matching, joining = self._matching, self._joining
        if matching.isdisjoint(labels):
            return []
        words = [word for word, label in enumerate(labels) if label in matching]
        if not self._literal and self._grouping and not self._grouping.isdisjoint(labels):
            return self._effective(words, heads, labels)
        arcs = [(word, heads[word]) for word in words]
        if not self._literal and not joining.isdisjoint(labels):
            conjuncts = [word for word, label in enumerate(labels) if label in joining]
            arcs += _inherited(words, conjuncts, heads, labels)
        return arcs

    def _meet(self, labels: list[str]) -> None:
        met = self._met = {*labels, *(self._met if len(self._met) < CACHE_SIZE else ())}
        self._matching = {label for label in met if _is(label, self._wanted)}
        self._grouping = {label for label in met if _is(label, GROUP_HEADS)}
        self._joining = {label for label in met if CONJUNCT in _stems(label)}

    def _effective(self, words: list[int], heads: list[int], labels: list[str]) -> list[Arc]:
        groups = _Groups(heads, labels)
        arcs = []
        for word in words:
            parents = groups.effective_parents(word)
            if _is(labels[word], self._named_members) and heads[word] not in parents:
                parents = [*parents, heads[word]]
            arcs += [(word, parent) for parent in parents]
        return arcs


def _inherited(
    words: list[int], conjuncts: list[int], heads: list[int], labels: list[str]
) -> list[Arc]:
    """The arcs that the conjuncts of these words inherit, however deeply they are nested."""
    following: dict[int, list[int]] = {}
    for word in conjuncts:
        following.setdefault(heads[word], []).append(word)
    arcs = []
    for first in words:
        if first in following and _is(labels[first], ARGUMENTS):
            later = following[first][:]
            for conjunct in later:
                later += following.get(conjunct, ())
            arcs += [(conjunct, heads[first]) for conjunct in later]
    return arcs


class _Groups:
    """The coordinations and appositions of a tree in Prague style."""

    def __init__(self, heads: list[int], labels: list[str]) -> None:
        self._heads, self._labels = heads, labels
        # By the head of a group.
        self._members: dict[int, list[int]] = {}
        # The members that hang on a group's head, and the prepositions above those that do not.
        self._grouped: set[int] = set()
        for member, label in enumerate(labels):
            if not is_member(label):
                continue
            word = member
            while (head := heads[word]) != ROOT and _is(labels[head], RELAYS):
                word = head
            if head != ROOT and _is(labels[head], GROUP_HEADS):
                self._members.setdefault(head, []).append(member)
                self._grouped.add(word)

    def effective_parents(self, word: int) -> list[int]:
        """The words that a word depends on, other than the heads of groups."""
        heads, labels = self._heads, self._labels
        if word not in self._grouped and _is(labels[word], UNSHARED):
            return [heads[word]]
        while word in self._grouped:
            word = heads[word]
        parents, waiting = [], [heads[word]]
        for parent in waiting:
            if parent in self._members:
                waiting += self._members[parent]
            else:
                parents.append(parent)
        return parents
