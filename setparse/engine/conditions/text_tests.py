"""The conditions on a word, a lemma or a tag as a string."""

import re
from collections.abc import Callable
from contextlib import suppress

import regex

from setparse.engine.conditions.numbering import ConditionTable
from setparse.grammar.regexes import may_blow_up, too_slow

CACHE_SIZE = 20_000
REGEX_SECONDS = 1.0
# On a string of up to so many characters, an ordinary expression needs no time limit.
_SHORT_TEXT = 100
# Flags, names and references would mean something else in a longer expression.
_NOT_PORTABLE = regex.compile(r"\(\?(?![:=!]|<[=!])|\(\*|\\[0-9gK]")
# Only letters, simple sets, groups and repetitions: these mean the same to `re` and to `regex`.
_BASIC = re.compile(r"(?:[\w.|)-]|\((?:\?:)?(?![?*])|[?*+](?![?*+])|\\[./]|\[\^?(?:\w-\w|\w)+\])*")
# A class such as \p{Lu} is one letter, but its brace would be counted as a repetition.
_PROPERTY = re.compile(r"\\[pP]\{[A-Z]\w*\}")

_Matcher = Callable[[str], object]


def _is_lower(text: str) -> bool:
    """Whether it is all small letters. Compiled, this is quicker than making a lower-case copy."""
    for letter in f"{text}":  # noqa: SIM110
        if not letter.islower():
            return False
    return True


def _quickest(pattern: str) -> _Matcher:
    """The expression's `fullmatch`, with no time limit. That of `re` takes half as long."""
    if _BASIC.fullmatch(pattern):
        with suppress(re.error):
            return re.compile(pattern).fullmatch
    return regex.compile(pattern).fullmatch


def _prefilter(patterns: list[str]) -> _Matcher | None:
    """Most strings match none of the expressions, and one call can tell."""
    if len(patterns) < 2 or any(map(_NOT_PORTABLE.search, patterns)):
        return None
    return _quickest("|".join([f"(?:{pattern})" for pattern in patterns]))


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
        self._masks = masks
        self._known: dict[str, int] = {}
        self._risky = [pattern for pattern in masks if may_blow_up(_PROPERTY.sub("a", pattern))]
        # The others, in a group for each engine: its prefilter, and each expression with its mask.
        self._groups: list[tuple[_Matcher | None, list[tuple[_Matcher, int]]]] = []
        safe = [pattern for pattern in masks if pattern not in self._risky]
        basic = [pattern for pattern in safe if _BASIC.fullmatch(pattern)]
        for group in filter(None, (basic, [pattern for pattern in safe if pattern not in basic])):
            members = [(_quickest(str(pattern)), masks[pattern]) for pattern in group]
            self._groups.append((_prefilter(group), members))
        self._compiled = {pattern: regex.compile(str(pattern)) for pattern in masks}

    def passed(self, text: str) -> int:
        """Returns the mask of the tests that a string passes. Lower-case values match any case."""
        passed = self.literals.get(text, 0)
        if self.literals and not _is_lower(text):
            passed |= self.literals.get(text.lower(), 0)
        return passed | self.matched(text) if self._masks else passed

    def remembered(self, text: str) -> int:
        """Returns `passed(text)` through a cache, for strings that recur, such as lemmas."""
        if not self._masks:
            return self.passed(text)
        passed = self._known.get(text)
        if passed is None:
            if len(self._known) >= CACHE_SIZE:
                self._known.clear()
            passed = self._known[text] = self.passed(text)
        return passed

    def matched(self, text: str) -> int:
        """Returns the mask of the tests that a string passes by a regular expression."""
        # Reading the clock costs more than most matches do.
        if len(text) > _SHORT_TEXT:
            return self._matched_in_time(text, list(self._masks))
        passed = self._matched_in_time(text, self._risky) if self._risky else 0
        for prefilter, members in self._groups:
            if prefilter is None or prefilter(text) is not None:
                for matches, mask in members:
                    if matches(text) is not None:
                        passed |= mask
        return passed

    def _matched_in_time(self, text: str, patterns: list[str]) -> int:
        passed = 0
        for pattern in patterns:
            try:
                found = self._compiled[pattern].fullmatch(text, timeout=REGEX_SECONDS)
            except (TimeoutError, MemoryError):
                raise too_slow(pattern, text) from None
            if found:
                passed |= self._masks[pattern]
        return passed
