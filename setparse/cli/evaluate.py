"""setparse eval"""

from dataclasses import replace

import click

from setparse.cli import options
from setparse.cli.files import guarded_output, pattern_files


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
    """Score a grammar against a CoNLL-U treebank."""
    from setparse.evaluate import evaluate, read_gold, report_json, report_text

    parser = grammar.load(ranking, style)
    inputs = [gold, *pattern_files(parser)]
    other = None
    if against is not None:
        other = replace(grammar, language=against, patterns=()).load(ranking)
        inputs += pattern_files(other)
    with guarded_output(output, inputs) as stream:
        report = evaluate(
            parser, read_gold(gold, input_format), fast=fast, against=other, style=style
        )
        stream.write((report_json if to == "json" else report_text)(report, top))
