"""Word classes, and the label that a dependent gets when no function is marked on it."""

from .tags import NAMES, case_of
from .trees import Node, Word

COORDINATORS = frozenset(["og", "en", "eða", "né", "heldur", "enda", "ellegar", "&", "og/eða"])
CORRELATIVES = frozenset(["bæði", "hvorki", "annaðhvort", "ýmist"])


def is_noun(word: Word) -> bool:
    return word.tag.startswith(("n", "v", "e", "kt")) or (
        word.tag == "ks" and word.category not in ("ao", "eo") and word.form.count(".") < 2
    )


def is_name(word: Word) -> bool:
    return word.category in NAMES or (word.tag[0] == "n" and word.tag.endswith("s"))


def is_adverb(word: Word) -> bool:
    return word.tag[0] in "ac" or (word.tag == "ks" and not is_noun(word))


def is_coordinator(node: Node) -> bool:
    """Whether the node is a coordinating conjunction, of one word or two."""
    words = node.leaves()
    if node.label not in ("C", "st", "S-PREFIX") and words[0].tag != "c":
        return False
    text = " ".join(word.lower for word in words)
    return text in COORDINATORS or text in ("sem og", "svo og", "og svo", "en ekki", "og eða")


def is_clause(node: Node) -> bool:
    """Whether it is a clause with a verb, perhaps wrapped in another phrase."""
    if node.kind == "NP" and len(node.children) == 1:
        return is_clause(node.children[0])
    return node.kind in ("S0", "S", "IP", "VP", "CP") and any(
        word.category == "so" for word in _own_words(node)
    )


def _own_words(node: Node) -> list[Word]:
    inner = (child for child in node.children if child.words or child.kind in ("S", "IP", "VP"))
    quoted = (child for child in node.children if child.kind == "CP" and node.kind in ("S", "IP"))
    return node.words + [word for child in (*inner, *quoted) for word in _own_words(child)]


def has_preposition(node: Node) -> bool:
    return (
        node.kind == "PP"
        or any(child.label == "P" for child in node.children)
        or (len(node.children) == 1 and has_preposition(node.children[0]))
    )


def holds_clause(node: Node) -> bool:
    """Whether it is a clause, or a preposition before one."""
    if has_preposition(node):
        return any(map(holds_clause, node.children[-1:]))
    return is_clause(node)


def modifier_label(node: Node, word: Word, head: Word) -> str:
    """The label of `word`, the head of `node`, inside a phrase that is not a clause."""
    nominal = not is_adverb(head) and head.tag[0] not in "ls"
    before = word.index < head.index
    if holds_clause(node):
        if node.label == "CP-REL":
            return "acl:relcl"
        if nominal:
            return "acl"
        return "xcomp" if node.label.startswith("IP") else "advcl"
    if word.lower in CORRELATIVES | COORDINATORS and word.tag == "c":
        return "cc"
    if node.label == "NP-POSS" or (word.tag.startswith("fe") and node.words):
        return "nmod:poss"
    if is_adverb(word):
        return "advmod"
    if has_preposition(node) or node.kind == "CP" or node.label in ("NP-ADP", "NP-DAT"):
        return "nmod" if nominal or node.kind != "CP" else "obl"
    if word.tag[0] in "ls":
        return "amod"
    if word.tag[0] == "t" and not (is_name(head) and not before):
        return "nummod"
    if word.tag[0] in "fg" and not word.tag.startswith("fp"):
        return "det" if nominal or case_of(word) == case_of(head) else "advmod"
    if before or not nominal or node.label in ("NP-AGE", "NP-MEASURE") or node.kind == "ADVP":
        return "nmod"
    if is_name(head) and node.words and (is_name(word) or word.tag in ("ta", "ks")):
        return "flat:name"
    if case_of(word) == "e" != case_of(head):
        return "nmod:poss"
    return "appos" if is_noun(head) or node.children else "nmod"
