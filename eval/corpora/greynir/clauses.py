"""Heads and arcs of clauses. The corpus nests verb phrases freely, so a clause is flattened."""

import itertools

from .labels import (
    CORRELATIVES,
    has_preposition,
    holds_clause,
    is_adverb,
    is_clause,
    is_coordinator,
)
from .phrases import group, name
from .tags import case_of
from .trees import Node, UnconvertibleError, Word
from .verbs import Part, is_finite, is_verb, predicates

_FUNCTIONS = {
    "NP-SUBJ": "nsubj",
    "NP-SOURCE": "nsubj",
    "NP-ES": "nsubj",
    "NP-OBJ": "obj",
    "NP-IOBJ": "iobj",
    "NP-PRD": "xcomp",
}
_CLAUSE_KINDS = ("S0", "S", "IP", "VP", "CP")
_PARTICLES = frozenset(["upp", "út", "inn", "niður"])
# Prepositions that a verb tends to select, by the case that they take.
_SELECTED = {
    "o": ("um", "við", "í", "á", "fyrir", "með", "undir"),
    "þ": ("að", "af", "frá", "úr", "við", "yfir", "gegn", "fyrir"),
    "e": ("til",),
}


def convert(node: Node) -> Word:
    """Attach all the words of a phrase but its head, and return that."""
    if node.words:
        return node.first
    if node.label in ("NAME", "FOREIGN"):
        return name(node)
    if node.kind in _CLAUSE_KINDS:
        return _clause(node.children, node.label)
    return group(node.children, convert)


def _is_verbal(node: Node) -> bool:
    return is_verb(node) or (node.kind in ("S0", "S", "IP", "VP") and node.label != "S-PREFIX")


def _has_finite(nodes: list[Node]) -> bool:
    return any(
        is_finite(node.first) if is_verb(node) else _is_verbal(node) and _has_finite(node.children)
        for node in nodes
    )


def _split(nodes: list[Node]) -> list[list[Node]]:
    """The coordinated or juxtaposed clauses among sisters."""
    runs: list[list[Node]] = [[]]
    for at, node in enumerate(nodes):
        run = runs[-1]
        if any(map(_is_verbal, run)):
            whole = node.kind in ("S", "IP") and node.label in (one.label for one in run)
            again = node.kind == "VP" and (
                (node.first.after_mark and run[-1].label == "VP")
                or (_has_finite([node]) and _has_finite(run))
            )  # fmt: skip
            if whole or again or (is_coordinator(node) and nodes[at + 1 :]):
                runs.append([])
        runs[-1].append(node)
    return runs


def _flatten(nodes: list[Node], later: list[tuple[list[Node], list[Node]]]) -> list[Node]:
    """The parts of the first clause. The others go to `later`, each with those parts."""
    first, *others = _split(nodes)
    flat: list[Node] = []
    for node in first:
        alone = sum(map(_is_verbal, first)) == 1
        inner = node.label in ("VP", "VP-AUX", "IP", "S-PREFIX") or (
            alone and (node.kind in ("S", "S0") or node.label == "IP-INF")
        )
        if node.label == "S-PREFIX":
            inner = node.children[0].label == "C"
        elif node.label == "IP" and not alone:
            inner = not any(one.kind == "VP" or is_verb(one) for one in first)
        elif node.label == "NP-PRD":
            inner = _is_passive(node)
        flat += _flatten(node.children, later) if inner else [node]
    for run in others:
        # A conjunct with no verb most often joins the phrase before it.
        if len(run) > 1 and not any(map(_is_verbal, run)) and flat[-1].label == run[1].label:
            flat[-1] = Node(run[1].label, [flat[-1], *run[:2]])
            flat += run[2:]
        else:
            later.append((flat, run))
    return flat


def _is_passive(node: Node) -> bool:
    core = next((child for child in node.children if not is_adverb(child.first)), node)
    return core.label in ("VP", "so") and core.first.tag.startswith(("sþ", "l"))


def _clause(nodes: list[Node], label: str) -> Word:
    later: list[tuple[list[Node], list[Node]]] = []
    flat = _flatten(nodes, later)
    openers = [node for node in flat if node.label in ("C", "TO", "st", "stt", "nhm")]
    if not (rest := [node for node in flat if node not in openers]):
        raise UnconvertibleError("a clause with only a conjunction")
    parts = [(node, convert(node)) for node in rest]
    heads = predicates(parts)
    head = _attach(parts, heads) if heads else _verbless(parts)
    for node in openers:
        _attach_opener(node, parts, heads, head, label)
    for left, run in later:
        verbs = [node.first for node in left if is_verb(node) and node.first in heads]
        first = heads[verbs[0]] if verbs else head
        joined = any(is_coordinator(other[0]) for one, other in later if one is left)
        conjunct = _clause(run, "")
        conjunct.attach(first, "conj" if joined or run[0].kind == "VP" else "parataxis")
    if label == "CP-SOURCE" and not any(word.label == "nsubj" for _, word in parts):
        # The speaker in "segir hann" is often marked as an object.
        for _, word in parts:
            if word.label == "obj" and word.tag.startswith(("fp", "n")):
                word.label = "nsubj"
    # What is quoted first heads the verb of saying.
    for node, word in parts:
        if node.label == "CP-QUOTE" and heads and word.index < head.index:
            head.attach(word, "parataxis")
            word.attach(None, "")
            return word
    return head


def _attach_opener(
    node: Node, parts: list[Part], heads: dict[Word, Word], head: Word, clause: str
) -> None:
    following = [word for _, word in parts if word.index > node.first.index]
    for word in node.leaves():
        if word.tag == "cn":
            word.attach(next((heads[one] for one in following if one in heads), head), "mark")
        elif word.lower in CORRELATIVES or (is_coordinator(node) and clause != "CP-ADV-CMP"):
            inside = word.index > head.index and following
            word.attach(following[0] if inside else head, "advmod" if word.tag == "aa" else "cc")
        elif word.tag == "ct" and heads and not any("subj" in one.label for _, one in parts):
            word.attach(head, "nsubj")
        else:
            word.attach(head, "mark")


def _verbless(parts: list[Part]) -> Word:
    def rank(part: Part) -> tuple[bool, ...]:
        node, word = part
        return (
            node.label not in ("NP-PRD", "CP-QUOTE"),
            node.label in ("CP-SOURCE", "S-PREFIX"),
            node.kind not in ("S", "IP"),
            is_adverb(word),
            node.kind != "NP",
        )

    head = min(parts, key=rank)[1]
    for node, word in parts:
        if word is not head:
            label = _label(node, word, head, parts)
            nominal = label.startswith("obl") and not any(is_clause(one) for one, _ in parts)
            word.attach(head, "nmod" if nominal else label)
    return head


def _attach(parts: list[Part], heads: dict[Word, Word]) -> Word:
    chain = list(dict.fromkeys(heads.values()))
    for outer, inner in itertools.pairwise(chain):
        if is_finite(inner):
            raise UnconvertibleError("two finite verbs in a clause")
        inner.attach(outer, "xcomp")
    for node, word in parts:
        if word in heads or word in chain:
            continue
        started = [head for verb, head in heads.items() if verb.index < word.index]
        label = _label(node, word, chain[-1], parts)
        if label in ("nsubj", "csubj", "expl"):
            head = chain[0]
        elif started:
            head = max(started, key=chain.index)
        else:
            head = chain[-1] if label in ("obj", "iobj") else chain[0]
        word.attach(head, label)
    return chain[0]


def _label(node: Node, word: Word, head: Word, parts: list[Part]) -> str:
    labels = [one.label for one, _ in parts]
    if node.label in ("CP-SOURCE", "CP-EXPLAIN") or node.kind == "S":
        return "parataxis"
    if is_clause(node):
        return _clause_label(node, labels)
    if node.label == "NP-ES" and any(
        one.label == "NP-SUBJ" and not is_clause(one) for one, _ in parts
    ):
        return "expl"
    passive = head.tag.startswith("sþ") and not {"NP-SUBJ", "NP-ES"} & set(labels)
    if node.label == "NP-OBJ" and passive and case_of(word) == "n":
        return "nsubj"
    if node.label in _FUNCTIONS:
        return _FUNCTIONS[node.label]
    if holds_clause(node):
        return "advcl"
    if word.tag == "au":
        return "discourse"
    if word.lower == "hvernig" and word.index > 2:
        return "mark"
    if is_adverb(word) and word.lower != "gær":
        return "compound:prt" if _is_particle(node, word, parts) else "advmod"
    if has_preposition(node):
        return "obl:arg" if _is_selected(node, word, head) else "obl"
    if node.kind == "ADVP" or node.label in ("ao", "eo"):
        return "obl" if word.tag[0] in "nt" else "advmod"
    if node.label == "NP" and "NP-SUBJ" not in labels and case_of(word) in ("n", ""):
        return "nsubj"
    return "xcomp" if word.tag[0] in "ls" and node.kind != "CP" else "obl"


def _is_particle(node: Node, word: Word, parts: list[Part]) -> bool:
    """The corpus marks only some particles; the others are plain adverbs there."""
    if node.label == "ADVP-PCL":
        return True
    if len(node.leaves()) > 1 or node.label == "ADVP-DIR":
        return False
    directs = any(one.kind == "PP" and one.first.index == word.index + 1 for one, _ in parts)
    return word.tag == "af" or word.lower == "fram" or (word.lower in _PARTICLES and not directs)


def _is_selected(node: Node, word: Word, head: Word) -> bool:
    return (
        node.label == "PP"
        and head.tag[0] == "s"
        and 0 < node.first.index - head.index <= 3
        and node.first.lower in _SELECTED.get(case_of(word), ())
    )


def _clause_label(node: Node, sisters: list[str]) -> str:
    inner = node
    while inner.kind == "NP":
        inner = inner.children[0]
    if node.label.endswith("SUBJ") and not {"NP-ES", "NP-SUBJ"} & (set(sisters) - {node.label}):
        return "csubj"
    if inner.label.startswith(("CP-ADV", "CP-REL")):
        return "advcl"
    if inner.kind == "CP":
        return "csubj" if node.label.endswith("SUBJ") else "ccomp"
    has_subject = any(
        part.label == "NP-SUBJ"
        for child in inner.children
        for part in (child, *(child.children if child.kind == "VP" else ()))
    )
    return "ccomp" if has_subject or _has_finite([inner]) else "xcomp"
