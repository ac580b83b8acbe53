import pytest

from setparse.morphology.tagset import load_tagset, ud_columns
from setparse.sentence import Reading

MIM, IFD = load_tagset("mim"), load_tagset("ifd")

BOTH = """
konunni nveþg NOUN Case=Dat|Definite=Def|Gender=Fem|Number=Sing
Jón nken-s PROPN Case=Nom|Definite=Ind|Gender=Masc|Number=Sing
betri lkfovm ADJ Case=Acc|Definite=Def|Degree=Cmp|Gender=Masc|Number=Plur
við fp1fn PRON Case=Nom|Number=Plur|Person=1|PronType=Prs
Sér fpkeþ PRON Case=Dat|Gender=Masc|Number=Sing|PronType=Prs|Reflex=Yes
sín fehfn PRON Case=Nom|Gender=Neut|Number=Plur|Poss=Yes|PronType=Prs
hið ghen DET Case=Nom|Gender=Neut|Number=Sing
tvær tfvfn NUM Case=Nom|Gender=Fem|Number=Plur
væri svg3eþ VERB Mood=Sub|Number=Sing|Person=3|Tense=Past|VerbForm=Fin|Voice=Act
sjást snm VERB VerbForm=Inf|Voice=Mid
sofandi slg VERB Tense=Pres|VerbForm=Part|Voice=Act
seld sþgven VERB Case=Nom|Gender=Fem|Number=Sing|Tense=Past|VerbForm=Part|Voice=Act
oftar aam ADV Degree=Cmp
En c CCONJ _
ef c SCONJ _
sem ct SCONJ _
að cn PART _
the e X Foreign=Yes
"""
ONLY_MIM = """
á af ADP _
Smith n----s PROPN Definite=Ind
ehf. ks X Abbr=Yes
t.d. ks ADV Abbr=Yes
+ m SYM _
, pk PUNCT _
"""
ONLY_IFD = """
á aþ ADP Case=Dat
York nxeo-ö PROPN Case=Acc|Definite=Ind|Number=Sing
sofið ssg VERB VerbForm=Sup|Voice=Act
RÚV as X Abbr=Yes
% % SYM _
« « PUNCT _
"""
CASES = [
    (row, tagsets)
    for rows, tagsets in ((BOTH, [MIM, IFD]), (ONLY_MIM, [MIM]), (ONLY_IFD, [IFD]))
    for row in rows.strip().splitlines()
]


@pytest.mark.parametrize(("row", "tagsets"), CASES)
def test_features(row, tagsets):
    word, tag, upos, feats = row.split()
    assert [one for one in (MIM, IFD) if one.accepts(Reading(tag=tag))] == tagsets
    for tagset in tagsets:
        for lemma in ("", "lemma"):
            assert ud_columns(tagset.decode(Reading(lemma, tag), word)) == (upos, feats)


@pytest.mark.parametrize("tag", ["k1gFnSc1", "kIx.", "k9", "NNFS1-----A----", "NOUN", "nk", "sem"])
def test_other_tags_are_refused(tag):
    assert not MIM.accepts(Reading(tag=tag))
    assert not IFD.accepts(Reading(tag=tag))
