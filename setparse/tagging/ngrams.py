"""Counts of tag sequences, packed for the lattice."""

from array import array
from collections import Counter
from collections.abc import Mapping
from math import log

from setparse.errors import InputError
from setparse.read.source import Source, name_of, open_lines
from setparse.tagging.features import code
from setparse.tagging.scorer import Counts

NGrams = Mapping[tuple[str, ...], int]


def read_ngrams(source: Source) -> Counter[tuple[str, ...]]:
    """A line has one to three tags and their count."""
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
    """The arguments of `Counts`."""
    table = array("b", bytes(1 << min((12 * len(ngrams)).bit_length(), 23)))
    counts = Counts(table, 0)
    for tags, count in ngrams.items():
        first, second, third = [0, 0, *map(code, tags)][-3:]
        for salt in (1, 2):
            place = counts.place(first, second, third, salt)
            table[place] = max(table[place], min(_stored(count), 127))
    total = sum(count for tags, count in ngrams.items() if len(tags) == 1)
    return table, min(_stored(max(total, 1)), 255)


def _stored(count: int) -> int:
    return 8 + round(8 * log(count))
