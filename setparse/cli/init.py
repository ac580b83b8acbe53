"""setparse init"""

import sys

import click

from setparse.bootstrap.run import MOST_WORDS, init
from setparse.cli import options
from setparse.read import ReadOptions
from setparse.train import Progress
from setparse.write.output import open_output


@click.command("init")
@click.argument("files", metavar="TREEBANK...", nargs=-1, required=True, type=options.input_path)
@click.option("-o", "--output", metavar="DIR", required=True, help="A new or empty folder.")
@click.option(
    "--dev",
    multiple=True,
    type=options.input_path,
    help="A treebank to score on. Repeatable.  [default: a held-out eighth]",
)
@click.option("--name", default="", help="The language's name.  [default: the folder's]")
@click.option(
    "--max-words",
    type=click.IntRange(1),
    default=MOST_WORDS,
    show_default=True,
    help="Sample a treebank that has more words.",
)
@options.reading_options_with(None)
@click.option("--source", default="", help="Who made the treebank, for the record.")
@click.option("--licence", "--license", default="", help="Its licence, for the record.")
def init_command(
    files: tuple[str, ...],
    output: str,
    dev: tuple[str, ...],
    name: str,
    max_words: int,
    reading: ReadOptions,
    source: str,
    licence: str,
) -> None:
    """Draft a grammar for a new language from a UD treebank, and train its ranking.

    TREEBANK is CoNLL-U with UPOS, heads and relations. DIR then works as --patterns DIR.
    """
    result = init(
        files,
        output,
        dev=dev,
        name=name,
        max_words=max_words,
        source=source,
        licence=licence,
        progress=Progress(sys.stderr),
        reading=reading,
    )
    with open_output() as stream:
        print(result, file=stream)
