"""The Icelandic checks, from raw text to corrections."""

from pathlib import Path

import pytest

import setparse
from setparse.check import Finding
from setparse.parser import Parser

pytest.importorskip("islenska")

# From section 3 of the paper on the first Icelandic grammar checker, with a feature that clashes.
PAPER = [
    ("Hún er góði kennara.", "Hún er góður kennari.", "case"),
    # The paper reads góð as a singular. It is as much a neuter plural, which the tagger prefers.
    ("Þær eru góð vinkonur.", "Þær eru góðar vinkonur.", "gender"),
    ("Hún er góð kennari.", "Hún er góður kennari.", "gender"),
    ("Hún er góður.", "Hún er góð.", "gender"),
    ("Hún hljóp í gegnum skóginum.", "Hún hljóp í gegnum skóginn.", "case"),
]
OTHER_KINDS = [
    ("Kennararnir þekkir nemendurna.", "Kennararnir þekkja nemendurna.", "number"),
    ("Ég kemur á morgun.", "Ég kem á morgun.", "person"),
    ("Mér langar í ís.", "Mig langar í ís.", "case"),
    ("Ég veit að honum vantar bíl.", "Ég veit að hann vantar bíl.", "case"),
    ("Mig hlakkar til jólanna.", "Ég hlakka til jólanna.", "case"),
    ("Hún hjálpaði manninn.", "Hún hjálpaði manninum.", "case"),
    ("Ég sakna þig.", "Ég sakna þín.", "case"),
    ("Hann kom frá bæinn.", "Hann kom frá bænum.", "case"),
    ("Ég sá hestinn hestinn.", "Ég sá hestinn.", "repeated"),
    ("Hann kom,, sá og sigraði.", "Hann kom, sá og sigraði.", "repeated"),
]
CORRECT = [
    "Hún fæddist árið 1984 og flutti til Noregs 2003.",
    "Frá 1918 til 1944 var Ísland konungsríki.",
    "Þau keyptu 21 bók og fimm blöð.",
    "Hann á tuttugu og einn hest.",
    "Hún kom 17. júní með 3 börn.",
    "Jón og Anna eru farin heim.",
    "Bókina má lesa á netinu.",
    "Hann er líkur föður sínum.",
    "Mér er kalt.",
    "Þetta eru góðar fréttir.",
    "Hún fór á hestbak.",
    "Hann á á sem heitir Móra.",
]


@pytest.fixture(scope="module")
def parser() -> Parser:
    return setparse.load("is")


def findings(parser: Parser, text: str) -> list[Finding]:
    return [finding for parse in parser.parse_text(text, "text") for finding in parse.findings]


@pytest.mark.parametrize(("faulty", "twin", "feature"), PAPER + OTHER_KINDS)
def test_an_error_is_explained_and_corrected(
    parser: Parser, faulty: str, twin: str, feature: str
) -> None:
    [parse], [right] = (parser.parse_text(text, "text") for text in (faulty, twin))
    [finding] = parse.findings
    edits = dict(finding.suggestions[0].edits)
    words = [edits.get(index, word) for index, word in enumerate(parse.sentence.words)]
    assert list(filter(None, words)) == right.sentence.words
    assert feature in finding.messages["en"].lower()
    assert finding.messages["is"]
    assert not right.findings


@pytest.mark.parametrize("text", CORRECT)
def test_a_correct_sentence_is_left_alone(parser: Parser, text: str) -> None:
    assert not findings(parser, text)


@pytest.mark.parametrize("weigh", ["", "WEIGH"])
def test_an_added_rule_reports_without_training(tmp_path: Path, weigh: str) -> None:
    path = tmp_path / "own.set"
    path.write_text(
        "::: checks :::\nRULE own\n"
        f"TMPL: personal [word og] personal   DISAGREE 0 2 c   REPORT 0 2   {weigh}\n"
        "MESSAGE en: They differ in {features}.\n",
        "utf-8",
    )
    found = findings(setparse.load("is", patterns=path), "Ég og þig.")
    assert [finding.rule for finding in found] == ["own"]
