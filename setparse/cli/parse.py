"""setparse parse"""

import click

from setparse.cli import options
from setparse.cli.files import guarded_output, parse_files, pattern_files
from setparse.write import FORMATS, VIEWS, choose_view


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
@options.output_option
def parse_command(
    files: tuple[str, ...],
    grammar: options.GrammarChoice,
    ranking: str | None,
    style: str | None,
    input_format: str | None,
    to: str,
    tree: str | None,
    output: str | None,
) -> None:
    """Parse tagged sentences and write their trees."""
    choose_view(to, tree)
    parser = grammar.load(ranking, style)
    # Whatever feeds a pipe may wait for one tree before it sends the next sentence.
    piped = "-" in files and output in (None, "-")
    with guarded_output(output, [*files, *pattern_files(parser)]) as stream:
        for parse in parse_files(parser, files, input_format):
            stream.write(parse.to(to, tree))
            if piped:
                stream.flush()
