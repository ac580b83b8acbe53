"""Words and readings as the rows of numbers that the CRF reads; see `layout`."""

from array import array
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import accumulate
from math import log
from typing import NamedTuple

from setparse.grammar.language import Language
from setparse.learning.hashing import tagging_code
from setparse.morphology.features import NO_FEATURES, Features
from setparse.sentence import Reading
from setparse.tagging.features import READING, WORD
from setparse.tagging.layout import (
    ADPOSITION,
    BAND,
    CASE,
    COORDINATOR_BIT,
    FINITE,
    KIND,
    LEMMA,
    LEMMA_SHARE,
    NO_ROLE,
    NOMINAL,
    OPENER,
    POS,
    RANK,
    REFLEXIVE_BIT,
    ROLE,
    ROW,
    SHARE,
    TAG,
    VALUES,
    VERB,
)
from setparse.tagging.lookup import Lookup

CACHE_SIZE = 100_000
_INFLECTION = ("Case", "Gender", "Number", "Person")
_BLANK = array("i", [0] * ROW).tobytes()
_WORD_PADDING = [0] * (ROW - len(WORD))
code = lru_cache(maxsize=1 << 14)(tagging_code)
_CODE_MASK = (1 << 30) - 1
# Readings further down a word's list share this rank.
_MAX_RANK = 6
# Shares are cut into bands this wide, numbered apart for readings that a corpus has.
_BAND_WIDTH, _UNSEEN_BANDS, _SEEN_BANDS = 3, 1, 100
_MAX_COUNT_BITS = 8
_START_LETTERS, _END_LETTERS = 3, 4
# The shapes of words. A number has _DIGITS plus its length, up to _MAX_DIGITS.
_LOWER, _TITLE, _UPPER, _MIXED, _DIGITS = range(1, 6)
_MAX_DIGITS = 5
_ORDINAL, _DIGIT_FIRST, _UPPER_FIRST, _LETTER_FIRST, _SYMBOL = range(11, 16)
# A reading's values count among its word's if its share is at least this: about a twelfth.
_LIKELY_SHARE = -10
_SUBCLASS = READING.index("subclass")
# The bits of VALUES, from the lowest. The last case stands for all that are not named.
_VALUE_BITS = {
    "Case": ("Nom", "Gen", "Acc", "Dat", "Voc", "Loc", "Ins", ""),
    "Gender": ("Masc", "MascInan", "Fem", ""),
    "Number": ("Sing", "Plur", ""),
    "Person": ("1", "2", ""),
}


class Rows(NamedTuple):
    """A word's row and the rows of its `size` readings, as packed integers."""

    word: bytes
    readings: bytes
    size: int


def joined(words: Sequence[Rows]) -> tuple["array[int]", "array[int]", "array[int]"]:
    """A sentence's rows joined into the three arrays that `Crf.load` takes."""
    return (
        array("i", b"".join([_BLANK, *[rows[0] for rows in words]])),
        array("i", b"".join([_BLANK, *[rows[1] for rows in words]])),
        array("i", [0, *accumulate([rows[2] for rows in words], initial=1)]),
    )


class RowEncoder:
    """Turns looked-up words into rows, decoding their tags with the language's tagsets."""

    def __init__(self, language: Language, templates: dict[str, list[str]]) -> None:
        self._tagsets = language.load_tagsets()
        # Weights that were saved before there were `fit` facts learned the narrower roles.
        self._wide_roles = "fit." in " ".join(map(" ".join, templates.values()))
        self._tags: dict[str, list[int]] = {}

    def encode(self, lookup: Lookup, initial: bool) -> Rows:
        """The rows of a word. `initial` says that its place alone could give it a capital."""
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
        likely = 0
        for index in range(size):
            at, lemma = index * ROW, readings[index][0]
            if lemma != last:
                last, name = lemma, code(lemma or lower)
                lemma_share = _share(by_lemma[lemma] / top_lemma)
            share = _share(odds[index] / top)
            rows[at + LEMMA], rows[at + LEMMA_SHARE] = name, lemma_share
            rows[at + RANK], rows[at + SHARE] = min(index, _MAX_RANK), share
            if share >= _LIKELY_SHARE:
                likely |= rows[at + VALUES]
            rows[at + BAND] = -share // _BAND_WIDTH + (
                _SEEN_BANDS if counts[index] else _UNSEEN_BANDS
            )
        if word in (",", ";", ":"):
            rows[ROLE] = OPENER
        # In the order of features.WORD.
        facts = [
            rows[ROLE] in (VERB, FINITE),
            *map(code, (lower, *_ends(lower), lower[:_START_LETTERS])),
            2 * _shape(word) + initial,
            code(lookup.source),
            _set_code(rows[TAG::ROW]),
            _set_code(rows[POS::ROW]),
            _set_code(rows[CASE::ROW]),
            *(rows[TAG], rows[POS], rows[LEMMA]),
            1 + min(total.bit_length(), _MAX_COUNT_BITS) // 2 + (total > 0),
            *(rows[KIND], likely, rows[_SUBCLASS]),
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
        facts["tag"], facts["role"] = code(tag), _role(found, self._wide_roles)
        facts["values"] = _values(found)
        facts["subclass"] = part("pos", "PronType", "NumType", "VerbForm", "Reflex", "Poss")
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
    """A ratio's logarithm in quarters, rounded, and never above 0."""
    return -int(0.5 - 4.0 * log(ratio + 1e-4)) if ratio < 1.0 else 0


def _values(found: Features) -> int:
    """A bit for each value that a tag allows, so that tags which stand for sets can agree."""
    allowed = {name: set(found.get(name, ())) for name in _VALUE_BITS}
    if "Masc" in allowed["Gender"] and "Anim" not in found.get("Animacy", ()):
        allowed["Gender"].add("MascInan")
        if "Animacy" in found:
            allowed["Gender"].remove("Masc")
    if allowed["Case"] and not allowed["Person"]:
        allowed["Person"] = {"3"}
    bits = start = 0
    for name, values in _VALUE_BITS.items():
        for value in allowed[name]:
            bits |= 1 << start + values.index(value if value in values else "")
        start += len(values)
    if "Reflex" in found and "Short" in found.get("Variant", ()):
        bits |= REFLEXIVE_BIT
    return bits | COORDINATOR_BIT if "CCONJ" in found.get("pos", ()) else bits


def _role(found: Features, wide: bool) -> int:
    """A tag's role in the clause. `wide` adds participles as finite, and relatives as nominal."""
    pos = min(found.get("pos", ()), default="")
    if pos in ("VERB", "AUX"):
        finite = "Fin" in found["VerbForm"] if "VerbForm" in found else "Mood" in found
        # A Slavic past tense is an active participle, which has no case.
        past = "Past" in found.get("Tense", ()) and "Act" in found.get("Voice", ())
        return FINITE if finite or (wide and past and "Case" not in found) else VERB
    if pos in ("NOUN", "PROPN", "PRON") or (wide and pos == "DET" and _is_relative(found)):
        return NOMINAL
    return ADPOSITION if pos == "ADP" else OPENER if "CONJ" in pos else NO_ROLE


def _is_relative(found: Features) -> bool:
    return "Rel" in found.get("PronType", ()) and not found.keys() & {"Poss", "NumType"}


def _ends(word: str) -> list[str]:
    return [word[max(len(word) - size, 0) :] for size in range(1, _END_LETTERS + 1)]


def _shape(word: str) -> int:
    if word.isalpha():
        if word.islower():
            return _LOWER
        return _TITLE if word.istitle() else _UPPER if word.isupper() else _MIXED
    if word.isdigit():
        return _DIGITS + min(len(word), _MAX_DIGITS)
    if word[:1].isdigit():
        return _ORDINAL if word.endswith(".") else _DIGIT_FIRST
    return _UPPER_FIRST if word[:1].isupper() else _LETTER_FIRST if word[:1].isalpha() else _SYMBOL


def _set_code(codes: Iterable[int]) -> int:
    return sum(set(codes)) & _CODE_MASK
