"""setparse explain"""

import click

from setparse.cli import options
from setparse.cli.files import guarded_output, parse_files, pattern_files


@click.command("explain")
@options.files_argument
@options.grammar_options
@options.ranking_option
@options.style_option
@options.from_option
@click.option(
    "--brief", is_flag=True, help="With learned ranking, list only winners and runners-up."
)
@click.option(
    "--word",
    type=click.IntRange(1),
    metavar="N",
    help="List only the matches that propose a head for the Nth word.",
)
@click.option(
    "--to", type=click.Choice(["text", "json"]), default="text", help="The report's format."
)
@options.output_option
def explain_command(
    files: tuple[str, ...],
    grammar: options.GrammarChoice,
    ranking: str | None,
    style: str | None,
    input_format: str | None,
    brief: bool,
    word: int | None,
    to: str,
    output: str | None,
) -> None:
    """Show the matches found and selected, and why the others lost."""
    from setparse.explain import explain, explanation_data, explanation_text
    from setparse.explain.data import json_line

    parser = grammar.load(ranking, style)
    token = None if word is None else word - 1
    with guarded_output(output, [*files, *pattern_files(parser)]) as stream:
        for number, parse in enumerate(parse_files(parser, files, input_format), 1):
            if to == "json":
                stream.write(json_line(explanation_data(explain(parse), number)))
            else:
                stream.write(explanation_text(explain(parse), number, not brief, token))
            stream.flush()
