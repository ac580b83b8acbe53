import re

import pytest

import setparse

TEXT = "Gamall lkensf maður nken og c kona nven búa sfg3fn í af bænum nkeþg"


@pytest.fixture(scope="module")
def parse():
    return setparse.load("is").parse_text(TEXT, "tagged")[0]


def test_constituents_are_named_by_what_they_govern(parse):
    outline = re.sub(r"\([a-zþ0-9]+ (\w+)\)", r"\1", parse.to("ptb").strip())
    assert outline == (
        "(top (sentence (S (NP (NP (AP Gamall) maður) og (NP kona)) (VP búa (PP í (NP bænum))))))"
    )


def test_the_first_conjunct_keeps_its_modifier(parse):
    assert parse.hybrid.edges[2, 1]["label"] == "amod"


@pytest.mark.parametrize("ranking", ["manual", "learned"])
def test_a_subject_with_no_rival_is_by_the_plain_rule(ranking):
    text = "Bóndinn nkeng á sfg3en tvær tfvfo kindur nvfo . pl"
    [parse] = setparse.load("is", ranking).parse_text(text, "tagged")
    assert parse.tree.rules[0] == "subject-before-verb"


@pytest.mark.parametrize(
    ("text", "phrase"),
    [
        ("Hún fór eftir að hann kom.", "(CP eftir að (S (NP hann) (VP kom)))"),
        ("Hún vinnur sem kennari.", "(CP sem (NP kennari))"),
    ],
)
def test_adverbials_with_a_conjunction_are_clauses(text, phrase):
    [parse] = setparse.load("is").parse_text(text)
    assert phrase in re.sub(r"\([^ ()]+ (\w+)\)", r"\1", parse.to("ptb"))
