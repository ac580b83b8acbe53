"""The quick ways to test a string give what `regex` gives."""

from itertools import product

import pytest
import regex

from setparse.engine.conditions.numbering import ConditionTable
from setparse.engine.conditions.text_tests import TextTests
from setparse.grammar import conditions

PATTERNS = [
    r".+[íc]í(ho|m)?",
    r"(?:a|í)+",
    r"[^a-c].*",
    r"\/|a\.",
    r"[[:alpha:]]+",
    r"[a[c]]",
    r"\w+",
    r"\p{Lu}\p{Lu}+|\p{Lu}\.",
    r"(?i)a.",
    r"(.)\1",
    r"(?:ac){e<=1}",
    r"a*+a",
]
LETTERS = "acímAÍ./]\n\N{COMBINING ACUTE ACCENT}"
TEXTS = ["".join(each) for size in range(4) for each in product(LETTERS, repeat=size)]


@pytest.mark.parametrize("patterns", [PATTERNS, PATTERNS[:4], PATTERNS[4:8], PATTERNS[:1]])
def test_expressions_match_as_in_regex(patterns):
    table = ConditionTable()
    bits = {p: table.bit(conditions.Test("word", frozenset(), (p,))) for p in patterns}
    tests = TextTests(table, "word")
    for text in [*TEXTS, "a" * 200 + "cím"]:
        expected = sum(1 << bit for p, bit in bits.items() if regex.fullmatch(p, text))
        assert tests.passed(text) == expected, text
