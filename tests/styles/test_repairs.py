"""UD output is valid at the validator's highest level, whatever tree the grammar built."""

import random
from functools import cache
from itertools import combinations

import pytest

import setparse
from eval.measure.validity import validation_errors
from setparse.explain.model import explain
from setparse.morphology.features import valid_features
from setparse.sentence import Reading, Sentence, Token
from setparse.styles.guidelines import is_projective
from setparse.styles.inventory import Inventory
from setparse.trees.hybrid import ROOT, HybridTree
from setparse.trees.relations import RELATIONS
from setparse.trees.views import hybrid_nodes
from setparse.write.conllu import conllu_text
from toy_language import write

TEXTS = {
    "is": "Mér líkar bókin. Hún hefur hins vegar verið veik, því að hún gætti sín ekki. "
    "Dr. Anna mun kaupa t.d. 5 kg af fiski handa sér.",
    "fo": "Eg vil keypa mín egna bát. Tú kanst síggja BBC, sum hon hevur tosað um. "
    "Tað man vera onkur, sum er sjúkur.",
}
AUXILIARY = {"cs": "být", "is": "vera", "fo": "vera"}


@cache
def parser(code, ranking="manual"):
    return setparse.load(code, ranking, style="ud")


def tree_of(words):
    """Each word is lemma/UPOS/head/label, and may end in /FEATS."""
    rows = [[*word.split("/"), ""][:5] for word in words.split()]
    tokens = [Token(row[0], (Reading(row[0], "", row[1], row[4]),)) for row in rows]
    heads, labels = [int(row[2]) - 1 for row in rows], [row[3] for row in rows]
    size = len(rows)
    return HybridTree(Sentence(tokens), heads, labels, ["rule"] * size, [False] * size, {}, {})


def arcs(tree):
    rows = zip(tree.sentence.tokens, tree.heads, tree.labels, strict=True)
    return " ".join(f"{token.readings[0].upos}/{head + 1}/{label}" for token, head, label in rows)


def random_heads(rng, size):
    order, heads = rng.sample(range(size), size), [ROOT] * size
    for place in range(1, size):
        heads[order[place]] = rng.choice(order[:place])
    return heads


@pytest.mark.parametrize(
    ("code", "given", "wanted"),
    [
        ("is", "vera/VERB/2/cop veikur/ADJ/0/root", "AUX/2/cop ADJ/0/root"),
        (
            "is",
            "ég/PRON/2/nsubj/Case=Nom sjá/VERB/0/root hann/PRON/2/nsubj/Case=Acc",
            "PRON/2/nsubj VERB/0/root PRON/2/obj",
        ),
        (
            "is",
            "gefa/VERB/0/root hann/PRON/1/obj/Case=Dat bók/NOUN/1/obj/Case=Acc",
            "VERB/0/root PRON/1/iobj NOUN/1/obj",
        ),
        (
            "is",
            "koma/VERB/0/root hinn/PRON/1/advmod vegur/NOUN/2/fixed",
            "VERB/0/root ADV/1/advmod NOUN/2/fixed",
        ),
        (
            "is",
            "sjá/VERB/0/root hús/NOUN/1/obj við/ADP/4/case sjór/NOUN/2/obl",
            "VERB/0/root NOUN/1/obj ADP/4/case NOUN/2/nmod",
        ),
        (
            "fo",
            "eg/PRON/2/nsubj hava/VERB/3/aux sova/VERB/0/root",
            "PRON/3/nsubj AUX/3/aux VERB/0/root",
        ),
        (
            "fo",
            "eg/PRON/3/nsubj vilja/VERB/3/aux keypa/VERB/0/root bátur/NOUN/3/obj ./PUNCT/3/punct",
            "PRON/2/nsubj VERB/0/root VERB/2/xcomp NOUN/3/obj PUNCT/2/punct",
        ),
        (
            "fo",
            "siga/VERB/0/root vera/AUX/3/cop kongur/NOUN/1/obj ár/NOUN/3/obl",
            "VERB/0/root AUX/3/cop NOUN/1/obj NOUN/3/obl",
        ),
        ("fo", "koma/VERB/2/conj fara/VERB/0/root", "VERB/2/parataxis VERB/0/root"),
    ],
)
def test_a_repair(code, given, wanted):
    tree = tree_of(given)
    assert arcs(parser(code).to_ud(tree)) == wanted
    assert tree == tree_of(given)


@pytest.mark.parametrize("code", TEXTS)
def test_plain_text_validates(code):
    if code == "is":
        pytest.importorskip("islenska")
    parses = [p for how in ("manual", "learned") for p in parser(code, how).parse_text(TEXTS[code])]
    for number, parse in enumerate(parses):
        parse.number = number
    text = "".join(parse.to("conllu") for parse in parses)
    assert "\tAUX\t" in text
    assert not validation_errors(text, code)


@pytest.mark.parametrize("code", AUXILIARY)
def test_any_tree_validates(code):
    rng, grammar = random.Random(1), parser(code).language.grammar
    tags = sorted(valid_features()["pos"])
    labels = sorted(RELATIONS - {"goeswith"})
    if code == "cs":
        labels = sorted({label for line in grammar.conversions for label in line.own.labels})
    texts = []
    for number in range(400):
        words = []
        for head in random_heads(rng, rng.randint(1, 9)):
            tag = rng.choice([*tags, "VERB", "NOUN", "PUNCT"])
            lemma = AUXILIARY[code] if tag == "AUX" or rng.random() < 0.3 else "x"
            words.append(f"{lemma}/{tag}/{head + 1}/{rng.choice(labels)}/Abbr=Yes")
        tree = tree_of(" ".join(words))
        if code != "cs":
            tree.members = [head != ROOT and rng.random() < 0.2 for head in tree.heads]
            tree.groups = {tree.heads[w]: "coord" for w, is_in in enumerate(tree.members) if is_in}
        ud = parser(code).to_ud(tree, number)
        assert len(hybrid_nodes(ud)) > len(words)
        texts.append(conllu_text(ud).replace("Abbr=Yes", "_"))
    assert not validation_errors("".join(texts), code)


@pytest.mark.parametrize("code", AUXILIARY)
def test_the_validator_knows_all_that_a_language_allows(code):
    """Every listed feature value, and every relation subtype that a UD line gives."""
    lines = parser(code).language.grammar.conversions
    words = [
        f"{AUXILIARY[code]}/{tag}/0/root/{pair}"
        for line in lines
        if line.step == "FEATURES"
        for tag in line.names
        for pair in line.allowed
        if "=" in pair
    ]
    subtypes = sorted({line.relation for line in lines if ":" in line.relation})
    trees = map(tree_of, [*words, *(f"x/VERB/0/root x/X/1/{label}" for label in subtypes)])
    text = "".join(map(conllu_text, trees))
    assert len(words) > 10
    assert not [error for error in validation_errors(text, code) if error.startswith("[L4")]


def test_features_are_filtered_by_value():
    inventory = Inventory(parser("fo").language.grammar.conversions)
    assert (
        inventory.features("PRON", "Case=Nom|Poss=Yes|PronType=Ind,Int") == "Case=Nom|PronType=Int"
    )
    assert inventory.features("ADP", "Degree=Cmp") == ""


def test_the_inputs_own_features_stay():
    tree = parser("is").to_ud(tree_of("sig/PRON/0/root/Reflex=Yes"))
    assert tree.sentence.tokens[0].readings[0].feats == "Reflex=Yes"


def test_a_users_lines_come_first_and_add_to_the_lists(tmp_path):
    mine = write(tmp_path / "mine.set", "UD AUXILIARIES aux = vilja\nUD REPAIR advcl = AS conj\n")
    tree = tree_of("koma/VERB/3/conj vilja/VERB/3/aux fara/VERB/0/root")
    ud = setparse.load("fo", "manual", patterns=mine).to_ud(tree)
    assert arcs(ud) == "VERB/3/advcl AUX/3/aux VERB/0/root"
    assert ud.label_rules == {0: "ud-repair"}


def test_a_grammar_without_such_lines_is_not_repaired(tmp_path):
    tree = tree_of("a/VERB/2/conj b/VERB/0/root")
    assert setparse.load(write(tmp_path / "empty.set", "")).to_ud(tree).labels == ["conj", "root"]


def test_graphs_and_the_explanation_show_a_repair():
    [parse] = parser("fo").parse_text("Eg vil keypa bátin.")
    assert parse.tree.labels[1] == "aux"
    assert parse.dependency.edges[2, 3]["label"] == parse.hybrid.edges[2, 3]["label"] == "xcomp"
    assert explain(parse).converted.heads == parse.styled().heads
    [sound] = parser("fo").parse_text("Eg keypi bátin.")
    assert explain(sound).converted is None


def test_projectivity_agrees_with_its_definition():
    rng = random.Random(2)
    for _ in range(2000):
        heads = random_heads(rng, rng.randint(1, 7))
        spans = sorted(sorted(arc) for arc in enumerate(heads))
        crossing = any(a < c < b < d for (a, b), (c, d) in combinations(spans, 2))
        assert is_projective(heads) != crossing
