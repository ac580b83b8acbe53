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
