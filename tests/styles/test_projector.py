import random
import re

import networkx as nx
import pytest

import setparse
from sample_trees import make_tree, random_tree
from setparse.parse import Parse
from setparse.sentence import Reading, Sentence, Token
from setparse.trees.hybrid import ROOT
from setparse.trees.relations import RELATIONS
from setparse.write import render

CLASSES = {"N": "NOUN", "A": "ADJ", "D": "ADV", "P": "ADP", "C": "CCONJ", "S": "SCONJ"}
CLASSES |= {"V": "VERB", "I": "VERB", "R": "PRON", "Q": "NUM", "Z": "PUNCT"}
FEATURES = {"V": "VerbForm=Fin", "I": "VerbForm=Inf"}
CZECH = "Petr/k1gMnSc1 spí/k5eAaImIp3nS v/k7c6 lese/k1gInSc6"


@pytest.fixture(scope="module")
def icelandic():
    return setparse.load("is", "manual")


def token(word, letter):
    return Token(word, (Reading(word, "", CLASSES[letter], FEATURES.get(letter, "")),))


def outline(parse):
    text = re.sub(r"\([^ ()]+ ([^ ()]+)\)", r"\1", parse.to("ptb").strip())
    return text.removeprefix("(top (sentence ").removesuffix("))")


def czech(text, parser=None):
    tagged = text.replace("/", " ")
    return (parser or setparse.load("cs", "manual")).parse_text(tagged, "tagged")[0]


@pytest.mark.parametrize(
    ("arcs", "expected"),
    [
        ("Jón/N/2/nsubj sefur/V/0/root ./Z/2/punct", "(S (NP Jón) (VP sefur)) ."),
        (
            "Hér/D/2/advmod býr/V/0/root séra/N/2/nsubj Jón/N/3/appos",
            "(S (AdvP Hér) (VP býr) (NP séra Jón))",
        ),
        ("Komdu/V/0/root á/P/3/case morgun/N/1/obl", "(S (VP Komdu (AdvP á (NP morgun))))"),
        (
            "að/S/5/mark Jón/N/5/nsubj sé/V/5/cop í/P/5/case bæ/N/0/root",
            "(CP að (S (NP Jón) (VP sé (PP í (NP bæ)))))",
        ),
        ("Sofðu/V/0/root", "(S (VP Sofðu))"),
        ("Frétt/N/0/root af/P/3/case Jóni/N/1/nmod", "(NP Frétt (PP af (NP Jóni)))"),
        (
            "Bók/N/2/obj las/V/0/root Jón/N/2/nsubj hér/D/2/advmod",
            "(S (NP Bók) (VP las) (NP Jón) (AdvP hér))",
        ),
        (
            "Nú/D/4/advmod mun/V/4/aux Jón/N/4/nsubj lesa/I/0/root bók/N/4/obj",
            "(S (AdvP Nú) (VP mun) (NP Jón) (VP lesa (NP bók)))",
        ),
        (
            "Jón/N/5/nsubj er/V/5/cop ekki/D/5/advmod mjög/D/5/advmod stór/A/0/root",
            "(S (NP Jón) (VP er (AdvP ekki) (AP (AdvP mjög) stór)))",
        ),
        (
            "til/P/2/case A/N/0/root ,/Z/4/punct B/N/2/conj og/C/6/cc C/N/2/conj",
            "(PP til (NP (NP A) , (NP B) og (NP C)))",
        ),
        (
            "til/P/2/case A/N/0/root og/C/5/cc frá/P/5/case B/N/2/conj",
            "(PP (PP til (NP A)) og (PP frá (NP B)))",
        ),
        (
            "Jón/N/2/nsubj les/V/0/root og/C/4/cc sefur/V/2/conj",
            "(S (NP Jón) (VP (VP les) og (VP sefur)))",
        ),
        (
            "Jón/N/2/nsubj les/V/0/root og/C/5/cc Ása/N/5/nsubj sefur/V/2/conj",
            "(S (S (NP Jón) (VP les)) og (S (NP Ása) (VP sefur)))",
        ),
        (
            "Jón/N/6/nsubj ,/Z/4/punct sem/S/4/mark les/V/1/acl:relcl ,/Z/4/punct sefur/V/0/root",
            "(S (NP Jón , (CP sem (S (VP les)))) , (VP sefur))",
        ),
        (
            "Farðu/V/0/root til/P/4/mark að/S/2/fixed lesa/I/1/advcl",
            "(S (VP Farðu (PP til (InfP að (VP lesa)))))",
        ),
        (
            "Jón/N/2/nsubj les/V/0/root ,/Z/4/punct segir/V/2/parataxis Ása/N/4/nsubj",
            "(S (S (NP Jón) (VP les)) , (S (VP segir) (NP Ása)))",
        ),
        (
            "Bók/N/4/obj vill/V/0/root Jón/N/2/nsubj lesa/I/2/xcomp",
            "(S (NP Bók) (VP vill) (NP Jón) (VP lesa))",
        ),
    ],
)
def test_the_phrases_of_a_ud_tree(icelandic, arcs, expected):
    words, letters, heads, labels = zip(*(word.split("/") for word in arcs.split()), strict=True)
    tree = make_tree(list(words), [int(head) - 1 for head in heads], " ".join(labels))
    tree.sentence = Sentence(list(map(token, words, letters)))
    assert outline(Parse(tree, icelandic)) == expected


def test_czech_phrases_keep_their_prague_heads_and_labels():
    parse = czech(CZECH)
    assert outline(parse) == "(S (NP Petr) (VP spí (PP v (NP lese))))"
    assert [parse.category(word) for word in range(4)] == ["NP", "S", "PP", "NP"]
    graph = parse.constituent
    labels = {graph.nodes[b].get("phrase"): x for _, b, x in graph.edges(data="label") if x}
    assert (labels["S"], labels["PP"]) == ("Pred", "AuxP")
    assert render(parse.tree, "ptb", category=parse.category) == parse.to("ptb")


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("CATEGORY Clause = verb GOVERNS AS Sb", "(Clause (NP Petr) (VP spí (PP v (NP lese))))"),
        ("CATEGORY Prep = preposition", "(S (NP Petr) (VP spí (Prep v (NP lese))))"),
        ("CATEGORY N = noun\nCATEGORY V = predicate", "(S (N Petr) (V spí (PP v (N lese))))"),
        ("CATEGORY BARE name | noun AS Sb", "(S Petr (VP spí (PP v (NP lese))))"),
    ],
)
def test_a_users_lines_come_first(tmp_path, lines, expected):
    (tmp_path / "own.set").write_text(lines, "utf-8")
    parser = setparse.load("cs", "manual", patterns=[tmp_path / "own.set"])
    assert outline(czech(CZECH, parser)) == expected


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("CATEGORY DP TAKES AS det", "DP is not a level"),
        ("CATEGORY NP noun", "=, TAKES, FRONTS or OVER"),
        ("CATEGORY DROP coord", "a phrase name"),
        ("CATEGORY LEVELS", "a category"),
        ("CATEGORY BARE", "expected a condition"),
    ],
)
def test_a_malformed_line_is_explained(tmp_path, line, message):
    (tmp_path / "own.set").write_text(line, "utf-8")
    with pytest.raises(setparse.PatternError, match=message):
        setparse.load("cs", "manual", patterns=[tmp_path / "own.set"])


def test_a_category_from_the_labels_of_dependents(icelandic):
    noun = token("hús", "N")
    assert [icelandic.category(noun, x) for x in ([], ["case"], ["cop", "nsubj"], ["punct"])] == [
        *("NP", "PP", "S", "NP")
    ]


@pytest.mark.parametrize("code", ["cs", "is", "fo"])
def test_any_tree_gives_a_tree_over_its_words_in_order(code):
    parser = setparse.load(code, "manual")
    prague = ["Sb", "Obj", "AuxP", "AuxC", "Pnom", "Atr", "AuxV", "Coord", "AuxX"]
    labels = prague if code == "cs" else [*sorted(RELATIONS), *["conj", "cc", "cop", "mark"] * 4]
    for seed in range(300):
        rng, tree = random.Random(seed), random_tree(seed)
        size = len(tree.heads)
        tree.labels = rng.choices(labels, k=size)
        tree.sentence = Sentence([token("að", x) for x in rng.choices(sorted(CLASSES), k=size)])
        tree.groups = {word: rng.choice(["coord", "own"]) for word in tree.groups}
        tree.wrappers = {word: rng.choice(["clause", "ends"]) for word in tree.wrappers}
        graph = Parse(tree, parser).constituent
        assert nx.is_arborescence(graph)
        leaves = [node for node in nx.dfs_preorder_nodes(graph, 0) if not graph[node]]
        assert leaves == list(range(1, size + 1))
        for node, head in graph.nodes(data="head"):
            assert head is None or head in nx.descendants(graph, node)


@pytest.mark.parametrize("deep", [True, False])
@pytest.mark.parametrize("label", ["obl", "conj", "appos"])
def test_a_very_long_sentence_has_a_tree(icelandic, deep, label):
    size = 5000
    tree = make_tree(["hús"] * size, list(range(ROOT, size - 1)) if deep else None)
    tree.labels, tree.sentence = [label] * size, Sentence([token("hús", "N")] * size)
    assert Parse(tree, icelandic).to("ptb").count("hús") == size
