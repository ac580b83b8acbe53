"""Gold arcs and the parser's, in one form."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, TypeVar

from setparse.errors import Fault, InputError
from setparse.read import read_sentences
from setparse.read.source import Source, name_of
from setparse.sentence import Sentence
from setparse.trees.hybrid import HybridTree

NO_SENTENCE = "the gold file holds no sentence"

_Gold = TypeVar("_Gold")


class Arc(NamedTuple):
    """A word's head, counted from 0 with -1 for the root, and its label up to any colon."""

    head: int
    label: str


def read_gold(source: Source, format: str | None = None) -> Iterator[Sentence]:
    """As `read_sentences`, but an empty file is an error."""
    return not_empty(read_sentences(source, format), name_of(source))


def not_empty(sentences: Iterator[_Gold], name: str) -> Iterator[_Gold]:
    """Passes sentences on, and raises an InputError if there are none."""
    first = next(sentences, None)
    if first is None:
        raise InputError(NO_SENTENCE, name)
    yield first
    yield from sentences


def sound(
    sentences: Iterable[Sentence], check: Callable[[Sentence], object], fault: Fault
) -> Iterator[Sentence]:
    """The sentences for which `check` raises no InputError. `fault` gets the errors."""
    for sentence in sentences:
        try:
            check(sentence)
        except InputError as error:
            fault(error)
        else:
            yield sentence


def given_arcs(tree: HybridTree) -> list[Arc]:
    """A tree's arcs, labelled as in CoNLL-U output so that other scorers agree."""
    pairs = zip(tree.heads, tree.labels, strict=True)
    return [Arc(head, label.partition(":")[0] or "dep") for head, label in pairs]


def gold_arcs(sentence: Sentence) -> list[Arc]:
    """A sentence's gold arcs. A missing or impossible head is an InputError."""
    size = len(sentence.tokens)
    if size and all(annotation.head == "_" for annotation in sentence.annotations):
        cause = "this sentence has no gold heads; give CoNLL-U with the HEAD column filled"
        raise InputError(cause, sentence.source, sentence.line)
    arcs = []
    for token, (head, label, _, _) in enumerate(sentence.annotations):
        if not head.isdecimal() or int(head) > size or int(head) == token + 1:
            cause = f"a gold HEAD must be 0 or the number of another word, not {head!r}"
            raise InputError(cause, sentence.source, word_line(sentence, token))
        arcs.append(Arc(int(head) - 1, label.partition(":")[0]))
    return arcs


def word_line(sentence: Sentence, token: int) -> int:
    """The line of a word in its CoNLL-U file; 0 if the sentence came from none."""
    between = (lines for before, lines in sentence.extra_lines.items() if 0 < before <= token)
    return sentence.line and sentence.line + token + sum(map(len, between))
