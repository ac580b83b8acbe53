import gzip
import hashlib
import io
import os
import re
from pathlib import Path

import pytest

import setparse
import toy_treebank
from setparse.train import Progress, Settings, train
from setparse.write import output
from toy_language import write

TRAIN = "train bank.conllu --epochs 2 --runs 1"
FILES = ["language.toml", "ranking.weights", "ranking.weights.txt"]


@pytest.fixture(autouse=True)
def bank(folder):
    write(folder / "shipped" / "cs" / "rules.set", toy_treebank.GRAMMAR)
    write(folder / "own" / "rules.set", toy_treebank.GRAMMAR)
    return write(folder / "bank.conllu", toy_treebank.treebank(20))


def contents(folder):
    return {path.name: path.read_bytes() for path in sorted(Path(folder).iterdir())}


def test_the_folder_works_as_a_language_and_records_its_sources(run, bank):
    result = run(f"{TRAIN} -o new/out --source 'Our own' --licence CC0")
    assert (result.exit_code, result.stdout) == (0, "")
    assert result.stderr.splitlines()[:3] == [
        "100 words in 20 sentences; the patterns propose 100.00% of the gold arcs",
        "Run 1 of 1, pass 1 of 2",
        "Run 1 of 1, pass 2 of 2",
    ]
    files = contents("new/out")
    assert list(files) == FILES
    assert b'extends = "cs"' in files["language.toml"]
    digests = (hashlib.sha256(d).hexdigest() for d in (bank.read_bytes(), files["ranking.weights"]))
    for fact in (
        "Our own",
        "CC0",
        f"bank.conllu, {bank.stat().st_size} bytes",
        "--seed 1",
        *digests,
    ):
        assert fact in files["ranking.weights.txt"].decode()
    assert run("eval bank.conllu --patterns new/out --ranking learned").exit_code == 0


@pytest.mark.parametrize(
    "grammar",
    ["--patterns object.set", "--patterns own --patterns object.set", "--lang object.set"],
)
def test_added_files_are_kept_from_any_working_folder(run, folder, monkeypatch, grammar):
    write(folder / "object.set", "RULE mine\nTMPL: verb noun MARK 1 DEP 0 LABEL Obj\n")
    assert run(f"{TRAIN} {grammar} -o out").exit_code == 0
    monkeypatch.chdir(folder / "toy")
    parser = setparse.load(folder / "out", "learned")
    assert "mine" in [rule.name for rule in parser.language.grammar.rules]


def test_the_language_folder_itself_gets_no_manifest(run):
    assert "warning" not in run(f"{TRAIN} --patterns own -o own").stderr
    assert list(contents("own")) == [*FILES[1:], "rules.set"]


def test_a_manifest_is_left_alone_and_a_difference_is_pointed_out(run, folder):
    manifest = write(folder / "out" / "language.toml", 'extends = "cs"  # mine\n')
    write(folder / "extra.set", "TMPL: adverb verb MARK 0 DEP 1\n")
    assert "differ in extra.set" in run(f"{TRAIN} --patterns extra.set -o out").stderr
    assert manifest.read_text() == 'extends = "cs"  # mine\n'


def test_the_same_seed_gives_the_same_bytes(run):
    for name, seed in {"a": 1, "b": 1, "c": 2}.items():
        run(f"{TRAIN} --seed {seed} -o {name}")
    assert contents("a") == contents("b")
    assert contents("a")["ranking.weights"] != contents("c")["ranking.weights"]


def test_compressed_standard_input(run, bank):
    run(f"{TRAIN} -o a")
    run("train - --epochs 2 --runs 1 -o b", gzip.compress(bank.read_bytes()))
    assert contents("a")["ranking.weights"] == contents("b")["ranking.weights"]


def test_damaged_weights_can_be_trained_again(run, folder):
    write(folder / "own" / "ranking.weights", "damaged")
    assert run(f"{TRAIN} --patterns own -o own").exit_code == 0
    assert setparse.load("own").ranking == "learned"


def test_a_treebank_that_does_not_suit_the_grammar_gets_warnings(run, bank):
    write(bank, re.sub("Sb|Obj|Adv", "nsubj", bank.read_text()))
    errors = run(f"{TRAIN} --lang fo -o out").stderr
    assert "warning: no pattern proposes 60% of the gold arcs" in errors
    assert "label that no rule gives (nsubj" in errors


@pytest.mark.parametrize(
    ("target", "message"),
    [("in.vert", "not a folder"), ("in.vert/out", "cannot write"), ("own", "would overwrite")],
)
def test_a_folder_that_cannot_take_the_weights_is_refused_at_once(run, folder, target, message):
    write(folder / "own" / "ranking.weights.txt", "my notes")
    result = run(f"{TRAIN} -o {target}")
    assert (result.exit_code, len(result.stderr.splitlines())) == (2, 1)
    assert message in result.stderr


def test_bad_input_leaves_no_folder(run):
    result = run("train - -o new/out", Path("in.vert").read_text(encoding="utf-8"))
    assert (result.exit_code, os.path.exists("new")) == (2, False)
    assert "no gold heads" in result.stderr


def test_an_interrupted_run_leaves_the_earlier_weights(run):
    class Impatient(Progress):
        def say(self, message):
            if "pass 2" in message:
                raise KeyboardInterrupt

    run(f"{TRAIN} -o out")
    before = contents("out")
    with pytest.raises(KeyboardInterrupt):
        train("bank.conllu", "out", progress=Impatient())
    assert contents("out") == before


def test_a_full_disk_leaves_the_earlier_weights(run, monkeypatch):
    def fail(descriptor):
        raise OSError(28, "No space left on device")

    run(f"{TRAIN} -o out")
    before = contents("out")
    monkeypatch.setattr(output.os, "fsync", fail)
    assert "No space left" in run(f"{TRAIN} --seed 2 -o out").stderr
    assert contents("out") == before


def test_a_terminal_gets_a_bar():
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    terminal = Terminal()
    train("bank.conllu", "out", settings=Settings(1, 2), progress=Progress(terminal))
    assert "40/40" in terminal.getvalue()


def test_weights_in_use_are_not_overwritten_by_a_parse(run):
    run(f"{TRAIN} -o out")
    assert "would overwrite" in run("parse in.vert --patterns out -o out/ranking.weights").stderr
