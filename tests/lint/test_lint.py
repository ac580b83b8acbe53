import pytest

import setparse
from setparse.lint import lint
from toy_language import GRAMMAR, OBJECT, OBJECT_RULE, VERB, write

EXAMPLE = f"EXAMPLE: vidí/{VERB} myš/{OBJECT} => "


@pytest.fixture
def linted(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda text: lint(setparse.load(write(tmp_path / "toy.set", text)))


def test_a_clean_grammar_has_only_the_count(linted):
    assert linted(GRAMMAR).text() == "toy: 3 rules, 1 example, 0 findings\n"


@pytest.mark.parametrize(
    ("arcs", "holds"),
    [
        ("myš -> vidí", True),
        ("myš -> vidí AS Obj; vidí -> ROOT", True),
        ("myš -> vidí; myš -/> vidí AS Sb", True),
        ("myš ~> vidí AS Obj", True),
        ("myš ~> vidí AS Sb", False),
        ("vidí ~> myš", False),
        ("myš -> vidí AS Sb", False),
        ("myš -> vidí; vidí -> myš", False),
        ("myš -/> vidí", False),
    ],
)
def test_expectations(linted, arcs, holds):
    assert (not linted(OBJECT_RULE + EXAMPLE + arcs).findings) == holds


def test_a_failure_says_what_was_given(linted):
    assert linted(OBJECT_RULE + EXAMPLE + "myš -> vidí AS Sb").text().splitlines()[:2] == [
        "toy.set:3: an example of object fails",
        "    expected myš[2] -> vidí[1] AS Sb, but got myš[2] -> vidí[1] AS Obj by object",
    ]


def test_the_rule_itself_must_propose_the_arc(linted):
    rival = "\nRULE rival\nTMPL: verb noun MARK {} PROB 900"
    agreeing = OBJECT_RULE + EXAMPLE + "myš -> vidí" + rival.format("1 DEP 0")
    assert linted(agreeing).findings == []
    (finding,) = linted(OBJECT_RULE + EXAMPLE + "vidí -> myš" + rival.format("0 DEP 1")).findings
    assert "beaten by rival" in str(finding)


def test_a_rule_that_never_matches_is_reported(linted):
    rule = "TMPL: noun verb MARK 0 DEP 1\n" + EXAMPLE
    assert "matches nowhere" in linted(rule + "myš -> vidí").text()
    assert "proposes no arc" in linted(rule + "myš ~> vidí").text()
    assert "only negative examples" in linted(rule + "vidí -/> myš").text()


def test_a_negative_example_may_stand_beside_a_positive_one(linted):
    negative = f"\nEXAMPLE: myš/{OBJECT} vidí/{VERB} => myš -/> vidí AS Obj"
    assert not linted(OBJECT_RULE + EXAMPLE + "myš -> vidí" + negative).findings


def test_a_proposed_arc_may_lose(linted):
    rival = "\nTMPL: verb noun MARK 0 DEP 1 PROB 900"
    assert not linted(OBJECT_RULE + EXAMPLE + "myš ~> vidí" + rival).findings


@pytest.mark.parametrize(
    ("rule", "negative", "positive"),
    [
        ("TMPL: preposition verb REMOVE 1", "a/k1|k5 => a = k1|k5", "v/k7 a/k1|k5 => a != k5"),
        ("TMPL: noun noun REPORT 0 1", "a/k1 b/k5 => a b", "a/k1 b/k1 => a"),
    ],
)
def test_rules_that_make_no_arcs_need_a_positive_example_too(linted, rule, negative, positive):
    text = f"{rule}\nEXAMPLE: {negative}\n"
    assert "only negative examples" in linted(text).text()
    assert linted(f"{text}EXAMPLE: {positive}").findings == []


def test_duplicates_are_found_through_names(linted):
    report = linted(OBJECT_RULE + "RULE twin\nTMPL: verb [pos PROPN|NOUN] MARK 1 DEP 0 LABEL Obj")
    assert "toy.set:3: rule twin is a duplicate of object, at toy.set:1\n" in report.text()


@pytest.mark.parametrize("difference", ["PROB 7", "LEFT comma", "AGREE 0 1 n", "GOVERNS 1 any"])
def test_rules_that_differ_are_no_duplicates(linted, difference):
    twin = OBJECT_RULE.replace("object", "twin")
    assert not linted(f"{OBJECT_RULE}{twin}  {difference}").findings


def test_layers_may_repeat_a_rule(linted):
    twin = OBJECT_RULE.replace("object", "twin")
    assert not linted(f"{OBJECT_RULE}::: late ::: attach\n{twin}").findings


@pytest.mark.parametrize(("own", "base"), [("mine", "../base"), ("base/mine", "..")])
def test_inherited_definitions_may_go_unused(tmp_path, own, base):
    write(tmp_path / "base" / "rules.set", GRAMMAR + "CLASS theirs = noun")
    write(tmp_path / own / "language.toml", f'extends = "{base}"')
    write(tmp_path / own / "rules.set", "CLASS mine = verb")
    (finding,) = lint(setparse.load(tmp_path / own)).findings
    assert (finding.kind, finding.message) == ("unused", "class mine is never used")
