"""Counts of tag sequences, packed for the CRF."""

from array import array
from collections import Counter
from collections.abc import Mapping
from math import log

from setparse.errors import InputError
from setparse.learning.hashing import tagging_code
from setparse.read.source import Source, name_of, open_lines
from setparse.tagging.layout import EIGHTHS
from setparse.tagging.scorer import NGramCounts

NGrams = Mapping[tuple[str, ...], int]

_PLACES_PER_NGRAM = 12
_MOST_BITS = 23
_MAX_STORED, _MAX_TOTAL = 127, 255


def read_ngrams(source: Source) -> Counter[tuple[str, ...]]:
    """Reads a file of n-grams, in which a line has one to three tags and their count."""
    name = name_of(source)
    ngrams: Counter[tuple[str, ...]] = Counter()
    with open_lines(source, name) as lines:
        for number, fields in enumerate(map(str.split, lines), 1):
            if fields and not (2 <= len(fields) <= 4 and fields[-1].isdecimal()):
                raise InputError("expected one to three tags and a count", name, number)
            if fields:
                ngrams[tuple(fields[:-1])] += int(fields[-1])
    return +ngrams


def pack_ngrams(ngrams: NGrams) -> tuple["array[int]", int]:
    """The hashed table of the counts, and their total, as `NGramCounts` takes them."""
    table = array("b", bytes(1 << min((_PLACES_PER_NGRAM * len(ngrams)).bit_length(), _MOST_BITS)))
    counts = NGramCounts(table, 0)
    for tags, count in ngrams.items():
        first, second, third = [0, 0, *map(tagging_code, tags)][-3:]
        for salt in (1, 2):
            place = counts.place(first, second, third, salt)
            table[place] = max(table[place], min(_stored(count), _MAX_STORED))
    total = sum(count for tags, count in ngrams.items() if len(tags) == 1)
    return table, min(_stored(max(total, 1)), _MAX_TOTAL)


def _stored(count: int) -> int:
    return EIGHTHS + round(EIGHTHS * log(count))
