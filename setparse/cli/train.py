"""setparse train"""

import sys

import click

from setparse.cli import options
from setparse.ranking.training import Settings

_DEFAULTS = Settings()


@click.command("train", context_settings={"show_default": True})
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=options.input_path)
@options.grammar_options
@click.option("-o", "--output", metavar="DIR", required=True, help="The folder for the weights.")
@click.option(
    "--support",
    multiple=True,
    type=options.input_path,
    help="A treebank with other conventions, to learn from where it agrees. Repeatable.",
)
@click.option(
    "--epochs", type=click.IntRange(1), default=_DEFAULTS.epochs, help="Passes in each run."
)
@click.option(
    "--runs", type=click.IntRange(1), default=_DEFAULTS.runs, help="Runs to take the mean of."
)
@click.option("--seed", default=_DEFAULTS.seed, help="The same seed gives the same weights.")
@click.option("--source", default="", help="Who made the treebank, for the record.")
@click.option("--licence", "--license", default="", help="Its licence, for the record.")
def train_command(
    files: tuple[str, ...],
    grammar: options.GrammarChoice,
    output: str,
    support: tuple[str, ...],
    epochs: int,
    runs: int,
    seed: int,
    source: str,
    licence: str,
) -> None:
    """Learn to rank a grammar's matches from a CoNLL-U treebank.

    DIR then works as --patterns DIR.
    """
    from setparse.train import Progress, train

    train(
        files,
        output,
        options.DEFAULT_LANGUAGE if grammar.language is None else grammar.language,
        patterns=grammar.patterns,
        support=support,
        tagset=grammar.tagset,
        settings=Settings(epochs, runs, seed),
        source=source,
        licence=licence,
        progress=Progress(sys.stderr),
    )
