"""Sizes at which fixed arrays and packed keys could give way; pickling and threads."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from random import Random

import pytest

from random_grammars import outcome, random_cases, random_grammar, random_sentence
from setparse import InputError, PatternError
from setparse.engine import compiler, matches
from setparse.engine.machine import MAX_TOKENS, Machine
from setparse.grammar.language import MAX_REACH, Language
from small_grammars import arcs, grammar_of, parse, parser_of, sentence_of

CHAIN = "TMPL: any any MARK 0 DEP 1"


@pytest.mark.parametrize("size", [0, 1, 255, 256, 2000, MAX_TOKENS])
def test_sentences_of_any_length(size):
    result = parse(CHAIN, "a " * size)
    assert result.tree.heads == [*range(1, size), -1][:size]
    if size <= 2000:
        assert len(result.matches) == max(size - 1, 0)
        assert all(result.to(format) for format in ("set", "ptb", "json") if size)


def test_a_longer_sentence_is_refused():
    with pytest.raises(InputError, match="sentence breaks"):
        parse(CHAIN, "a " * (MAX_TOKENS + 1))


def test_a_coordination_of_a_thousand_members():
    tree = parse("TMPL: noun comma noun MARK 0 1 2 <c> HEAD 1", " , ".join(["N/k1"] * 1000)).tree
    assert (sum(tree.members), tree.groups) == (1000, {1997: "c"})


def test_twelve_gaps_cost_no_backtracking():
    rule = "TMPL: " + "[word a] ... " * 12 + "[word b] MARK 0 DEP 24"
    assert arcs(parse(rule, "a " * 60 + "b")).count("a>b") == 49


@pytest.mark.parametrize("size", [20, 100])
def test_twelve_optional_elements_cost_no_backtracking(size):
    rule = "TMPL: [word b] " + "any? " * 12 + "[word c] MARK 0 DEP 13"
    assert arcs(parse(rule, "b " + "a " * 12 + "c b " + "a " * size + "c")) == "b>c"


def test_twelve_ambiguous_words_agree_without_trying_every_combination():
    indices = " ".join(map(str, range(13)))
    rule = f"TMPL: {'noun ' * 12} adjective AGREE {indices} gn MARK 0 DEP 12"
    tags = "+".join(f"k1g{gender}nSc{case}" for gender in "FN" for case in range(1, 8))
    # Only the neuter fits, but the feminine comes first and fails only at the last word.
    assert arcs(parse(rule, f"N/{tags} " * 12 + "A/k2gFnPc1+k2gNnSc1")) == "N>A"


def test_readings_tried_at_one_start_are_limited():
    pairs = " ".join(f"AGREE {i} {i + 1} c" for i in range(0, 26, 2))
    rule = f"TMPL: {'any ' * 28} {pairs} AGREE 26 27 gn MARK 0 DEP 1"
    tags = "+".join(f"k1gFnSc{case}" for case in range(1, 8))
    assert arcs(parse(rule, f"N/{tags} " * 26 + "A/k2gFnP+k2gNnS B/k1gFnS+k1gNnP")) == ""


def test_slot_bindings_at_one_start_are_limited():
    indices = " ".join(str(2 * i + 1) for i in range(12))
    rule = f"TMPL: lbound {'any ... ' * 12} any MARK {indices} DEP 25"
    assert 0 < len(parse(rule, "a " * 40).matches) <= 4096


def test_a_match_spans_the_reach_at_most():
    parser = parser_of("TMPL: noun ... verb MARK 0 DEP 2", MAX_REACH)
    for gap, expected in [(MAX_REACH - 2, "N>V"), (MAX_REACH - 1, "")]:
        assert arcs(parser.parse(sentence_of(f"N/k1 {'x ' * gap} V/k5"))) == expected


def test_the_longest_match_of_a_higher_prob_still_wins():
    rules = "TMPL: noun ... verb MARK 0 DEP 2 PROB 101\nTMPL: noun any MARK 0 DEP 1"
    sentence = sentence_of(f"N/k1 {'x ' * (MAX_REACH - 2)} V/k5")
    assert arcs(parser_of(rules, MAX_REACH).parse(sentence)) == "N>V"


def test_every_token_can_be_a_clause_and_then_a_delimiter():
    rules = """::: first ::: aside
TMPL: any MARK 0 <x>
::: second ::: split
TMPL: any MARK 0"""
    assert len(parse(rules, "a " * 255).tree.wrappers) <= 255


def test_clauses_can_nest_as_deep_as_the_sentence_is_long():
    rules = "::: clauses :::\nTMPL: lbound any any ... rbound MARK 2 4 <x> DEP 1"
    tree = parser_of(rules, 300).parse(sentence_of("a " * 255)).tree
    assert tree.heads == list(range(-1, 254))


def test_the_lowest_of_the_most_probs_ranks_last():
    grammar = grammar_of("TMPL: noun verb MARK 0 DEP 1 PROB 0\nTMPL: comma MARK 0 ROOT")
    rules = grammar.layers[0].rules
    rules[1:] = [replace(rules[1], prob=prob) for prob in range(1, compiler.MAX_RANKS - 1)]
    rules += grammar_of("TMPL: noun verb MARK 1 DEP 0 PROB 1").rules
    rules += grammar_of("TMPL: comma MARK 0 ROOT PROB 999999").rules
    assert Machine(Language(grammar=grammar)).parse(sentence_of("N/k1 V/k5")).heads == [-1, 0]
    rules.append(replace(rules[0], prob=10**6))
    with pytest.raises(PatternError, match="different PROBs"):
        Machine(Language(grammar=grammar))


def test_too_many_matches_name_the_rule_and_leave_the_parser_usable(monkeypatch):
    assert matches.MAX_MATCHES < 2**23
    monkeypatch.setattr(matches, "MAX_MATCHES", 3000)
    parser = parser_of("RULE greedy\nTMPL: any ... any MARK 0 DEP 2")
    with pytest.raises(InputError, match=r"over 3000 matches.*greedy \(test.set:1\)"):
        parser.parse(sentence_of("a " * 100))
    assert arcs(parser.parse(sentence_of("a b"))) == "a>b"


def test_parsers_and_parses_survive_pickling():
    for _, parser, sentence in random_cases(range(3)):
        result = parser.parse(sentence)
        fresh = pickle.loads(pickle.dumps(result))
        expected = outcome(result), list(result.constituent.edges)
        used = pickle.loads(pickle.dumps(result))
        for copy in (fresh, used, fresh.parser.parse(sentence)):
            assert (outcome(copy), list(copy.constituent.edges)) == expected


def test_threads_share_a_parser():
    random = Random(1)
    parser = parser_of(random_grammar(random))
    sentences = [random_sentence(random, 30) for _ in range(100)]

    def work(sentence):
        return outcome(parser.parse(sentence))

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, sentences)) == list(map(work, sentences))
