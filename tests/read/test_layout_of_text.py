"""Soft hyphens, no-break spaces, capitals and line ends do not change what text says."""

import random
import re
import textwrap
from functools import cache

import pytest

import setparse
from setparse.check.edits import corrected
from setparse.check.located import locate_text

TEXTS = {
    "cs": "Starší sestra přijela včera do Prahy, abychom mohli navštívit babičku. Koupila např. "
    "čerstvé ovoce a dobrou kávu. Kdyby pršelo, zůstaneme všichni doma.",
    "is": "Við fórum til Ísafjarðar 17. júní með gamla bílnum. Hún keypti t.d. brauð og mjólk "
    "handa börnunum. Hún er góð kennari. Þau fóru til Akureyri.",
    "fo": "Vit keyptu breyð og mjólk í handlinum. Fundurin byrjar kl. 14 í Føroyum. Gamli maðurin "
    "hevur skrivað eina góða bók.",
}


@cache
def parser(code):
    if code == "is":
        pytest.importorskip("islenska")
    return setparse.load(code, style="ud")


def analysis(code, text):
    return [
        (
            [(w.lemma, w.tag, w.upos, w.feats, w.head, w.label) for w in parse],
            [
                (found.rule, found.tokens, [one.text.lower() for one in found.suggestions])
                for found in parser(code).check(parse)
            ],
        )
        for parse in parser(code).parse_text(text, "text")
    ]


def split(code, text):
    return " | ".join(" ".join(s.words) for s in parser(code).read_text(text, "text"))


def divided(text, mark, chance, rng):
    def divide(word):
        at = rng.randrange(2, len(word[0]) - 2)
        return word[0][:at] + mark + word[0][at:] if rng.random() < chance else word[0]

    return re.sub(r"[^\W\d]{5,}", divide, text)


CHANGES = {
    "soft hyphens": lambda text, rng: divided(text, "\xad", 0.7, rng),
    "line-end hyphens": lambda text, rng: divided(
        text, rng.choice(["-\n", "-\r\n", "\xad\n", "- \n  "]), 0.4, rng
    ),
    "no-break spaces": lambda text, rng: re.sub(" ", lambda _: rng.choice(" \xa0\u202f"), text),
    "wrapping": lambda text, rng: textwrap.fill(text, rng.randrange(20, 80)),
    "capitals": lambda text, rng: textwrap.fill(text.upper(), rng.randrange(20, 200)),
    "several": lambda text, rng: divided(divided(text, "-\n", 0.3, rng), "\xad", 0.5, rng).upper(),
}


@pytest.mark.parametrize("code", TEXTS)
@pytest.mark.parametrize("change", CHANGES)
def test_the_analysis_stays_and_offsets_point_into_the_original(code, change):
    expected = analysis(code, TEXTS[code])
    for seed in range(8):
        text = CHANGES[change](TEXTS[code], random.Random(seed))
        assert analysis(code, text) == expected, text
        for sentence in parser(code).read_text(text, "text"):
            for word, span in zip(sentence.words, sentence.spans, strict=True):
                assert re.sub(r"[-\xad] ?\r?\n *", "", text[span.start : span.end]) == word


@pytest.mark.parametrize(
    ("code", "text"),
    [("is", "Jón vann hjá NATO og ESB."), ("cs", "ČR je v NATO a Jan v USA.")],
)
def test_acronyms_and_short_names_keep_their_lemmas_in_capitals(code, text):
    assert analysis(code, text.upper()) == analysis(code, text)


def test_the_output_has_the_words_as_written():
    [parse] = parser("is").parse_text("HÚN KEYPTI HEST\xadINN.")
    assert [(w.word, w.lemma) for w in parse][1:3] == [
        ("KEYPTI", "kaupa"),
        ("HEST\xadINN", "hestur"),
    ]


@pytest.mark.parametrize(
    ("code", "text", "tokens"),
    [
        (
            "is",
            "Við fórum til Ísa-\nfjarðar. Hann á 10\xa0000 krónur.",
            "Við fórum til Ísafjarðar . | Hann á 10 000 krónur .",
        ),
        ("is", "Hún er mennta-\nog barnamálaráðherra.", "Hún er mennta- og barnamálaráðherra ."),
        ("is", "Frá Norður-\nAmeríku til NATO-\nríkja.", "Frá Norður-Ameríku til NATO-ríkja ."),
        ("fo", "Barna-\nog ungdóms-\nbøkur.", "Barna- og ungdómsbøkur ."),
        ("cs", "Je to česko-\nslovenský film.", "Je to česko - slovenský film ."),
        ("cs", "Má modro-\n-bílý dres.", "Má modro - bílý dres ."),
        ("cs", "Je-\nli čas, děla-\nli to.", "Je - li čas , dělali to ."),
        ("cs", "Přišel e-\nmail.", "Přišel e-mail ."),
        ("is", "Fréttir frá\nNýr skóli opnar í haust.", "Fréttir frá | Nýr skóli opnar í haust ."),
        ("is", "Leiðin heim\nheim er best", "Leiðin heim | heim er best"),
        ("is", "- Við ræddum um veðrið\n- það var gott", "- Við ræddum um veðrið | - það var gott"),
        ("is", "# Verð\nVerð hækkar.", "# Verð | Verð hækkar ."),
        ("cs", "Kup:\n• chléb a\n  máslo\n• sýr", "Kup : | • chléb a máslo | • sýr"),
        ("cs", "1. Úvod\n2. Závěr", "1 . Úvod | 2 . Závěr"),
        ("cs", "NOVÁ ŠKOLA V BRNĚ\nOtevře se letos.", "NOVÁ ŠKOLA V BRNĚ | Otevře se letos ."),
        (
            "cs",
            "Včera jsme přijeli do\nPrahy a šli spát.",
            "Včera jsme přijeli do Prahy a šli spát .",
        ),
        (
            "cs",
            "Přijeli jsme až večer\n– a šli jsme spát.",
            "Přijeli jsme až večer – a šli jsme spát .",
        ),
        (
            "fo",
            "Hann kom heim til okkara\n17. mai í fjør.",
            "Hann kom heim til okkara 17. mai í fjør .",
        ),
    ],
)
def test_line_ends(code, text, tokens):
    assert split(code, text) == tokens


@pytest.mark.parametrize(
    ("text", "fixed"),
    [
        ("Þau fóru til Akur\xadeyri.", "Þau fóru til Akur\xadeyrar."),
        ("Þau fóru til Akur-\r\neyri. Já.", "Þau fóru til Akur-\r\neyrar. Já."),
        ("ÞAU FÓRU TIL\xa0AKUREYRI.", "ÞAU FÓRU TIL\xa0AKUREYRAR."),
    ],
)
def test_a_correction_keeps_the_layout(text, fixed):
    found = locate_text(parser("is"), text)
    assert corrected(text, [one.edits[0] for one in found]) == fixed


def test_faroese_abbreviations_end_no_sentence():
    sentences = [
        "Hr. Hansen býr í Havn .",
        "Vit keyptu breyð , mjólk o.s.fr. í handlinum .",
        "Tað stendur í lógini , sbr. § 4 í kunngerðini .",
        "Hon býr í nr. 12 við ánna .",
        "Fundurin byrjar kl. 14 í Havn .",
        "Húsið kostaði 2 mió. kr. í fjør .",
    ]
    assert split("fo", re.sub(" ([.,])", r"\1", " ".join(sentences))) == " | ".join(sentences)
