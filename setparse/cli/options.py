"""The options that commands share."""

import functools
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

import click

from setparse import read
from setparse.errors import UsageError
from setparse.parser import RANKINGS, Parser, load
from setparse.styles import STYLES

DEFAULT_LANGUAGE = "cs"

Command = Callable[..., None]


@dataclass(frozen=True)
class GrammarChoice:
    """What the options say of the grammar. None stands for the default."""

    language: str | None
    patterns: tuple[str, ...]
    tagset: str | None
    encoder: str | None = None

    def load(self, ranking: str | None, style: str | None = None) -> Parser:
        """Loads the parser of the chosen grammar."""
        language = DEFAULT_LANGUAGE if self.language is None else self.language
        return load(
            language,
            ranking,
            patterns=self.patterns,
            tagset=self.tagset,
            style=style,
            encoder=self.encoder,
        )


def grammar_options(command: Command) -> Command:
    """Adds the options that choose a grammar, and passes them on as `grammar`."""

    @click.option("--lang", metavar="CODE", help=f"The language.  [default: {DEFAULT_LANGUAGE}]")
    @click.option(
        "--patterns",
        multiple=True,
        type=click.Path(exists=True),
        help="A language folder, in place of --lang; or a pattern file to add. Repeatable.",
    )
    @click.option("--tagset", metavar="NAME", help="The input's tagset.  [default: detected]")
    @click.option("--postags", is_flag=True, help="SET's name for --tagset prague.")
    @functools.wraps(command)
    def with_grammar(
        lang: str | None,
        patterns: tuple[str, ...],
        tagset: str | None,
        postags: bool,
        **others: object,
    ) -> None:
        folders = [path for path in patterns if os.path.isdir(path)]
        if len(folders) > 1:
            raise UsageError("--patterns takes one folder; to join two, let one extend the other")
        if postags and tagset not in (None, "prague"):
            raise UsageError(f"--postags means --tagset prague, not {tagset}; give one of them")
        files = tuple(path for path in patterns if path not in folders)
        language = folders[0] if folders else lang
        command(grammar=GrammarChoice(language, files, "prague" if postags else tagset), **others)

    return with_grammar


def ranking_option(command: Command) -> Command:
    """Adds --ranking; and --encoder, which goes into the `grammar` of `grammar_options`."""

    @click.option("--ranking", type=click.Choice(RANKINGS), help="How rival matches are ranked.")
    @click.option(
        "--encoder", metavar="DIR", help="Neural ranking: its encoder.  [default: from the hub]"
    )
    @functools.wraps(command)
    def with_ranking(grammar: GrammarChoice, encoder: str | None, **others: object) -> None:
        command(grammar=replace(grammar, encoder=encoder), **others)

    return with_ranking


def reading_options_with(default_format: str | None) -> Callable[[Command], Command]:
    """Like `reading_options`, with the help's words for the default of --from. None omits it."""

    def decorate(command: Command) -> Command:
        @click.option(
            "--encoding", metavar="NAME", help="The input's encoding.  [default: detected]"
        )
        @click.option(
            "--columns",
            metavar="NAMES",
            help="The input's columns, such as word,tag,_,lemma.  [default: detected]",
        )
        @click.option(
            "--on-error",
            type=click.Choice(read.ON_ERROR),
            default="stop",
            show_default=True,
            help="What a malformed sentence does.",
        )
        @functools.wraps(command)
        def with_reading(
            encoding: str | None,
            columns: str | None,
            on_error: str,
            input_format: str | None = None,
            **others: object,
        ) -> None:
            command(reading=read.ReadOptions(input_format, encoding, columns, on_error), **others)

        if default_format is None:
            return with_reading
        text = f"The input's format.  [default: {default_format}]"
        choice = click.Choice(read.FORMATS)
        return click.option("--from", "input_format", type=choice, help=text)(with_reading)

    return decorate


def reading_options(command: Command) -> Command:
    """Adds --from, --encoding, --columns and --on-error, and passes them on as `reading`."""
    return reading_options_with("detected")(command)


@contextmanager
def reported_tally() -> Iterator[read.Tally]:
    """Tells standard error of each skipped sentence at once, and of the totals at the end."""
    say = functools.partial(click.echo, err=True)
    tally = read.Tally(say)
    yield tally
    for warning in tally.warnings():
        say(warning)


def is_coloured(choice: str, output: str | None) -> bool:
    """Whether an output gets colour, given the value of --color."""
    plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    shown = output in (None, "-", "/dev/stdout") and sys.stdout is not None and sys.stdout.isatty()
    return choice == "always" or (
        choice == "auto" and (shown or output == "/dev/tty") and not plain
    )


def _or_standard_input(
    context: click.Context, parameter: click.Parameter, files: tuple[str, ...]
) -> tuple[str, ...]:
    return files or ("-",)


input_path = click.Path(exists=True, dir_okay=False, allow_dash=True)
files_argument = click.argument(
    "files", metavar="[FILE]...", nargs=-1, type=input_path, callback=_or_standard_input
)
style_option = click.option(
    "--style",
    type=click.Choice(STYLES),
    help="The annotation scheme.  [default: the grammar's; in eval, the gold's]",
)
from_option = click.option(
    "--from",
    "input_format",
    type=click.Choice(read.FORMATS),
    help="The input's format.  [default: detected]",
)
color_option = click.option(
    "--color",
    type=click.Choice(["auto", "always", "never"]),
    default="auto",
    help="Colour the text.  [default: in a terminal, unless NO_COLOR is set]",
)
output_option = click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, readable=False, allow_dash=True),
    help="Write to this file, not to standard output.",
)
