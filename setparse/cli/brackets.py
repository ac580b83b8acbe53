"""Bracket output: its options in setparse parse, and setparse iceparser."""

import functools
from collections.abc import Sequence
from dataclasses import replace

import click

from setparse.batch import Parsing
from setparse.brackets import SYNTAXES, Layout
from setparse.cli import options
from setparse.cli.running import Running, jobs_option
from setparse.errors import UsageError
from setparse.parser import Parser, load
from setparse.read import ReadOptions


def layout_options(command: options.Command) -> options.Command:
    """Adds the options of --to brackets, and passes them on as `layout`."""

    @click.option(
        "--syntax",
        type=click.Choice(SYNTAXES),
        default="plain",
        show_default=True,
        help="Brackets: how they are written.",
    )
    @click.option("--phrases-only", is_flag=True, help="Brackets: leave out the functions.")
    @click.option("--phrase-per-line", is_flag=True, help="Brackets: a top-level phrase a line.")
    @click.option("--merge-labels", is_flag=True, help="Brackets: write [NP-SUBJ> … ].")
    @functools.wraps(command)
    def with_layout(
        syntax: str, phrases_only: bool, phrase_per_line: bool, merge_labels: bool, **others: object
    ) -> None:
        command(layout=Layout(syntax, not phrases_only, phrase_per_line, merge_labels), **others)

    return with_layout


def write_brackets(
    parser: Parser,
    files: Sequence[str],
    format: str | None,
    output: str | None,
    layout: Layout,
    errors: bool = False,
) -> None:
    """Parses files and writes their brackets; with `errors`, with marks for grammar errors."""
    task = Parsing(parser, "brackets", None, layout, errors, reading=ReadOptions(format))
    Running(output).run(task, files)


@click.command("iceparser", context_settings={"help_option_names": ["-h", "-help", "--help"]})
@click.option("-i", "source", type=options.input_path, default="-", help="Read this file.")
@options.output_option
@click.option("-f", "functions", is_flag=True, help="Add the syntactic functions.")
@click.option("-l", "lines", is_flag=True, help="Write a top-level phrase a line.")
@click.option("-m", "merged", is_flag=True, help="Merge the functions into the phrase labels.")
@click.option("-e", "errors", is_flag=True, help="Mark grammar errors on the labels: [NP?Ng?.")
@click.option("-xml", "xml", is_flag=True, help="Write XML.")
@click.option("-json", "json", is_flag=True, help="Write JSON, a sentence a line.")
@click.option("-a", is_flag=True, expose_value=False, help="Ignored: agreement is always used.")
@click.option("-p", "folder", metavar="PATH", help="Ignored: there are no intermediate files.")
@options.reading_options_with(None)
@jobs_option
def iceparser_command(
    source: str,
    output: str | None,
    functions: bool,
    lines: bool,
    merged: bool,
    errors: bool,
    xml: bool,
    json: bool,
    folder: str | None,
    reading: ReadOptions,
    jobs: int,
) -> None:
    """Bracket tagged Icelandic, with IceParser's options.

    The input has a sentence a line, with words and tags alternating.
    """
    if xml and json:
        raise UsageError("-xml and -json exclude each other; give one of them")
    if folder is not None:
        click.echo(
            "warning: -p is ignored, and nothing is written there; -o names the output", err=True
        )
    syntax = "xml" if xml else "json" if json else "plain"
    layout = Layout(syntax, functions, lines, merged)
    reading = replace(reading, format="tagged")
    task = Parsing(load("is"), "brackets", None, layout, errors, reading=reading)
    Running(output, jobs).run(task, [source])
