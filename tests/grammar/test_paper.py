"""The three rules of the SET paper, as printed, on each kind of tag."""

import pytest

import setparse
from setparse import Reading, Token
from small_grammars import arcs, write_files

PAPER = """\
TMPL: numeral ... noun
      AGREE 0 2 cgn MARK 0 DEP 2
TMPL: verb ... $AND ... verb
      MARK 0 2 4 <coord> PROB 500 HEAD 2
      $AND[word]: , a ani nebo
TMPL: noun $...* comma [tag k3yR] $...* verb $...* rbound
      MARK 2 7 <relclause> DEP 0 AGREE 0 3 gn
      $...*[tag not]: k3yR
"""
# The Brno tag, the Prague tag, UPOS and FEATS.
WORDS = {
    "tři": "k4xCgFnPc1 ClFP1---------- NUM Case=Nom|Number=Plur",
    "ženy": "k1gFnPc1 NNFP1-----A---- NOUN Case=Nom|Gender=Fem|Number=Plur",
    "ženě": "k1gFnSc3 NNFS3-----A---- NOUN Case=Dat|Gender=Fem|Number=Sing",
    "mladé": "k2eAgFnPc1d1 AAFP1----1A---- ADJ Case=Nom|Gender=Fem|Number=Plur",
    "které": "k3yRgFnPc1 P4FP1---------- DET Case=Nom|Gender=Fem|Number=Plur|PronType=Int,Rel",
    "spí": "k5eAaImIp3nP VB-P---3P-AA--- VERB Number=Plur|Person=3",
    "šetřete": "k5eAaImRp2nP Vi-P---2--A---- VERB Mood=Imp",
    "netelefonujte": "k5eNaImRp2nP Vi-P---2--N---- VERB Mood=Imp",
    "faxujte": "k5eAaImRp2nP Vi-P---2--A---- VERB Mood=Imp",
    ",": "kIx, Z:------------- PUNCT _",
}


@pytest.fixture(params=["brno", "prague", "ud"])
def tagset(request):
    return request.param


@pytest.fixture(params=["detected", "fixed"])
def parse(request, tagset, tmp_path):
    path = write_files(tmp_path, {"paper.set": PAPER}) / "paper.set"
    parser = setparse.load(path, tagset=tagset if request.param == "fixed" else None)

    def token(word):
        brno, prague, upos, feats = WORDS[word].split()
        fields = {"brno": (brno,), "prague": (prague,), "ud": ("", upos, feats)}[tagset]
        return Token(word, (Reading("který" if word == "které" else word, *fields),))

    return lambda text: parser.parse(map(token, text.split()))


def test_a_numeral_depends_on_the_noun_that_it_agrees_with(parse):
    assert arcs(parse("tři mladé ženy")) == "tři>ženy"
    assert arcs(parse("tři ženě")) == ""


def test_three_verbs_make_one_coordination(parse):
    tree = parse("šetřete ženy , netelefonujte , faxujte").tree
    assert tree.groups == {4: "coord"}
    assert tree.members == [True, False, False, True, False, True]


def test_a_relative_clause_depends_on_the_noun_that_it_agrees_with(parse):
    tree = parse("ženy , které spí").tree
    assert (tree.heads, tree.wrappers) == ([-1, 3, 3, 0], {3: "relclause"})
    assert parse("ženě , které spí").tree.wrappers == {}
