"""The Czech conversion, on Prague trees given by hand, so that no edit to a rule can fail it."""

import random
from itertools import combinations

import pytest

import setparse
from sample_trees import chain, make_tree, random_tree
from setparse.sentence import Reading, Token
from setparse.trees.hybrid import ROOT
from setparse.trees.relations import RELATIONS

PARSER = setparse.load("cs", "manual", style="ud")


def prague(text):
    """Each word is form/tag/head/label. kB marks být, and a surname ends a name of two words."""
    rows = [item.split("/") for item in text.split()]
    words, _, heads, labels = zip(*rows, strict=True)
    phrases = {"Coord": "coord", "Apos": "apposition"}
    tree = make_tree(
        words,
        [int(head) - 1 for head in heads],
        " ".join(labels),
        members={i for i, label in enumerate(labels) if label.endswith(("_Co", "_Ap"))},
        groups={i: phrases[label] for i, label in enumerate(labels) if label in phrases},
    )
    for word, (_, tag, *_) in enumerate(rows):
        if tag.startswith("k1xF"):
            tree.groups[word], tree.members[word - 1] = "name", True
    tree.sentence.tokens = [
        Token(word, (Reading("být", "k5mI") if tag == "kB" else Reading(word, tag),))
        for word, tag, *_ in rows
    ]
    return tree


def arcs(tree):
    return " ".join(f"{h + 1}:{label}" for h, label in zip(tree.heads, tree.labels, strict=True))


CASES = {
    "preposition": (
        "Spí/k5mI/0/Pred v/k7c6/1/AuxP lese/k1c6/2/Adv ./kIx./0/AuxK",
        "0:root 3:case 1:obl 1:punct",
    ),
    "copula under a subordinator": (
        "Vím/k5mI/0/Pred ,/kIx,/3/AuxX že/k8xS/1/AuxC je/kB/3/Obj líný/k2c1/4/Pnom",
        "0:root 5:punct 5:mark 5:cop 1:ccomp",
    ),
    "coordination": (
        "Mám/k5mI/0/Pred psa/k1c4/5/Obj_Co ,/kIx,/5/AuxX kozu/k1c4/5/Obj_Co a/k8xC/1/Coord "
        "osla/k1c4/5/Obj_Co",
        "0:root 1:obj 4:punct 2:conj 6:cc 2:conj",
    ),
    "gapping": (
        "Pije/k5mI/3/Pred_Co čaj/k1c4/1/Obj a/k8xC/0/Coord teta/k1c1/3/ExD_Co kávu/k1c4/3/ExD_Co",
        "0:root 1:obj 4:cc 1:conj 4:orphan",
    ),
    "apposition": (
        "Přišel/k5mA/0/Pred soused/k1c1/3/Sb_Ap ,/kIx,/1/Apos kovář/k1c1/3/Sb_Ap",
        "0:root 1:nsubj 4:punct 2:appos",
    ),
    "counted noun": (
        "Mám/k5mI/0/Pred asi/k9/3/AuxZ pět/k4xCc4/1/Obj korun/k1c2/3/Atr",
        "0:root 3:advmod:emph 4:nummod:gov 1:obj",
    ),
    "name": (
        "pan/k1c1/3/Atr Jan/k1c1/3/Atr Malík/k1xFc1/4/Sb spí/k5mI/0/Pred",
        "4:nsubj 1:flat 1:flat 0:root",
    ),
    "compound preposition": (
        "Jedná/k5mI/0/Pred v/k7c6/1/AuxP souladu/k1c6/2/Adv s/k7c7/3/AuxP právem/k1c7/4/Atr",
        "0:root 5:case 2:fixed 2:fixed 1:obl",
    ),
    "two clauses on the root": (
        "Prší/k5mI/0/Pred ;/kIx,/0/AuxG čekáme/k5mI/0/Pred",
        "0:root 1:punct 1:parataxis",
    ),
    "marks alone": ("?/kIx./0/AuxK !/kIx./0/AuxK", "0:root 1:punct"),
}


@pytest.mark.parametrize(("given", "wanted"), CASES.values(), ids=CASES)
def test_a_construction(given, wanted):
    tree = prague(given)
    before = arcs(tree)
    converted = PARSER.to_ud(tree)
    assert arcs(converted) == wanted
    assert converted.rules == tree.rules
    assert arcs(tree) == before


def test_an_added_file_goes_first(tmp_path):
    (tmp_path / "mine.set").write_text("UD LABEL iobj = [Case=Dat] AS Obj\n")
    tree = prague("Věří/k5mI/0/Pred tetě/k1c3/1/Obj")
    assert arcs(PARSER.to_ud(tree)) == "0:root 1:obl:arg"
    mine = setparse.load("cs", "manual", patterns=tmp_path / "mine.set")
    assert arcs(mine.to_ud(tree)) == "0:root 1:iobj"


TOKENS = [token for given, _ in CASES.values() for token in prague(given).sentence.tokens]
LABELS = [label for given, _ in CASES.values() for label in prague(given).labels]


def scrambled(tree, seed):
    """Runs of real words, so that fixed expressions occur, under any labels and phrases."""
    rng, size = random.Random(seed), len(tree.heads)
    starts = rng.choices(range(len(TOKENS) - 3), k=size)
    tree.sentence.tokens = [token for at in starts for token in TOKENS[at : at + 4]][:size]
    tree.labels = rng.choices([*LABELS, ""], k=size)
    names = ["coord", "apposition", "name", "number", "other"]
    tree.groups = {word: rng.choice(names) for word in range(size) if rng.random() < 0.25}
    tree.members = [head in tree.groups and rng.random() < 0.6 for head in tree.heads]
    return tree


def assert_well_formed(tree):
    heads, bases = tree.heads, [label.partition(":")[0] for label in tree.labels]
    assert heads.count(ROOT) == bases.count("root") == 1
    assert set(bases) <= RELATIONS
    rooted = {ROOT}
    for word, head in enumerate(heads):
        path = {word}
        if bases[word] in ("appos", "conj", "fixed", "flat"):
            assert head < word
        assert head == ROOT or bases[head] != "punct"
        while head not in rooted:
            assert head not in path
            path.add(head)
            head = heads[head]
        rooted |= path
    spans = sorted((*sorted(arc), bases[arc[0]] == "punct") for arc in enumerate(heads))
    for (a, b, mark), (c, d, other_mark) in combinations(spans, 2):
        assert not (a < c < b < d and (mark or other_mark))


def test_any_tree_becomes_a_ud_tree():
    for seed in range(1500):
        assert_well_formed(PARSER.to_ud(scrambled(random_tree(seed), seed)))


@pytest.mark.parametrize("shape", ["deep", "flat", "random"])
def test_two_thousand_words(shape):
    rng, tree = random.Random(1), chain(2000)
    if shape != "deep":
        tree.heads = [ROOT if shape == "flat" else rng.randrange(-1, i) for i in range(2000)]
    assert_well_formed(PARSER.to_ud(scrambled(tree, 1)))


def test_a_noun_before_a_clause_is_no_part_of_a_preposition():
    tree = prague(
        "v/k7c6/6/AuxP případě/k1c6/1/Adv ,/kI/4/AuxX že/k8xS/2/AuxC prší/k5mI/4/Atr "
        "čtu/k5mI/0/Pred"
    )
    assert arcs(PARSER.to_ud(tree)) == "2:case 6:obl 5:punct 5:mark 2:acl 0:root"


@pytest.mark.parametrize(
    ("noun", "relation"), [("soused/k1gMc1", "flat"), ("firma/k1gFc1", "nmod")]
)
def test_a_noun_heads_its_name_and_only_a_person_is_flat(noun, relation):
    tree = prague(f"{noun}/2/Atr Slavia/k1c1/0/ExD")
    assert arcs(PARSER.to_ud(tree)) == f"0:root 1:{relation}"
