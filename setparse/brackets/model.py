"""Brackets over the words of a sentence."""

from collections.abc import Iterator
from typing import NamedTuple

from setparse.sentence import Sentence


class Bracket(NamedTuple):
    """It holds the words `start` to `end`, which is exclusive. A function's label starts with *."""

    label: str
    start: int
    end: int

    @property
    def is_function(self) -> bool:
        return self.label.startswith("*")


class Bracketed(NamedTuple):
    """A sentence and its brackets, which nest, in the order in which they open."""

    sentence: Sentence
    brackets: list[Bracket]


def walk(brackets: list[Bracket], size: int) -> Iterator[int | tuple[str, bool]]:
    """In reading order: a word's index, or a label and whether its bracket opens there."""
    waiting = brackets[::-1]
    opened: list[Bracket] = []
    for word in range(size):
        while waiting and waiting[-1].start == word:
            opened.append(waiting.pop())
            yield opened[-1].label, True
        yield word
        while opened and opened[-1].end == word + 1:
            yield opened.pop().label, False


def merge_labels(brackets: list[Bracket]) -> list[Bracket]:
    """Each function gives its label to the first phrase in it: NP and *SUBJ> make NP-SUBJ>."""
    merged = []
    suffix = ""
    for bracket in brackets:
        if bracket.is_function:
            suffix = f"-{bracket.label[1:]}{suffix}"
        else:
            merged.append(bracket._replace(label=bracket.label + suffix))
            suffix = ""
    return merged
