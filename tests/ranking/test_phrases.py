"""Learned ranking keeps a phrase whose arcs it has, whichever rule won them."""

from random import Random

import pytest

import setparse
from random_weights import random_weights
from small_grammars import parser_of, sentence_of

RULES = """PHRASE <name> CLOSED
TMPL: noun noun MARK 0 1 <name> HEAD 1 LABEL Atr PROB 300
TMPL: noun noun MARK 0 DEP 1 LABEL Atr|Adv PROB 900
TMPL: noun verb MARK 0 DEP 1 LABEL Sb
"""


def test_a_name_stands_exactly_where_its_labelled_arc_does():
    language = parser_of(RULES).language
    outcomes = set()
    for seed in range(30):
        parser = setparse.Parser(language, "learned", random_weights(language, Random(seed)))
        tree = parser.parse(sentence_of("Karel/k1 Novák/k1 spí/k5")).tree
        has_arc = (tree.heads[0], tree.labels[0]) == (1, "Atr")
        assert (tree.members[0] and tree.groups.get(1) == "name") == has_arc
        outcomes.add(has_arc)
    assert True in outcomes


@pytest.mark.parametrize("ranking", ["manual", "learned"])
def test_czech_names_and_numbers_are_phrases(ranking):
    sentence = sentence_of(
        "Havlíček/k1xFgMnSc1 Borovský/k1xFgMnSc1 má/k5mIp3nS dvacet/k4c4 pět/k4c4 korun/k1gFnPc2"
    )
    assert setparse.load("cs", ranking).parse(sentence).tree.groups == {1: "name", 4: "number"}
