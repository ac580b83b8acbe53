"""The result of analysing a word, and the interface of a source of readings."""

from collections.abc import Sequence
from typing import NamedTuple

from setparse.sentence import Token


class Analysis(NamedTuple):
    """A word's readings, the likeliest first. The tuples have one item for each reading."""

    token: Token
    counts: tuple[int, ...]
    # Without the training sentences, so that a model may learn from them.
    outside_counts: tuple[int, ...]
    # The name of the first source that had a reading.
    source: str
    # False for a guess.
    known: bool = True
    # Smoothed probabilities, which also rank the readings that no corpus has.
    shares: tuple[float, ...] = ()


# A reading as a source proposes it: the lemma, or "" if it cannot tell; the tag; and a weight,
# below 1 if it is doubtful. A plain tuple, because every new word makes dozens.
Candidate = tuple[str, str, float]


class Source:
    """One way to find readings. A new kind is a subclass, entered in `stages.KINDS`."""

    # Whether its readings are guesses, unless the morphology file says otherwise.
    guesses = False
    # Whether it holds words, so that it is asked for lower case too, and for parts of compounds.
    lexical = False
    # Whether its weights are probabilities already, which the tags' frequencies must not scale.
    weighted = False
    # Whether a word with a capital is given to it only as written, never in lower case.
    as_written = False
    # Whether its forms belong in the paradigms of other sources, as negated forms do.
    inflects = False

    def candidates(self, word: str, outside: bool) -> Sequence[Candidate]:
        """The readings that this source proposes for a word.

        With `outside`, nothing that was learned from the training sentences may be used.
        """
        raise NotImplementedError

    def forms(self, lemma: str, tag: str) -> list[str]:
        """The forms of a lemma that have the tag, the best first."""
        return []

    def paradigm(self, lemma: str) -> list[tuple[str, str]]:
        """All the tags and forms of a lemma, if the source can list them."""
        return []
