"""The snippets in the pattern-language reference load, and their examples hold."""

import re
from pathlib import Path

import pytest

from setparse.grammar.language import load_language
from setparse.grammar.statements import ACTIONS, DECLARATIONS
from setparse.lint.examples import example_findings
from small_grammars import parser_of, write_files

REFERENCE = (Path(__file__).parents[2] / "docs" / "patterns.md").read_text(encoding="utf-8")


def snippets(kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", REFERENCE, re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize("text", snippets("set"), ids=lambda text: text.split("\n")[0])
def test_a_snippet_loads_and_does_what_its_examples_say(text):
    assert list(example_findings(parser_of(text))) == []


def test_the_manifest_loads(tmp_path):
    manifest = "\n".join(snippets("toml"))
    files = {"mine/language.toml": manifest.replace('"cs"', '"../base"'), "base/a.set": ""}
    files |= {f"mine/{name}": "" for name in re.findall(r"\w+\.set", manifest)}
    assert load_language(write_files(tmp_path, files) / "mine").reach == 80


def test_every_keyword_is_described():
    assert not [word for word in ACTIONS | DECLARATIONS if f"`{word}" not in REFERENCE]
