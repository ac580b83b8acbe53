import subprocess
import sys

import networkx as nx
import pytest

from sample_trees import chain, make_tree, random_tree, save_money
from setparse.trees.graphs import constituent_graph, dependency_graph, hybrid_graph
from setparse.trees.hybrid import ROOT
from setparse.trees.projective import lift_crossing

every_view = pytest.mark.parametrize("build", [hybrid_graph, dependency_graph, constituent_graph])
TREES = [random_tree(seed) for seed in range(200)]


def outline(graph, node=0):
    """The tree in brackets, with ~ before the target of a dependency edge."""
    name = graph.nodes[node].get("word") or f"<{graph.nodes[node]['phrase']}>"
    below = [
        "~" * (edge["kind"] == "d") + outline(graph, child) for child, edge in graph[node].items()
    ]
    return f"{name}[{' '.join(below)}]" if below else name


def is_projective(heads):
    arcs = [sorted(arc) for arc in enumerate(heads)]
    return not any(a < c < b < d for a, b in arcs for c, d in arcs)


@pytest.mark.parametrize(
    ("build", "expected"),
    [
        (
            hybrid_graph,
            "<top>[<sentence>[<coord>[Šetřete[~peníze] ~, netelefonujte , faxujte]] <ends>[!]]",
        ),
        (dependency_graph, "<top>[~,[~Šetřete[~peníze] ~, ~netelefonujte ~faxujte] ~!]"),
        (
            constituent_graph,
            "<top>[<sentence>[<coord>[<phrase>[Šetřete peníze] , netelefonujte , faxujte]] "
            "<ends>[!]]",
        ),
    ],
)
def test_the_three_views(build, expected):
    assert outline(build(save_money())) == expected


def test_a_wrapper_encloses_the_group_and_takes_its_label():
    tree = make_tree(
        "pes který štěká a kouše",
        [ROOT, 3, 3, 0, 3],
        "ExD Sb Atr_Co Coord Atr_Co",
        members={2, 4},
        groups={3: "coord"},
        wrappers={3: "relclause"},
    )
    graph = hybrid_graph(tree)
    assert outline(graph, 1) == "pes[~<relclause>[<coord>[~který štěká a kouše]]]"
    [(wrapper, edge)] = graph[1].items()
    assert graph.nodes[wrapper] == {"phrase": "relclause", "head": 4}
    assert edge == {"kind": "d", "label": "Coord", "rule": "rule-3"}
    assert outline(constituent_graph(tree, {0: "NP", 3: "VP"}.get)) == (
        "<top>[<sentence>[<NP>[pes <relclause>[<VP>[který <coord>[štěká a kouše]]]]]]"
    )


def test_a_delimiter_splits_only_the_constituent_sentence():
    tree = make_tree("prší ; sněží", [ROOT] * 3, wrappers={1: "stop"})
    assert outline(hybrid_graph(tree)) == "<top>[<sentence>[prší sněží] <stop>[;]]"
    assert outline(constituent_graph(tree)) == "<top>[<sentence>[prší] <stop>[;] <sentence>[sněží]]"


def test_a_crossing_word_moves_up():
    tree = make_tree("knihu chci číst dnes", [2, ROOT, 1, 2])
    assert outline(constituent_graph(tree)) == (
        "<top>[<sentence>[<phrase>[knihu chci <phrase>[číst dnes]]]]"
    )


def test_lifting_moves_words_only_to_ancestors_and_only_when_needed():
    for tree in TREES:
        lifted = lift_crossing(tree.heads)
        assert is_projective(lifted)
        assert (lifted == tree.heads) == is_projective(tree.heads)
        graph = dependency_graph(tree)
        assert all(head + 1 in nx.ancestors(graph, word) for word, head in enumerate(lifted, 1))


@every_view
def test_every_view_is_a_tree_over_exactly_the_tokens(build):
    for tree in [*TREES, make_tree([]), chain(2000)]:
        graph = build(tree)
        assert nx.is_arborescence(graph)
        assert graph.in_degree(0) == 0
        words = {node: word for node, word in graph.nodes(data="word") if word is not None}
        assert words == dict(enumerate(tree.sentence.words, 1))
        assert all(graph.nodes[node]["index"] == node - 1 for node in words)


@every_view
def test_a_phrase_holds_its_head_word(build):
    for graph in map(build, TREES):
        for node, head in graph.nodes(data="head"):
            assert head is None or head in nx.descendants(graph, node)


def test_constituents_have_the_words_as_leaves_in_order():
    for tree in TREES:
        graph = constituent_graph(tree)
        leaves = [node for node in nx.dfs_preorder_nodes(graph, 0) if not graph[node]]
        assert leaves == list(range(1, len(tree.heads) + 1))


def test_the_hybrid_graph_keeps_every_dependency():
    for tree in TREES:
        graph = hybrid_graph(tree)
        heads = [ROOT] * len(tree.heads)
        for parent, child in graph.edges:
            above, below = (graph.nodes[node].get("head", node) for node in (parent, child))
            if above != below and graph.nodes[parent].get("phrase") not in ("top", "sentence"):
                heads[below - 1] = above - 1
        assert heads == tree.heads


def test_importing_loads_no_graph_library():
    code = (
        "import sys, setparse.trees.graphs, setparse.write, setparse.draw;"
        "assert not {'networkx', 'graphviz', 'pygraphviz'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
