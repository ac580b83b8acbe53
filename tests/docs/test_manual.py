"""The manual's commands run and print what it shows, and its links lead somewhere."""

import inspect
import re
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner

import setparse
from setparse.cli.main import main

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```\n", re.DOTALL | re.MULTILINE)


def text_of(name):
    return (ROOT / name).read_text("utf-8")


def fits(shown, printed):
    """A line of … stands for any lines, and … in a line for any text."""
    lines = [
        r"(?:.*\n)*?" if line == "…" else ".*".join(map(re.escape, line.split("…"))) + r"\n"
        for line in shown.splitlines()
    ]
    return re.fullmatch("".join(lines) + r"\n*", printed)


def test_the_tutorial_step_by_step(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pieces = BLOCK.split(text_of("docs/tutorial.md"))
    ran = 0
    for prose, kind, block in zip(pieces[::3], pieces[1::3], pieces[2::3], strict=False):
        if edit := re.search(r"In `(\S+)`, change `(.+)` to `(.+)`", prose):
            file = Path(edit[1])
            file.write_text(file.read_text("utf-8").replace(edit[2], edit[3]), "utf-8")
        if kind != "console":
            verb, name = re.search(r"(Save|Add) this \w+ `(\S+)`:\s*$", prose).groups()
            with open(name, "w" if verb == "Save" else "a", encoding="utf-8") as file:
                file.write(block)
            continue
        for command, shown in re.findall(r"\$ setparse (.*)\n([^$]*)", block):
            printed = CliRunner().invoke(main, shlex.split(command)).output
            assert fits(shown, printed), f"{command}\n{printed}"
            ran += 1
    assert ran == text_of("docs/tutorial.md").count("$ ")


@pytest.mark.parametrize(
    ("page", "number", "needs", "printed"),
    [
        ("README.md", 0, [], "Rule=adjective-before-noun"),
        ("docs/python.md", 0, [], "['sousedka']"),
        ("docs/ecosystem.md", 0, ["setparse.spacy_component"], "Kočka nsubj spí subject-"),
        ("docs/ecosystem.md", 1, ["conllu", "nltk", "udapi"], "[('Kočka', 'Sb'), ('spí', 'Pred')]"),
    ],
)
def test_a_python_example(page, number, needs, printed, capsys, monkeypatch):
    for module in needs:
        pytest.importorskip(module, exc_type=ImportError)
    monkeypatch.chdir(ROOT)
    exec([code for kind, code in BLOCK.findall(text_of(page)) if kind == "python"][number], {})
    assert printed in capsys.readouterr().out


def anchors(page):
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text("utf-8")), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page.read_text("utf-8")))
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose):
        name, _, anchor = link.partition("#")
        yield (page.parent / name).resolve() if name else page, anchor


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    assert not [
        f"{target.name}#{anchor}"
        for target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]


def test_the_readme_lists_every_page():
    listed = {target.name for target, _ in links(PAGES[0])}
    assert [page.name for page in PAGES[1:] if page.name not in listed] == []


def test_the_reference_names_the_whole_interface():
    members = [
        name
        for kind in (setparse.Parser, setparse.Parse)
        for name, _ in inspect.getmembers(kind)
        if not name.startswith("_")
    ]
    reference = text_of("docs/python.md")
    assert not [n for n in (*setparse.__all__, *members) if not re.search(rf"`{n}\b", reference)]
