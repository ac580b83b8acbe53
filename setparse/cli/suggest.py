"""setparse suggest"""

import os
import sys
from collections.abc import Sequence

import click

from setparse.batch.guard import guarded_output, pattern_files
from setparse.cli import options
from setparse.display import counted, location, printable
from setparse.errors import InputError, UsageError
from setparse.evaluate.gold import gold_arcs, not_empty, sound
from setparse.evaluate.style import gold_style
from setparse.induce.learner import DEFAULT_COUNT, HELD_OUT_EVERY, suggest
from setparse.induce.wording.suggestions import suggestions_text, summary
from setparse.parser import Parser
from setparse.read import ReadOptions
from setparse.read.source import Replay, name_of
from setparse.read.tokenisers import plain_sentences
from setparse.sentence import Sentence
from setparse.styles import check_style
from setparse.train import Progress


@click.command("suggest")
@click.argument("files", metavar="[GOLD]...", nargs=-1, type=options.input_path)
@options.grammar_options
@options.ranking_option
@options.style_option
@options.reading_options_with(None)
@click.option(
    "-n",
    "--rules",
    "count",
    type=click.IntRange(1),
    default=DEFAULT_COUNT,
    show_default=True,
    metavar="N",
    help="The most rules to suggest.",
)
@click.option(
    "--progress/--no-progress", default=True, help="Report the search's progress.  [default: yes]"
)
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, readable=False, allow_dash=True),
    help="Write to this new file, not to standard output.",
)
def suggest_command(
    files: tuple[str, ...],
    grammar: options.GrammarChoice,
    ranking: str | None,
    style: str | None,
    reading: ReadOptions,
    count: int,
    progress: bool,
    output: str | None,
) -> None:
    """Propose rules that mend a grammar's mistakes on a CoNLL-U treebank, best first.

    The result is a pattern file, to add with --patterns. No existing file is changed.
    """
    files = files or ("-",)
    _refuse_existing(output)
    parser = grammar.load(ranking, style)
    names = ", ".join(printable(location(name_of(file))) for file in files)
    reporter = Progress(sys.stderr if progress else None)
    with guarded_output(output, [*files, *pattern_files(parser)]) as stream:
        sentences = _gold_sentences(parser, files, reading)
        if len(sentences) < HELD_OUT_EVERY:
            cause = (
                f"the treebank has only {counted(len(sentences), 'sentence')}; rules are judged on "
                f"one sentence in {HELD_OUT_EVERY}, so give at least that many"
            )
            raise InputError(cause, names)
        style = check_style(parser.language, style or gold_style(sentences)[0])
        words = counted(sum(len(sentence.tokens) for sentence in sentences), "word")
        reporter.say(f"Looking for rules in {counted(len(sentences), 'sentence')}, {words}")
        with reporter.shares("Searching") as advance:
            found = suggest(parser, sentences, count, style=style, progress=advance)
        text = suggestions_text(parser, found, names)
        # The search may have taken minutes.
        _refuse_existing(output)
        stream.write(text)
    nothing = "no rule found: none mends a mistake that recurs, and helps in held-out sentences too"
    click.echo(summary(found) if found else nothing, err=True)


def _refuse_existing(output: str | None) -> None:
    """Earlier suggestions may have been edited since, so not even they are overwritten."""
    if output is None or output in ("-", "/dev/stdout"):
        return
    if os.path.isfile(output) and os.path.getsize(output):
        raise UsageError(f"{output} exists, and suggest overwrites no file; choose another name")


def _gold_sentences(parser: Parser, files: Sequence[str], reading: ReadOptions) -> list[Sentence]:
    sentences: list[Sentence] = []
    with options.reported_tally() as tally:
        for file in files:
            name, reader = name_of(file), parser.reader(reading, tally)
            with reader.open_text(file, name) as chunks:
                replay = Replay(chunks)
                dialect = reader.inspect(replay, name)
                # Bare text is refused for its lack of heads, which is the more useful message.
                reader.tokeniser = reader.tokeniser or plain_sentences
                given = reader.read_piece(dialect, replay.again(), name)
                sentences += not_empty(sound(given, gold_arcs, reader.fault), name)
    return [sentence for sentence in sentences if sentence.tokens]
