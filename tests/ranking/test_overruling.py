"""A high PROB in an added file beats the Czech grammar under any weights."""

from dataclasses import replace
from random import Random

import pytest

import setparse
from random_weights import random_weights
from setparse.explain import explain, explanation_text
from small_grammars import sentence_of
from toy_language import write

SENTENCE = sentence_of(
    "Stará/k2gFnSc1 teta/k1gFnSc1 dnes/k6 nese/k5mIp3nS z/k7c2 trhu/k1gInSc2 zralé/k2gFnPc4 "
    "hrušky/k1gFnPc4 a/k8xC sladké/k2gFnPc4 švestky/k1gFnPc4 ./kIx."
)


def between(one, other, actions):
    return f"TMPL: [word {one}] ... [word {other}] {actions}"


CASES = {
    "neighbours": ([between("teta", "dnes", "MARK 0 DEP 2 LABEL X")], ["teta dnes X"]),
    "far apart": ([between("stará", "švestky", "MARK 0 DEP 2 LABEL X")], ["Stará švestky X"]),
    "crossing": (
        [between("stará", "trhu", "MARK 0 DEP 2 LABEL X"),
         between("dnes", "hrušky", "MARK 2 DEP 0 LABEL Y")],
        ["Stará trhu X", "hrušky dnes Y"],
    ),
    "a phrase": (
        [between("dnes", "zralé", "MARK 0 2 <mine> HEAD 0 LABEL X")], ["zralé dnes X"]
    ),
    "the root": (["TMPL: [word dnes] MARK 0 ROOT LABEL X"], ["dnes ROOT X"]),
    "a conjunct": ([between("teta", "švestky", "MARK 2 DEP 0 LABEL X")], ["švestky teta X"]),
    "a conjunction": ([between("nese", "a", "MARK 2 DEP 0 LABEL X")], ["a nese X"]),
    "the predicate": ([between("teta", "nese", "MARK 2 DEP 0 LABEL X")], ["nese teta X"]),
}  # fmt: skip


def load(tmp_path, rules, prob, ranking=None):
    lines = (f"RULE mine-{n}\n{rule} PROB {prob}\n" for n, rule in enumerate(rules))
    file = write(tmp_path / "mine.set", "::: dependencies :::\n" + "".join(lines))
    return setparse.load("cs", ranking, patterns=file)


def my_arcs(parser):
    tree, words = parser.parse(SENTENCE).tree, [*SENTENCE.words, "ROOT"]
    return [
        f"{words[token]} {words[tree.heads[token]]} {tree.labels[token]}"
        for token, rule in enumerate(tree.rules)
        if rule.startswith("mine")
    ]


@pytest.mark.parametrize("case", CASES)
def test_the_rule_gets_its_arcs_and_labels(tmp_path, case):
    rules, wanted = CASES[case]
    assert my_arcs(load(tmp_path, rules, 100_000)) == wanted
    language = load(tmp_path, rules, 10_000, "manual").language
    for seed in range(6):
        variant = replace(language, single_root=seed % 2 == 1)
        parser = setparse.Parser(variant, "learned", random_weights(variant, Random(seed)))
        assert my_arcs(parser) == wanted
        assert not variant.single_root or parser.parse(SENTENCE).tree.heads.count(-1) == 1
        assert case != "a phrase" or parser.parse(SENTENCE).tree.groups[2] == "mine"


def test_an_overruled_word_keeps_its_dependents(trained, tmp_path):
    rule = "::: dependencies :::\nTMPL: noun preposition MARK 1 DEP 0 LABEL X PROB 100000"
    parser = setparse.load(trained, patterns=write(tmp_path / "mine.set", rule))
    parse = parser.parse(sentence_of("Eva/k1c1 peče/k5 rybu/k1c4 s/k7c7 radostí/k1c7"))
    assert parse.tree.heads == [1, -1, 1, 2, 3]
    assert parse.tree.labels[3:] == ["AuxP", "X"]
    assert "PROB 100000, which overrules the weights" in explanation_text(explain(parse))


@pytest.mark.parametrize(("left", "right", "head"), [(100, 3000, 2), (3000, 100, 0)])
def test_rules_that_the_weights_have_not_seen_are_ranked_by_prob(
    trained, tmp_path, left, right, head
):
    rules = f"""::: dependencies :::
TMPL: noun adverb MARK 1 DEP 0 LABEL Left PROB {left}
TMPL: adverb verb MARK 0 DEP 1 LABEL Right PROB {right}
"""
    parser = setparse.load(trained, patterns=write(tmp_path / "new.set", rules))
    tree = parser.parse(sentence_of("Eva/k1c1 dnes/k6 peče/k5")).tree
    assert (tree.heads[1], tree.labels[1]) == (head, "Right" if head else "Left")
