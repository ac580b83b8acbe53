# cython: boundscheck=True
"""Evaluates the grammar's conditions once for each distinct token, and caches the bits."""

from collections.abc import Callable, Sequence
from unicodedata import normalize
from zlib import crc32

from setparse.engine.conditions.agreement import AgreementBits
from setparse.engine.conditions.identity_cache import IdentityCache
from setparse.engine.conditions.numbering import ConditionTable
from setparse.engine.conditions.text_tests import TextTests
from setparse.engine.constants import WORD_BITS
from setparse.engine.token_matrix import LexiconEntry, Signature, any_of
from setparse.grammar.conditions import NOTE, TEXT_FIELDS
from setparse.morphology.features import shared, valid_features
from setparse.morphology.tagset import Features, Tagset
from setparse.sentence import Reading, Token

CACHE_SIZE = 60_000
# Dropped from a note's 32-bit hash, so that it fits a C int. Saved weights depend on this.
_SPARE_BITS = 2

Profiler = Callable[[LexiconEntry, str, str, Features], None]


class Morphology:
    """The tests that a tag and its features pass, whatever the word."""

    def __init__(self, passed: int, agreement: int, features: Features) -> None:
        self.passed = passed
        self.agreement = agreement
        # Kept so that their id stays theirs.
        self.features = features
        # By what the word and the lemma pass besides.
        self.signatures: dict[int, Signature] = {}


class Lexicon:
    """A cache from tokens to their entries, which decodes and tests each new token."""

    def __init__(
        self,
        conditions: ConditionTable,
        agreement: AgreementBits,
        tagsets: Sequence[Tagset],
        notations: Sequence[Tagset],
        notes: Sequence[str],
    ) -> None:
        self._circuit = conditions.circuit()
        self._agreement = agreement
        self._tagsets = list(tagsets)
        self._notations = notations
        self._words, self._lemmas, self._tags = (TextTests(conditions, f) for f in TEXT_FIELDS)
        self._feature_masks: dict[tuple[str, str], int] = {}
        for test, bit in conditions.tests.items():
            for value in () if test.field in TEXT_FIELDS else test.values:
                key = test.field, value
                self._feature_masks[key] = self._feature_masks.get(key, 0) | 1 << bit
        # Beyond the conditions' bits each note has one of its own, in case nothing tests it.
        self._tested = (1 << WORD_BITS * conditions.width) - 1
        self._notes = [
            self._feature_masks.get((NOTE, note), 0) | (self._tested + 1) << number
            for number, note in enumerate(notes)
        ]
        self._tag_tests = {
            tagset.name: [
                (self._tag_test(pattern, tagset), mask)
                for pattern, mask in self._tags.literals.items()
            ]
            for tagset in tagsets
        }
        self._note_codes = [crc32(note.encode()) >> _SPARE_BITS for note in notes]
        self.profiler: Profiler | None = None
        self._entries: dict[Token, LexiconEntry] = {}
        # The number of tokens since the last `_forget`.
        self._examined = 0
        self._recent = IdentityCache(CACHE_SIZE // 3)
        self._signatures: dict[tuple[int, int], Signature] = {}
        # The entries that tokens share, by the signatures of their readings.
        self._shared: dict[Signature | tuple[Signature, ...], LexiconEntry] = {}
        self._morphology: dict[tuple[str, int], Morphology] = {}

    def entries(self, tokens: list[Token]) -> list[LexiconEntry]:
        """Returns the entry of each token."""
        entries = []
        for token in tokens:
            entry = self._recent.get(token)
            if entry is None:
                entry = self._entries.get(token)
                if entry is None:
                    entry = self._enter(token)
                self._recent.put(token, entry)
            entries.append(entry)
        return entries

    def signatures(self, tokens: list[Token]) -> list[Signature]:
        """Returns for each token the union of its readings' signatures."""
        return [entry.signature for entry in self.entries(tokens)]

    def decode(self, reading: Reading, word: str) -> tuple[Tagset, Features]:
        """The features of a reading, by the first tagset that knows its tag."""
        for tagset in self._tagsets:
            if features := tagset.decode(reading, word):
                if (upos := reading[2]) and tagset.heeds_upos:
                    features = _with_upos(features, upos)
                return tagset, features
        return self._tagsets[0], features

    def with_note(self, entry: LexiconEntry, note: int) -> LexiconEntry:
        """Returns the entry with a note added, or the same entry if it has that note."""
        mask = self._notes[note]
        if entry.readings[0].passed & mask == mask:
            return entry
        noted = _entry([self._intern(k.passed | mask, k.agreement) for k in entry.readings])
        noted.notes = entry.notes ^ self._note_codes[note]
        return noted

    def analyse(self, token: Token) -> tuple[str, str, Features]:
        """The word, and the bare lemma and the features of its first reading."""
        word, readings = token
        word = composed(word)
        _, lemma, features = self._read(readings[0] if readings else Reading(), word)
        return word, lemma, features

    def examine(self, token: Token) -> tuple[LexiconEntry, str, str, Features]:
        """A token's entry, and what `analyse` says of it, for a caller with a cache of its own."""
        if self._examined >= CACHE_SIZE:
            self._forget()
        self._examined += 1
        word, readings = token
        word = composed(word)
        passed = self._words.passed(word)
        first = readings[0] if readings else Reading()
        tagset, lemma, features = self._read(first, word)
        if len(readings) <= 1:
            passed |= self._lemmas.passed(lemma)
            signature = self._signature(first[1], tagset, features, passed)
            entry = self._shared.get(signature)
            if entry is None:
                entry = self._shared[signature] = _entry([signature])
            return entry, word, lemma, features
        tests = passed | self._lemmas.remembered(lemma)
        signatures = [self._signature(first[1], tagset, features, tests)]
        for reading in readings[1:]:
            tagset, other, own = self._read(reading, word)
            tests = passed | self._lemmas.remembered(other)
            signatures.append(self._signature(reading[1], tagset, own, tests))
        key = tuple(signatures)
        entry = self._shared.get(key) or self._shared.setdefault(key, _entry(signatures))
        return entry, word, lemma, features

    def _enter(self, token: Token) -> LexiconEntry:
        entry, word, lemma, features = self.examine(token)
        if self.profiler is not None:
            entry = LexiconEntry(entry.signature, entry.readings, entry.noted)
            self.profiler(entry, word, lemma, features)
        self._entries[token] = entry
        return entry

    def _forget(self) -> None:
        self._examined = 0
        self._entries.clear()
        self._shared.clear()
        if len(self._signatures) + len(self._morphology) >= CACHE_SIZE // 3:
            self._signatures.clear()
            self._morphology.clear()

    def _read(self, reading: Reading, word: str) -> tuple[Tagset, str, Features]:
        lemma = composed(reading[0])
        if lemma is not reading[0]:
            reading = reading._replace(lemma=lemma)
        tagset, features = self.decode(reading, word)
        return tagset, (tagset.bare_lemma(lemma) or word) if lemma else word, features

    def _signature(self, tag: str, tagset: Tagset, features: Features, passed: int) -> Signature:
        """`passed` has the tests that the word and the lemma pass."""
        known = self._morphology.get((tag, id(features)))
        if known is None:
            known = self._enter_morphology(tag, tagset, features)
        signature = known.signatures.get(passed)
        if signature is None:
            signature = known.signatures[passed] = self._intern(
                passed | known.passed, known.agreement
            )
        return signature

    def _intern(self, passed: int, agreement: int) -> Signature:
        signature = self._signatures.get((passed, agreement))
        if signature is None:
            bits = self._circuit.evaluate(passed & self._tested)
            signature = self._signatures[passed, agreement] = Signature(passed, bits, agreement)
        return signature

    def _enter_morphology(self, tag: str, tagset: Tagset, features: Features) -> Morphology:
        passed = self._tags.matched(tag) | self._tags.literals.get(tag, 0)
        for name, values in features.items():
            for value in values:
                passed |= self._feature_masks.get((name, value), 0)
        for holds, mask in self._tag_tests[tagset.name]:
            if holds(tag, features):
                passed |= mask
        known = Morphology(passed, self._agreement.encode(features), features)
        self._morphology[tag, id(features)] = known
        return known

    def _tag_test(self, pattern: str, tagset: Tagset) -> Callable[[str, Features], bool]:
        """A condition in another tagset's notation is tested by the features that it stands for."""
        if tagset.pattern_features(pattern) is None:
            for other in self._notations:
                if wanted := other.pattern_features(pattern):
                    demands = list(wanted.items())
                    return lambda _, features: all(
                        not values.isdisjoint(features.get(name, ())) for name, values in demands
                    )
        matches = tagset.tag_matcher(pattern)
        return lambda tag, _: matches(tag)


def composed(text: str) -> str:
    """The text in NFC. Compiled, the loop is quicker than a call that would change nothing."""
    for letter in f"{text}":
        if letter >= "\N{COMBINING GRAVE ACCENT}":
            return normalize("NFC", text)
    return text


def _with_upos(features: Features, upos: str) -> Features:
    if upos in features.get("pos", ()) or upos not in valid_features()["pos"]:
        return features
    return shared({**features, "pos": frozenset([upos])})


def _entry(signatures: list[Signature]) -> LexiconEntry:
    return LexiconEntry(
        signatures[0] if len(signatures) == 1 else any_of(signatures), signatures, {}
    )
