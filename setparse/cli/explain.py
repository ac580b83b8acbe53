"""setparse explain"""

import os
from collections.abc import Iterable, Iterator
from typing import TextIO

import click

from setparse.cli import options
from setparse.cli.files import guarded_output, pattern_files
from setparse.display import printable
from setparse.errors import UsageError
from setparse.parse import Parse
from setparse.read import ReadOptions


@click.command("explain")
@options.files_argument
@options.grammar_options
@options.ranking_option
@options.style_option
@options.reading_options
@click.option(
    "--brief", is_flag=True, help="With learned ranking, list only winners and runners-up."
)
@click.option(
    "--word",
    metavar="N|WORD",
    help="List only the matches that propose a head for the Nth word, or for this word.",
)
@click.option("--rule", metavar="NAME", help="List only the matches of this rule.")
@click.option("--layer", metavar="NAME", help="List only the matches of this layer.")
@click.option(
    "--to", type=click.Choice(["text", "json"]), default="text", help="The report's format."
)
@click.option(
    "--color",
    type=click.Choice(["auto", "always", "never"]),
    default="auto",
    help="Colour the text.  [default: in a terminal, unless NO_COLOR is set]",
)
@options.output_option
def explain_command(
    files: tuple[str, ...],
    grammar: options.GrammarChoice,
    ranking: str | None,
    style: str | None,
    reading: ReadOptions,
    brief: bool,
    word: str | None,
    rule: str | None,
    layer: str | None,
    to: str,
    color: str,
    output: str | None,
) -> None:
    """Show the matches found and selected, and why the others lost."""
    from setparse.explain import explain, explanation_data, explanation_text
    from setparse.explain.data import json_line
    from setparse.explain.focus import Focus

    parser = grammar.load(ranking, style)
    rule = rule and parser.language.grammar.present_name(rule)
    Focus(None, rule, layer).check(parser.language.grammar.layers)
    is_page = (output or "").lower().endswith((".html", ".htm"))
    if is_page and (to != "text" or brief or rule or layer):
        raise UsageError("an HTML report holds every match; drop --to, --brief, --rule and --layer")
    inputs = [*files, *pattern_files(parser)]
    with options.reported_tally() as tally, guarded_output(output, inputs) as stream:
        parses = options.parse_inputs(parser, files, parser.reader(reading, tally))
        if is_page:
            from setparse.workbench.report import write_report

            chosen = _with_word(parses, word)
            write_report((parse for parse, _ in chosen), stream)
            return
        colour = _wants_colour(color, stream)
        for parse, token in _with_word(parses, word):
            asked = (explain(parse), parse.number, not brief, token, rule, layer)
            if to == "json":
                stream.write(json_line(explanation_data(*asked)))
            else:
                stream.write(explanation_text(*asked, colour=colour))
            stream.flush()


def _wants_colour(choice: str, stream: TextIO) -> bool:
    if choice != "auto":
        return choice == "always"
    return stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def _with_word(
    parses: Iterable[Parse], word: str | None
) -> Iterator[tuple[Parse, int | str | None]]:
    """The sentences that have the word. A number too high to be a place is a word, as 1984 is."""
    from setparse.explain.focus import Focus

    first: list[str] = []
    found = False
    for parse in parses:
        words = parse.sentence.words
        first = first or words
        places = {str(index + 1): index for index in range(len(words))}
        token = None if word is None else places.get(word, word)
        if word is None or Focus(token).tokens(words):
            found = True
            yield parse, token
    if first and not found:
        listed = printable(" ".join(f"{form}[{i}]" for i, form in enumerate(first, 1)))
        raise UsageError(f"no sentence has the word {word!r}; the first has {listed}")
