"""-o FOLDER: an output for each input."""

import gzip
import os

import pytest

from setparse.read import pieces
from toy_language import GRAMMAR, OBJECT_RULE, VERTICAL, write


@pytest.fixture(autouse=True)
def corpus(folder, monkeypatch):
    monkeypatch.setattr(pieces, "SIZES", dict.fromkeys(pieces.SIZES, 300))
    write(folder / "ud" / "rules.set", GRAMMAR)
    write(folder / "a.vert", VERTICAL * 20)
    write(folder / "bad.vert", VERTICAL * 20 + "x\n\n" + VERTICAL * 200)
    write(folder / "empty", "")
    (folder / "b.2020.gz").write_bytes(gzip.compress(VERTICAL.encode() * 30))


def in_folder(name, result):
    return result.stdout_bytes.replace(b"sent_id = ", f"sent_id = {name}-".encode())


@pytest.mark.parametrize("jobs", [1, 2])
def test_each_output_is_that_of_its_input_alone_and_a_bad_one_loses_no_other(run, folder, jobs):
    result = run(f"parse --patterns ud a.vert bad.vert empty b.2020.gz -o out/ -j {jobs}")
    assert result.exit_code == 2
    fault, summary = result.stderr.splitlines()
    assert fault.startswith("bad.vert:101: ")
    assert summary == "out/: wrote 3 files; 1 failed"
    names = [".setparse", "a.conllu", "b.2020.conllu.gz", "empty.conllu"]
    assert sorted(os.listdir("out")) == names
    first = (folder / "out/a.conllu").read_bytes()
    assert first == in_folder("a", run("parse --patterns ud a.vert"))
    second = gzip.decompress((folder / "out/b.2020.conllu.gz").read_bytes())
    assert second == in_folder("b.2020", run("parse --patterns ud b.2020.gz"))


@pytest.mark.parametrize(
    ("change", "options", "summary"),
    [
        ({}, "", "0 files, skipped 2 finished before"),
        ({}, "--jobs 2", "0 files, skipped 2 finished before"),
        ({"a.vert": VERTICAL}, "", "1 file, skipped 1 finished before"),
        ({"out/a.conllu": "edited"}, "", "1 file, skipped 1 finished before"),
        ({"out/.setparse/a.conllu.json": "[1"}, "", "1 file, skipped 1 finished before"),
        ({"ud/rules.set": GRAMMAR + OBJECT_RULE}, "", "2 files"),
        ({}, "--patterns object.set", "2 files"),
        ({}, "--tagset prague", "2 files"),
        ({}, "--on-error skip", "2 files"),
    ],
)
def test_a_rerun_does_what_has_changed(run, folder, change, options, summary):
    command = "parse --patterns ud a.vert in.vert -o out/"
    run(command)
    for name, text in change.items():
        write(folder / name, text)
    assert run(f"{command} {options}").stderr == f"out/: wrote {summary}\n"
    expected = in_folder("a", run(f"parse --patterns ud a.vert {options}"))
    assert (folder / "out/a.conllu").read_bytes() == expected


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("a.vert toy/A.vert.txt toy/a.txt -o out/", "a.vert and toy/a.txt would both be written"),
        ("gold.conllu -o .", "would overwrite the input gold.conllu"),
        ("-o out/", "standard input is not one"),
        ("a.vert -o empty --scheduler 127.0.0.1:0", "empty is a file"),
        ("a.vert --scheduler 127.0.0.1:0", "give a folder with -o"),
        ("a.vert -o out -j 2 --scheduler 127.0.0.1:0", "exclude each other"),
    ],
)
def test_refusals_come_before_any_work(run, folder, arguments, message):
    write(folder / "toy/A.vert.txt", VERTICAL)
    write(folder / "toy/a.txt", VERTICAL)
    before = sorted(os.listdir())
    result = run(f"parse {arguments}")
    assert (result.exit_code, sorted(os.listdir())) == (2, before)
    assert message in result.stderr
