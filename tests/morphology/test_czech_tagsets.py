import pytest

from setparse.morphology.features import overlaps
from setparse.morphology.tagset import load_tagset, ud_columns
from setparse.sentence import Reading

PRAGUE, BRNO, UD = map(load_tagset, ("prague", "brno", "ud"))

# Lemma, Prague tag, Brno tag, and what UD_Czech has.
ALIKE = """
pes NNMS1-----A---- k1gMnSc1 NOUN|Animacy=Anim|Case=Nom|Gender=Masc|Number=Sing
Opava NNFS6-----A---- k1nSgFc6 PROPN|Case=Loc|Gender=Fem|Number=Sing
malý AAFP2----2A---- k2eAgFnPc2d2 ADJ|Case=Gen|Degree=Cmp|Gender=Fem|Number=Plur|Polarity=Pos
který P4FS1---------- k3yRgFnSc1 DET|Case=Nom|Gender=Fem|Number=Sing|PronType=Int,Rel
ten PDNS4---------- k3gNnSc4 DET|Case=Acc|Gender=Neut|Number=Sing|PronType=Dem
se P7-X4---------- k3c4 PRON|Case=Acc|PronType=Prs|Reflex=Yes|Variant=Short
něco PZ--1---------- k3yIc1 PRON|Case=Nom|PronType=Ind
12 C=------------- k4 NUM|NumForm=Digit|NumType=Card
pátý CrFS1---------- k4xOgFnSc1 ADJ|Case=Nom|Gender=Fem|Number=Sing|NumType=Ord
být Vf--------A---- k5eAaImF AUX|Aspect=Imp|Polarity=Pos|VerbForm=Inf
být Vc------------- kYmC AUX|Aspect=Imp|Mood=Cnd|VerbForm=Fin
jít Vi-P---2--N---- k5eNmRp2nP VERB|Mood=Imp|Number=Plur|Person=2|Polarity=Neg|VerbForm=Fin
aby J,------------- kYmC SCONJ
a J^------------- k8 CCONJ
že J,------------- k8 SCONJ
na RR--6---------- k7c6 ADP|AdpType=Prep|Case=Loc
kde Db------------- k6 ADV|PronType=Int,Rel
, Z:------------- kIx, PUNCT
"""


@pytest.mark.parametrize("row", ALIKE.strip().split("\n"))
def test_the_three_tagsets_decode_alike(row):
    lemma, *tags = row.split()
    prague, brno, ud = readings = [Reading(lemma, tag) for tag in tags]
    assert PRAGUE.decode(prague) == BRNO.decode(brno) == UD.decode(ud) != {}
    assert PRAGUE.decode(prague) is BRNO.decode(brno)
    for own, tagset in zip(readings, (PRAGUE, BRNO, UD), strict=True):
        assert [reading for reading in readings if tagset.accepts(reading)] == [own]


def test_a_passive_participle_is_a_short_adjective():
    features = PRAGUE.decode(Reading("psát", "VsNS---XX-AP---"))
    assert features is BRNO.decode(Reading("psát", "k5eAmNgNnS"))
    assert ud_columns(features) == (
        "ADJ",
        "Degree=Pos|Gender=Neut|Number=Sing|Polarity=Pos|Variant=Short|VerbForm=Part|Voice=Pass",
    )


def test_values_may_be_sets_and_any_is_left_out():
    features = PRAGUE.decode(Reading("spát", "VpQW---XR-AA---"))
    assert (features["Gender"], features["Number"]) == ({"Fem", "Neut"}, {"Sing", "Plur"})
    assert "Person" not in features
    assert BRNO.decode(Reading("pes", "k1c2c4"))["Case"] == {"Gen", "Acc"}


def test_notes_on_a_prague_lemma():
    features = PRAGUE.decode(Reading("Petr_;Y_;S", "NNMS1-----A----"))
    assert (features["pos"], features["NameType"]) == ({"PROPN"}, {"Giv", "Sur"})
    assert PRAGUE.decode(Reading("co-1", "P4--1----------"))["pos"] == {"PRON"}


def test_the_word_helps_where_lemma_and_tag_do_not():
    assert "Variant" not in BRNO.decode(Reading("se", "k3xPyFc4"), "Sebe")
    assert BRNO.decode(Reading("", "k8"), "Ale")["pos"] == {"CCONJ"}
    assert BRNO.decode(Reading("", "k1gMnSc1"), "Pes")["pos"] == {"NOUN"}


@pytest.mark.parametrize("reading", [Reading(","), Reading("", "?"), Reading("(", "kIx(")])
def test_brno_punctuation(reading):
    assert BRNO.decode(reading) == {"pos": {"PUNCT"}}


@pytest.mark.parametrize("tagset", [PRAGUE, BRNO, UD])
@pytest.mark.parametrize("tag", ["", "k", "nken", "sfg3en", "c1", "Case=Nom", "WWFS1-----A----"])
def test_an_unknown_tag_has_no_features(tagset, tag):
    assert tagset.decode(Reading("x", tag)) == {}


@pytest.mark.parametrize("lemma", ["od-1", "od_;G", "od-12_^(note)", "od-1`5", "od_:T_,t"])
def test_lemma_suffixes_are_stripped(lemma):
    assert PRAGUE.bare_lemma(lemma) == "od"
    assert BRNO.bare_lemma(lemma) == lemma


@pytest.mark.parametrize("lemma", ["", "-", "_", "`", "B-52", "-1", "1-2", "a_b", "česko-polský"])
def test_lemmas_that_only_look_suffixed(lemma):
    assert PRAGUE.bare_lemma(lemma) == lemma


@pytest.mark.parametrize(
    ("tagset", "pattern", "matching", "other"),
    [
        (BRNO, "k3yR", "k3gFyRc1", "k3yQ"),
        (BRNO, "k(123)c2", "c2k2", "k4c2"),
        (BRNO, "kIx(", "kIx(", "kIx)"),
        (PRAGUE, "N...(24)", "NNFS4-----A----", "NNFS1-----A----"),
        (PRAGUE, "J^.", "J^-------------", "J^"),
        (UD, "NOUN|Case=Nom", "NOUN|Case=Acc,Nom|Number=Sing", "NOUN"),
    ],
)
def test_tag_conditions(tagset, pattern, matching, other):
    matches = tagset.tag_matcher(pattern)
    assert (matches(matching), matches(other)) == (True, False)


@pytest.mark.parametrize("row", ALIKE.strip().split("\n"))
def test_a_class_as_a_condition_covers_its_own_words(row):
    lemma, prague, brno, _ = row.split()
    features = PRAGUE.decode(Reading(lemma, prague))
    assert overlaps(features, PRAGUE.pattern_features(prague[0]))
    # As features, kY stands for "by" alone: nothing unites it with the conjunctions.
    assert overlaps(features, BRNO.pattern_features(brno[:2])) == (lemma != "aby")


def test_conditions_as_features():
    assert BRNO.pattern_features("k3yR") == {"pos": {"PRON", "DET"}, "PronType": {"Rel"}}
    assert BRNO.pattern_features("k(12)c2") == {"pos": {"NOUN", "PROPN", "ADJ"}, "Case": {"Gen"}}
    assert PRAGUE.pattern_features("....3") == {"Case": {"Dat"}}
    assert BRNO.pattern_features("NN") is PRAGUE.pattern_features("k1") is None
    assert UD.pattern_features("k1") is PRAGUE.pattern_features("NOUN") is None


def test_ud_columns_come_before_the_tag():
    features = UD.decode(Reading("x", "k1", "ADJ", "NumType=Ord|Number=Sing,Plur"))
    assert ud_columns(features) == ("ADJ", "Number=Plur,Sing|NumType=Ord")
    assert ud_columns({}) == ("X", "_")
