"""Each construct of the pattern language, by what it matches."""

import pytest

from setparse.grammar.model import Expectation, Mode
from small_grammars import arcs, grammar_of, parse

SENTENCE = "Pes/pes/k1gMnSc1 a/k8xC kočku/kočka/k1gFnSc4 vidí/vidět/k5nS+k1gNnSc1 ,/kIx, 12/k4 #"


def matched(element, definitions=""):
    result = parse(f"TMPL: {element} MARK 0 ROOT\n{definitions}", SENTENCE)
    return arcs(result).replace(">^", "")


@pytest.mark.parametrize(
    ("element", "words"),
    [
        ("verb", "vidí"),
        ("comma", ","),
        ("[word a|ani]", "a"),
        ("[word a ani ,]", "a ,"),
        ("[word pes]", "Pes"),
        ("[word Kočku]", ""),
        ("[lemma kočka]", "kočku"),
        ("[tag c4k1]", "kočku"),
        ("[tag k(48)]", "a 12"),
        ("[tag k1c(14)gM]", "Pes"),
        (r"[word /\d+/]", "12"),
        (r"[word /\p{Lu}.*/]", "Pes"),
        ("[word /k/]", ""),
        ("[word #]", "#"),
        ("[word\t#]", "#"),
        (r"[word \||\]|a]", "a"),
        ("[Case Acc|Dat]", "kočku"),
        ("noun[Case=Nom Gender!=Masc]", "vidí"),
        ("noun[word not vidí][Number=Sing]", "Pes kočku"),
        ("noun&verb", ""),
        ("comma|numeral", ", 12"),
        ("!(noun | punctuation | numeral)&[word not #]", "a vidí"),
    ],
)
def test_conditions(element, words):
    assert matched(element) == words


@pytest.mark.parametrize(
    ("element", "definitions", "words"),
    [
        ("$X", "$X[word]: , a ani", "a ,"),
        ("$X", "$X[tag]: k1\n$X[lemma not]: pes vidět", "kočku"),
        ("$X", "$X: numeral | comma", ", 12"),
        ("$X", "$X[word]: a\n    12  # continued", "a 12"),
        ("$X", "$X[word]: \\#", "#"),
        ("$X&noun", "  $X[Gender[psor] not]: Masc", "Pes kočku vidí"),
        ("$X", "  $X[Gender[psor]]: Masc", ""),
        (
            "pet",
            "CLASS pet = noun & [lemma @pets]\nLIST pets = pes\nLIST pets += kočka",
            "Pes kočku",
        ),
        ("sign", "CLASS sign = comma\nCLASS sign += numeral", ", 12"),
        ("noun", "CLASS noun = [word a]", "a"),
    ],
)
def test_definitions(element, definitions, words):
    assert matched(element, definitions) == words


def test_a_use_takes_the_first_definition_after_it_or_else_the_last():
    rules = """$X[word]: a
TMPL: $X any MARK 0 DEP 1
$X[word]: b
TMPL: $X any any MARK 0 DEP 2
$X[word]: c
TMPL: any any any $X MARK 0 DEP 3"""
    assert arcs(parse(rules, "x a b c d e")) == "x>c b>c c>e"


def test_actions_may_continue_after_a_variable():
    rules = "TMPL: $X any\n  $X[word]: a\n  MARK 0\n  DEP\n    1"
    assert arcs(parse(rules, "a b")) == "a>b"


@pytest.mark.parametrize(
    ("gap", "expected"),
    [("...", "a>z b>z c>z"), ("$...*", "a>z b>z c>z"), ("$G*", "b>z c>z"), ("$G+", "b>z"),
     ("any?", "b>z c>z")],
)  # fmt: skip
def test_gaps(gap, expected):
    rules = f"TMPL: [word a|b|c] {gap} [word z] MARK 0 DEP 2\n$G[word]: c"
    assert arcs(parse(rules, "a b c z")) == expected


def test_any_one_row_of_a_match_table_suffices():
    rules = """TMPL: $P $N MARK 1 DEP 0
MATCH $P[word] $N[tag]
do    c2
na|o  c4|c6
END"""
    assert arcs(parse(rules, "do A/k1c2 do B/k1c4 o C/k1c6 na D/k1c2")) == "A>do C>o"


def test_contexts_are_tested_but_not_counted():
    rules = "TMPL: any any MARK 0 DEP 1 LEFT lbound [word a] ... NOT RIGHT ... [word d]"
    assert arcs(parse(rules, "a b c d e")) == "c>d d>e"


def test_agreement_needs_one_reading_for_all_features():
    rules = "TMPL: adjective noun AGREE 0 1 cn MARK 0 DEP 1"
    assert arcs(parse(rules, "A/k2nSc1+k2nPc4 N/k1nSc4")) == ""
    assert arcs(parse(rules, "A/k2nSc1+k2nPc4 N/k1nPc4")) == "A>N"
    assert arcs(parse(rules, "A/k2 N/k1nPc4")) == "A>N"


def test_gender_includes_animacy_and_a_prague_set_agrees_with_its_members():
    rules = "TMPL: adjective noun AGREE 0 1 g MARK 0 DEP 1"
    assert arcs(parse(rules, "A/k2gM N/k1gI")) == ""
    assert arcs(parse(rules, "A/AAYS1----1A---- N/NNIS1-----A----")) == "A>N"


def test_layers_of_set_keep_their_order_and_others_go_where_they_are_put():
    grammar = grammar_of(
        """::: names ::: merge before coordinations
::: Dependencies :::
::: late ::: attach whole
::: relative clauses :::
::: ends :::"""
    )
    names = [layer.name for layer in grammar.layers]
    assert names == ["names", "ends", "clauses", "coordinations", "dependencies", "late"]
    assert (grammar.layers[2].mode, grammar.layers[-1].whole) == (Mode.ASIDE, True)


def test_names_probs_and_examples():
    first, second = grammar_of(
        """RULE pair
TMPL: any any MARK 0 DEP 1 LABEL Obj|Adv PROB 500
EXAMPLE: a/k1 b/bb/k5 a \\/ => a#1 -> b AS Obj; b -> ROOT;
    a#2 -/> \\/
TMPL: any MARK 0 ROOT"""
    ).rules
    assert [(r.name, r.prob) for r in (first, second)] == [("pair", 500), ("test.set:5", 100)]
    [example] = first.examples
    assert example.tokens[1].readings[0][:2] == ("bb", "k5")
    assert example.expectations == (
        Expectation(0, 1, "Obj", False),
        Expectation(1, -1, "", False),
        Expectation(2, 3, "", True),
    )


def test_unused_definitions_are_listed():
    grammar = grammar_of("CLASS a = noun\nLIST b = x\n$C[word]: x")
    own = {name for name, place in grammar.unused if place.source == "test.set"}
    assert own == {"class a", "list b", "variable $C"}
