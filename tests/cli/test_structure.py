"""Markup keeps its place in the output, and no sent_id comes twice."""

import gzip
import re

import pytest

from setparse.read import pieces
from toy_language import GRAMMAR, write

WORD = "pes\tpes\tk1gMnSc1"
DOCUMENT = f"""<?xml version="1.0"?>
<doc id="d1">
<text genre="news">
<p>
</p>
<p>
<s>
<g/>
{WORD}
<g/>
{WORD}
</s>
<s id="2">
<name type="place">
{WORD}
</name>
<g/>
{WORD}
</s>
<s id="empty">
</s>
</p>
<p>
{WORD}
</p>
</text>
</doc>
"""


@pytest.fixture(autouse=True)
def small_pieces(folder, monkeypatch):
    monkeypatch.setattr(pieces, "SIZES", dict.fromkeys(pieces.SIZES, 1))
    write(folder / "ud" / "rules.set", GRAMMAR)


def filled(text):
    return [line for line in text.splitlines() if line]


def ids(text):
    return re.findall("# sent_id = (.*)", text)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_tag_keeps_every_markup_line_in_its_place(run, folder, ending):
    (folder / "a.vert").write_bytes((DOCUMENT * 3).replace("\n", ending).encode())
    output = run("tag a.vert").stdout
    assert filled(output) == filled(DOCUMENT * 3)
    assert run("tag a.vert --jobs 2").stdout == output
    assert run("tag", DOCUMENT * 3).stdout == output


def test_a_skipped_sentence_leaves_its_markup(run):
    text = f"<doc>\n<s>\n{WORD}\n</s>\n<p>\n<s>\na\tb\tc\td\n</s>\n</p>\n</doc>\n"
    result = run("tag --on-error skip --columns word,lemma,tag", text)
    assert filled(result.stdout) == [line for line in filled(text) if line[0] != "a"]


def test_tagged_text_keeps_its_markup(run):
    result = run("tag --from tagged", "<doc>\n<p>\npes k1gMnSc1\n</p>\n</doc>\n")
    assert [line.split()[0] for line in filled(result.stdout)] == [
        *("<doc>", "<p>", "pes", "</p>", "</doc>")
    ]


@pytest.mark.parametrize("command", ["tag", "parse"])
def test_cohorts_keep_the_elements_that_no_comment_stands_for(run, command):
    lines = [line for line in filled(run(f"{command} --to cg", DOCUMENT).stdout) if line[0] == "<"]
    assert lines == [line for line in filled(DOCUMENT) if re.match(r"</?[?tng]", line)]


def test_cohorts_keep_their_markup(run):
    cohort = '"<pes>"\n\t"pes" k1gMnSc1\n'
    text = f"<text>\n<p>\n{cohort}<name>\n<g/>\n{cohort}</name>\n</p>\n</text>\n"
    lines = [line.split()[0] for line in filled(run("tag --from cg", text).stdout)]
    assert lines == ["<text>", "<p>", "pes", "<name>", "<g/>", "pes", "</name>", "</p>", "</text>"]


@pytest.mark.parametrize("options", ["", "--jobs 2"])
def test_ids_are_unique_and_have_no_spaces(run, folder, options):
    given = ["1", "01", "1-2", "a b", "a_b", "s7"]
    write(folder / "a.vert", "".join(f'<s id="{one}">\n{WORD}\n</s>\n' for one in given) + WORD)
    write(folder / "b.vert", f'<s id="1">\n{WORD}\n</s>\n')
    result = run(f"parse --patterns ud a.vert b.vert {options}")
    assert ids(result.stdout) == ["1", "01", "1-2", "a_b", "a_b-2", "s7", "s7-2", "1-3"]
    assert result.stderr.count("warning: a sent_id was repeated") == 1


def test_ids_are_unique_in_a_folder_also_when_the_run_is_resumed(run, folder):
    text = f'<s id="1">\n{WORD}\n</s>\n{WORD}\n'
    (folder / "a.vert.gz").write_bytes(gzip.compress(text.encode()))
    write(folder / "b c.vert", text)
    assert "warning" not in run("parse --patterns ud a.vert.gz -o out/").stderr
    run("parse --patterns ud a.vert.gz 'b c.vert' -o out/")
    assert ids(gzip.decompress((folder / "out/a.conllu.gz").read_bytes()).decode()) == ["1", "a-s2"]
    assert ids((folder / "out/b c.conllu").read_text("utf-8")) == ["1-2", "b_c-s2"]
