"""Splitting, and clauses set aside."""

from setparse.engine.trace import REASONS
from small_grammars import arcs, parse

SPLIT = "::: hard delimiters :::\nTMPL: [word ;] MARK 0\n"
SUBJECT = "TMPL: noun verb MARK 0 DEP 1\n"
BRACKETS = "::: clauses :::\nTMPL: noun [word (] [word not (|)]* [word )] MARK 1 3 <paren> DEP 0\n"
DEPENDENCIES = "::: dependencies :::\n"


def test_no_match_spans_a_delimiter():
    rules = SPLIT + DEPENDENCIES + "TMPL: noun ... verb MARK 0 DEP 2"
    assert arcs(parse(rules, "M/k1 ; N/k1 V/k5")) == "N>V"


def test_a_whole_layer_sees_past_delimiters():
    rules = SPLIT + "::: late ::: attach whole\nTMPL: noun ... verb MARK 0 DEP 2"
    assert arcs(parse(rules, "M/k1 ; V/k5")) == "M>V"


def test_edges_are_those_of_the_segment():
    rules = SPLIT + DEPENDENCIES + "TMPL: lbound any any rbound MARK 1 DEP 2"
    assert arcs(parse(rules, "a b ; c d e ; f g")) == "a>b f>g"


def test_a_sentence_end_can_hang_on_the_root():
    result = parse("::: ends :::\nTMPL: [word .] rbound MARK 0 <ends> ROOT", "V/k5 .")
    assert (result.tree.heads, result.tree.wrappers) == ([-1, -1], {1: "ends"})


def test_words_link_across_a_clause_that_is_set_aside():
    result = parse(BRACKETS + DEPENDENCIES + SUBJECT, "M/k1 ( N/k1 U/k5 ) V/k5")
    assert arcs(result) == "M>V N>U U>M"
    assert result.tree.heads == [5, 3, 3, 0, 3, -1]
    assert result.tree.wrappers == {3: "paren"}


def test_the_rest_is_matched_again_so_clauses_nest():
    result = parse(BRACKETS, "L/k1 ( M/k1 ( N/k1 ) )")
    assert arcs(result) == "M>L N>M"


def test_head_names_the_head_of_a_clause():
    rules = "::: clauses :::\nTMPL: verb comma conjunction ... rbound MARK 1 4 HEAD 2 DEP 0"
    assert arcs(parse(rules, "U/k5 , že/k8 V/k5")) == "že>U"


def test_a_clause_without_a_name_keeps_the_wrapper_of_its_head():
    rules = (
        "::: clauses :::\nTMPL: any verb MARK 1 DEP 0\n" + DEPENDENCIES + "TMPL: verb MARK 0 <x>"
    )
    assert parse(rules, "N/k1 V/k5").tree.wrappers == {1: "x"}


def test_overlapping_clauses_conflict():
    rules = "::: clauses :::\nTMPL: [word a|b] [word b|c] MARK 0 1 <x>"
    winner, loser, *_ = parse(rules, "a b c").matches
    assert (loser.reason, loser.beaten_by) == (REASONS["overlap"], winner)


def test_a_whole_segment_is_never_set_aside():
    [match] = parse("::: clauses :::\nTMPL: lbound verb rbound MARK 0 2 <x>", "V/k5").matches
    assert match.reason == REASONS["everything"]
