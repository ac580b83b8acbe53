import pytest
from click.shell_completion import ShellComplete

from setparse.cli.main import main
from toy_language import write


def offered(line):
    *words, incomplete = line.split(" ")
    completer = ShellComplete(main, {}, "setparse", "_SETPARSE_COMPLETE")
    return [item.value for item in completer.get_completions(words, incomplete)]


@pytest.mark.parametrize(
    ("line", "values"),
    [
        ("pa", ["parse"]),
        ("sug", ["suggest"]),
        ("suggest --lang ", ["cs", "fo"]),
        ("parse --lan", ["--lang"]),
        ("parse --lang ", ["cs", "fo"]),
        ("inflect --lang f", ["fo"]),
        ("tag --tagset pr", ["prague"]),
        ("search --trees g", ["given"]),
        ("search --phrase N", ["NP"]),
        ("search --count le", ["lemma"]),
        ("search --lang nowhere --rule ", []),
        ("parse --to con", ["conllu"]),
        ("parse --patterns toy --tagset m", ["mim", "mine"]),
        ("parse --lang toy --tagset m", ["mim", "mine"]),
    ],
)
def test_what_is_offered(folder, line, values):
    write(folder / "toy" / "tagsets" / "mine.toml", "")
    assert offered(line) == values


@pytest.mark.parametrize("shell", ["bash", "zsh", "fish"])
def test_each_shell_has_a_script(run, shell):
    assert f"_SETPARSE_COMPLETE={shell}_complete" in run(f"completion {shell}").stdout


def test_the_commands_can_be_imported_from_main():
    from setparse.cli.main import eval_command

    assert eval_command is main.commands["eval"]
