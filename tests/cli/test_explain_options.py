import json

import pytest
from click.testing import _NamedTextIOWrapper

from toy_language import NOUN, VERB, write


@pytest.fixture
def corpus(folder):
    words = [("first", "a", NOUN), ("1984", "b", VERB), ("1", "c", NOUN)]
    rows = (f"# sent_id = {id}\n1\t{w}\t{w}\t_\t{tag}\t_\t_\t_\t_\t_\n\n" for id, w, tag in words)
    write(folder / "ids.conllu", "".join(rows))
    return "--patterns toy ids.conllu"


def numbers(result):
    return [json.loads(line)["sentence"] for line in result.stdout.splitlines()]


@pytest.mark.parametrize(
    ("picked", "expected"),
    [
        ("1", [1]),
        ("2-3", [2, 3]),
        ("2-", [2, 3]),
        ("2-9", [2, 3]),
        ("first", [1]),
        ("1984", [2]),
        ("3 --sentence first", [1, 3]),
    ],
)
def test_sentences_are_picked(run, corpus, picked, expected):
    assert numbers(run(f"explain {corpus} --to json --sentence {picked}")) == expected


@pytest.mark.parametrize("command", ["explain", "draw -o x.dot"])
@pytest.mark.parametrize("picked", ["0", "4", "3-2", "last"])
def test_picking_nothing_is_an_error(run, corpus, command, picked):
    result = run(f"{command} {corpus} --sentence {picked}")
    assert result.exit_code == 2
    assert "picks nothing: the input has 3 sentences" in result.stderr


def test_one_sentence_is_drawn_under_the_name_given(run, folder, corpus):
    run(f"draw {corpus} --sentence 2 -o x.dot")
    assert [path.name for path in folder.glob("x*.dot")] == ["x.dot"]


def test_a_rule_skips_the_sentences_that_it_does_not_match(run, corpus):
    assert numbers(run(f"explain {corpus} --to json --rule predicate")) == [2]
    result = run(f"explain {corpus} --rule attribute")
    assert (result.exit_code, result.stdout) == (0, "")
    assert "matches in no sentence" in result.stderr


def test_a_terminal_gets_the_brief_text_and_a_hint(run, monkeypatch):
    command = "explain --patterns toy in.vert --color never"
    full, brief = run(command).stdout, run(f"{command} --brief").stdout
    assert "Match found" in full
    assert "Match found" not in brief
    monkeypatch.setattr("click.testing.BytesIOCopy.isatty", lambda _: True, raising=False)
    monkeypatch.setattr(_NamedTextIOWrapper, "isatty", lambda _: True)
    *lines, hint = run(command).stdout.splitlines()
    assert lines == brief.splitlines()[:-1]
    assert "--word" in hint
    assert run(f"{command} --full").stdout == full


@pytest.mark.parametrize(
    "command",
    [
        "explain",
        "explain --brief",
        "explain --to json",
        "explain -o x.html",
        "draw --rejected -o x.dot",
    ],
)
def test_a_sentence_with_too_many_matches_is_refused_or_skipped(run, folder, command, monkeypatch):
    monkeypatch.setattr("setparse.engine.machine.MAX_EXPLAINED_MATCHES", 5)
    write(folder / "long.vert", f"spí\t{VERB}\n" * 9 + f"\nspí\t{VERB}\n")
    result = run(f"{command} --patterns toy long.vert")
    assert result.exit_code == 2
    assert "long.vert:1: this sentence of 9 tokens can be parsed but not explained" in result.stderr
    assert run(f"{command} --patterns toy long.vert --on-error skip").exit_code == 0
