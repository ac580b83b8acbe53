"""Which verbs of a clause are auxiliaries or copulas, and which words are its predicates."""

from .labels import has_preposition, holds_clause, is_adverb, is_clause
from .trees import Node, Word

# A child of a clause, with its head.
Part = tuple[Node, Word]

_MODALS = ("munu", "skulu", "mega")
_PLACES = frozenset(
    ["hér", "þar", "hvar", "heima", "úti", "inni", "uppi", "niðri", "þarna", "svona", "eftir"]
)


def is_verb(node: Node) -> bool:
    return node.label == "so"


def is_finite(word: Word) -> bool:
    return word.tag.startswith(("sf", "sv", "sb"))


def predicates(parts: list[Part]) -> dict[Word, Word]:
    """The predicate of each verb, outermost first. Auxiliaries and copulas are attached to it."""
    verbs = [word for node, word in parts if is_verb(node)]
    # A participle or an infinitive may be fronted: sem sagt var.
    verbs.sort(key=lambda word: not is_finite(word))
    found: dict[Word, Word] = {}
    following = None
    for verb in reversed(verbs):
        if following is None:
            head = _complement(verb, parts) if verb.lemma in ("vera", "verða") else None
        else:
            head = found[following] if _is_auxiliary(verb, following) else None
        if head:
            copula = verb.lemma == "vera" and not (following or head).tag.startswith("sþ")
            verb.attach(head, "cop" if copula else "aux")
        found[verb] = head or verb
        following = verb
    return dict(reversed(found.items()))


def _is_auxiliary(verb: Word, following: Word) -> bool:
    if verb.lemma in _MODALS:
        return not is_finite(following)
    if verb.lemma == "vera":
        return following.tag.startswith(("sþ", "l", "sl", "sn"))
    return verb.lemma in ("hafa", "geta", "verða") and following.tag.startswith("sþ")


def _complement(verb: Word, parts: list[Part]) -> Word | None:
    marked = [part for part in parts if part[0].label.endswith("PRD")]
    if verb.lemma == "verða":
        return next((word for _, word in marked if word.tag.startswith("sþ")), None)
    for node, word in marked:
        # A finite clause has a subject of its own.
        return None if any(one.kind == "CP" for one in _spine(node)) else word
    ranked = [
        (rank, word.index < verb.index, word.index, word)
        for node, word in parts
        if (rank := _rank(node, word))
    ]
    return min(ranked)[-1] if ranked else None


def _spine(node: Node) -> list[Node]:
    return [node, *_spine(node.children[0])] if len(node.children) == 1 else [node]


def _rank(node: Node, word: Word) -> int:
    """How likely an unmarked phrase is the complement of vera: 1 is best, 0 is not at all."""
    if node.label in ("NP-OBJ", "ADJP", "lo") and not is_clause(node):
        return 1
    if node.label in ("IP", "IP-INF", "IP-INF-OBJ") and node.first.tag == "cn":
        return 2
    if node.label in ("PP", "PP-LOC", "PP-DIR", "ADVP-LOC") and not holds_clause(node):
        return 3
    if node.label in ("NP", "NP-AGE", "NP-MEASURE", "NP-POSS") and not is_clause(node):
        return 3
    if is_adverb(word) and word.lower in _PLACES:
        return 4
    return 5 if has_preposition(node) and not holds_clause(node) else 0
