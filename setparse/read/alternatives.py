"""Splits a word's alternative lemmas and tags at commas, though a value may hold a comma too."""

import re
from itertools import product

from setparse.sentence import Reading

MAX_READINGS = 1000
_TOO_MANY = f"the word has more than {MAX_READINGS} readings"

# A comma is part of a tag at its start or end, and in J,------------- and kIx,.
_TAG = re.compile(r"(.(?:[^,]|,(?=[-,]|$)|(?<=kIx),)*),?")
# In PRON|PronType=Int,Rel it separates values, unless a part of speech follows.
_BEFORE_UPOS = re.compile(r",(?=[A-Z]+(?:[|,]|$))")
# Prague lemmas have commas in their notes: ad_,t and stát_^(země,_útvar).
_LEMMA = re.compile(r"(?:_\^?\([^()]*\)|_,|[^,])+")
_DECIMAL = re.compile(r"\d,\d")


def readings_of(word: str, lemma: str, tag: str) -> tuple[Reading, ...]:
    """Pair equally many lemmas and tags in order; otherwise take every combination.

    Raises ValueError if there are more than MAX_READINGS.
    """
    if "," not in lemma and "," not in tag:
        return (Reading(lemma, tag),)
    tags = split_tags(tag)
    lemmas = _lemmas(word, lemma, len(tags))
    paired = len(lemmas) == len(tags)
    if len(tags) * (1 if paired else len(lemmas)) > MAX_READINGS:
        raise ValueError(_TOO_MANY)
    pairs = zip(lemmas, tags, strict=True) if paired else product(lemmas, tags)
    return tuple(dict.fromkeys(Reading(one.strip(), other.strip()) for one, other in pairs))


def paired_readings(fields: list[str]) -> tuple[Reading, ...]:
    """The readings of fields that are lemma, tag, lemma, tag, as analysers list them."""
    if len(fields) > 2 * MAX_READINGS:
        raise ValueError(_TOO_MANY)
    pairs = zip(fields[::2], fields[1::2], strict=False)
    return tuple(dict.fromkeys(Reading(lemma, tag) for lemma, tag in pairs if tag))


def split_tags(tag: str) -> list[str]:
    """The alternatives in a tag column."""
    if "|" in tag and "=" in tag:
        return _BEFORE_UPOS.split(tag)
    return _TAG.findall(tag) or [tag]


def _lemmas(word: str, lemma: str, tag_count: int) -> list[str]:
    if "," in word:
        # Each lemma is taken to have as many commas as the word.
        size, parts = word.count(",") + 1, lemma.split(",")
        if len(parts) % size:
            return [lemma]
        return [",".join(parts[start : start + size]) for start in range(0, len(parts), size)]
    lemmas = _LEMMA.findall(lemma)
    if ",".join(lemmas) != lemma or (len(lemmas) != tag_count and _DECIMAL.search(lemma)):
        return [lemma]
    return lemmas or [lemma]
