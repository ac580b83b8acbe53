import json

import pytest

from setparse.engine.machine import COMPILED
from toy_language import GRAMMAR, VERTICAL, write


def rules_of(result):
    assert result.exit_code == 0, result.stderr
    return [line.rpartition("Rule=")[2] for line in result.stdout.splitlines() if line]


def test_version_names_the_engine(run):
    assert ("(compiled engine)" in run("--version").stdout) == COMPILED


@pytest.mark.parametrize("source", ["in.vert", "-", ""])
def test_parse_reads_a_file_or_standard_input(run, source):
    result = run(f"parse --patterns toy {source}", VERTICAL)
    assert rules_of(result) == ["attribute", "subject", "predicate", "fallback"]


def test_the_default_language_is_czech(run):
    assert rules_of(run("parse in.vert"))[-1] == "object"
    assert rules_of(run("parse --lang fo in.vert"))[-1] == "fallback"


def test_a_folder_replaces_the_language_and_a_file_is_added(run):
    result = run("parse --lang xx --patterns object.set --patterns toy --ranking manual in.vert")
    assert rules_of(result)[-1] == "object"


def test_the_tagset_can_be_fixed(run):
    assert rules_of(run("parse --patterns toy --postags in.vert"))[0] == "attribute"
    assert rules_of(run("parse --patterns toy --tagset brno in.vert"))[0] == "fallback"


def test_several_files_go_to_one_output(run, folder):
    result = run("parse --patterns toy --to json --tree dependency in.vert gold.conllu -o out")
    assert (result.exit_code, result.output) == (0, "")
    assert len([*map(json.loads, (folder / "out").read_bytes().splitlines())]) == 3


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("parse --lang xx in.vert", "unknown language 'xx'"),
        ("parse --ranking best in.vert", "manual"),
        ("parse --patterns toy --tagset xx in.vert", "unknown tagset"),
        ("parse --postags --tagset brno in.vert", "--postags"),
        ("parse --to ptb --tree hybrid in.vert", "cannot hold"),
        ("parse --patterns toy --patterns . in.vert", "one folder"),
        ("parse --patterns absent.set in.vert", "absent.set"),
        ("parse in.vert absent.vert", "absent.vert"),
        ("parse --patterns toy in.vert -o absent/out", "cannot write"),
        ("parse --patterns toy --from conllu in.vert", "in.vert:1: "),
        ("draw in.vert", "--output"),
        ("draw --patterns toy in.vert -o x.gif", ".png"),
        ("draw --patterns toy -o x.dot", "no sentence"),
        ("lint toy --lang cs", "one language"),
        ("eval --patterns toy in.vert", "in.vert:1: this sentence has no gold heads"),
        ("eval --patterns toy gold.conllu --against absent", "unknown language"),
    ],
)
def test_refusals(run, command, message):
    result = run(command)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


@pytest.mark.parametrize(
    "command",
    [
        "parse in.vert -o in.vert",
        "parse in.vert -o link.vert",
        "parse in.vert -o toy/rules.set",
        "explain in.vert -o ./in.vert",
        "eval gold.conllu -o gold.conllu",
        "eval gold.conllu --against object.set -o object.set",
        "lint -o toy/rules.set",
        "draw x-2.dot -o x.dot",
    ],
)
def test_an_input_is_never_overwritten(run, folder, command):
    (folder / "link.vert").symlink_to("in.vert")
    write(folder / "x-2.dot", VERTICAL * 2)
    before = {path: path.read_bytes() for path in folder.rglob("*.*")}
    result = run(f"{command} --patterns toy")
    assert result.exit_code == 2
    assert "would overwrite" in result.stderr
    assert {path: path.read_bytes() for path in folder.rglob("*.*")} == before


def test_draw_numbers_its_pictures(run, folder):
    assert run("draw --patterns toy gold.conllu -o x.svg").exit_code == 0
    assert sorted(path.name for path in folder.glob("*.svg")) == ["x-1.svg", "x-2.svg"]


def test_explain_numbers_sentences_across_files(run):
    text = run("explain --patterns toy in.vert gold.conllu").stdout
    assert "Sentence 3 (gold.conllu:6): spí kočka malá ." in text


@pytest.mark.parametrize("target", ["toy", "toy/rules.set", "--patterns toy"])
@pytest.mark.parametrize(("addition", "status"), [("", 0), ("CLASS x = noun", 1), ("TMPL: ?", 2)])
def test_lint_status(run, folder, target, addition, status):
    write(folder / "toy" / "rules.set", GRAMMAR + addition)
    result = run(f"lint {target}")
    assert result.exit_code == status
    assert ("rules.set:11" in result.output) == bool(status)


def test_lint_checks_the_shipped_languages_by_default(run):
    assert run("lint").stdout.splitlines() == [
        "cs: 4 rules, 1 example, 0 findings",
        "fo: 3 rules, 1 example, 0 findings",
    ]


def test_lint_checks_a_file_with_its_language(run):
    assert run("lint --lang fo --patterns object.set").stdout.startswith("fo: 4 rules")


def test_eval_puts_the_headline_first(run):
    assert run("eval --patterns toy gold.conllu").stdout.split()[:2] == ["UAS", "87.50"]


def test_eval_can_print_just_the_difference(run):
    command = "eval gold.conllu --patterns toy --patterns object.set --diff"
    text = run(f"{command} --against toy").stdout
    assert "Mended\n  malá kočka vidí myš  (gold.conllu:1, --sentence 1)" in text
    assert "By rule" not in text
    assert [*json.loads(run(f"{command} --against toy --to json").stdout)] == [
        "uas",
        "las",
        "against",
    ]
    assert "add --against" in run(command).stderr


def test_eval_against_a_grammar_without_the_added_file(run):
    result = run("eval gold.conllu --patterns toy --patterns object.set --against toy --to json")
    (mended,) = json.loads(result.stdout)["against"]["mended"]
    assert mended["changes"][0]["after"] == {"head": 2, "label": "Obj", "rule": "object"}
