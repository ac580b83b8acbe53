import shutil

import pytest
from click.testing import CliRunner

from setparse.cli.main import main
from setparse.grammar import language
from toy_language import GOLD, GRAMMAR, OBJECT_RULE, VERTICAL, write


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    write(tmp_path / "toy" / "rules.set", GRAMMAR)
    write(tmp_path / "toy" / "language.toml", 'style = "prague"')
    write(tmp_path / "object.set", OBJECT_RULE)
    write(tmp_path / "in.vert", VERTICAL)
    write(tmp_path / "gold.conllu", GOLD)
    # Stand-ins for the shipped languages, so that no edit to those can fail these tests.
    shipped = tmp_path / "shipped"
    for code, rules in {"cs": GRAMMAR + OBJECT_RULE, "fo": GRAMMAR}.items():
        write(shipped / code / "language.toml", 'style = "prague"')
        write(shipped / code / "rules.set", rules)
    shutil.copy(language.prelude_file(), shipped)
    monkeypatch.setattr(language, "patterns_root", lambda: shipped)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def run():
    def run(command, stdin=None):
        return CliRunner().invoke(main, command, input=stdin, catch_exceptions=False)

    return run
