import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from setparse.cli.main import main
from setparse.errors import InputError
from setparse.evaluate.constituents import ConstituentReport
from setparse.read.ptb import looks_like_ptb, read_ptb

EXAMPLE = Path(__file__).parents[2] / "examples" / "icelandic-trees.ptb"


def trees(text):
    return list(read_ptb(text.splitlines(), "gold.ptb"))


def test_trees_may_span_lines_and_hold_traces_and_escapes():
    text = "( (S (NP (-NONE- *))\n     (VP (V a) (X -LRB-))))\n\n(NP (w b))"
    assert looks_like_ptb(text.splitlines())
    first, second = trees(text)
    assert list(first.sentence.words) == ["a", "("]
    assert ("VP", 0, 2) in first.constituents
    assert (second.sentence.line, second.constituents) == (4, [("NP", 0, 1)])


@pytest.mark.parametrize("text", ["(\tpl\n(\tpl", "(\n(\nx", "( pl orð nhen ) pl", "# (S (w a))"])
def test_other_formats_may_start_with_a_bracket(text):
    assert not looks_like_ptb(text.splitlines())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(S (w a)\n(S (w b))", "2: this tree lacks 1"),
        ("(S (w a)))", "2: '\\)' stands outside"),
        ("(S (w a)) b", "2: 'b' stands outside"),
        ("(S (w a) b)", "2: the word 'b' needs brackets"),
        ("(S a (w b))", "2: the word 'a' needs brackets"),
        ("(S (w a b))", "2: the word 'b' needs brackets"),
        ("(S\n  (NP))", "3: \\(NP\\) holds nothing"),
        ("(S (-NONE- *))", "2: this tree has no words"),
    ],
)
def test_a_malformed_tree_is_reported_with_its_line(text, message):
    with pytest.raises(InputError, match=f"gold.ptb:{message}"):
        trees(f"(S (w fine))\n{text}")


def test_the_measure_ignores_functions_marks_repeats_and_other_categories():
    gold, given = trees(
        "(S (NP-SUBJ (NP (w a) (w ,))) (PP (w í) (NP (w b))) (NP (w .)))\n"
        "(X (NP (w a)) (w ,) (NP (w í) (NP (w b) (w .))))"
    )
    report = ConstituentReport()
    report.add(list(gold.sentence.words), gold.constituents, given.constituents)
    assert report.phrases.labels == {"NP": (2, 3, 2), "PP": (1, 0, 0)}


def test_eval_scores_the_example():
    result = CliRunner().invoke(main, ["eval", "--lang", "is", "--to", "json", str(EXAMPLE)])
    data = json.loads(result.stdout)
    assert (data["sentences"], data["constituents"]["labels"]["PP"]["gold"]) == (8, 3)
    assert data["constituents"]["f"] > 85
