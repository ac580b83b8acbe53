"""The plain spelling of words in running text: no soft hyphens, and no capitals for emphasis."""

import re
from collections.abc import Callable

from setparse.analyse.analyser import INVISIBLE, LONGEST_ACRONYM
from setparse.sentence import Sentence
from setparse.tagging.lookup import Lookup, initials

_INVISIBLE = re.compile(f"[{''.join(map(chr, INVISIBLE))}]")


def plain_words(sentence: Sentence, look_up: Callable[[str, bool], Lookup]) -> list[str]:
    """The words as ordinary text would spell them; none if they are spelt so already."""
    written = words = sentence.words
    if _INVISIBLE.search(sentence.text):
        words = [word.translate(INVISIBLE) or word for word in words]
    if capitals := [word for word in words if word.isupper()]:
        long = any(len(word) > LONGEST_ACRONYM for word in capitals)
        throughout = (long or len(capitals) > 1) and "".join(words).isupper()
        if long or throughout:
            words = [
                _recased(word, initial, throughout, look_up)
                if word.isupper() and (throughout or len(word) > LONGEST_ACRONYM)
                else word
                for word, initial in zip(words, initials(words), strict=True)
            ]
    return [] if words == written else words


def _recased(
    word: str, initial: bool, throughout: bool, look_up: Callable[[str, bool], Lookup]
) -> str:
    """A word in capitals, spelt as its likeliest lemma is: as an acronym, a name or a common word.

    Unless the sentence is in capitals `throughout`, only a known common word or name is changed.
    """
    titled = word.capitalize()
    own = look_up(word, False)
    lemma = own.token.readings[0].lemma
    if not throughout and not (own.known and any(map(str.islower, lemma))):
        return word
    small, other = look_up(word.lower(), False), look_up(titled, True)
    # A word is no acronym if it is short and common, or if its capitals add nothing to its counts.
    if len(word) <= LONGEST_ACRONYM:
        common = any(small.counts)
    else:
        common = other.known and sum(own.counts) <= sum(other.counts)
    if own.known and lemma.isupper() and len(word) > 1 and not common:
        return word
    is_name = other.token.readings[0].lemma[:1].isupper()
    return titled if initial or is_name else word.lower()
