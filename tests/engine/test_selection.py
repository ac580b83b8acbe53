"""Ranking, conflicts and the actions of a MARK."""

import pytest

from setparse.engine.trace import REASONS
from small_grammars import arcs, parse

AND = "TMPL: noun [word a|,] noun MARK 0 1 2 <coord> HEAD 1\n"
COORDINATED = "PHRASE <coord> RELAY Coord SUFFIX _Co\n" + AND


def losers(result):
    keys = {text: key for key, text in REASONS.items()}
    return [
        (match.name, keys[match.reason], match.beaten_by and match.beaten_by.name)
        for match in result.matches
        if not match.selected
    ]


def named(**rules):
    return "".join(f"RULE {name}\nTMPL: {rule}\n" for name, rule in rules.items())


def test_prob_ranks_before_length():
    rules = named(
        near="adjective noun MARK 0 DEP 1", far="adjective ... verb MARK 0 DEP 2 PROB 101"
    )
    result = parse(rules, "A/k2 N/k1 V/k5")
    assert arcs(result) == "A>V"
    assert losers(result) == [("near", "taken", "far")]


def test_length_ranks_before_position_and_position_before_the_order_of_rules():
    rules = named(right="noun ... verb MARK 0 DEP 2", left="verb ... noun MARK 2 DEP 0")
    assert arcs(parse(rules, "U/k5 x N/k1 V/k5")) == "N>V"
    assert arcs(parse(rules, "U/k5 N/k1 V/k5")) == "N>U"


def test_the_earlier_rule_wins_a_tie():
    result = parse(named(one="noun verb MARK 0 DEP 1", two="noun verb MARK 1 DEP 0"), "N/k1 V/k5")
    assert losers(result) == [("two", "cycle", "one")]


def test_important_sets_the_length():
    rules = named(short="verb noun MARK 1 DEP 0", long="noun any any verb MARK 0 DEP 3 IMPORTANT 0")
    assert arcs(parse(rules, "U/k5 N/k1 x y V/k5")) == "N>V"


def test_an_arc_is_made_once():
    result = parse(named(one="noun verb MARK 0 DEP 1", two="noun any MARK 0 DEP 1"), "N/k1 V/k5")
    assert losers(result) == [("two", "repeated", "one")]


def test_a_projective_layer_refuses_crossing_arcs():
    rules = named(one="[word a] any any MARK 0 DEP 2", two="[word b] any any MARK 0 DEP 2")
    assert arcs(parse(rules, "a b c d")) == "a>c b>d"
    result = parse("::: dependencies ::: projective\n" + rules, "a b c d")
    assert losers(result) == [("two", "crossing", "one")]


def test_a_match_is_applied_whole_or_not_at_all():
    rules = named(one="[word c] any MARK 0 DEP 1 PROB 200", two="[word a] any any MARK 0 2 DEP 1")
    assert arcs(parse(rules, "a b c d")) == "c>d"


def test_a_word_has_one_wrapper_and_the_loser_names_its_maker():
    result = parse(named(one="noun MARK 0 <x>", two="noun MARK 0 <y>"), "N/k1")
    assert result.tree.wrappers == {0: "x"}
    assert losers(result) == [("two", "taken", "one")]


def test_an_attached_word_can_be_wrapped_when_the_governor_is_absent():
    rules = "TMPL: noun verb MARK 0 DEP 1\n::: late ::: attach\nTMPL: noun comma? MARK 0 <x> DEP 1"
    assert parse(rules, "N/k1 V/k5").tree.wrappers == {0: "x"}


@pytest.mark.parametrize("layer", ["dependencies", "ends", "clauses"])
def test_a_match_whose_marked_word_is_absent_is_idle(layer):
    result = parse(f"::: {layer} :::\n" + named(one="noun comma? MARK 1 DEP 0"), "N/k1")
    assert losers(result) == [("one", "idle", None)]


def test_governs_sees_the_arcs_of_better_matches():
    rules = named(subject="noun ... verb MARK 0 DEP 2 LABEL Sb NOT GOVERNS 2 AS Sb")
    result = parse(rules, "M/k1 N/k1 V/k5")
    assert arcs(result) == "N>V"
    assert losers(result) == [("subject", "forbidden", "subject")]


@pytest.mark.parametrize(
    ("test", "holds"),
    [
        ("GOVERNS 1", True),
        ("GOVERNS 1 adjective", True),
        ("GOVERNS 1 verb", False),
        ("GOVERNS 1 0 AS Obj|Atr", True),
        ("GOVERNS 1 2", False),
        ("GOVERNS 1 AS Obj", False),
        ("DEPENDS 0 noun AS Atr", True),
        ("DEPENDS 0 2", False),
        ("DEPENDS 2", False),
        ("NOT DEPENDS 2", True),
    ],
)
def test_tests_on_the_tree(test, holds):
    first = "TMPL: adjective noun MARK 0 DEP 1 LABEL Atr PROB 200\n"
    result = parse(f"{first}TMPL: any noun verb MARK 1 DEP 2 {test}", "A/k2 N/k1 V/k5")
    assert ("N>V" in arcs(result)) == holds


def test_a_group_stands_for_its_members_in_a_test():
    rules = AND + "TMPL: noun verb MARK 0 DEP 1\nTMPL: verb any MARK 1 DEP 0 GOVERNS 0 [word M]"
    assert arcs(parse(rules, "M/k1 a N/k1 V/k5 x")) == "M=a a>V N=a x>V"


def test_coordinations_that_share_a_member_merge_under_the_last_head():
    result = parse(AND, "K/k1 , L/k1 , M/k1 a N/k1")
    assert arcs(result) == "K=a ,>a L=a ,>a M=a N=a"
    assert result.tree.groups == {5: "coord"}


def test_the_order_of_merging_does_not_matter():
    rules = AND + "TMPL: noun [word a] noun MARK 0 1 2 <coord> HEAD 1 PROB 200"
    assert arcs(parse(rules, "L/k1 , M/k1 a N/k1")) == "L=a ,>a M=a N=a"


def test_outside_a_merging_layer_a_shared_member_is_a_conflict():
    assert arcs(parse("::: dependencies :::\n" + AND, "L/k1 , M/k1 a N/k1")) == "L=, M=,"


def test_a_later_layer_nests_the_groups_of_an_earlier_one():
    rules = AND + "::: wide ::: merge\nTMPL: noun [word nebo] noun MARK 0 1 2 <coord> HEAD 1"
    assert arcs(parse(rules, "L/k1 a M/k1 nebo N/k1")) == "L=a a=nebo M=a N=nebo"


def test_pairs_merge_into_one_name():
    assert arcs(parse("TMPL: noun noun MARK 0 1 <name>", "L/k1 M/k1 N/k1")) == "L=N M=N"


@pytest.mark.parametrize(
    ("declaration", "action", "expected"),
    [
        ("", "", "A>M M=a B>N N=a"),
        ("", "SHARED", "A>a M=a B>N N=a"),
        ("PHRASE <coord> CLOSED", "", "A>a M=a B>a N=a"),
    ],
)
def test_where_a_dependent_of_a_member_lands(declaration, action, expected):
    rules = f"""{declaration}
TMPL: noun [word a] ... noun MARK 0 1 3 <coord> HEAD 1
TMPL: adjective noun MARK 0 DEP 1 {action}"""
    assert arcs(parse(rules, "A/k2 M/k1 a B/k2 N/k1")) == expected


def test_top_climbs_while_the_heads_stay_on_one_side():
    rules = """TMPL: adjective noun MARK 0 DEP 1 PROB 300
TMPL: verb ... noun MARK 2 DEP 0 PROB 200
TMPL: comma any MARK 0 DEP 1 TOP"""
    assert arcs(parse(rules, "V/k5 , A/k2 N/k1")) == ",>N A>N N>V"


def test_a_function_is_relayed_through_a_preposition_and_a_coordination():
    rules = COORDINATED + (
        "TMPL: preposition noun MARK 1 DEP 0 RELAY AuxP\n"
        "TMPL: verb preposition MARK 1 DEP 0 LABEL Adv\n"
        "DEFAULT AuxX = comma\nDEFAULT Pred = verb"
    )
    assert parse(rules, "V/k5 P/k7 N/k1").tree.labels == ["Pred", "AuxP", "Adv"]
    labels = parse(rules, "V/k5 P/k7 L/k1 , M/k1 a N/k1").tree.labels
    assert labels == ["Pred", "AuxP", "Adv_Co", "AuxX", "Adv_Co", "Coord", "Adv_Co"]


def test_a_label_has_one_suffix():
    rules = COORDINATED + "TMPL: verb noun MARK 1 DEP 0 LABEL ExD_Pa"
    assert parse(rules, "V/k5 M/k1 a N/k1").tree.labels[1] == "ExD_Co"


@pytest.mark.parametrize(("prob", "expected"), [(9999, "M=a N=a"), (10000, "M>N")])
def test_an_overruling_prob_goes_before_every_layer(prob, expected):
    rules = AND + f"TMPL: noun any noun MARK 0 DEP 2 PROB {prob}"
    assert arcs(parse(rules, "M/k1 a N/k1")) == expected


def test_the_fallback_prefers_a_verb_and_is_marked():
    tree = parse("", "N/k1 V/k5 ./kI").tree
    assert (tree.heads, set(tree.rules)) == ([1, -1, 1], {"fallback"})
    assert parse("FALLBACK noun", "N/k1 V/k5").tree.heads == [-1, 0]
