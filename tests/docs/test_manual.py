"""The manual's links lead somewhere, and it says of the code what is so."""

import inspect
import re
from pathlib import Path

import pytest

import setparse

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```\n", re.DOTALL | re.MULTILINE)


def text_of(name):
    return (ROOT / name).read_text("utf-8")


@pytest.mark.parametrize(
    ("page", "number", "needs", "printed"),
    [
        ("README.md", 0, [], "Rule=adjective-before-noun"),
        ("docs/python.md", 0, [], "['Kočka']\n['psi']"),
        ("docs/ecosystem.md", 0, ["setparse.spacy_component"], "Kočka nsubj spí subject-"),
        ("docs/ecosystem.md", 1, ["conllu", "nltk", "udapi"], "[('Kočka', 'Sb'), ('spí', 'Pred'),"),
    ],
)
def test_a_python_example(page, number, needs, printed, capsys, monkeypatch):
    for module in needs:
        pytest.importorskip(module, exc_type=ImportError)
    monkeypatch.chdir(ROOT)
    exec([code for kind, code in BLOCK.findall(text_of(page)) if kind == "python"][number], {})
    assert printed in capsys.readouterr().out


def test_the_readme_shows_a_rule_as_it_ships():
    readme = text_of("README.md")
    [rule] = [code for kind, code in BLOCK.findall(readme) if kind == "set"]
    [file] = re.findall(r"`(patterns/\S+\.set)`", readme)
    assert f"\n{rule}" in text_of(file)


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
