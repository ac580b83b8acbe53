"""The manual's examples run, and print what the manual shows.

Each page gets a scratch folder with a copy of examples/, where its blocks are taken in order:

- `sh`: bash runs each command, which must succeed.
- `console`: the same for each `$ command`, whose output must also be the lines under it.
- `python`: the block runs as a script. A plain block after the words "It prints:" is its output.
- Any block after "Save this as `name`:" or "Add this to `name`:" goes into that file.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

import setparse

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```\n", re.DOTALL | re.MULTILINE)

# These install, download, need corpora or a cluster, or never end.
NOT_RUN = (
    "pip install",
    "make ",
    "python -m eval.",
    "setparse serve",
    "dask ",
    "setparse parse --scheduler",
)
FINDS_FAULTS = re.compile(r"\bsetparse (check|lint)\b")  # these exit with 1 on a finding
OPTIONAL_MODULES = ("spacy", "conllu", "nltk", "udapi")


def fits(shown, printed):
    """A line of … stands for any lines, and … in a line for any text."""
    lines = [
        r"(?:.*\n)*?" if line == "…" else ".*".join(map(re.escape, line.split("…"))) + r"\n"
        for line in shown.rstrip("\n").splitlines()
    ]
    return re.fullmatch("".join(lines) + r"\n*", printed)


class Reader:
    """Somebody who follows a page in a scratch folder."""

    def __init__(self, scratch):
        self.folder = scratch / "work"
        shutil.copytree(ROOT / "examples", self.folder / "examples")
        programs = scratch / "bin"
        programs.mkdir()
        for name, arguments in (("python", ""), ("setparse", "-m setparse")):
            program = programs / name
            program.write_text(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} {arguments} "$@"\n')
            program.chmod(0o755)
        self.environment = os.environ | {
            "PATH": f"{programs}{os.pathsep}{os.environ['PATH']}",
            "PYTHONPATH": str(Path(setparse.__file__).parents[1]),
            "PYTHONUTF8": "1",
        }
        self.printed = ""
        self.missing_modules = []

    def run(self, command, shown=None):
        if command.startswith(NOT_RUN):
            return
        done = subprocess.run(
            ["bash", "-o", "pipefail", "-c", command],
            cwd=self.folder,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        self.printed = done.stdout
        report = f"{command}\n{done.stdout}"
        assert done.returncode in ((0, 1) if FINDS_FAULTS.search(command) else (0,)), report
        assert "Traceback (most recent call last)" not in done.stdout, report
        assert shown is None or fits(shown, done.stdout), report

    def run_python(self, code):
        imported = re.findall(r"^(?:import|from) (\w+)", code, re.MULTILINE)
        missing = [name for name in imported if name in OPTIONAL_MODULES and not find_spec(name)]
        self.missing_modules += missing
        self.printed = None
        if not missing:
            (self.folder / "example.py").write_text(code, "utf-8")
            self.run("python example.py")

    def follow(self, page):
        pieces = BLOCK.split(page)
        for prose, kind, block in zip(pieces[::3], pieces[1::3], pieces[2::3], strict=False):
            prose = " ".join(prose.split())
            if edit := re.search(r"In `(\S+)`, change `([^`]+)` to `([^`]+)`", prose):
                file = self.folder / edit[1]
                file.write_text(file.read_text("utf-8").replace(edit[2], edit[3]), "utf-8")
            if saving := re.search(r"(Save this as|Add this to) `(\S+)`:$", prose):
                file = self.folder / saving[2]
                file.parent.mkdir(exist_ok=True)
                with file.open(
                    "w" if saving[1] == "Save this as" else "a", encoding="utf-8"
                ) as out:
                    out.write(block)
            elif kind == "sh":
                for command in block.replace("\\\n", "").splitlines():
                    self.run(command)
            elif kind == "console":
                before, *steps = re.split(r"^\$ ", block.replace("\\\n", ""), flags=re.MULTILINE)
                assert not before, f"a console block starts with a command:\n{block}"
                for step in steps:
                    self.run(*step.split("\n", 1))
            elif kind == "python":
                self.run_python(block)
            elif prose.endswith("It prints:") and self.printed is not None:
                assert fits(block, self.printed), self.printed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_of_a_page(page, tmp_path):
    reader = Reader(tmp_path)
    reader.follow(page.read_text("utf-8"))
    if reader.missing_modules:
        pytest.skip(f"the rest ran, but not the examples that need {reader.missing_modules}")


@pytest.mark.parametrize(
    "page",
    [
        "```sh\nfalse\ntrue\n```\n",
        "```sh\nfalse | cat\n```\n",
        "```console\n$ echo one\ntwo\n```\n",
        "```python\nraise SystemExit(1)\n```\n",
        "```python\nprint('one')\n```\n\nIt prints:\n\n```\ntwo\n```\n",
    ],
)
def test_a_stale_example_is_noticed(page, tmp_path):
    with pytest.raises(AssertionError):
        Reader(tmp_path).follow(page)
