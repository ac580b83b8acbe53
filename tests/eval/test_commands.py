import runpy
import sys

import click
import pytest
from click.testing import CliRunner

from eval.paths import DEFAULT_DATA, ROOT, data_option, optional_data_option

COMMANDS = sorted(
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__main__")
    for path in (ROOT / "eval").rglob("*.py")
    if '__name__ == "__main__"' in path.read_text(encoding="utf-8")
)


@pytest.mark.filterwarnings("ignore:.*found in sys.modules:RuntimeWarning")
@pytest.mark.parametrize("module", COMMANDS)
def test_a_command_shows_its_help_and_is_in_the_readme(module, monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", [module, "--help"])
    with pytest.raises(SystemExit) as stop:
        runpy.run_module(module, run_name="__main__")
    assert stop.value.code == 0
    assert capsys.readouterr().out.lower().startswith("usage:")
    assert f"`{module.split('.')[-1]}" in (ROOT / "eval/README.md").read_text(encoding="utf-8")


def folder_chosen(option, arguments, variable):
    command = click.command()(option(lambda data: print(data)))
    return CliRunner().invoke(command, arguments, env={"SETPARSE_DATA": variable}).output.strip()


def test_the_data_folder_is_the_option_then_the_variable_then_the_default():
    assert folder_chosen(optional_data_option, ["--data", "one"], "other") == "one"
    assert folder_chosen(optional_data_option, [], "other") == "other"
    assert folder_chosen(optional_data_option, [], None) == str(DEFAULT_DATA)


def test_a_missing_data_folder_is_an_error_that_says_what_to_do(tmp_path):
    said = folder_chosen(data_option, [], str(tmp_path / "none"))
    assert f"there is no data folder {tmp_path / 'none'}" in said
    assert "docs/corpora.md" in said
