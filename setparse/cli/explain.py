"""setparse explain"""

import os
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, TextIO

import click

from setparse.batch.guard import guarded_output, pattern_files
from setparse.cli import options
from setparse.cli.picking import Numbered, parsed, picked_sentences, sentence_option
from setparse.display import printable
from setparse.errors import UsageError
from setparse.parse import Parse
from setparse.read import ReadOptions
from setparse.trees.hybrid import ROOT

if TYPE_CHECKING:
    from setparse.explain.focus import Focus

_MORE_THAN_BRIEF = "More: --word N explains one word, and --full lists every match."
_MORE_THAN_WORD = "More: --head N and --rule NAME ask why not, and --full lists every match."


@click.command("explain")
@options.files_argument
@options.grammar_options
@options.ranking_option
@options.style_option
@options.reading_options
@sentence_option
@click.option(
    "--brief",
    is_flag=True,
    help="Each word's head, label, rule and nearest rival.  [default: on a terminal]",
)
@click.option(
    "--full", is_flag=True, help="Every match found and selected.  [default: in a pipe or file]"
)
@click.option("--word", metavar="N|WORD", help="Explain the Nth word, or this word, in detail.")
@click.option(
    "--rule", metavar="NAME", help="List this rule's matches; with --word, say why it did not win."
)
@click.option(
    "--head", metavar="N|WORD", help="With --word, say why this is not its head. 0 is the root."
)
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
    sentences: tuple[str, ...],
    brief: bool,
    full: bool,
    head: str | None,
    word: str | None,
    rule: str | None,
    layer: str | None,
    to: str,
    color: str,
    output: str | None,
) -> None:
    """Show why each word got its head, and why the other matches lost."""
    from setparse.explain import explain
    from setparse.explain.answer import answer_lines
    from setparse.explain.data import focused_data, json_line
    from setparse.explain.focus import Focus
    from setparse.explain.wording import shown_lines

    if brief and full:
        raise UsageError("give --brief or --full, not both")
    parser = grammar.load(ranking, style)
    asked = Focus(word, rule, layer, head).checked(parser.language.grammar.layers)
    is_page = (output or "").lower().endswith((".html", ".htm"))
    if is_page and (to != "text" or brief or rule or layer or head):
        raise UsageError(
            "an HTML report holds every match; drop --to, --brief, --rule, --head and --layer"
        )
    inputs = [*files, *pattern_files(parser)]
    with options.reported_tally() as tally, guarded_output(output, inputs) as stream:
        reader = parser.reader(reading, tally)
        picked = _with_word(picked_sentences(files, reader, sentences), asked)
        parses = parsed(parser, picked, reader.fault, traced=True)
        if asked.rule is not None and word is None:
            parses = _with_rule(parses, asked.rule)
        if is_page:
            from setparse.workbench.report import write_report

            write_report(parses, stream)
            return
        colour = _wants_colour(color, stream)
        on_terminal = stream.isatty() and to == "text"
        brief = brief or (on_terminal and not full and not asked.narrow)
        more = _MORE_THAN_BRIEF if brief else _MORE_THAN_WORD if word is not None else ""
        hinted = bool(more) and on_terminal and not full
        # The hint takes the place of the last blank line, so that a short sentence fits a screen.
        owed = ""
        for parse in parses:
            focus = _placed(asked, parse.sentence.words)
            if to == "json":
                data = focused_data(explain(parse), parse.number, not brief, focus)
                stream.write(json_line(data))
            else:
                lines = answer_lines(explain(parse), parse.number, focus, brief, full)
                stream.write(owed)
                stream.writelines(shown_lines(lines, colour))
                owed = "\n" * hinted
                stream.write("\n" * (not hinted))
            stream.flush()
        if owed:
            stream.writelines(shown_lines([more], colour))


def _wants_colour(choice: str, stream: TextIO) -> bool:
    if choice != "auto":
        return choice == "always"
    return stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def _placed(asked: "Focus", words: list[str]) -> "Focus":
    """The filters with numbers as indices. A number too high to be a place is a word, like 1984."""
    places: dict[object, int] = {str(index + 1): index for index in range(len(words))}
    head = (places | {"0": ROOT, "ROOT": ROOT}).get(asked.head, asked.head)
    return replace(asked, word=places.get(asked.word, asked.word), head=head)


def _with_word(sentences: Iterable[Numbered], asked: "Focus") -> Iterator[Numbered]:
    """The sentences that have the word, and the head, that are asked for."""
    first: list[str] = []
    found = False
    for number, sentence in sentences:
        words = sentence.words
        first = first or words
        if _placed(asked, words).finds(words):
            found = True
            yield number, sentence
    if first and not found:
        listed = printable(" ".join(f"{form}[{i}]" for i, form in enumerate(first, 1)))
        head_too = "" if asked.head is None else f" and the head {asked.head!r}"
        raise UsageError(
            f"no sentence has the word {asked.word!r}{head_too}; the first has {listed}"
        )


def _with_rule(parses: Iterable[Parse], rule: str) -> Iterator[Parse]:
    """The sentences in which a rule matches, or removes a reading."""
    found = False
    for parse in parses:
        removers = (removal.name for removal in parse.removals if removal.readings)
        if any(match.name == rule for match in parse.matches) or rule in set(removers):
            found = True
            yield parse
    if not found:
        hint = "add --word to see why it does not match at a word"
        click.echo(f"the rule {rule} matches in no sentence; {hint}", err=True)
