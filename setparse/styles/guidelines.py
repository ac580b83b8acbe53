# cython: boundscheck=True, wraparound=True
"""What UD's guidelines demand of a tree in any language, and a quick search for violations."""

from setparse.engine.code import zeros
from setparse.trees.hybrid import ROOT
from setparse.trees.relations import RELATIONS

CACHE_SIZE = 1000

_TAGS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X"
_TAG_BITS = {tag: 1 << bit for bit, tag in enumerate(_TAGS.split())}
_RELATION_BITS = {name: 1 << bit for bit, name in enumerate(sorted(RELATIONS))}

# The parts of speech that a relation is limited to. Any other takes all but PUNCT.
_TAGS_OF = {
    "advmod": "ADJ ADV CCONJ DET PART SYM",
    "aux": "AUX",
    "case": "ADP ADV CCONJ INTJ NOUN PART SCONJ SYM VERB X",
    "cc": "ADP ADV CCONJ PART SCONJ SYM X",
    "cop": "AUX",
    "det": "DET PRON",
    "expl": "DET PART PRON",
    "fixed": "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON SCONJ SYM VERB X",
    "mark": "ADP ADV CCONJ PART SCONJ SYM VERB X",
    "nummod": "NOUN NUM SYM",
    "punct": "PUNCT",
}
# The only dependents that a function word may have.
_ALWAYS = "conj goeswith punct reparandum"
_MODIFIED = f"{_ALWAYS} advmod cc fixed obl"
_DEPENDENTS_OF = {
    "aux": f"{_ALWAYS} cc fixed",
    "case": _MODIFIED,
    "cc": f"{_ALWAYS} fixed",
    "clf": _MODIFIED,
    "cop": f"{_ALWAYS} cc fixed",
    "det": f"{_MODIFIED} case clf compound det discourse flat parataxis",
    "fixed": _ALWAYS,
    "goeswith": "",
    "mark": _MODIFIED,
    "punct": "",
}
# The first word is the head of these.
_RIGHTWARD = frozenset(["appos", "conj", "fixed", "flat", "goeswith"])
# A head has one subject and one object at most. Each of the two has a bit.
_SLOTS = {"nsubj": 1, "csubj": 1, "obj": 2}
# A noun or a pronoun with one of these relations takes nmod and not obl.
_ARGUMENTS = frozenset(["dislocated", "expl", "iobj", "nmod", "nsubj", "obj", "obl", "vocative"])
_NOMINALS = frozenset(["NOUN", "PRON", "PROPN"])


class Relation:
    """The demands on the words with one label. `relation` finds it."""

    def __init__(self, label: str) -> None:
        base = label.partition(":")[0]
        self.base = base
        # A label that UD does not know is the grammar's own business, and has no bit.
        self.bit = _RELATION_BITS.get(base, 0)
        self.barred_tags = 0
        if base in _TAGS_OF:
            self.barred_tags = _all_but(_TAG_BITS, _TAGS_OF[base])
        elif base != "root" and (self.bit or not label):
            self.barred_tags = _TAG_BITS["PUNCT"]
        self.barred_dependents = _RELATION_BITS["root"]
        if base in _DEPENDENTS_OF:
            self.barred_dependents = _all_but(_RELATION_BITS, _DEPENDENTS_OF[base])
        self.slot = 0 if label.endswith(":outer") else _SLOTS.get(base, 0)
        self.rightward = base in _RIGHTWARD
        self.argument = base in _ARGUMENTS
        self.fixed = base == "fixed"
        self.oblique = base == "obl"
        self.auxiliary = base in ("aux", "cop")

    def takes(self, tag: str) -> bool:
        """Whether a word with this UPOS may have the relation."""
        bit = _TAG_BITS.get(tag, 0)
        return not self.barred_tags & bit

    def governs(self, other: "Relation") -> bool:
        """Whether a word with this relation may have a dependent with the other."""
        return not self.barred_dependents & other.bit

    def stands(self, word: int, head: int, above: "Relation", head_tag: str) -> bool:
        """Whether the relation may link a word to a head that has this relation and UPOS."""
        if (self.rightward and word < head) or (self.fixed and head_tag == "PROPN"):
            return False
        return not (self.oblique and above.argument and head_tag in _NOMINALS)


_RELATIONS: dict[str, Relation] = {}


def relation(label: str) -> Relation:
    """Returns the demands on the words with a label."""
    known = _RELATIONS.get(label)
    if known is None:
        if len(_RELATIONS) >= CACHE_SIZE:
            _RELATIONS.clear()
        known = _RELATIONS[label] = Relation(label)
    return known


def is_sound(heads: list[int], labels: list[str], tags: list[str]) -> bool:
    """Whether a tree has one root, and every word a relation that is allowed in its place.

    It errs on the safe side: an obl under a nominal argument fails even if that heads a clause.
    """
    relations = [relation(label) for label in labels]
    taken = [0] * len(heads)
    roots = 0
    for word in range(len(heads)):
        head = heads[word]
        if head == ROOT:
            roots += 1
            continue
        own, above = relations[word], relations[head]
        if not (own.takes(tags[word]) and above.governs(own)):
            return False
        if not own.stands(word, head, above, tags[head]):
            return False
        if own.slot:
            if taken[head] & own.slot:
                return False
            taken[head] |= own.slot
    return roots <= 1


def is_projective(heads: list[int]) -> bool:
    """Whether no two arcs cross, the root's included. It takes linear time."""
    size = len(heads)
    # The furthest that each word's arcs reach, to the left and to the right; and a stack of the
    # words with an arc that passes over the current one. One array is quicker to make than three.
    room = zeros(3 * size + 1)
    low, high, pending = room[:size], room[size : 2 * size], room[2 * size :]
    for word in range(size):
        low[word] = high[word] = word
    for word in range(size):
        head = heads[word]
        left, right = min(word, head), max(word, head)
        low[right] = min(low[right], left)
        if left >= 0:
            high[left] = max(high[left], right)
    depth = 0
    for word in range(size):
        while depth and high[pending[depth - 1]] <= word:
            depth -= 1
        if depth and pending[depth - 1] > low[word]:
            return False
        if high[word] > word:
            pending[depth] = word
            depth += 1
    return True


def _all_but(bits: dict[str, int], names: str) -> int:
    return sum(bits.values()) - sum([bits[name] for name in names.split()])
