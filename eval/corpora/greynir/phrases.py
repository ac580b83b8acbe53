"""Heads and arcs of the phrases that are not clauses."""

from collections.abc import Callable
from itertools import pairwise

from .labels import (
    CORRELATIVES,
    has_preposition,
    holds_clause,
    is_adverb,
    is_clause,
    is_coordinator,
    is_name,
    is_noun,
    modifier_label,
)
from .tags import case_of
from .trees import Node, UnconvertibleError, Word

Convert = Callable[[Node], Word]

_CORES = ("NP", "NP-PERSON", "NP-COMPANY", "NP-SUBJ", "NP-OBJ", "NP-PRD", "NP-SOURCE", "NAME")
_YEAR = ("árið", "árinu", "ársins", "árin", "árunum")


def name(node: Node) -> Word:
    """Attaches the words of a name to its first word, and returns that."""
    head, *rest = node.leaves()
    for word in rest:
        word.attach(head, "flat:name")
    return head


def group(nodes: list[Node], convert: Convert) -> Word:
    """A noun, adjective, adverb or prepositional phrase, with any coordination in it."""
    nodes = _join_modifiers(nodes)
    runs = _conjuncts(nodes)
    heads = []
    for joint, run in runs:
        heads.append(_single(run, convert))
        for word in joint:
            word.attach(heads[-1], "advmod" if word.tag == "aa" else "cc")
    last_joined = max((at for at, (joint, _) in enumerate(runs) if joint), default=0)
    for at, word in enumerate(heads[1:], 1):
        listed = at <= last_joined or not is_noun(word) or len(heads) > 2
        word.attach(heads[0], "conj" if listed else "appos")
    return heads[0]


def _is_modifier(node: Node) -> bool:
    return bool(node.words) and node.first.tag.startswith(("l", "t", "sþ"))


def _join_modifiers(nodes: list[Node]) -> list[Node]:
    """Bracket the adjectives in "big and small houses", which the corpus leaves flat."""
    for at in range(1, len(nodes) - 2):
        left, joint, right = nodes[at - 1 : at + 2]
        if (
            is_coordinator(joint)
            and _is_modifier(left)
            and _is_modifier(right)
            and any(node.words and is_noun(node.first) for node in nodes[at + 2 : at + 4])
        ):
            return [*nodes[: at - 1], Node("ADJP", [left, joint, right]), *nodes[at + 2 :]]
    return nodes


def _conjuncts(nodes: list[Node]) -> list[tuple[list[Word], list[Node]]]:
    """Each conjunct's nodes, after the words that join it to the one before."""
    runs: list[tuple[list[Word], list[Node]]] = [([], [])]
    for node in nodes:
        joint, run = runs[-1]
        if is_coordinator(node) or (node.label == "C" and node.first.lower in CORRELATIVES):
            if run:
                runs.append((node.leaves(), []))
            else:
                joint += node.leaves()
        elif run and node.first.after_mark and _starts_anew(node, run, nodes):
            runs.append(([], [node]))
        else:
            run.append(node)
    if not runs[-1][1]:
        raise UnconvertibleError("a conjunction with nothing after it")
    return runs


def _starts_anew(node: Node, run: list[Node], nodes: list[Node]) -> bool:
    if node.label == run[0].label == "PP":
        return True
    if not (node.words or node.label in _CORES) or is_adverb(node.first):
        return False
    if any(one.label in _CORES or (one.words and is_noun(one.first)) for one in run):
        return True
    return _is_modifier(run[-1]) and not any(one.words and is_noun(one.first) for one in nodes)


def _single(nodes: list[Node], convert: Convert) -> Word:
    if len(nodes) == 1 and nodes[0].label != "P":
        return convert(nodes[0])
    at = next((at for at, node in enumerate(nodes) if node.label in ("P", "fs")), None)
    if at is not None and len(nodes) > 1:
        return _prepositional(nodes, at, convert)
    return _headed(nodes[0].children if len(nodes) == 1 else nodes, convert)


def _prepositional(nodes: list[Node], at: int, convert: Convert) -> Word:
    before, preposition, after = nodes[:at], nodes[at], nodes[at + 1 :]
    if any(node.kind == "NP" for node in preposition.children):
        return group([*before, *preposition.children, *after], convert)
    if not after:
        before, after = [], before
    elif any(not is_adverb(node.first) and node.kind != "ADVP" for node in before):
        return _headed([*before, Node("PP", nodes[at:])], convert)
    head = _single(after, convert)
    words = preposition.leaves()
    # In "fyrir hönd X" the noun is the head, and X its dependent.
    noun = next((word for word in words[1:] if is_noun(word)), None)
    for word in words:
        owner = noun if noun and word.index < noun.index else head
        marks = owner is head and holds_clause(after[0])
        governs = word.tag.startswith("af") or word is words[-1]
        word.attach(owner, "mark" if marks else "case" if governs else "advmod")
    if noun:
        head.attach(noun, "nmod:poss" if noun is words[-1] else "nmod")
        head = noun
    for node in before:
        word = convert(node)
        word.attach(head, "advmod" if is_adverb(word) else "nmod")
    return head


def _rank(node: Node, word: Word) -> int:
    """How fit a child is to be the head; the lowest wins."""
    if node.label in ("C", "TO") or word.tag.startswith("c"):
        return 9
    if has_preposition(node) or (node.kind == "CP" and node.label != "CP-QUOTE"):
        return 7
    if is_clause(node):
        return 3 if node.kind == "VP" else 7
    if is_adverb(word) or node.kind == "ADVP":
        return 6
    if not node.words and node.label not in (*_CORES, "NP-TITLE", "ADJP"):
        return 5
    if is_noun(word) or word.tag.startswith("fp") or node.label in _CORES:
        return 1
    return 4 if word.tag[0] in "fg" else 3


def _headed(nodes: list[Node], convert: Convert) -> Word:
    words = [convert(node) for node in nodes]
    ranks = [_rank(node, word) for node, word in zip(nodes, words, strict=True)]
    fittest = [word for word, rank in zip(words, ranks, strict=True) if rank == min(ranks)]
    head = _first_noun(fittest) if min(ranks) == 1 else fittest[-1 if min(ranks) in (3, 6) else 0]
    for left, right in pairwise(words):
        if left is head and left.lower in _YEAR and right.tag == "ta":
            head = right
    previous = head
    for at, (node, word) in enumerate(zip(nodes, words, strict=True)):
        if word is head:
            previous = head
            continue
        following = words[at + 1] if at + 1 < len(words) else head
        if node.label == "C" or (word.tag in ("c", "ct") and word.lower not in CORRELATIVES):
            word.attach(following, "mark")
        elif is_adverb(word) and word.index < head.index and _is_graded(following, head, word):
            word.attach(following, "advmod")
        elif (
            at and previous.label == "appos" and is_name(previous) and node.words and is_name(word)
        ):
            word.attach(previous, "flat:name")
            continue
        elif word.tag == "af" and node.words and following is head:
            word.attach(head, "case")
        else:
            word.attach(head, modifier_label(node, word, head))
        previous = word
    return head


def _is_graded(word: Word, head: Word, adverb: Word) -> bool:
    """Um in "um 40 manns" is an adverb of the number, but frá in "frá 2016" a preposition."""
    return word.tag[0] in "lt" and not (adverb.tag == "af" and word is head)


def _first_noun(nouns: list[Word]) -> Word:
    """The first, unless it is a title such as "dr." or a genitive before its noun."""
    for word, following in pairwise(nouns):
        genitive = case_of(word) == "e" and case_of(following) not in ("e", "")
        if not (genitive or (word.tag == "ks" and word.form.islower() and is_name(following))):
            return word
    return nouns[-1]
