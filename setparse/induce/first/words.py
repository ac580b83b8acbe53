"""The words of a treebank in one flat list, with their gold arcs."""

from collections.abc import Sequence
from typing import NamedTuple

from setparse.evaluate.gold import gold_arcs
from setparse.sentence import Sentence
from setparse.trees.hybrid import ROOT


class Word(NamedTuple):
    """A word of the treebank. Its `head` is a place in the flat list, or ROOT."""

    sentence: int
    number: int
    form: str
    lemma: str
    pos: str
    features: dict[str, str]
    head: int
    label: str

    @property
    def relation(self) -> str:
        """The label without its subtype."""
        return self.label.partition(":")[0]


def flat_words(sentences: Sequence[Sentence]) -> list[Word]:
    """The words of all sentences, in order."""
    words: list[Word] = []
    for place, sentence in enumerate(sentences):
        start = len(words)
        rows = zip(sentence.tokens, sentence.annotations, gold_arcs(sentence), strict=True)
        for number, (token, annotation, arc) in enumerate(rows):
            lemma, _, pos, feats = token.readings[0]
            features = dict(pair.split("=", 1) for pair in feats.split("|") if "=" in pair)
            head = ROOT if arc.head == ROOT else start + arc.head
            form = token.word.lower()
            words.append(Word(place, number, form, lemma, pos, features, head, annotation.label))
    return words


def gold_arc(words: Sequence[Word], place: int) -> tuple[int, int, int]:
    """A word's arc, as the numbers of its sentence, of itself and of its head."""
    word = words[place]
    return word.sentence, word.number, ROOT if word.head == ROOT else words[word.head].number
