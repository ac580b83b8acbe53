"""Icelandic sentences with one error or none: read from the error corpus, or planted."""

import gzip
import json
import random
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from setparse.analyse import Analyser
from setparse.check import Suggestion
from setparse.trees.hybrid import HybridTree

GENDER, NUMBER, CASE = "kvh", "ef", "noþe"


class Sample(NamedTuple):
    """A sentence with one error or none, and its corrected form."""

    words: tuple[str, ...]
    corrected: tuple[str, ...]
    # The type of its error, or nothing.
    kind: str = ""
    span: range = range(0)

    def touched_by(self, tokens: Iterable[int]) -> bool:
        return any(token in self.span for token in tokens)

    def mended_by(self, suggestion: Suggestion) -> bool:
        return tuple(filter(None, suggestion.applied(self.words))) == self.corrected


def read_samples(path: Path) -> list[Sample]:
    """Reads a gzipped JSON-lines file of the error corpus."""
    samples = []
    with gzip.open(path, "rt", encoding="utf-8") as lines:
        for record in map(json.loads, lines):
            words, error = tuple(record["tokens"]), record["error"]
            if error:
                start, end = error["start"], error["end"]
                corrected = (*words[:start], *error["correction"], *words[end:])
                span = range(start, max(end, start + 1))
                samples.append(Sample(words, corrected, error["type"], span))
            else:
                samples.append(Sample(words, words))
    return samples


def _planting(tag: str, label: str, governs: set[str]) -> tuple[str, dict[int, str]]:
    """The kind of error that a word can carry, and the values at each place of its tag."""
    if label in ("amod", "det") and tag[0] in "lf":
        first = 1 if tag[0] == "l" else 2
        return "noun phrase", {first: GENDER, first + 1: NUMBER, first + 2: CASE}
    if tag.startswith(("l", "sþ")) and governs & {"cop", "aux"}:
        first = 1 if tag[0] == "l" else 3
        return "complement", {first: GENDER, first + 1: NUMBER}
    if tag.startswith(("sf", "sv")):
        return "verb", {4: NUMBER}
    if tag.startswith("n") and "case" in governs:
        return "preposition", {3: CASE}
    if tag.startswith("n") and label in ("obj", "conj"):
        return "object or conjunct", {3: CASE}
    return "", {}


def plant(tree: HybridTree, analyser: Analyser) -> Sample | None:
    """Changes one feature of one word of a correct sentence; the same one on every run."""
    words = tuple(tree.sentence.words)
    choices: dict[str, list[tuple[int, str]]] = {}
    for index, (_, readings) in enumerate(tree.sentence.tokens):
        tag = readings[0].tag
        governs = {x for head, x in zip(tree.heads, tree.labels, strict=True) if head == index}
        kind, places = _planting(tag, tree.labels[index], governs)
        for place, values in places.items():
            for value in values if tag[place : place + 1] in set(values) else ():
                other = tag[:place] + value + tag[place + 1 :]
                choices.setdefault(kind, []).append((index, other))
    chance = random.Random(" ".join(words))
    for kind in chance.sample(sorted(choices), len(choices)):
        for index, tag in chance.sample(choices[kind], len(choices[kind])):
            lemma = tree.sentence.tokens[index].readings[0].lemma
            forms = analyser.inflect(lemma, tag, words[index])
            if forms and words[index] not in forms:
                faulty = (*words[:index], forms[0], *words[index + 1 :])
                return Sample(faulty, words, kind, range(index, index + 1))
    return None
