"""UD style as a user meets it, checked by the official validator and scorer."""

import json
import pickle
import re
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner
from udtools import udeval

import setparse
from setparse.cli.main import main
from toy_language import GRAMMAR, VERTICAL, write

EXAMPLES = Path(__file__).parents[2] / "examples" / "czech.vert"
GOLD = """\
# newdoc id = tale
# sent_id = tale-1
# text = Šel, aby spal.
1|Šel|jít|VERB|_|Tense=Past;VerbForm=Part|0|root|0:root|SpaceAfter=No
2|,|,|PUNCT|_|_|5|punct|5:punct|_
3-4|aby|_|_|_|_|_|_|_|_
3|aby|aby|SCONJ|_|_|5|mark|5:mark|Gloss=to
4|by|být|AUX|_|Mood=Cnd;VerbForm=Fin|5|aux|5:aux|_
5|spal|spát|VERB|_|Tense=Past;VerbForm=Part|1|xcomp|1:advcl|SpaceAfter=No
5.1|tam|tam|ADV|_|_|_|_|5:advmod|_
6|.|.|PUNCT|_|_|5|punct|1:punct|_

""".replace("|", "\t").replace(";", "|")


def run(*words):
    return CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)


def ud(*words):
    return run(*words, "--style", "ud", "--ranking", "manual").stdout


def assert_valid(path):
    script = "import sys; from udtools.cli import main; sys.exit(main())"
    command = [sys.executable, "-c", script, "--lang", "cs", "--level", "2", path]
    result = subprocess.run(command, capture_output=True, text=True)
    assert "PASSED" in result.stdout + result.stderr, result.stderr


def test_vertical_input_validates(tmp_path):
    odd = "z\u030cena\tžena\tk1gFnSc1,k1gFnSc5\n10  000\t10  000\tk4\nhm\thm\t???\n\n!\n"
    ud("parse", EXAMPLES, write(tmp_path / "odd.vert", odd), "-o", tmp_path / "out")
    assert_valid(tmp_path / "out")


@pytest.mark.parametrize("comments", [True, False])
def test_all_else_passes_through(tmp_path, comments):
    given = GOLD if comments else GOLD[GOLD.index("1\t") :]
    text = ud("parse", write(tmp_path / "in.conllu", given))
    assert_valid(write(tmp_path / "out", text))
    wanted = GOLD if comments else "# sent_id = s1\n# text = Šel, aby spal.\n" + given
    # The enhanced graph and its empty nodes describe the input's tree, so they go.
    lines = [line for line in wanted.split("\n") if not re.match(r"\d+\.\d", line)]
    for old, new in zip(lines, text.split("\n"), strict=True):
        before, after = old.split("\t"), new.split("\t")
        if before[0].isdigit():
            assert (after[:6], after[8]) == (before[:6], "_")
            assert after[9].startswith(f"{before[9]}|Rule=".removeprefix("_|"))
        else:
            assert new == old


def test_scores_equal_the_official_ones(tmp_path):
    gold = write(tmp_path / "gold.conllu", GOLD)
    ud("parse", gold, "-o", tmp_path / "out")
    files = (udeval.load_conllu_file(str(path)) for path in (gold, tmp_path / "out"))
    official = udeval.evaluate(*files)
    ours = json.loads(run("eval", gold, "--ranking", "manual", "--to", "json").stdout)
    assert 0 < ours["las"] < ours["uas"] < 100
    assert ours["uas"] == pytest.approx(100 * official["UAS"].f1)
    assert ours["las"] == pytest.approx(100 * official["LAS"].f1)


def test_eval_names_its_style(tmp_path):
    gold = write(tmp_path / "gold.conllu", GOLD)
    assert "Style: ud, by the gold labels\n" in run("eval", gold).stdout
    assert "Style: prague\n" in run("eval", gold, "--style", "prague").stdout


def test_explain_and_draw(tmp_path):
    gold = write(tmp_path / "gold.conllu", GOLD)
    assert "Arcs in UD:" in ud("explain", gold)
    ud("draw", gold, "-o", tmp_path / "x.dot")
    assert "advcl" in (tmp_path / "x.dot").read_text(encoding="utf-8")


def test_one_parse_has_both_styles():
    parser = pickle.loads(pickle.dumps(setparse.load("cs", "manual", style="ud")))
    parse = parser.parse([("spí", "k5mI"), ("v", "k7c6"), ("lese", "k1c6")])
    assert parse.dependency.edges[3, 2]["label"] == "case"
    assert "\tNOUN\tk1c6\tCase=Loc\t1\tobl\t" in parse.to("conllu")
    assert "case" in parse.to("set")
    assert "AuxP" in parse.to("set", "hybrid")
    assert "AuxP" in parse.to("conllu", style="prague")
    assert parse.to("ptb") == parse.to("ptb", style="prague")


def test_a_ud_grammar_keeps_its_arcs(tmp_path):
    [parse] = setparse.load(write(tmp_path / "toy.set", GRAMMAR)).parse_text(VERTICAL)
    assert parse.styled().heads == parse.tree.heads
    assert parse.styled().labels[:3] == ["Atr", "Sb", "root"]
    with pytest.raises(setparse.UsageError, match="has no prague style"):
        parse.to("conllu", style="prague")


@pytest.mark.parametrize(
    ("manifest", "rules", "style", "message"),
    [
        ("", "", "paris", "unknown style 'paris'; choose from prague, ud"),
        ("", "", "prague", "has no prague style"),
        ('style = "prague"', "", "ud", "has no UD lines"),
        ('style = "praha"', "", None, "unknown style praha"),
        ("", "UD LABEL obj = noun", None, "needs no conversion"),
    ],
)
def test_a_style_that_cannot_be_had(tmp_path, manifest, rules, style, message):
    write(tmp_path / "language.toml", manifest)
    write(tmp_path / "rules.set", rules)
    with pytest.raises(setparse.SetparseError, match=message):
        setparse.load(tmp_path, style=style)


@pytest.mark.parametrize(
    ("line", "column", "message"),
    [
        ("UD", 3, "expected a step"),
        ("UD LABLE obj = noun", 4, "did you mean LABEL"),
        ("UD LABEL nsubject = noun", 10, "did you mean nsubj"),
        ("UD LABEL root = verb", 10, "UD ROOT"),
        ("UD LABEL obj noun", 14, "expected ="),
        ("UD LABEL obj =", 15, "expected a condition"),
        ("UD LABEL obj = nuon", 16, "unknown class"),
        ("UD LABEL obj = noun AS", 23, "expected a label"),
        ("UD LABEL obj = noun GOVERN verb", 21, "did you mean GOVERNS"),
        ("UD LABEL obj = noun NOT verb", 25, "expected a test"),
        ("UD LABEL obj = noun AGREE x", 27, "letters"),
        ("UD LABEL obj = [note x]", 16, "cannot test notes"),
        ("UD FIXED case = noun", 21, "two words"),
        ("UD PHRASE coord conj", 11, "a phrase name"),
        ("UD UPOS ADVERB = noun", 9, "ADVERB is no part of speech"),
        ("UD AUXILIARIES obj = vera", 16, "obj is no relation of an auxiliary"),
        ("UD AUXILIARIES aux =", 21, "expected a lemma"),
        ("UD FEATURES NOUN|VREB = Case", 18, "did you mean VERB"),
        ("UD FEATURES NOUN = Case Gendre", 25, "did you mean Gender"),
        ("UD FEATURES NOUN = Case=Nom|Akk", 29, "Case has no value Akk"),
        ("UD FEATURES NOUN = none Case", 25, "none stands alone"),
    ],
)
def test_a_mistake_is_shown_in_its_place(tmp_path, line, column, message):
    with pytest.raises(setparse.PatternError, match=message) as caught:
        setparse.load(write(tmp_path / "mine.set", line))
    assert (caught.value.line, caught.value.column) == (1, column)
