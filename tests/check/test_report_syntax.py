import pytest

import setparse
from setparse import PatternError
from small_grammars import grammar_of, parse

LAYER = "::: checks :::\n"
AGREEMENT = f"""TERMS cs: Gender=rodě Number=čísle and=a
{LAYER}RULE attribute
TMPL: adjective noun   DISAGREE 0 1 cgn   REPORT 0 1
MESSAGE en: {{0}} and {{1}} differ in {{features}}.
MESSAGE cs: Neshoda v {{features}}.
"""
PAIR = "TMPL: noun noun   "


@pytest.mark.parametrize(
    ("tags", "clashes"),
    [
        ("k2gFnSc1", []),
        ("k2gMnSc1", [("Gender",)]),
        ("k2gMnPc4+k2gFnSc1", []),
        ("k2gMnPc4+k2gFnPc1", [("Number",)]),
        # Each feature agrees in some reading, but no reading has them all.
        ("k2gFnSc4+k2gMnPc1", [("Case",)]),
        ("k2", []),
    ],
)
def test_words_disagree_only_if_every_choice_of_readings_does(tags, clashes):
    findings = parse(AGREEMENT, f"malá/{tags} kočka/k1gFnSc1").findings
    assert [finding.features for finding in findings] == clashes


def test_messages_name_the_words_and_the_features():
    [finding] = parse(AGREEMENT, "malí/k2gMnPc1 kočka/k1gFnSc1").findings
    assert finding.messages == {
        "en": "malí and kočka differ in gender and number.",
        "cs": "Neshoda v rodě a čísle.",
    }


def test_same_ignores_capitals_and_delete_empties_the_word():
    rules = LAYER + PAIR + "SAME 0 1   REPORT 0 1   FIX 1 DELETE"
    [finding] = parse(rules, "Pes/k1 pes/k1 kočka/k1").findings
    assert finding.tokens == (0, 1)
    assert [suggestion.edits for suggestion in finding.suggestions] == [((1, ""),)]


@pytest.mark.parametrize(
    ("rules", "cause"),
    [
        (LAYER + "MESSAGE en: hello", "no rule to speak for"),
        (LAYER + PAIR + "REPORT 0\nMESSAGE hello", "a language code"),
        (LAYER + PAIR + "REPORT 0\nMESSAGE en:", "the message is empty"),
        (LAYER + PAIR + "REPORT 0\nMESSAGE en: {7}", "cannot name {7}"),
        (LAYER + PAIR + "REPORT 0\nEXAMPLE:", "expected a sentence"),
        ("TERMS is: Case", "a name and its term"),
        (LAYER + PAIR + "MARK 0 DEP 1", "needs REPORT"),
        ("::: dependencies :::\n" + PAIR + "MARK 0 DEP 1 SAME 0 1", "belong in a report layer"),
        (LAYER + PAIR + "REPORT 2", "no element 2"),
        (LAYER + PAIR + "REPORT 0 DISAGREE 0 c", "two tokens or more"),
        (LAYER + PAIR + "REPORT 0 FIX 0", "a correction"),
        (LAYER + PAIR + "REPORT 0 FIX 0 Case=Dta", "Case has no value Dta"),
    ],
)
def test_mistakes(rules, cause):
    with pytest.raises(PatternError) as caught:
        grammar_of(rules)
    assert cause in caught.value.cause


def test_an_added_file_checks_and_inflects(tmp_path):
    pytest.importorskip("islenska")
    rule = "RULE mine\nTMPL: [word /hestur/]   REPORT 0   FIX 0 Case=Dat   FIX 0 Case=Gen\n"
    (tmp_path / "mine.set").write_text(LAYER + rule, encoding="utf-8")
    parser = setparse.load("is", patterns=tmp_path / "mine.set")
    [finding] = parser.check_text("Já.\n\nÞetta er hestur.")
    assert (finding.rule, finding.sentence, finding.spans) == ("mine", 1, ((14, 20, 3, 10),))
    assert [suggestion.text for suggestion in finding.suggestions][:2] == ["hesti", "hests"]
    assert parser.check_text("Þetta er hestur.", ["mine"]) == []
