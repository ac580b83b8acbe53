"""Rules that are renamed with FORMERLY, or switched off and replaced with DISABLE."""

import re
import shutil
from pathlib import Path
from unittest.mock import patch

import pytest
from click.testing import CliRunner

import setparse
from setparse.cli.main import main
from setparse.errors import PatternError
from setparse.resources import patterns_root
from small_grammars import arcs, grammar_of, parse, write_files

COMPATIBILITY = Path(__file__).parents[1] / "compatibility"
SAVED, GOLD = COMPATIBILITY / "saved", COMPATIBILITY / "input" / "gold.conllu"
ATTRIBUTE = "RULE attribute FORMERLY first second\nTMPL: adjective noun MARK 0 DEP 1\n"
BACKWARDS = "TMPL: adjective noun MARK 1 DEP 0 PROB 1\n"


def results(parser):
    """Each sentence's heads, labels and match scores."""
    parses = parser.parse_file(GOLD)
    return [(p.tree.heads, p.tree.labels, [m.score for m in p.matches]) for p in parses]


def renamed(folder, line):
    shutil.copytree(SAVED, folder)
    text = (folder / "grammar.set").read_text("utf-8")
    write_files(folder, {"grammar.set": re.sub(r"(?m)^RULE (\S+)", line, text)})
    return folder


def test_released_weights_score_renamed_rules_as_before(tmp_path):
    before = results(setparse.load(SAVED))
    parser = setparse.load(renamed(tmp_path / "a", r"RULE new-\1 FORMERLY \1"))
    assert results(parser) == before
    assert "new-subject" in {r for p in parser.parse_file(GOLD) for r in p.tree.rules}
    assert results(setparse.load(renamed(tmp_path / "b", r"RULE new-\1"))) != before


def test_the_checkers_weights_follow_a_renaming(tmp_path):
    pytest.importorskip("islenska")
    folder = shutil.copytree(patterns_root() / "is", tmp_path / "is")
    for file in folder.rglob("*.set"):
        text = re.sub(r"(?m)^RULE (\S+)$", r"RULE \1 FORMERLY \1", file.read_text("utf-8"))
        file.write_text(re.sub(r"(?m)^RULE ", "RULE new-", text), "utf-8")
    scores = []
    for parser in (setparse.load("is"), setparse.load(folder)):
        classifier = parser.checker.classifier
        with patch.object(classifier, "score", wraps=classifier.score) as score:
            parser.check_text("Hún keypti stóran bók.")
        scores.append([classifier.score(*call.args) for call in score.call_args_list])
    assert scores[0] == scores[1] != []


def test_a_languagetool_request_takes_a_former_name():
    pytest.importorskip("flask")
    from setparse.workbench.languagetool import disabled_rules

    rules = {"new": ("old", "new"), "other": ("other",)}
    assert disabled_rules({"disabledRules": "old"}, rules) == ["new"]
    assert disabled_rules({"enabledRules": "old", "enabledOnly": "true"}, rules) == ["other"]


def test_options_take_a_former_name(tmp_path):
    folder = renamed(tmp_path / "a", r"RULE new-\1 FORMERLY \1")
    command = [str(GOLD), "--patterns", str(folder), "--rule"]
    old, new = (
        CliRunner().invoke(main, ["explain", *command, n]).stdout
        for n in ("subject", "new-subject")
    )
    assert old == new
    assert "new-subject" in old
    parser = setparse.load(folder)
    assert [f.rule for f in parser.check_text("pes pes spí")] == ["new-doubled-word"]
    assert parser.check_text("pes pes spí", ["doubled-word"]) == []


@pytest.mark.parametrize("name", ["attribute", "first", "second"])
def test_a_disabled_rule_makes_no_arc(name):
    assert arcs(parse(ATTRIBUTE + BACKWARDS, "a/k2 b/k1")) == "a>b"
    assert arcs(parse(f"{ATTRIBUTE}{BACKWARDS}DISABLE {name}", "a/k2 b/k1")) == "b>a"


def test_a_replacement_keeps_the_place_and_the_weights_and_can_be_replaced():
    replacement = f"DISABLE attribute\nRULE attribute\n{BACKWARDS}"
    first, second = grammar_of(f"{ATTRIBUTE}RULE other\n{BACKWARDS}{replacement * 2}").rules
    assert (first.name, first.weights_key, first.prob) == ("attribute", "first", 1)
    assert second.name == "other"


@pytest.mark.parametrize("ranking", ["manual", "learned"])
def test_every_kind_of_rule_can_be_disabled_from_a_file_or_a_folder(tmp_path, ranking):
    names = [rule.name for rule in setparse.load(SAVED).language.grammar.rules]
    manifest = f"extends = '{SAVED}'"
    write_files(tmp_path, {"off.set": f"DISABLE {' '.join(names)}", "language.toml": manifest})
    added = setparse.load(SAVED, ranking, patterns=[tmp_path / "off.set"])
    for parser in (added, setparse.load(tmp_path, ranking)):
        assert {r for p in parser.parse_file(GOLD) for r in p.tree.rules} == {"fallback"}


def test_the_only_maker_of_a_note_can_be_disabled():
    text = "RULE n\nTMPL: adjective NOTE 0 seen\n::: b ::: attach\nTMPL: [note seen] noun "
    assert arcs(parse(text + "MARK 0 DEP 1", "a/k2 b/k1")) == "a>b"
    assert arcs(parse(text + "MARK 0 DEP 1\nDISABLE n", "a/k2 b/k1")) == ""


def test_older_files_load_though_they_use_a_new_name_or_keyword(tmp_path):
    mine = f"LIST words = a\n    DISABLE b\nRULE attribute\n{BACKWARDS}"
    write_files(tmp_path, {"a.set": ATTRIBUTE, "b.set": mine})
    rules = setparse.load(tmp_path).language.grammar.rules
    assert [rule.names for rule in rules] == [("first", "second"), ("attribute",)]
    assert [rule.name for rule in rules] == ["second", "attribute"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("DISABLE atribute", r"(?s)no earlier rule is named atribute.*attribute"),
        (f"DISABLE later\nRULE later\n{BACKWARDS}", "no earlier rule is named later"),
        ("DISABLE", "expected a rule's name"),
        ("DISABLE first\nEXAMPLE: a b => a -> b", "no rule to show"),
        (f"RULE attribute\n{BACKWARDS}", "write DISABLE attribute before it"),
        (f"RULE first\n{BACKWARDS}", "first is a former name of attribute"),
        (f"RULE new FORMERLY\n{BACKWARDS}", "expected the rule's former name"),
        ("::: checks ::: loose", "only a layer that builds the tree is loose"),
    ],
)
def test_mistakes(text, message):
    with pytest.raises(PatternError, match=message):
        grammar_of(ATTRIBUTE + text)
