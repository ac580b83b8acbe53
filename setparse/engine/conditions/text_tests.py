"""The conditions on a word, a lemma or a tag as a string."""

import regex

from setparse.engine.conditions.numbering import ConditionTable
from setparse.grammar.regexes import may_blow_up, too_slow

CACHE_SIZE = 20_000
REGEX_SECONDS = 1.0
# On a string of up to so many characters, an ordinary expression needs no time limit.
_SHORT_TEXT = 100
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
        self._prefilter = None
        self._known: dict[str, int] = {}
        if plain and len(masks) > 1:
            self._prefilter = regex.compile(
                "|".join(f"(?:{pattern})" for pattern in masks)
            ).fullmatch

    def passed(self, text: str) -> int:
        """Returns the mask of the tests that a string passes. Lower-case values match any case."""
        passed = self.literals.get(text, 0) | self.literals.get(text.lower(), 0)
        return passed | self.matched(text) if self._regexes else passed

    def remembered(self, text: str) -> int:
        """Returns `passed(text)` through a cache, for strings that recur, such as lemmas."""
        if not self._regexes:
            return self.passed(text)
        passed = self._known.get(text)
        if passed is None:
            if len(self._known) >= CACHE_SIZE:
                self._known.clear()
            passed = self._known[text] = self.passed(text)
        return passed

    def matched(self, text: str) -> int:
        """Returns the mask of the tests that a string passes by a regular expression."""
        if self._prefilter and len(text) <= _SHORT_TEXT and not self._prefilter(text):
            return 0
        passed = 0
        for pattern, mask, risky in self._regexes:
            try:
                # Reading the clock costs more than most matches do.
                if risky or len(text) > _SHORT_TEXT:
                    found = pattern.fullmatch(text, timeout=REGEX_SECONDS)
                else:
                    found = pattern.fullmatch(text)
            except (TimeoutError, MemoryError):
                raise too_slow(self._written[pattern.pattern], text) from None
            if found:
                passed |= mask
        return passed
