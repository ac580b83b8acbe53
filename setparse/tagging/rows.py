"""Words and readings as the rows of numbers that the lattice reads; see `features`."""

from array import array
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import accumulate
from math import log
from typing import NamedTuple

from setparse.grammar.language import Language
from setparse.morphology.features import NO_FEATURES, Features
from setparse.sentence import Reading
from setparse.tagging import features
from setparse.tagging.crf import ROLES
from setparse.tagging.features import READING, ROW, WORD
from setparse.tagging.lookup import Lookup

CACHE_SIZE = 100_000
_INFLECTION = ("Case", "Gender", "Number", "Person")
_BLANK = bytes(4 * ROW)
_WORD_PADDING = [0] * (ROW - len(WORD))
_SHARE, _KIND, _LEMMA, _BAND, _RANK, _LEMMA_SHARE = map(
    READING.index, ("share", "kind", "lemma", "band", "rank", "lemma_share")
)
_ROW = ROW
_ROLE, _CASE, _POS = map(READING.index, ("role", "case", "pos"))
code = lru_cache(maxsize=1 << 14)(features.code)


class Rows(NamedTuple):
    word: bytes
    readings: bytes
    size: int


def joined(words: Sequence[Rows]) -> tuple["array[int]", "array[int]", "array[int]"]:
    """The arguments of `Crf.load`."""
    return (
        array("i", b"".join([_BLANK, *[rows[0] for rows in words]])),
        array("i", b"".join([_BLANK, *[rows[1] for rows in words]])),
        array("i", [0, *accumulate([rows[2] for rows in words], initial=1)]),
    )


class Describer:
    def __init__(self, language: Language) -> None:
        self._tagsets = language.load_tagsets()
        self._tags: dict[str, list[int]] = {}

    def describe(self, lookup: Lookup, initial: bool) -> Rows:
        (word, readings), counts = lookup.token, lookup.counts
        total, size = sum(counts), len(readings)
        odds = lookup.odds
        lower = word.lower()
        rows: list[int] = []
        by_lemma: dict[str, float] = {}
        for index in range(size):
            lemma, tag, _, _ = readings[index]
            rows += self._tags.get(tag) or self._tag_row(readings[index])
            by_lemma[lemma] = by_lemma.get(lemma, 0.0) + odds[index]
        top, top_lemma = max(odds) or 1.0, max(by_lemma.values()) or 1.0
        last, name, lemma_share = None, 0, 0
        for index in range(size):
            at, lemma = index * _ROW, readings[index][0]
            if lemma != last:
                last, name = lemma, code(lemma or lower)
                lemma_share = _share(by_lemma[lemma] / top_lemma)
            share = _share(odds[index] / top)
            rows[at + _LEMMA], rows[at + _LEMMA_SHARE] = name, lemma_share
            rows[at + _RANK], rows[at + _SHARE] = min(index, 6), share
            rows[at + _BAND] = -share // 3 + (100 if counts[index] else 1)
        if word in (",", ";", ":"):
            rows[_ROLE] = ROLES["opener"]
        facts = [
            rows[_ROLE] in (ROLES["verb"], ROLES["finite"]),
            *map(code, (lower, *_ends(lower), lower[:3])),
            2 * _shape(word) + initial,
            code(lookup.source),
            _set_code(rows[::ROW]),
            _set_code(rows[_POS::ROW]),
            _set_code(rows[_CASE::ROW]),
            *(rows[0], rows[_POS], rows[_LEMMA]),
            1 + min(total.bit_length(), 8) // 2 + (total > 0),
            rows[_KIND],
            *_WORD_PADDING,
        ]
        return Rows(array("i", facts).tobytes(), array("i", rows).tobytes(), size)

    def _tag_row(self, reading: Reading) -> list[int]:
        decoded = (tagset.decode(reading._replace(lemma="")) for tagset in self._tagsets)
        found = next(filter(None, decoded), NO_FEATURES)
        tag = reading.tag or f"{reading.upos}|{reading.feats}"

        def part(*names: str) -> int:
            return code("".join(f"{n}={sorted(found[n])}" for n in names if n in found))

        facts = {name.lower(): part(name) for name in (*_INFLECTION, "Definite", "pos")}
        facts["tag"], facts["role"] = code(tag), _role(found)
        facts["nominative"] = "Nom" in found.get("Case", ())
        facts["inflection"], facts["form"] = (
            part(*_INFLECTION),
            part("pos", "VerbForm", "Mood", "Tense"),
        )
        # Tags with no inflection may differ in ways that the features do not show.
        others = sorted(set(found).difference(_INFLECTION))
        facts["kind"] = part(*others) if facts["inflection"] else code(tag)
        if facts["case"] and not facts["person"]:
            facts["person"] = code("Person=['3']")
        if not found:
            # With no tagset to say, the first letters of a tag are most likely its class.
            facts["pos"], facts["kind"], facts["case"] = (
                code(tag[:1]),
                code(tag[:2]),
                code(tag[len(tag) - 1 :]),
            )
        row = [facts.get(name, 0) for name in READING] + [0] * (ROW - len(READING))
        if reading.tag and len(self._tags) < CACHE_SIZE:
            self._tags[reading.tag] = row
        return row


def _share(ratio: float) -> int:
    """Its logarithm in quarters, rounded, and never above 0."""
    return -int(0.5 - 4.0 * log(ratio + 1e-4)) if ratio < 1.0 else 0


def _role(found: Features) -> int:
    pos = min(found.get("pos", ()), default="")
    if pos in ("VERB", "AUX"):
        finite = "Fin" in found["VerbForm"] if "VerbForm" in found else "Mood" in found
        return ROLES["finite" if finite else "verb"]
    if pos in ("NOUN", "PROPN", "PRON"):
        return ROLES["nominal"]
    return ROLES["adposition"] if pos == "ADP" else ROLES["opener"] if "CONJ" in pos else 0


def _ends(word: str) -> list[str]:
    return [word[max(len(word) - size, 0) :] for size in range(1, 5)]


def _shape(word: str) -> int:
    if word.isalpha():
        return 1 if word.islower() else 2 if word.istitle() else 3 if word.isupper() else 4
    if word[:1].isdigit():
        return 5 + min(len(word), 5) if word.isdigit() else 11 if word.endswith(".") else 12
    return 13 if word[:1].isupper() else 14 if word[:1].isalpha() else 15


def _set_code(codes: Iterable[int]) -> int:
    return sum(set(codes)) & 0x3FFFFFFF
