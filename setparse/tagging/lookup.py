"""What the tagger knows of a word out of context, wherever that came from."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from setparse.sentence import Token

GIVEN = "input"
# Added to each count, so that an unseen reading stays possible.
SMOOTHING = 0.3


class Lookup(NamedTuple):
    """A word with all its readings, where they came from, and whether it was known or guessed."""

    token: Token
    # How often a corpus has each reading.
    counts: tuple[int, ...]
    source: str
    known: bool
    # Smoothed probabilities, where the source has them.
    shares: tuple[float, ...] = ()

    @property
    def odds(self) -> Sequence[float]:
        """How likely each reading is out of context. They need not sum to 1."""
        return self.shares or [count + SMOOTHING for count in self.counts]


def given(token: Token) -> Lookup:
    """The lookup of a token whose readings came with the input."""
    return Lookup(token, (0,) * len(token.readings), GIVEN, True)


def is_bare(token: Token) -> bool:
    """Whether a token has no tag."""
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
