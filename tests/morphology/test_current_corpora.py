"""The tags of PDT-C, SYN2020, DESAM and GiellaLT, where they differ from the older tables."""

import pytest

import setparse
from setparse.morphology.tagset import load_tagset, ud_columns
from setparse.sentence import Reading


@pytest.mark.parametrize(
    ("tagset", "token", "has", "lacks"),
    [
        ("prague", "miliony milión`1000000 CzIP4---------1", "NUM NumType=Card", "PronType"),
        ("prague", "kolikátý kolikátý CzYS1----------", "ADJ NumType=Ord", "Poss"),
        ("prague", "mu on-1 P5ZS3--3-------", "PRON Variant=Short", "PrepCase"),
        ("prague", "němu on-1 P5ZS3--3-------", "PRON PrepCase=Pre", "Variant"),
        ("prague", "jejich jeho P9XXXXP3-------", "DET Poss=Yes PronType=Prs", "PrepCase"),
        ("prague", "ni on-1 PEFS4--3------1", "PRON PronType=Prs PrepCase=Pre", "Poss"),
        ("prague", "nikdo nikdo PY--1----------", "PRON PronType=Neg", "AdpType"),
        ("prague", "jenž jenž P4YS1----------", "PRON PronType=Rel", "Poss"),
        ("prague", "byste být Vc----------Ie-", "AUX Person=2 Number=Plur", "Tense"),
        ("prague", "abych aby|být J,-------------|Vc-S---1----I--", "SCONJ Person=1", "Mood"),
        ("prague", "ses se|být P7--4----------|VB-S---2P-AAI-1", "PRON Reflex=Yes", "Tense"),
        ("prague", "naň na|on RR--4----------|P5MS4--3-------", "PRON Case=Acc", "Abbr"),
        ("prague", "kol kolem BR-------------", "ADP Abbr=Yes", "Case"),
        ("prague", "např například Bg-------------", "ADV Abbr=Yes", "Case"),
        ("prague", "tis tisíc Bz-------------", "NUM Abbr=Yes", "Case"),
        ("prague", "viz vidět Bi-------------", "VERB Mood=Imp", "Case"),
        ("prague", "ti ti Sl-------------", "NUM", "Abbr"),
        ("brno", "5 #num# k4", "NUM NumForm=Digit", "Case"),
        ("giellatekno", "bygt byggja V+PrfPtc+Neu", "VERB VerbForm=Part Tense=Past", "Mood"),
        ("giellatekno", "signi signa V+Subj+Prs+Sg3", "VERB Mood=Sub Person=3", "Case"),
        ("giellatekno", "sovandi sova V+PrsPrc+Der/A+A+Msc", "ADJ Gender=Masc", "VerbForm"),
        ("giellatekno", "fríheit fríur A+Der/heit+N+Fem", "NOUN Gender=Fem", "Degree"),
        ("giellatekno", "vakurt vakur A+Neu+Der/Adv+Adv", "ADV", "Gender"),
    ],
)
def test_decoding(tagset, token, has, lacks):
    word, lemma, tag = token.split()
    features = load_tagset(tagset).decode(Reading(lemma, tag), word)
    upos, feats = ud_columns(features)
    assert set(has.split()) <= {upos, *feats.split("|")}
    assert lacks not in features
    assert not load_tagset(tagset).unread(Reading(lemma, tag))


@pytest.mark.parametrize(
    ("text", "word", "lemma", "relation"),
    [
        (
            "Přišel přijít VpMS----R-AAP-- , , Z:------------- "
            "abych aby|být J,-------------|Vc-S---1----I-- pomohl pomoci VpMS----R-AAP--",
            *("abych", "aby", "mark"),
        ),
        (
            "Ty ty PP-S1--2------- ses se|být P7--4----------|VB-S---2P-AAI-1 "
            "smál smát VpMS----R-AAI--",
            *("ses", "se", "expl"),
        ),
        (
            "Stojí stát-4_^(něco_stojí) VB-S---3P-AAI-- sto sto-1`100 CzNS4---------- "
            "korun koruna NNFP2-----A----",
            *("sto", "sto", "nummod"),
        ),
        ("Stojí stát-4_^(něco_stojí) VB-S---3P-AAI--", "Stojí", "stát", "root"),
        ("F-1 F-1 NNFXX-----A----", "F-1", "F-1", "root"),
    ],
)
def test_ud_style_has_bare_lemmas_and_the_right_relations(text, word, lemma, relation):
    fields = text.split()
    tokens = list(zip(fields[::3], fields[1::3], fields[2::3], strict=True))
    lines = setparse.load("cs", style="ud").parse(tokens).to("conllu").splitlines()
    (row,) = [row for row in (line.split("\t") for line in lines) if row[1:2] == [word]]
    assert (row[2], row[7].partition(":")[0]) == (lemma, relation)
