import io

import pytest

import setparse
from setparse.evaluate import evaluate, read_gold, report_data, report_text
from setparse.read import read_string
from toy_language import GOLD, GRAMMAR, NOUN, OBJECT_RULE, VERB, conllu, write

POSTPOSED = "RULE postposed\nTMPL: noun adjective MARK 1 DEP 0 LABEL Atr\n"


@pytest.fixture
def parser(tmp_path):
    return setparse.load(write(tmp_path / "toy.set", GRAMMAR))


def test_headline_figures_count_punctuation_and_drop_subtypes(parser):
    report = evaluate(parser, read_string(GOLD))
    assert (report.words, report.sentences) == (8, 2)
    assert (report.uas, report.las, report.fallback) == (87.5, 50, 50)


def test_a_prague_suffix_is_part_of_the_label(parser):
    report = evaluate(parser, read_string(conllu(("spí", VERB, 0, "Pred_Co"))))
    assert (report.uas, report.las) == (100, 0)


def test_labels(parser):
    labels = report_data(evaluate(parser, read_string(GOLD)))["labels"]
    assert [labels[name].pop("unproposed") for name in ("Sb", "dep")] == [1, 0]
    assert labels["Sb"] == {"gold": 2, "given": 1, "precision": 100, "recall": 50, "uas": 100}
    assert labels["dep"] == {"gold": 0, "given": 4, "precision": 0, "recall": None, "uas": None}


def test_rules(parser):
    rules = evaluate(parser, read_string(GOLD)).rules
    record = rules["attribute"]
    assert (record.found, record.selected, record.arcs.words, record.arcs.uas) == (2, 1, 1, 100)
    assert next(iter(rules)) == "fallback"


def test_misses_keep_a_few_examples(parser):
    report = evaluate(parser, read_string(GOLD * 5))
    ((kind, record),) = report.misses.items()
    assert kind == ("ADJ", "Atr", "NOUN", "VERB", "fallback")
    assert (record.count, len(record.examples)) == (5, 3)
    assert "malá[3] -> kočka[2], not spí[1]" in report_text(report)


def test_gold_arcs_that_no_pattern_proposed_are_counted_even_if_the_fallback_is_right(parser):
    report = evaluate(parser, read_string(GOLD))
    data, text = report_data(report), report_text(report)
    assert (data["unproposed"], data["coverage"]) == (4, 50)
    assert (data["misses"][0]["unproposed"], data["misses"][0]["examples"][0]["proposed"]) == (1, 0)
    assert "Proposed   50.00% of the gold arcs; no pattern proposed 4" in text
    assert "by fallback; 1 unproposed" in text
    assert "not spí[1]  (unproposed)" in text


def test_fast_mode_builds_no_match_records(parser, monkeypatch):
    monkeypatch.delattr(setparse.Parser, "find_matches")
    data = report_data(evaluate(parser, read_string(GOLD), fast=True))
    assert (data["uas"], data["rules"]["attribute"]["found"]) == (87.5, None)


def test_what_one_grammar_mends_the_other_breaks(parser, tmp_path):
    better = setparse.load(write(tmp_path / "better.set", GRAMMAR + POSTPOSED))
    forward = evaluate(better, read_string(GOLD), against=parser)
    backward = evaluate(parser, read_string(GOLD), against=better)
    assert (len(forward.comparison.mended), len(forward.comparison.broken)) == (1, 0)
    assert (len(backward.comparison.mended), len(backward.comparison.broken)) == (0, 1)
    assert "(+12.50 against 87.50)" in report_text(forward)
    assert "- malá[3] -> spí[1] dep by fallback; was kočka[2] Atr by" in report_text(backward)


def test_a_gain_and_a_loss_are_a_trade(parser, tmp_path):
    other = setparse.load(write(tmp_path / "o.set", GRAMMAR.replace("Sb", "Adv") + OBJECT_RULE))
    comparison = evaluate(other, read_string(GOLD), against=parser).comparison
    assert [word.mended for word in comparison.traded[0].words] == [False, True]


@pytest.mark.parametrize("head", ["_", "2", "3", "-1", "x"])
def test_a_bad_head_is_reported_at_its_line(parser, head):
    first, second, *_ = conllu(("spí", VERB, 0, "Pred"), ("kočka", NOUN, head, "Sb")).split("\n")
    text = "\n".join(["# sent_id = 1", first, "1.1" + "\t_" * 9, second])
    with pytest.raises(setparse.InputError) as caught:
        evaluate(parser, read_string(text))
    assert caught.value.line == 4


@pytest.mark.parametrize(
    ("text", "message"), [("", "no sentence"), (conllu(("spí", VERB, "_", "_")), "no gold heads")]
)
def test_a_file_without_gold(parser, text, message):
    with pytest.raises(setparse.InputError, match=message):
        evaluate(parser, read_gold(io.StringIO(text)))


def test_the_arcs_of_loose_layers_are_counted_apart(tmp_path):
    loose = "::: rest ::: attach loose\nTMPL: verb ... noun|adjective MARK 2 DEP 0\n"
    report = evaluate(setparse.load(write(tmp_path / "l.set", GRAMMAR + loose)), read_string(GOLD))
    data = report_data(report)
    assert (data["loose"], data["loose_right"]) == (37.5, 200 / 3)
    assert (data["fallback"], data["fallback_right"]) == (12.5, 100)
    assert "Loose      37.50% of the words; 66.7% of those have" in report_text(report)


def test_a_sentence_is_cited_by_its_number_though_one_before_it_is_skipped(parser):
    errors = []
    gold = read_string(conllu(("spí", VERB, "_", "Pred")) + GOLD)
    report = evaluate(parser, gold, fault=errors.append)
    assert (len(errors), report.sentences) == (1, 2)
    assert ":8, --sentence 3)" in report_text(report)
    assert report_data(report)["misses"][0]["examples"][0]["number"] == 3
