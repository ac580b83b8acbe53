import io
import random
from itertools import combinations

import pytest

import setparse
from sample_trees import make_tree, random_tree
from setparse import Bracket, Layout, PatternError, Reading, Token
from setparse.brackets.reader import read_brackets
from small_grammars import parser_of

WORDS = (
    "og/c ,/pk í/af út/aa mjög/aa að/cn vera/sng er/sfg3en hefur/sfg3en séð/sþghen hún/fpven "
    "góð/lvensf kona/nven konu/nveþ manns/nkee árið/nheog 1990/ta Jón/nken-s the/e [/pa ]/pa }/}"
)
LABELS = ["nsubj", "obj", "iobj", "conj", "cop", "aux", "appos", "amod", "nmod:poss", "case", ""]


@pytest.fixture(scope="module")
def icelandic():
    return setparse.load("is", "manual")


@pytest.mark.parametrize("seed", range(200))
def test_brackets_nest_and_keep_every_word_for_any_tree(icelandic, seed):
    rng, tree = random.Random(seed), random_tree(seed)
    pairs = [rng.choice(WORDS.split()).split("/") for _ in tree.heads]
    tree.sentence.tokens[:] = [Token(word, (Reading(tag=tag),)) for word, tag in pairs]
    tree.labels[:] = rng.choices(LABELS, k=len(pairs))
    brackets = icelandic.find_brackets(tree)
    assert all(0 <= b.start < b.end <= len(pairs) for b in brackets)
    for a, b in combinations(brackets, 2):
        assert a.end <= b.start or (a.start <= b.start and b.end <= a.end)
    for layout in (Layout(), Layout("paper")):
        [(sentence, read)] = read_brackets(io.StringIO(layout.render(tree.sentence, brackets)))
        assert (sentence.tokens, read) == (tree.sentence.tokens, brackets)


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("X = [word c] TAKES LEFT any", [("X", 0, 3)]),
        ("X = [word c] TAKES ONE LEFT any", [("X", 1, 3)]),
        ("X = [word c] NEEDS LEFT [word a]", []),
        ("X = [word c] NEEDS LEFT [word a] ACROSS [word b]", [("X", 0, 3)]),
        ("X = [word a] TAKES RIGHT any LINKED", [("X", 0, 2)]),
        ("X = AS obl", [("X", 3, 4)]),
        ("X = any BEFORE NOT GOVERNS any", [("X", 0, 1), ("X", 2, 3)]),
        ("*F = [word a c] TOWARDS DEPENDS any", [("*F>", 0, 1), ("*F>", 2, 3)]),
        ("*F = [word d] TOWARDS LEFT [word a] ACROSS any", [("*F<", 3, 4)]),
        ("_g = [word c] TAKES RIGHT any\nBRACKET X = IN _g AS obl", [("X", 2, 4)]),
    ],
)
def test_lines(lines, expected):
    tree = make_tree("a b c d", [1, -1, 3, 1], "nsubj root case obl:arg")
    assert parser_of(f"BRACKET {lines}").find_brackets(tree) == [Bracket(*b) for b in expected]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("NP noun", "expected ="),
        ("NP =", "expected a condition"),
        ("none = noun", "no bracket"),
        ("NP = IN Np", "did you mean NP"),
        ("NP = noun TAKES adjective", "LEFT or RIGHT"),
        ("NP = noun LINKED", "after TAKES"),
        ("NP = noun TAKES LEFT any TOWARDS DEPENDS verb", "before TAKES"),
        ("*F> = noun TOWARDS DEPENDS verb", "two arrows"),
        ("NP = [note x]", "cannot test notes"),
    ],
)
def test_mistakes(line, message):
    with pytest.raises(PatternError, match=message):
        parser_of(f"BRACKET {line}")
