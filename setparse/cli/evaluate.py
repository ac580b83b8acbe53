"""setparse eval"""

import io
import os
from dataclasses import replace

import click

from setparse.brackets.reader import looks_bracketed, read_brackets
from setparse.cli import options
from setparse.cli.files import guarded_output, pattern_files
from setparse.errors import UsageError
from setparse.read.source import Source, name_of, open_lines


@click.command("eval")
@click.argument("gold", type=options.input_path, default="-")
@options.grammar_options
@options.ranking_option
@options.style_option
@options.from_option
@click.option(
    "--against",
    metavar="OTHER",
    help="A language, folder or pattern file: list the sentences mended and broken since it.",
)
@click.option("--fast", is_flag=True, help="Do not count the matches found and selected.")
@click.option(
    "--top",
    type=click.IntRange(0),
    default=20,
    show_default=True,
    metavar="N",
    help="How many kinds of miss to list.",
)
@click.option(
    "--to", type=click.Choice(["text", "json"]), default="text", help="The report's format."
)
@options.output_option
def eval_command(
    gold: str,
    grammar: options.GrammarChoice,
    ranking: str | None,
    style: str | None,
    input_format: str | None,
    against: str | None,
    fast: bool,
    top: int,
    to: str,
    output: str | None,
) -> None:
    """Score a grammar against a CoNLL-U treebank, or against gold brackets."""
    from setparse.evaluate import evaluate, read_gold, report_json, report_text
    from setparse.evaluate.brackets import evaluate_brackets

    parser = grammar.load(ranking, style)
    inputs = [gold, *pattern_files(parser)]
    other = None
    if against is not None:
        other = replace(grammar, language=against, patterns=()).load(ranking)
        inputs += pattern_files(other)
    with guarded_output(output, inputs) as stream:
        source, bracketed = (gold, False) if input_format else _inspect(gold)
        if bracketed:
            if other:
                raise UsageError("--against compares trees; give it a CoNLL-U treebank")
            scores = evaluate_brackets(parser, read_brackets(source))
            stream.write(scores.json() if to == "json" else scores.text())
            return
        report = evaluate(
            parser, read_gold(source, input_format), fast=fast, against=other, style=style
        )
        stream.write((report_json if to == "json" else report_text)(report, top))


def _inspect(gold: str) -> tuple[Source, bool]:
    """The gold, ready to be read from its start, and whether it holds brackets."""
    name = name_of(gold)
    with open_lines(gold, name) as lines:
        if gold != "-" and os.path.isfile(gold):
            return gold, looks_bracketed(lines)
        # A pipe can be read only once.
        kept = list(lines)
    copy = io.StringIO("\n".join(kept))
    copy.name = name
    return copy, looks_bracketed(kept)
