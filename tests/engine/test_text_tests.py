"""The quick ways to test a string give what `regex` gives."""

from itertools import product
from random import Random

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
MANY = [f"{one}.*{other}" for one in "acímAÍ" for other in "acímAÍ"]
LETTERS = "acímAÍ./]\n\N{COMBINING ACUTE ACCENT}"
TEXTS = ["".join(each) for size in range(4) for each in product(LETTERS, repeat=size)]


@pytest.mark.parametrize("patterns", [PATTERNS, MANY, PATTERNS[:4], PATTERNS[4:8], PATTERNS[:1]])
def test_expressions_match_as_in_regex(patterns):
    table = ConditionTable()
    bits = {p: table.bit(conditions.Test("word", frozenset(), (p,))) for p in patterns}
    tests = TextTests(table, "word")
    for text in [*TEXTS, "a" * 200 + "cím"]:
        expected = sum(1 << bit for p, bit in bits.items() if regex.fullmatch(p, text))
        assert tests.passed(text) == expected, text


def random_expression(random, depth=2):
    atoms = ["a", "c", "í", ".", "[aí]", "[^a]", r"\p{Lu}", r"\w", r"\."]
    parts = []
    for _ in range(random.randint(1, 3)):
        nested = depth and random.random() < 0.25
        atom = f"({random_expression(random, depth - 1)})" if nested else random.choice(atoms)
        parts.append(atom + random.choice(["", "", "", "", "?", "*", "+", "{2}", "{0,2}"]))
    rest = "|" + random_expression(random, depth - 1) if depth and random.random() < 0.3 else ""
    return "".join(parts) + rest


def test_the_ends_of_a_string_rule_out_no_expression_that_matches():
    texts = ["".join(each) for size in range(5) for each in product("acíA.", repeat=size)]
    for seed in range(150):
        pattern = random_expression(Random(seed))
        table = ConditionTable()
        table.bit(conditions.Test("word", frozenset(), (pattern,)))
        tests, compiled = TextTests(table, "word"), regex.compile(pattern)
        found = [text for text in texts if tests.matched(text)]
        assert found == list(filter(compiled.fullmatch, texts)), pattern
