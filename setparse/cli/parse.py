"""setparse parse"""

import click

from setparse.brackets import Layout
from setparse.cli import options
from setparse.cli.brackets import layout_options, write_brackets
from setparse.cli.files import guarded_output, parse_files, pattern_files
from setparse.errors import UsageError
from setparse.write import BRACKETS, FORMATS, VIEWS, choose_view


@click.command("parse")
@options.files_argument
@options.grammar_options
@options.ranking_option
@options.style_option
@options.from_option
@click.option(
    "--to", type=click.Choice(FORMATS), default="conllu", show_default=True, help="The output."
)
@click.option("--tree", type=click.Choice(VIEWS), help="The tree, where the output has a choice.")
@layout_options
@options.output_option
def parse_command(
    files: tuple[str, ...],
    grammar: options.GrammarChoice,
    ranking: str | None,
    style: str | None,
    input_format: str | None,
    to: str,
    tree: str | None,
    layout: Layout,
    output: str | None,
) -> None:
    """Parse tagged sentences and write their trees or brackets."""
    choose_view(to, tree)
    if to != BRACKETS and layout != Layout():
        raise UsageError(f"the options for brackets do not apply to {to}; add --to brackets")
    parser = grammar.load(ranking, style)
    if to == BRACKETS:
        write_brackets(parser, files, input_format, output, layout)
        return
    # Whatever feeds a pipe may wait for one tree before it sends the next sentence.
    piped = "-" in files and output in (None, "-")
    with guarded_output(output, [*files, *pattern_files(parser)]) as stream:
        for parse in parse_files(parser, files, input_format):
            stream.write(parse.to(to, tree))
            if piped:
                stream.flush()
