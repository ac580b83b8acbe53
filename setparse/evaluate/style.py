"""Tells a treebank's annotation style by its labels."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice

from setparse.sentence import Sentence
from setparse.styles import PRAGUE, UD
from setparse.trees.relations import RELATIONS

SAMPLE_SIZE = 20


def gold_style(sentences: Iterable[Sentence]) -> tuple[str, Iterator[Sentence]]:
    """The style of the first few sentences, and the whole stream again."""
    stream = iter(sentences)
    sample = list(islice(stream, SAMPLE_SIZE))
    labels = [word.label.partition(":")[0] for one in sample for word in one.annotations]
    universal = sum(label in RELATIONS for label in labels)
    return UD if 2 * universal > len(labels) else PRAGUE, chain(sample, stream)
