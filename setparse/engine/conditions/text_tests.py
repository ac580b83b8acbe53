"""The conditions on a word, a lemma or a tag as a string.

Most strings match none of the regular expressions, and their first and last letters show it. So
what those letters allow is cached, and only the expressions that both ends allow are run.
"""

import re
from array import array

import regex

from setparse.engine.conditions.numbering import ConditionTable
from setparse.grammar.regexes import may_blow_up, too_slow

CACHE_SIZE = 20_000
REGEX_SECONDS = 1.0
# On a string of up to so many characters, an ordinary expression needs no time limit.
_SHORT_TEXT = 100
# The size of the cache of ends, a prime; and the number of letters in Unicode.
_SLOTS = 8191
_LETTERS = 0x110000
# Expressions are the bits of a C int. If there are more, some share a bit.
_MASK_BITS = 31
_ALL = -1
# A class such as \p{Lu} or \d stands for one letter, and {4} for some copies of what precedes it.
_CLASS = re.compile(r"\\[pP]\{[A-Z]\w*\}|\\[dw]")
_COUNT = re.compile(r"\{[0-9]+(?:,[0-9]*)?\}")
# Only letters, simple sets, groups and repetitions: these mean the same to `re` and to `regex`.
_BASIC = re.compile(r"(?:[\w.|)-]|\((?:\?:)?(?![?*])|[?*+](?![?*+])|\\[./]|\[\^?(?:\w-\w|\w)+\])*")


def _is_lower(text: str) -> bool:
    """Whether it is all small letters. Compiled, this is quicker than making a lower-case copy."""
    for letter in f"{text}":  # noqa: SIM110
        if not letter.islower():
            return False
    return True


class _Expression:
    """A regular expression, with the mask of the tests that it passes."""

    def __init__(self, pattern: str, mask: int) -> None:
        self.mask = mask
        self._written = pattern
        self._compiled = regex.compile(str(pattern))
        simplified = _CLASS.sub("a", pattern)
        self._risky = may_blow_up(simplified)
        # A partial match is trusted only where nothing looks around or refers back.
        plain = not self._risky and _BASIC.fullmatch(_COUNT.sub("+", simplified))
        self._backwards = regex.compile(str(pattern), regex.REVERSE) if plain else None
        # `re` takes half as long.
        basic = plain and _BASIC.fullmatch(pattern)
        quickest = re.compile(str(pattern)) if basic else self._compiled
        self._fullmatch = quickest.fullmatch

    def allows(self, letters: str, at_end: bool) -> bool:
        """Whether a string that begins, or ends, with these letters might match."""
        if self._backwards is None:
            return True
        pattern = self._backwards if at_end else self._compiled
        return pattern.fullmatch(letters, partial=True) is not None

    def matches(self, text: str) -> bool:
        """Whether the whole string matches. Raises SetparseError if that takes too long."""
        # Reading the clock costs more than most matches do.
        if not self._risky and len(text) <= _SHORT_TEXT:
            return self._fullmatch(text) is not None
        try:
            return self._compiled.fullmatch(text, timeout=REGEX_SECONDS) is not None
        except (TimeoutError, MemoryError):
            raise too_slow(self._written, text) from None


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
        self._expressions = [_Expression(pattern, mask) for pattern, mask in masks.items()]
        self._known: dict[str, int] = {}
        # A direct-mapped cache for `_allowed`. Each slot is a key followed by its value.
        self._ends = array("q", [0, 0]) * (_SLOTS if masks else 1)

    def passed(self, text: str) -> int:
        """Returns the mask of the tests that a string passes. Lower-case values match any case."""
        passed = self.literals.get(text, 0)
        if self.literals and not _is_lower(text):
            passed |= self.literals.get(text.lower(), 0)
        return passed | self.matched(text) if self._expressions else passed

    def remembered(self, text: str) -> int:
        """Returns `passed(text)` through a cache, for strings that recur, such as lemmas."""
        if not self._expressions:
            return self.passed(text)
        passed = self._known.get(text)
        if passed is None:
            if len(self._known) >= CACHE_SIZE:
                self._known.clear()
            passed = self._known[text] = self.passed(text)
        return passed

    def matched(self, text: str) -> int:
        """Returns the mask of the tests that a string passes by a regular expression."""
        if not self._expressions:
            return 0
        allowed = self._allowed(f"{text}", False)
        if allowed:
            allowed &= self._allowed(f"{text}", True)
        passed = 0
        for index in range(len(self._expressions) if allowed else 0):
            if allowed >> (index % _MASK_BITS) & 1:
                expression = self._expressions[index]
                if expression.matches(text):
                    passed |= expression.mask
        return passed

    def _allowed(self, text: str, at_end: bool) -> int:
        """The bits of the expressions that a string's first two letters allow, or its last two."""
        if len(text) < 2:
            return _ALL
        start = len(text) - 2 if at_end else 0
        one, other = ord(text[start]), ord(text[start + 1])
        key = 1 + at_end + 2 * (one + _LETTERS * other)
        slot = 2 * (key % _SLOTS)
        if self._ends[slot] != key:
            allowed, letters = 0, text[start : start + 2]
            for index in range(len(self._expressions)):
                expression = self._expressions[index]
                if expression.allows(letters, at_end):
                    allowed |= 1 << (index % _MASK_BITS)
            self._ends[slot], self._ends[slot + 1] = key, allowed
        return self._ends[slot + 1]
