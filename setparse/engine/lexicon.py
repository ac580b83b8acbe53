"""Evaluates the grammar's conditions once for each distinct token, and caches the bits."""

import unicodedata
from collections.abc import Callable, Sequence
from zlib import crc32

import regex

from setparse.engine.bits import AgreementBits, ConditionTable
from setparse.engine.board import Entry, Kind, any_of
from setparse.grammar.conditions import NOTE, TEXT_FIELDS
from setparse.grammar.regexes import may_blow_up, too_slow
from setparse.morphology.features import shared, valid_features
from setparse.morphology.tagset import Features, Tagset
from setparse.sentence import Reading, Token

CACHE_SIZE = 150_000
REGEX_SECONDS = 1.0
# Flags, names and references would mean something else in a longer expression.
_NOT_PORTABLE = regex.compile(r"\(\?(?![:=!]|<[=!])|\(\*|\\[0-9gK]")


class TextTests:
    """The tests on one of word, lemma and tag, as a mask of those that a string passes."""

    def __init__(self, conditions: ConditionTable, field: str) -> None:
        self.literals: dict[str, int] = {}
        masks: dict[str, int] = {}
        for test, bit in conditions.tests.items():
            if test.field == field:
                for value in test.values:
                    self.literals[value] = self.literals.get(value, 0) | 1 << bit
                for pattern in test.regexes:
                    masks[pattern] = masks.get(pattern, 0) | 1 << bit
        self._regexes = [
            (regex.compile(str(pattern)), mask, may_blow_up(pattern))
            for pattern, mask in masks.items()
        ]
        self._written = {pattern: pattern for pattern in masks}
        # Most strings match none of the expressions, and one call can tell.
        plain = not any(risky or _NOT_PORTABLE.search(r.pattern) for r, _, risky in self._regexes)
        self._sieve = None
        if plain and len(masks) > 1:
            self._sieve = regex.compile("|".join(f"(?:{pattern})" for pattern in masks)).fullmatch

    def passed(self, text: str) -> int:
        """A value in lower case matches in any case."""
        passed = self.literals.get(text, 0) | self.literals.get(text.lower(), 0)
        return passed | self.matched(text) if self._regexes else passed

    def matched(self, text: str) -> int:
        if self._sieve and len(text) <= 100 and not self._sieve(text):
            return 0
        passed = 0
        for pattern, mask, risky in self._regexes:
            # Reading the clock costs more than most matches do.
            timeout = REGEX_SECONDS if risky or len(text) > 100 else None
            try:
                if pattern.fullmatch(text, timeout=timeout):
                    passed |= mask
            except (TimeoutError, MemoryError):
                raise too_slow(self._written[pattern.pattern], text) from None
        return passed


class Lexicon:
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
        self._tagsets = tagsets
        self._notations = notations
        self._words, self._lemmas, self._tags = (TextTests(conditions, f) for f in TEXT_FIELDS)
        self._feature_masks: dict[tuple[str, str], int] = {}
        for test, bit in conditions.tests.items():
            for value in () if test.field in TEXT_FIELDS else test.values:
                key = test.field, value
                self._feature_masks[key] = self._feature_masks.get(key, 0) | 1 << bit
        # Beyond the conditions' bits each note has one of its own, in case nothing tests it.
        self._tested = (1 << 32 * conditions.width) - 1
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
        self._note_codes = [crc32(note.encode()) >> 2 for note in notes]
        self.profiler: Callable[[str, str, Features], tuple[int, ...]] | None = None
        self._entries: dict[Token, Entry] = {}
        self._kinds: dict[tuple[int, int], Kind] = {}
        # The features are kept so that their id stays theirs.
        self._morphology: dict[tuple[str, int], tuple[int, int, Features]] = {}

    def entries(self, tokens: list[Token]) -> list[Entry]:
        known = self._entries.get
        return [known(token) or self._enter(token) for token in tokens]

    def decode(self, reading: Reading, word: str) -> tuple[Tagset, Features]:
        """The features of a reading, by the first tagset that knows its tag."""
        for tagset in self._tagsets:
            if features := tagset.decode(reading, word):
                if tagset.heeds_upos and reading.upos not in ("", *features.get("pos", ())):
                    features = _with_upos(features, reading.upos)
                return tagset, features
        return self._tagsets[0], features

    def with_note(self, entry: Entry, note: int) -> Entry:
        mask = self._notes[note]
        if entry.readings[0].passed & mask == mask:
            return entry
        noted = _entry([self._intern(k.passed | mask, k.agreement) for k in entry.readings])
        noted.profile, noted.notes = entry.profile, entry.notes ^ self._note_codes[note]
        return noted

    def analyse(self, token: Token) -> tuple[str, str, Features]:
        """The word, and the bare lemma and the features of its first reading."""
        word = unicodedata.normalize("NFC", token.word)
        _, lemma, features = self._read(token.readings[0] if token.readings else Reading(), word)
        return word, lemma, features

    def _enter(self, token: Token) -> Entry:
        if len(self._entries) >= CACHE_SIZE:
            self._entries.clear()
            if len(self._kinds) + len(self._morphology) >= CACHE_SIZE // 3:
                self._kinds.clear()
                self._morphology.clear()
        word = unicodedata.normalize("NFC", token.word)
        passed = self._words.passed(word)
        kinds = []
        profile: tuple[int, ...] = ()
        for reading in token.readings or (Reading(),):
            tagset, lemma, features = self._read(reading, word)
            known = self._morphology.get((reading.tag, id(features)))
            tested, agreement, _ = known or self._enter_morphology(reading.tag, tagset, features)
            kinds.append(self._intern(passed | tested | self._lemmas.passed(lemma), agreement))
            if self.profiler and not profile:
                profile = self.profiler(word, lemma, features)
        entry = self._entries[token] = _entry(kinds)
        entry.profile = profile
        return entry

    def _read(self, reading: Reading, word: str) -> tuple[Tagset, str, Features]:
        if not unicodedata.is_normalized("NFC", reading.lemma):
            reading = reading._replace(lemma=unicodedata.normalize("NFC", reading.lemma))
        tagset, features = self.decode(reading, word)
        return tagset, tagset.bare_lemma(reading.lemma) or word, features

    def _intern(self, passed: int, agreement: int) -> Kind:
        kind = self._kinds.get((passed, agreement))
        if kind is None:
            bits = self._circuit.evaluate(passed & self._tested)
            kind = self._kinds[passed, agreement] = Kind(passed, bits, agreement)
        return kind

    def _enter_morphology(
        self, tag: str, tagset: Tagset, features: Features
    ) -> tuple[int, int, Features]:
        passed = self._tags.matched(tag) | self._tags.literals.get(tag, 0)
        for name, values in features.items():
            for value in values:
                passed |= self._feature_masks.get((name, value), 0)
        for holds, mask in self._tag_tests[tagset.name]:
            if holds(tag, features):
                passed |= mask
        known = passed, self._agreement.encode(features), features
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


def _with_upos(features: Features, upos: str) -> Features:
    if upos not in valid_features()["pos"]:
        return features
    return shared({**features, "pos": frozenset([upos])})


def _entry(kinds: list[Kind]) -> Entry:
    if len(kinds) == 1:
        return Entry(kinds[0], kinds)
    return Entry(any_of(kinds), kinds)
