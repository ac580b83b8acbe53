"""setparse train"""

import os
import sys
from collections.abc import Callable
from functools import partial

import click

from setparse.cli import options
from setparse.errors import UsageError
from setparse.grammar.language import load_language
from setparse.neural.weights import DEFAULT_ENCODER
from setparse.ranking.training import NEURAL_SETTINGS, Settings
from setparse.rankings import NEURAL, TRAINED_RANKINGS
from setparse.read import ReadOptions, Tally

_DEFAULTS = Settings()
_TAGGED = ("vertical", "tagged")


def _is_tagged_corpus(path: str, reading: ReadOptions, language: str) -> bool:
    if reading.format:
        return reading.format in _TAGGED
    # A pipe cannot be looked into and then read again.
    if path == "-" or not os.path.isfile(path):
        return False
    from setparse.train.tagger import corpus_reader

    reader = corpus_reader(load_language(language), reading, Tally())
    with reader.open(path, path) as (dialect, _):
        return dialect.format in _TAGGED


def _is_given(option: str) -> bool:
    source = click.get_current_context().get_parameter_source(option)
    return source is not click.core.ParameterSource.DEFAULT


@click.command("train", context_settings={"show_default": True})
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=options.input_path)
@options.grammar_options
@options.reading_options
@click.option("-o", "--output", metavar="DIR", required=True, help="The folder for the weights.")
@click.option(
    "--support",
    multiple=True,
    type=options.input_path,
    help="A treebank with other conventions, to learn from where it agrees. Repeatable.",
)
@click.option("--tagger", is_flag=True, help="Train the tagger, even on CoNLL-U or on a pipe.")
@click.option(
    "--ngrams", type=options.input_path, help="Tagger: counts of one to three tags in a row."
)
@click.option(
    "--ranking", type=click.Choice(TRAINED_RANKINGS), default="learned", help="What to train."
)
@click.option(
    "--encoder",
    metavar="NAME",
    help=f"Neural: a folder, or a model on the hub.  [default: {DEFAULT_ENCODER}]",
)
@click.option(
    "--epochs",
    type=click.IntRange(1),
    default=_DEFAULTS.epochs,
    help=f"Passes in each run. Neural: {NEURAL_SETTINGS.epochs} by default.",
)
@click.option(
    "--runs",
    type=click.IntRange(1),
    default=_DEFAULTS.runs,
    help="Runs to take the mean of. Neural: one only.",
)
@click.option("--seed", default=_DEFAULTS.seed, help="The same seed gives the same weights.")
@click.option("--source", default="", help="Who made the treebank, for the record.")
@click.option("--licence", "--license", default="", help="Its licence, for the record.")
def train_command(
    files: tuple[str, ...],
    grammar: options.GrammarChoice,
    reading: ReadOptions,
    output: str,
    support: tuple[str, ...],
    tagger: bool,
    ngrams: str | None,
    ranking: str,
    encoder: str | None,
    epochs: int,
    runs: int,
    seed: int,
    source: str,
    licence: str,
) -> None:
    """Learn to rank matches from a CoNLL-U treebank, or to tag from a tagged vertical file.

    DIR then works as --patterns DIR.
    """
    from setparse.train import Progress, train, train_tagger

    language = options.DEFAULT_LANGUAGE if grammar.language is None else grammar.language
    neural = ranking == NEURAL or encoder is not None
    if tagger and neural:
        raise UsageError("--ranking neural and --encoder are not for the tagger")
    tagger = tagger or (not neural and _is_tagged_corpus(files[0], reading, language))
    if ngrams is not None and not tagger:
        raise UsageError("--ngrams is for the tagger; add --tagger to train that on a treebank")
    run: Callable[..., object] = partial(train, ranking=ranking, encoder=encoder)
    if tagger:
        run = partial(train_tagger, ngrams=ngrams)
    if neural:
        epochs = epochs if _is_given("epochs") else NEURAL_SETTINGS.epochs
        runs = runs if _is_given("runs") else NEURAL_SETTINGS.runs
    run(
        files,
        output,
        language,
        patterns=grammar.patterns,
        support=support,
        tagset=grammar.tagset,
        settings=Settings(epochs, runs, seed),
        source=source,
        licence=licence,
        progress=Progress(sys.stderr),
        reading=reading,
    )
