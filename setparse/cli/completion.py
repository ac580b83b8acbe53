"""setparse completion, and the values that a shell offers for the options."""

import os
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

import click

from setparse.errors import SetparseError
from setparse.grammar.categories import category_names
from setparse.grammar.language import load_language, shipped_languages
from setparse.grammar.model import Grammar
from setparse.morphology.tagset import tagset_names

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem

_COUNTED = ("form", "lemma", "tag", "label", "pos")
_ENCODINGS = ("utf-8", "utf-16", "windows-1250", "windows-1252", "iso-8859-1", "iso-8859-2")


class _Suggested(click.types.StringParamType):
    """An option's type that takes any text, and offers likely values to the shell."""

    def __init__(self, values: Callable[[click.Context], Iterable[str]]) -> None:
        self._values = values

    def shell_complete(
        self, ctx: click.Context, param: click.Parameter, incomplete: str
    ) -> "list[CompletionItem]":
        from click.shell_completion import CompletionItem

        return [CompletionItem(one) for one in self._values(ctx) if one.startswith(incomplete)]


def _tagsets(context: click.Context) -> list[str]:
    """The shipped ones, and those of a language folder that is on the line already."""
    folders = list(context.params.get("patterns") or ())
    if language := context.params.get("lang"):
        folders.append(language)
    return tagset_names(os.path.join(folder, "tagsets") for folder in folders)


def _grammar(context: click.Context) -> Grammar:
    """That of the language on the line. It is empty if it does not load."""
    # Imported here, as it brings the whole parser with it.
    from setparse.cli.options import DEFAULT_LANGUAGE

    paths = context.params.get("patterns") or ()
    language = next(filter(os.path.isdir, paths), context.params.get("lang") or DEFAULT_LANGUAGE)
    try:
        return load_language(language, list(filter(os.path.isfile, paths))).grammar
    except SetparseError:
        return Grammar()


_VALUES = {
    "--rule": _Suggested(lambda context: sorted({rule.name for rule in _grammar(context).rules})),
    "--phrase": _Suggested(lambda context: sorted(category_names(_grammar(context)))),
    "--count": _Suggested(lambda _: _COUNTED),
    "--lang": _Suggested(lambda _: shipped_languages()),
    "--tagset": _Suggested(_tagsets),
    "--encoding": _Suggested(lambda _: _ENCODINGS),
}


def add_completions(command: click.Command) -> click.Command:
    """Makes a command's --lang, --tagset, --rule and the like offer their values to the shell."""
    for parameter in command.params:
        if parameter.type is click.STRING:
            parameter.type = _VALUES.get(parameter.opts[-1], parameter.type)
    return command


@click.command("completion")
@click.argument("shell", type=click.Choice(["bash", "zsh", "fish"]))
def completion_command(shell: str) -> None:
    """Print the script that makes a shell complete commands, options and values.

    \b
    bash:  eval "$(setparse completion bash)"    in ~/.bashrc
    zsh:   eval "$(setparse completion zsh)"     in ~/.zshrc, after compinit
    fish:  setparse completion fish | source     in ~/.config/fish/config.fish
    """
    from click.shell_completion import shell_complete

    program = click.get_current_context().find_root().command
    shell_complete(program, {}, "setparse", "_SETPARSE_COMPLETE", f"{shell}_source")
