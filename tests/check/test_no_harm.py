"""What the checker leaves alone, and what --fix dares to change."""

import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

import setparse
from setparse.cli.main import main
from setparse.resources import patterns_root
from toy_language import write

pytest.importorskip("islenska")


@pytest.fixture(scope="module")
def parser():
    return setparse.load("is")


def fix(text, *options):
    return CliRunner().invoke(main, ["check", "--lang", "is", *options], input=text)


def with_checks(folder: Path, rules: str):
    return str(write(folder / "own.set", f"::: checks :::\n{rules}"))


@pytest.mark.parametrize(
    "text",
    [
        "Þau lásu bækur tengdar sögunni.",
        "Hún á kjól líkan þínum.",
        "Vinnan aflar henni virðingar.",
        "We think that that is is enough.",
        "Hún söng lagið Really really like you í gær.",
        "# Hún er góð kennari",
        "Skipunin `cd ..` fer upp um eina möppu.",
        "Hún er **góður** kennari.",
        "Þetta vil ég ekki.",
    ],
)
def test_it_is_left_alone(parser, text):
    assert parser.check_text(text) == []


@pytest.mark.parametrize("subject", ["Páll", "Hún", "Konan", "Fólkið", "Forsetinn"])
@pytest.mark.parametrize("rest", ["ekki fara", "kaupa bílinn", "mjólk"])
def test_vil_after_a_third_person_is_the_only_finding(parser, subject, rest):
    [finding] = parser.check_text(f"{subject} vil {rest}.")
    assert (finding.suggestions[0].text, finding.sure) == ("vill", True)


def test_no_suggestion_is_itself_reported(parser):
    words = ["Hún", "er", "góð", "kennari", "."]
    [finding] = parser.parse(words).findings
    assert finding.features == ("Gender",)
    for suggestion in finding.suggestions:
        assert parser.parse(suggestion.applied(words)).findings == []


def test_a_suggestion_that_brings_a_new_error_is_dropped(tmp_path):
    rule = "TMPL: [word hest]   REPORT 0   FIX 0 WORD sá   FIX 0 WORD hund\nMESSAGE en: No horses."
    parser = setparse.load("is", patterns=with_checks(tmp_path, f"RULE own\n{rule}"))
    [finding] = parser.check_text("Ég sá hest.")
    assert [suggestion.text for suggestion in finding.suggestions] == ["hund"]


def test_fix_leaves_what_it_is_not_sure_of(tmp_path):
    folder = write(tmp_path / "own" / "language.toml", 'extends = "is"').parent
    shutil.copytree(patterns_root() / "is" / "checks", folder / "checks")
    with (folder / "checks" / "weights.tsv").open("a") as weights:
        weights.write("sure\t99\n")
    text = "Hún er góð kennari. Hann les og og skrifar."
    careful, bold = (fix(text, "--patterns", str(folder), how) for how in ("--fix", "--fix-all"))
    assert (careful.exit_code, careful.stdout) == (1, text.replace("og og", "og"))
    assert "Corrected 1 finding, and left 1 for a person" in careful.stderr
    assert bold.stdout == careful.stdout.replace("góð", "góður")
    assert "Corrected 2 findings, and left none" in bold.stderr


@pytest.mark.parametrize("how", ["--fix", "--fix-all"])
def test_a_second_run_changes_nothing(how):
    first = fix("Hann les og og og og skrifar. Ég sakna þig þig.", how)
    assert first.stdout == "Hann les og skrifar. Ég sakna þín."
    second = fix(first.stdout, how)
    assert (second.exit_code, second.stdout) == (0, first.stdout)


def test_rules_that_undo_each_other_change_nothing(tmp_path):
    rules = "".join(
        f"RULE to-{new}\nTMPL: [word {old}]   REPORT 0   FIX 0 WORD {new}\nMESSAGE en: No.\n"
        for old, new in (("hest", "hund"), ("hund", "hest"))
    )
    result = fix("Ég sá hest.", "--fix", "--patterns", with_checks(tmp_path, rules))
    assert (result.stdout, "left 1 for a person" in result.stderr) == ("Ég sá hest.", True)
