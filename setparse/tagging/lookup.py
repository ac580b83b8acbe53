"""What the tagger knows of a word out of context, wherever that came from."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from setparse.sentence import Token

GIVEN = "input"


class Lookup(NamedTuple):
    token: Token
    # How often a corpus has each reading.
    counts: tuple[int, ...]
    source: str
    known: bool
    # Smoothed probabilities, where the source has them.
    shares: tuple[float, ...] = ()

    @property
    def odds(self) -> Sequence[float]:
        return self.shares or [count + 0.3 for count in self.counts]


def given(token: Token) -> Lookup:
    return Lookup(token, (0,) * len(token.readings), GIVEN, True)


def is_bare(token: Token) -> bool:
    reading = token.readings[0]
    return not reading.tag and not reading.upos


def initials(words: Sequence[str]) -> Iterator[bool]:
    """For each word, whether its place alone could give it a capital."""
    initial = True
    for word in words:
        yield initial
        initial = next_is_initial(word, initial)


def next_is_initial(word: str, initial: bool) -> bool:
    """Whether the place after a word could alone give the next a capital."""
    if word in (":", ".", "?", "!"):
        return True
    if not initial or any(map(str.isalpha, word)):
        return False
    return word.endswith(".") if word[:1].isdigit() else True
