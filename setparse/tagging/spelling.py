"""The plain spelling of words in running text: no soft hyphens, and no capitals for emphasis."""

import re
from collections.abc import Callable

from setparse.analyse.analyser import INVISIBLE, LONGEST_ACRONYM
from setparse.sentence import Sentence
from setparse.tagging.lookup import Lookup, initials

# A longer word in capitals that no source knows is taken for a name or a common word.
_LONGEST_UNKNOWN_ACRONYM = 4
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
    # A dotted abbreviation has no capitals of its own: T.D.
    if "." in word[:-1] and small.known:
        return titled if initial else word.lower()
    if lemma.isupper() and len(word) > 1:
        # An acronym is short and rare in small letters, or else is known only in capitals.
        if len(word) <= LONGEST_ACRONYM:
            is_acronym = not any(other.counts)
        else:
            only = not other.known and (own.known or len(word) <= _LONGEST_UNKNOWN_ACRONYM)
            is_acronym = only or sum(own.counts) > sum(other.counts)
        if is_acronym:
            return word
    is_name = other.token.readings[0].lemma[:1].isupper()
    return titled if initial or is_name else word.lower()
