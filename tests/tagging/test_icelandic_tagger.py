"""The shipped Icelandic analyser, rules and weights together."""

import json
import subprocess
import sys

import pytest
from click.testing import CliRunner

import setparse
from setparse.cli.main import main
from setparse.evaluate.tags import evaluate_tags
from setparse.read import read_string

pytest.importorskip("islenska")


@pytest.fixture(scope="module")
def parser():
    return setparse.load("is")


def tag(*options, text):
    return CliRunner().invoke(main, ["tag", "--lang", "is", *options], input=text)


@pytest.mark.parametrize(
    ("text", "tags"),
    [
        ("Gamli maðurinn keypti nýjan bíl .", "lkenvf nkeng sfg3eþ lkeosf nkeo pl"),
        ("Hún fékk bréf frá konu .", "fpven sfg3eþ nheo af nveþ pl"),
        ("Við ætlum að tala við börnin .", "fp1fn sfg1fn cn sng af nhfog pl"),
    ],
)
def test_plain_sentences(parser, text, tags):
    assert [token.readings[0].tag for token in parser.tag(text.split()).tokens] == tags.split()


def test_ifd_tags_are_written_and_read(parser):
    ifd = tag("--tagset", "ifd", text="Hún hefur talað við manninn.").stdout
    assert [line.split("\t")[2] for line in ifd.strip().split("\n")][2:4] == ["ssg", "ao"]
    assert evaluate_tags(parser, read_string(ifd)).all.accuracy() == 100
    assert tag("--tagset", "brno", text="Hún kom.").exit_code == 2


def test_json_has_the_offsets():
    tokens = json.loads(tag("--to", "json", text="Hún  kom heim.").stdout)["tokens"]
    assert (tokens[1]["start"], tokens[1]["end"]) == (5, 8)


def test_all_readings_read_back(parser):
    words = ["Hún", "á", "3,5", "krónur", ",", "segir", "Jón", "."]
    [sentence] = read_string(tag("--all", text="\n".join(words)).stdout)
    assert sentence.tokens == parser.tag(words, all=True).tokens


def test_tagged_input_needs_no_analyser():
    script = (
        "import sys, setparse\n"
        "setparse.load('is').parse_text('Jón\\tnken-s\\nkom\\tsfg3eþ\\n')\n"
        "assert 'islenska' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
