import re
import shutil
import subprocess
from pathlib import Path

import pytest
from click.testing import CliRunner

import setparse
from setparse.cli.main import main
from setparse.errors import PatternError
from setparse.read import read_string
from setparse.read.tokens import sentence_from
from setparse.trees.hybrid import HybridTree
from small_grammars import parse, parser_of

FIGURE = (Path(__file__).parent / "figure-10.cg").read_text(encoding="utf-8")
AMBIGUOUS = (Path(__file__).parent / "figure-10-ambiguous.cg").read_text(encoding="utf-8")
needs_vislcg3 = pytest.mark.skipif(
    not shutil.which("vislcg3"), reason="vislcg3 is absent; install the package cg3"
)


@pytest.fixture(scope="module")
def faroese():
    return setparse.load("fo")


def run(command, text):
    return CliRunner().invoke(main, command, input=text, catch_exceptions=False).stdout


def vislcg3(folder, rules, text, *options):
    grammar = folder / "rules.cg3"
    grammar.write_text(f'DELIMITERS = "<.>";\n{rules}\n', encoding="utf-8")
    command = ["vislcg3", "-g", str(grammar), *options]
    done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=True)
    assert not done.stderr
    return done.stdout


def test_figure_10_from_its_disambiguated_cohorts():
    assert run("parse --lang fo --to cg", re.sub(r" [@#]\S+", "", FIGURE)) == FIGURE


def test_figure_10_from_its_ambiguous_cohorts():
    assert run("parse --lang fo --to cg", AMBIGUOUS) == FIGURE


def test_tag_writes_cohorts_without_functions():
    assert run("tag --lang fo --to cg --all", AMBIGUOUS) == AMBIGUOUS
    assert run("tag --lang fo --to cg", FIGURE) == re.sub(r" [@#]\S+", "", FIGURE)


@pytest.mark.parametrize(
    ("tree", "expected"),
    [
        (
            "hon/Pron/4/nsubj skal/V+Ind/4/aux hava/V+Inf/4/aux lisið/V+Sup/0/root bók/N/4/obj",
            "@SUBJ> 2 @VAUX 0 @IAUX 2 @IMV 3 @<OBJ 4",
        ),
        (
            "í/Pr/2/case bygd/N/5/obl og/CC/4/cc býi/N/2/conj býr/V+Ind/0/root fólk/N/5/nsubj",
            "@ADVL> 5 @P< 1 @CC 4 @P< 1 @VMMAIN 0 @<SUBJ 5",
        ),
        (
            "er/V+Ind/4/cop ikki/Adv/4/advmod sera/Adv/4/advmod kalt/A/0/root",
            "@VMMAIN 0 @<ADVL 1 @>A 4 @<SPRED 1",
        ),
        ("kirkjan/N/0/root á/Pr/3/case Sandi/N/1/nmod", "@HNOUN 0 @N< 1 @P< 2"),
    ],
)
def test_faroese_lines_on_given_trees(faroese, tree, expected):
    words, tags, heads, labels = zip(*(word.split("/") for word in tree.split()), strict=True)
    sentence, size = sentence_from(zip(words, tags, strict=True)), len(words)
    arcs = [int(head) - 1 for head in heads], list(labels)
    made = faroese.to_cg(HybridTree(sentence, *arcs, [""] * size, [False] * size, {}, {}))
    assert " ".join(f"{tag} {head + 1}" for head, tag in zip(*made, strict=True)) == expected


def test_a_language_without_cg_lines_has_its_own_labels():
    text = parse("TMPL: noun verb MARK 0 DEP 1 LABEL Sb", "pes/k1 spí/k5").to("cg")
    assert '"<pes>"\n\t"pes" k1 @Sb #1->2\n' in text


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("CG TAG SUBJ = any", "expected a function tag"),
        ("CG MOVE any", "unknown step"),
        ("CG PROMOTE @P< = any", "expected a label"),
        ("CG LIFT [note inner]", "a CG line cannot test notes"),
    ],
)
def test_a_malformed_line(line, cause):
    with pytest.raises(PatternError, match=cause):
        parser_of(line)


@needs_vislcg3
def test_vislcg3_sees_our_tags_and_links(faroese, tmp_path):
    [parsed] = faroese.parse_text(FIGURE)
    rules = """SUBSTITUTE (N) (N seen) (Nom @SUBJ>) IF (p ("vera"));
        SUBSTITUTE (Pr) (Pr seen) (Pr) IF (c (@P< Pl));"""
    output = vislcg3(tmp_path, rules, parsed.to("cg"))
    assert re.findall(r'"(\w+)" .*seen', output) == ["jørð", "myrkur", "á"]
    assert re.findall(r"#\d+->\d+", output) == re.findall(r"#\d+->\d+", FIGURE)


@needs_vislcg3
def test_we_read_what_vislcg3_writes(faroese, tmp_path):
    rules = "MAP (@X) (CC);\nSECTION\nSELECT:finite (V Ind 3Sg);"
    ours = run("tag --lang fo --to cg --all", AMBIGUOUS)
    first, second = read_string(vislcg3(tmp_path, rules, ours * 2, "--trace"))
    assert (first.tokens, first.comments) == (second.tokens, second.comments)
    assert [r.tag for i in (0, 2) for r in first.tokens[i].readings] == ["CC", "V+Ind+Prt+3Sg"]
    assert len(faroese.parse(first).tree.heads) == 20


@needs_vislcg3
def test_awkward_words_survive_vislcg3(faroese, tmp_path):
    sentence = sentence_from([(word, word, "N") for word in ['"', "\\", 'a" b', "í dag", "#"]])
    [back] = read_string(vislcg3(tmp_path, "REMOVE (X);", faroese.parse(sentence).to("cg")))
    assert back.tokens == sentence.tokens
