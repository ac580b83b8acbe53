from itertools import product
from random import Random

import pytest

from setparse import PatternError
from setparse.lint import lint
from small_grammars import parser_of, sentence_of


def narrowed(rules, text):
    sentence = parser_of(rules).disambiguate(sentence_of(text))
    return " ".join("+".join(r.tag for r in token.readings) for token in sentence.tokens)


@pytest.mark.parametrize(
    ("rules", "text", "left"),
    [
        ("TMPL: preposition verb REMOVE 1", "a/k7 b/k1+k5", "k7 k1"),
        ("TMPL: preposition noun SELECT 1", "a/k7 b/k2+k1c1+k1c4", "k7 k1c1+k1c4"),
        # The last reading stays.
        ("TMPL: preposition verb REMOVE 1", "a/k7 b/k5nS+k5nP", "k7 k5nS+k5nP"),
        # A careful context needs all readings.
        ("TMPL: only:preposition verb REMOVE 1", "a/k7+k6 b/k1+k5", "k7+k6 k1+k5"),
        ("TMPL: verb REMOVE 0 LEFT only:preposition", "a/k7c2+k7c4 b/k1+k5", "k7c2+k7c4 k1"),
        ("TMPL: likely:noun SELECT 0", "a/k1c1+k5+k1c4 b/k5+k1", "k1c1+k1c4 k5+k1"),
        # A barrier.
        ("TMPL: particle only:!noun* verb SELECT 2", "a/k9 b/k6 c/k2+k5", "k9 k6 k5"),
        ("TMPL: particle only:!noun* verb SELECT 2", "a/k9 b/k6+k1 c/k2+k5", "k9 k6+k1 k2+k5"),
        # Unification.
        (
            "TMPL: adjective noun AGREE 0 1 cn SELECT 0 1",
            "a/k2nSc1+k2nPc4+k2nSc4 b/k1nPc1+k1nSc4+k5",
            "k2nSc4 k1nSc4",
        ),
        # The layer is repeated, so certainty spreads leftwards too.
        ("TMPL: noun only:noun SELECT 0", "a/k1+k5 b/k1+k5 c/k1+k5 d/k1", "k1 k1 k1 k1"),
        # The higher PROB acts first, and takes the other rule's context away.
        (
            "TMPL: noun verb SELECT 1\nTMPL: noun any REMOVE 0 PROB 200",
            "a/k1+k2 b/k5+k6",
            "k2 k5+k6",
        ),
        (
            "::: marks ::: disambiguate\nTMPL: only:verb NOTE 0 main\n"
            "TMPL: [note main] ... verb&![note main] REMOVE 2",
            "a/k5 b/k6 c/k1+k5",
            "k5 k6 k1",
        ),
    ],
)
def test_rules_narrow_readings(rules, text, left):
    assert narrowed(rules, text) == left


def test_unification_keeps_just_the_readings_of_some_agreeing_choice():
    parser = parser_of("TMPL: any any any AGREE 0 1 cn AGREE 1 2 c SELECT 0 1 2")
    tags = [f"k1n{number}c{case}" for number in "SP" for case in "1234"]
    random = Random(5)
    for _ in range(200):
        words = [random.sample(tags, random.randint(1, 5)) for _ in range(3)]
        fitting = [(a, b, c) for a, b, c in product(*words) if a == b and b[-1] == c[-1]]
        expected = [set(column) for column in zip(*fitting, strict=True)] or list(map(set, words))
        sentence = parser.disambiguate(sentence_of(" ".join("w/" + "+".join(w) for w in words)))
        assert [{r.tag for r in token.readings} for token in sentence.tokens] == expected


def test_a_word_may_have_very_many_readings():
    many = "+".join(f"k1c{case}~{n}" for case in "1234567" for n in range(10)) + "+k5"
    assert narrowed("TMPL: verb SELECT 0", " ".join([f"a/{many}"] * 300)) == " ".join(["k5"] * 300)


def test_the_record_says_which_rule_removed_which_reading():
    parser = parser_of("RULE no-verb\nTMPL: preposition verb REMOVE 1")
    (removal,) = parser.find_removals(sentence_of("a/k7 b/k5nS+k1+k5nP"))
    assert (removal.name, removal.layer, removal.token) == ("no-verb", "disambiguation", 1)
    assert [reading.tag for reading in removal.readings] == ["k5nS", "k5nP"]


def test_a_careful_element_works_in_a_tree_layer():
    parser = parser_of("TMPL: only:adjective noun MARK 0 DEP 1")
    assert parser.parse(sentence_of("a/k2+k6 b/k1")).matches == []
    assert len(parser.parse(sentence_of("a/k2c1+k2c4 b/k1")).matches) == 1


def test_lint_runs_examples_of_tags():
    rule = "TMPL: preposition verb REMOVE 1\nEXAMPLE: a/k7 b/k1|k5 => "
    assert lint(parser_of(rule + "b = k1; b != k5")).findings == []
    (finding,) = lint(parser_of(rule + "b = k5")).findings
    assert "expected b[2] = k5, but got k1" in str(finding)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("::: dependencies :::\nTMPL: verb SELECT 0", "belong in a layer that disambiguates"),
        ("::: disambiguation :::\nTMPL: verb noun MARK 1 DEP 0", "no tree yet"),
        ("TMPL: verb* noun REMOVE 0", "is a gap"),
    ],
)
def test_mistakes(text, cause):
    with pytest.raises(PatternError, match=cause):
        parser_of(text)
