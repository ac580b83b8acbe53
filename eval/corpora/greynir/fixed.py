"""Rearranges the arcs of fixed expressions, so that the first word heads the others."""

import tomllib
from collections.abc import Iterator
from itertools import pairwise, product
from pathlib import Path

from .labels import is_adverb
from .trees import Word

_LISTS = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
_DIRECTIONS = frozenset(_LISTS["directions"].split())
_KINDS = {"prepositions": "case", "conjunctions": "mark", "adverbs": "advmod", "adjectives": "amod"}
_EXPRESSIONS = {
    forms: label
    for kind, label in _KINDS.items()
    for row in _LISTS[kind]
    for forms in product(*(choice.split("|") for choice in row.split()))
}
_ADJUNCTS = ("advmod", "obl", "obl:arg", "nmod", "compound:prt")


def join_fixed(words: list[Word]) -> None:
    """Attaches the later words of each fixed expression to its first, as `fixed`."""
    for start in range(len(words)):
        for span, label in _candidates(words, start):
            if any(word.label == "fixed" for word in span):
                continue
            join = _join_function_word if label in ("case", "mark") else _join_modifier
            if join(span, label, words):
                for word in span[1:]:
                    word.attach(span[0], "fixed")
                break


def attach_directions(words: list[Word]) -> None:
    """In "fara út í garð" the adverb depends on the verb, though the corpus has it in the PP."""
    for adverb, following in pairwise(words):
        directs = adverb.lower in _DIRECTIONS and adverb.label == "advmod"
        noun = adverb.head
        if not (directs and following.label == "case" and noun and following.head is noun):
            continue
        if noun.head and noun.label.startswith("obl") and noun.head.index < adverb.index:
            adverb.attach(noun.head, "advmod")


def _candidates(words: list[Word], start: int) -> Iterator[tuple[list[Word], str]]:
    for span in (words[start : start + 3], words[start : start + 2]):
        label = _EXPRESSIONS.get(tuple(word.lower for word in span))
        if span[0].lower == "með" and span[-1].tag != "cn":
            continue
        if label and not _is_free_pronoun(span):
            yield span, label
    if len(span) == 2:
        first, second = span
        if first.tag == "af" and second.tag == "cn" and first.head is second.head:
            yield span, "mark"


def _is_free_pronoun(span: list[Word]) -> bool:
    """Því að is "because", but not in "byggja á því að", where a preposition governs því."""
    if span[-1].tag == "cn":
        return span[0].lower != "með" and any(word.lower == "því" for word in span)
    return any(
        word.lower == "því" and word.label not in ("mark", "advmod") for word in span[:-1]
    ) and (span[-1].lower == "að")


def _join_function_word(span: list[Word], label: str, words: list[Word]) -> bool:
    """Hang the expression on the phrase that it introduces."""
    last = span[-1]
    if last.label in ("case", "mark") or (last.tag == "ct" and last.label == "nsubj"):
        content = last.head
    else:
        content = next((word for word in words if word.head is last and word not in span), None)
    if content is None or content.index <= last.index:
        return False
    above = [word for word in content.ancestors() if word in span]
    if any(word.head is None or "subj" in word.label or word.label == "obj" for word in span[:-1]):
        return False
    if above:
        top = above[-1]
        if content.head not in span or top.head is None:
            return False
        content.attach(top.head, _promoted(top, content, label))
    for word in words:
        if word.head in span and word not in span:
            word.head = content
    span[0].attach(content, label)
    return True


def _promoted(top: Word, content: Word, label: str) -> str:
    """The label of a phrase that takes the place of the word that it hung on."""
    if top.label not in _ADJUNCTS:
        return top.label
    on_noun = top.label == "nmod" or bool(top.head and top.head.tag[0] == "n")
    if label == "mark" and content.label.startswith(("acl", "advcl", "xcomp")):
        return "acl" if on_noun and not top.label.startswith("obl") else "advcl"
    return top.label if top.label.startswith(("obl", "nmod")) else "nmod" if on_noun else "obl"


def _join_modifier(span: list[Word], label: str, words: list[Word]) -> bool:
    tops = [word for word in span if word.head not in span]
    dependents = [word for word in words if word.head in span and word not in span]
    head = tops[0].head
    if head is None or any(word.head is not head for word in tops):
        return False
    if any(word.label not in (*_ADJUNCTS, "nmod:poss", "det", "amod", "mark") for word in tops):
        return False
    if not all(map(is_adverb, dependents)):
        return False
    for word in dependents:
        word.head = span[0]
    span[0].attach(head, label)
    return True
