"""Brackets over the words of a sentence."""

from collections.abc import Iterator
from typing import NamedTuple

from setparse.sentence import Sentence


class Bracket(NamedTuple):
    """A labelled span of words, from `start` up to but not including `end`."""

    label: str
    start: int
    end: int

    @property
    def is_function(self) -> bool:
        """Whether it marks a syntactic function, such as *SUBJ, and not a phrase."""
        return self.label.startswith("*")


class Bracketed(NamedTuple):
    """A sentence and its brackets, which nest, in the order in which they open."""

    sentence: Sentence
    brackets: list[Bracket]


def walk(brackets: list[Bracket], size: int) -> Iterator[int | tuple[str, bool]]:
    """Yields in reading order each word's index, and each label with whether it opens or closes."""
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
