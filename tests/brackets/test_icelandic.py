"""The examples of the IceParser paper and some of our own. The tags are model-labelled."""

import io
import json
import re
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

import setparse
from setparse import Layout
from setparse.brackets.reader import read_brackets
from setparse.cli.main import main

SECTION_4 = [
    "{*SUBJ> [NP vagnstjórinn nkeng ] } [VP sá sfg3eþ ] {*OBJ< [NP mig fp1eo ] }",
    "{*SUBJ> [NP systir nven ] {*QUAL [NP hennar fpvee ] } } [VPb var sfg3eþ ]",
    "[VPb er sfg1en ] {*SUBJ< [NP ég fp1en ] } "
    "{*COMP< [VPp fædd sþgven ] [CP og c ] [VPp uppalin sþgven ] }",
    "{*SUBJ> [NP ég fp1en ] } [VPb er sfg1en ] {*COMP< [AP bundin lvensf ] } "
    "{*OBJAP< [NP Reykjavík nveþ-s ] }",
]
SECTION_7_FUNCTIONS = [
    "[VPb er sfg3en ] [AdvP ekki aa ] [VPi að cn koma sng ] {*SUBJ< [NP matur nken ] } ? pl",
    "[CP og c ] [VP tóku sfg3fþ ] [AdvP fram aa ] {*OBJ< [NP [AP eigin lvfoof ] dósir nvfo ] }",
]
SECTION_7_PHRASES = [
    "[PP um ao [NP það fpheo ] ] [VP vissi sfg3eþ ] [NP stelpan nveng ] [AdvP ekki aa ] "
    "[AdvP þá aa ]",
    "[NP árin nhfng [AP gullnu lhfnvf ] ]",
    "[AP sterkur lkensf ] [VPb var sfg3eþ ] [NP hann fpken ] [CP og c ] "
    "[NP íþróttamaður nken [AP ágætur lkensf ] ]",
]
OWN = [
    "{*SUBJ> [NP Hún fpven ] } [VP gaf sfg3eþ ] {*IOBJ< [NP mér fp1eþ ] } {*OBJ< [NP bók nveo ] }",
    "{*SUBJ> [NP Mér fp1eþ ] } [VP líkar sfg3en ] {*OBJNOM< [NP bókin nveng ] }",
    "{*TIMEX [NP Árið nheog 1990 ta ] } [VP fluttum sfg1fþ ] {*SUBJ< [NP við fp1fn ] } "
    "[PP [MWE_PP út aa í af ] [NP sveit nveo ] ]",
    "{*SUBJ> [NPs [NP Jón nken-s ] [CP og c ] [NP Anna nven-s ] ] } [VP hafa sfg3fn "
    "[AdvP aldrei aa ] séð sþghen ] {*OBJ< [NP [AP [AdvP svo aa ] stóran lkeosf ] hund nkeo ] }",
    # The words disagree in gender, and the phrase is still found.
    "{*SUBJ> [NP [AP Góð lvensf ] maður nken ] } [VP kom sfg3eþ ]",
]


@pytest.fixture(scope="module", params=["manual", None])
def parser(request):
    return setparse.load("is", request.param)


def bracketed(parser, text, layout=None):
    [(sentence, _)] = read_brackets(io.StringIO(text))
    return parser.parse(sentence).to("brackets", layout=layout).strip()


@pytest.mark.parametrize("text", SECTION_4 + SECTION_7_FUNCTIONS + OWN)
def test_phrases_and_functions(parser, text):
    assert bracketed(parser, text) == text


@pytest.mark.parametrize("text", SECTION_7_PHRASES)
def test_phrases(parser, text):
    assert bracketed(parser, text, Layout(functions=False)) == text


def run(command, stdin="Hún fpven sefur sfg3en . pl\n"):
    return CliRunner().invoke(main, command, input=stdin, catch_exceptions=False)


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("iceparser", "[NP Hún fpven ] [VP sefur sfg3en ] . pl \n"),
        ("iceparser -a -p out/", "[NP Hún fpven ] [VP sefur sfg3en ] . pl \n"),
        ("iceparser -f -m", "[NP-SUBJ> Hún fpven ] [VP sefur sfg3en ] . pl \n"),
        ("iceparser -f -l", "{*SUBJ> [NP Hún fpven ] }\n[VP sefur sfg3en ]\n. pl\n\n"),
        (
            "parse --lang is --from tagged --to brackets --syntax paper",
            "{*SUBJ> [NP Hún fpven NP] *SUBJ>} [VP sefur sfg3en VP] . pl \n",
        ),
    ],
)
def test_layouts(command, expected):
    assert run(command).stdout == expected


def test_the_other_flags_of_iceparser():
    assert run("iceparser -help").stdout == run("iceparser --help").stdout != ""
    assert "-p is ignored" in run("iceparser -p out/").stderr


def test_words_stay_text_in_xml_and_json():
    words = ["</WORD>", "&amp;", '"', "[", "]}", "\\", "[NP"]
    tagged = " ".join(f"{word} x" for word in words) + "\n"
    root = ElementTree.fromstring(run("iceparser -f -xml", tagged * 2).stdout_bytes)
    assert [word.text.strip() for word in root.iter("WORD")] == words * 2
    line = run("iceparser -f -json", tagged).stdout
    assert json.loads(line)
    assert [json.loads(word) for word in re.findall(r'"word": (.*?), "tag"', line)] == words


def test_markup_reaches_xml_and_json():
    text = '<doc id="a&quot;&lt;b">\n<s id="7">\nKom\u2028du\tsbg2en\n<g/>\n.\tpl\n</s>\n'
    comments = ['# newdoc id = a"<b', "# sent_id = 7"]
    command = "parse --lang is --to brackets --syntax"
    [sentence] = ElementTree.fromstring(run(f"{command} xml", text).stdout_bytes)
    assert sentence.get("comments").split("\n") == comments
    assert [word.get("space_after") for word in sentence.iter("WORD")] == ["no", None]
    [line] = run(f"{command} json", text).stdout.splitlines()
    assert json.loads(line)["comments"] == comments
    assert '"tag": "sbg2en", "space_after": false' in line


def test_eval_detects_brackets():
    gold = "{*OBJ> [NP Hún fpven ] } [VP sefur sfg3en ] . pl\n"
    report = json.loads(run("eval --lang is --to json", gold).stdout)
    assert (report["phrases"]["f"], report["functions"]["f"]) == (100, 0)
    assert report["functions"]["labels"]["*SUBJ>"]["given"] == 1
    assert re.search(r"All +2 +2 +100.0 +100.0 +100.0", run("eval --lang is", gold).stdout)


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("parse --lang cs --to brackets", "has no BRACKET lines"),
        ("parse --lang is --merge-labels", "add --to brackets"),
        ("parse --lang is --to brackets --tree constituent", "cannot hold"),
        ("iceparser -xml -json", "exclude each other"),
    ],
)
def test_bad_usage(command, message):
    result = run(command)
    assert result.exit_code == 2
    assert message in result.stderr
