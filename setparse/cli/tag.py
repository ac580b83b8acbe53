"""setparse tag"""

from dataclasses import replace

import click

from setparse.batch import Tagging
from setparse.cli import options
from setparse.cli.running import Running, running_options
from setparse.read import ReadOptions
from setparse.write.readings import WRITERS


@click.command("tag")
@options.files_argument
@options.grammar_options
@options.ranking_option
@options.reading_options
@click.option(
    "--to",
    type=click.Choice(list(WRITERS)),
    default="vertical",
    show_default=True,
    help="The output.",
)
@click.option(
    "--all", "everything", is_flag=True, help="Keep every reading that the analysis gives."
)
@running_options
def tag_command(
    files: tuple[str, ...],
    grammar: options.GrammarChoice,
    ranking: str | None,
    reading: ReadOptions,
    to: str,
    everything: bool,
    running: Running,
) -> None:
    """Give each word its lemma and tag.

    Here --tagset chooses the tags of the output.
    """
    parser = replace(grammar, tagset=None).load(ranking)
    running.run(Tagging(parser, to, everything, grammar.tagset, reading=reading), files)
