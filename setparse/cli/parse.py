"""setparse parse"""

import click

from setparse.batch import Parsing
from setparse.brackets import Layout
from setparse.cli import options
from setparse.cli.brackets import layout_options
from setparse.cli.running import Running, running_options
from setparse.errors import UsageError
from setparse.read import ReadOptions
from setparse.write import BRACKETS, FORMATS, VIEWS, choose_view


@click.command("parse")
@options.files_argument
@options.grammar_options
@options.ranking_option
@options.style_option
@options.reading_options
@click.option(
    "--to", type=click.Choice(FORMATS), default="conllu", show_default=True, help="The output."
)
@click.option("--tree", type=click.Choice(VIEWS), help="The tree, where the output has a choice.")
@layout_options
@running_options
def parse_command(
    files: tuple[str, ...],
    grammar: options.GrammarChoice,
    ranking: str | None,
    style: str | None,
    reading: ReadOptions,
    to: str,
    tree: str | None,
    layout: Layout,
    running: Running,
) -> None:
    """Parse plain or tagged text, and write its trees or brackets."""
    choose_view(to, tree)
    if to != BRACKETS and layout != Layout():
        raise UsageError(f"the options for brackets do not apply to {to}; add --to brackets")
    parser = grammar.load(ranking, style)
    task = Parsing(parser, to, tree, layout if to == BRACKETS else None, reading=reading)
    running.run(task, files)
