import json

import networkx as nx
import pytest

from sample_trees import chain, make_tree, random_tree, save_money
from setparse.errors import UsageError
from setparse.sentence import Annotation, Reading, Token
from setparse.trees.graphs import hybrid_graph
from setparse.trees.hybrid import ROOT
from setparse.write import BRACKETS, FORMATS, render


def rows(text):
    return [line.split("\t") for line in text.split("\n") if line]


def test_conllu_fills_empty_fields():
    tree = make_tree("Prší")
    tree.sentence.tokens = [Token("Prší")]
    assert render(tree, "conllu") == "1\tPrší\t_\t_\t_\t_\t0\tdep\t_\tRule=rule-0\n\n"


def test_conllu_passes_through_what_the_parser_does_not_set():
    tree = make_tree("aby ch", [1, ROOT], "AuxC Pred")
    sentence = tree.sentence
    sentence.tokens[0] = Token("aby", (Reading("aby", "J,", "SCONJ", "A=B"),))
    sentence.comments = ["# sent_id = 1", "# text = abych"]
    sentence.extra_lines = {0: ["1-2\tabych"], 1: ["1.1\ta", "1.2\tb"], 2: ["2.1\tc"]}
    sentence.annotations = [
        Annotation("2", "AuxC", "2:mark", "Rule=old|SpaceAfter=No|MyRule=x"),
        Annotation("0", "Pred", misc="Rule=old"),
    ]
    assert render(tree, "conllu") == (
        "# sent_id = 1\n# text = abych\n1-2\tabych\n"
        "1\taby\taby\tSCONJ\tJ,\tA=B\t2\tAuxC\t_\tSpaceAfter=No|MyRule=x|Rule=rule-0\n"
        "2\tch\tch\t_\tT\t_\t0\tPred\t_\tRule=rule-1\n\n"
    )


@pytest.mark.parametrize("old", [("2", "AuxC"), ("0", "AuxC"), ("2", "mark"), ("_", "_")])
def test_a_parse_keeps_no_deps_and_no_empty_node(old):
    tree = make_tree("aby ch", [1, ROOT], "AuxC Pred")
    tree.sentence.extra_lines = {0: ["0.1\ta", "1-2\tabych"], 2: ["2.1\tc"]}
    tree.sentence.annotations = [Annotation(*old, "2.1:mark"), Annotation("0", "Pred", "0:root")]
    rows = [line.split("\t") for line in render(tree, "conllu").strip().split("\n")]
    assert [row[0] for row in rows] == ["1-2", "1", "2"]
    assert [row[8] for row in rows[1:]] == ["_", "_"]


@pytest.mark.parametrize(
    ("readings", "lemma", "tag"),
    [
        ([("žena", "k1"), ("hnát", "k5")], "žena,hnát", "k1,k5"),
        ([("žena", "k1c2"), ("žena", "k1c4")], "žena", "k1c2,k1c4"),
        ([("a", "x"), ("a", "y"), ("b", "z")], "a,a,b", "x,y,z"),
        ([(lemma, tag) for lemma in "ab" for tag in "xyz"], "a,b", "x,y,z"),
    ],
)
def test_conllu_joins_readings(readings, lemma, tag):
    tree = make_tree("x")
    tree.sentence.tokens = [Token("x", tuple(Reading(*reading) for reading in readings))]
    assert rows(render(tree, "conllu"))[0][2:6] == [lemma, "_", tag, "_"]


@pytest.mark.parametrize(("format", "columns"), [("conllu", 10), ("set", 5)])
def test_a_word_cannot_break_its_line(format, columns):
    assert {len(row) for row in rows(render(make_tree(["a\tb", "c\nd"]), format))} == {columns}


def test_set():
    assert render(make_tree("Prší .", [ROOT] * 2, "Pred AuxK", wrappers={1: "ends"}), "set") == (
        "0\t<top>\t-1\tp\t\n1\tPrší\t4\tp\tPred\n2\t.\t3\tp\t\n"
        "3\t<ends>\t0\tp\tAuxK\n4\t<sentence>\t0\tp\t\n\n"
    )


def test_ptb_escapes_brackets_and_spaces():
    tree = make_tree(["10 000", ":-)"])
    tree.sentence.tokens[1] = Token(":-)", (Reading(tag="kIx("),))
    assert render(tree, "ptb", category=lambda index: "NP") == (
        "(top (sentence (NP (T 10_000) (kIx-LRB- :--RRB-))))\n"
    )


def test_ptb_loads_in_nltk_with_the_words_in_order():
    nltk = pytest.importorskip("nltk")
    escapes = str.maketrans({"(": "-LRB-", ")": "-RRB-", " ": "_"})
    for tree in map(random_tree, range(200)):
        leaves = nltk.Tree.fromstring(render(tree, "ptb")).leaves()
        assert leaves == [word.translate(escapes) for word in tree.sentence.words]


def test_json_is_one_line_that_networkx_reads():
    for tree in [*map(random_tree, range(50)), make_tree(["a\u2028b"])]:
        [line] = render(tree, "json").splitlines()
        loaded = nx.node_link_graph(json.loads(line), edges="edges")
        graph = hybrid_graph(tree)
        assert (loaded.nodes, loaded.adj) == (graph.nodes, graph.adj)


@pytest.mark.parametrize("format", [name for name in FORMATS if name != BRACKETS])
def test_a_long_chain(format):
    assert render(chain(2000), format).count("slovo") >= 2000


@pytest.mark.parametrize(
    ("format", "view", "message"),
    [
        ("xml", None, "conllu, set, ptb, json"),
        ("set", "flat", "hybrid, dependency, constituent"),
        ("conllu", "hybrid", "the dependency tree, or a format from set, json"),
        ("ptb", "dependency", "the constituent tree, or a format from conllu, set, json"),
    ],
)
def test_a_bad_choice_lists_the_good_ones(format, view, message):
    with pytest.raises(UsageError, match=message):
        render(save_money(), format, view)
