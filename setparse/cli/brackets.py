"""Bracket output: its options in setparse parse, and setparse iceparser."""

import functools
from collections.abc import Sequence

import click

from setparse.brackets import SYNTAXES, Layout
from setparse.brackets.bracketer import check_brackets
from setparse.check.marks import marked_brackets
from setparse.cli import options
from setparse.cli.files import guarded_output, parse_files, pattern_files
from setparse.errors import UsageError
from setparse.parser import Parser, load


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
    check_brackets(parser.language)
    piped = "-" in files and output in (None, "-")
    with guarded_output(output, [*files, *pattern_files(parser)]) as stream:
        stream.write(layout.header)
        for parse in parse_files(parser, files, format):
            if errors:
                brackets = marked_brackets(parse.brackets, parse.findings, layout.functions)
                stream.write(layout.render(parse.sentence, brackets))
            else:
                stream.write(parse.to("brackets", layout=layout))
            if piped:
                stream.flush()
        stream.write(layout.footer)


@click.command("iceparser")
@click.option("-i", "source", type=options.input_path, default="-", help="Read this file.")
@options.output_option
@click.option("-f", "functions", is_flag=True, help="Add the syntactic functions.")
@click.option("-l", "lines", is_flag=True, help="Write a top-level phrase a line.")
@click.option("-m", "merged", is_flag=True, help="Merge the functions into the phrase labels.")
@click.option("-e", "errors", is_flag=True, help="Mark grammar errors on the labels: [NP?Ng?.")
@click.option("-xml", "xml", is_flag=True, help="Write XML.")
@click.option("-json", "json", is_flag=True, help="Write JSON, a sentence a line.")
def iceparser_command(
    source: str,
    output: str | None,
    functions: bool,
    lines: bool,
    merged: bool,
    errors: bool,
    xml: bool,
    json: bool,
) -> None:
    """Bracket tagged Icelandic, with IceParser's options.

    The input has a sentence a line, with words and tags alternating.
    """
    if xml and json:
        raise UsageError("-xml and -json exclude each other; give one of them")
    syntax = "xml" if xml else "json" if json else "plain"
    layout = Layout(syntax, functions, lines, merged)
    write_brackets(load("is"), [source], "tagged", output, layout, errors)
