"""setparse eval"""

import io
import os
from dataclasses import replace
from itertools import islice

import click

from setparse.brackets.reader import looks_bracketed, read_brackets
from setparse.cli import options
from setparse.cli.files import guarded_output, pattern_files
from setparse.errors import UsageError
from setparse.read import read_sentences
from setparse.read.detect import MAX_LOOKAHEAD, detect_format
from setparse.read.source import Source, name_of, open_lines
from setparse.write import BRACKETS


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
@click.option("--retag", is_flag=True, help="Parse the bare words, not the gold tags.")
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
    retag: bool,
    fast: bool,
    top: int,
    to: str,
    output: str | None,
) -> None:
    """Score a grammar against a CoNLL-U treebank, gold brackets or a tagged vertical file."""
    from setparse.evaluate import evaluate, read_gold, report_json, report_text
    from setparse.evaluate.brackets import evaluate_brackets
    from setparse.evaluate.tags import bare, check_can_tag, evaluate_tags

    parser = grammar.load(ranking, style)
    inputs = [gold, *pattern_files(parser)]
    other = None
    if against is not None:
        other = replace(grammar, language=against, patterns=()).load(ranking)
        inputs += pattern_files(other)
    with guarded_output(output, inputs) as stream:
        source, kind = (gold, input_format) if input_format else _inspect(gold)
        if retag:
            check_can_tag(parser)
        tagged = kind in ("vertical", "tagged") and parser.can_tag
        if other and (tagged or kind == BRACKETS):
            raise UsageError("--against compares trees; give it a CoNLL-U treebank")
        if tagged:
            tags = evaluate_tags(parser, read_sentences(source, kind))
            stream.write(tags.json(top) if to == "json" else tags.text(top))
            return
        if kind == BRACKETS:
            rows = read_brackets(source)
            if retag:
                rows = [row._replace(sentence=bare(row.sentence)) for row in rows]
            scores = evaluate_brackets(parser, rows)
            stream.write(scores.json() if to == "json" else scores.text())
            return
        trees = read_gold(source, input_format)
        report = evaluate(
            parser, map(bare, trees) if retag else trees, fast=fast, against=other, style=style
        )
        stream.write((report_json if to == "json" else report_text)(report, top))


def _inspect(gold: str) -> tuple[Source, str]:
    """The gold, ready to be read from its start, and its format."""
    name = name_of(gold)
    with open_lines(gold, name) as lines:
        if gold != "-" and os.path.isfile(gold):
            return gold, _format(list(islice(lines, MAX_LOOKAHEAD)))
        # A pipe can be read only once.
        kept = list(lines)
    copy = io.StringIO("\n".join(kept))
    copy.name = name
    return copy, _format(kept)


def _format(lines: list[str]) -> str:
    return BRACKETS if looks_bracketed(lines) else detect_format(iter(lines))[0]
