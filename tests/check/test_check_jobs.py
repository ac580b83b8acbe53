"""check works piece by piece, which must not show in its places, numbers or corrections."""

import json

import pytest
from click.testing import CliRunner

import setparse
from setparse.batch import Checking, Fixing, run, run_each
from setparse.cli.main import main
from setparse.read import pieces

pytest.importorskip("islenska")
LINES = "Já. Hún er góð kennari.\r\nHann les og og skrifar.\r\n"
# Paragraphs that can be cut, and then one that must be read before it is handed out.
TEXT = (LINES + "\r\n") * 4 + LINES * 8


@pytest.fixture(scope="module")
def parser():
    return setparse.load("is")


@pytest.fixture
def text(tmp_path, monkeypatch):
    monkeypatch.setattr(pieces, "SIZES", {"text": 10, "tagged": 10})
    monkeypatch.setattr(pieces, "MAX_PARAGRAPH", 100)
    monkeypatch.setattr(pieces, "WORDS", 10)
    path = tmp_path / "in.txt"
    path.write_bytes(TEXT.encode("utf-16"))
    return path


@pytest.mark.parametrize("jobs", [1, 2])
def test_findings_are_those_of_the_whole_text(parser, text, tmp_path, jobs):
    outcome = run(Checking(parser, to="json"), text, tmp_path / "out", jobs)
    found = list(map(json.loads, (tmp_path / "out").read_bytes().splitlines()))
    whole = parser.check_text("\ufeff" + TEXT)
    assert outcome.findings == len(whole) == 24
    places = [(one.sentence, one.spans[0].start, one.spans[0].line) for one in whole]
    assert [(one["sentence"], one["start"], one["line"]) for one in found] == places


def test_fixing_keeps_the_encoding_and_a_rerun_remembers_the_findings(parser, text, tmp_path):
    first, second = (run_each(Fixing(parser), [text], tmp_path / "out", 2) for _ in range(2))
    fixed = TEXT.replace("góð", "góður").replace("og og", "og")
    assert (tmp_path / "out" / "in.txt").read_bytes() == fixed.encode("utf-16")
    assert (second.kept, second.findings) == (first.written, 24)


def test_a_page_counts_the_findings_of_all_pieces(parser, text, tmp_path):
    run(Checking(parser, to="html"), text, tmp_path / "out")
    page = (tmp_path / "out").read_text("utf-8")
    assert "<h1>24 findings</h1>" in page
    assert page.count("<article>") == 24


def test_iceparser_writes_one_document(text):
    tagged = "Hún fpven er sfg3en góð lvensf kennari nken . .\n" * 9
    one, two = (
        CliRunner().invoke(main, f"iceparser -f -xml -j {jobs}", input=tagged) for jobs in (1, 2)
    )
    assert two.stdout == one.stdout
    assert (one.stdout.count("<SENTENCE>"), one.stdout.count("<ParsedText>")) == (9, 1)
