"""setparse eval"""

from dataclasses import replace

import click

from setparse.batch.guard import guarded_output, pattern_files
from setparse.brackets.reader import brackets_in, looks_bracketed
from setparse.cli import options
from setparse.errors import InputError, UsageError
from setparse.read import Dialect, ReadOptions
from setparse.read.ptb import looks_like_ptb, read_ptb
from setparse.read.source import Replay, name_of, tidy_lines
from setparse.read.tokenisers import plain_sentences
from setparse.write import BRACKETS

_ONLY_TREEBANKS = "--against compares trees; give it a CoNLL-U treebank"


@click.command("eval")
@click.argument("gold", type=options.input_path, default="-")
@options.grammar_options
@options.ranking_option
@options.style_option
@options.reading_options
@click.option(
    "--against",
    metavar="OTHER",
    help="A language, folder or pattern file: list the sentences mended and broken since it.",
)
@click.option("--diff", is_flag=True, help="With --against: print only the difference.")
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
    reading: ReadOptions,
    against: str | None,
    diff: bool,
    retag: bool,
    fast: bool,
    top: int,
    to: str,
    output: str | None,
) -> None:
    """Score a grammar against a CoNLL-U treebank, PTB trees, gold brackets or gold tags."""
    from setparse.evaluate import evaluate, report_json, report_text
    from setparse.evaluate.as_json import difference_json
    from setparse.evaluate.as_text import difference_text
    from setparse.evaluate.brackets import evaluate_brackets
    from setparse.evaluate.constituents import evaluate_constituents
    from setparse.evaluate.gold import NO_SENTENCE, not_empty, sound
    from setparse.evaluate.tags import bare, check_can_tag, check_gold_tags, evaluate_tags

    if diff and against is None:
        raise UsageError(
            "--diff needs a grammar to compare with: add --against, as in --against cs"
        )
    parser = grammar.load(ranking, style)
    inputs = [gold, *pattern_files(parser)]
    other = None
    if against is not None:
        other = replace(grammar, language=against, patterns=()).load(ranking)
        inputs += pattern_files(other)
    name = name_of(gold)
    with (
        options.reported_tally() as tally,
        guarded_output(output, inputs) as stream,
        (reader := parser.reader(reading, tally)).open_text(gold, name) as chunks,
    ):
        replay = Replay(chunks)
        if retag:
            check_can_tag(parser)
            # The gold tags are thrown away, so it does not matter whose they are.
            reader.language = replace(reader.language, tagsets=())
        named = reading.format or reading.columns
        if not named and looks_like_ptb(tidy_lines(replay.first(), name)):
            if other:
                raise UsageError(_ONLY_TREEBANKS)
            gold_trees = read_ptb(tidy_lines(replay.again(), name), name, reader.fault)
            phrases = evaluate_constituents(parser, not_empty(gold_trees, name))
            stream.write(phrases.json() if to == "json" else phrases.text())
            return
        bracketed = not named and looks_bracketed(tidy_lines(replay.first(), name))
        dialect = Dialect(BRACKETS) if bracketed else reader.inspect(replay, name)
        tagged = dialect.format in ("vertical", "tagged") and parser.can_tag
        if other and (tagged or bracketed):
            raise UsageError(_ONLY_TREEBANKS)
        if bracketed:
            rows = brackets_in(tidy_lines(replay.again(), name), name, reader)
            if retag:
                rows = [row._replace(sentence=bare(row.sentence)) for row in rows]
            scores = evaluate_brackets(parser, rows)
            stream.write(scores.json() if to == "json" else scores.text())
            return
        # Bare text is refused for its lack of heads, which is the more useful message.
        reader.tokeniser = reader.tokeniser or plain_sentences
        sentences = reader.read_piece(dialect, replay.again(), name)
        if tagged:
            tags = evaluate_tags(
                parser, not_empty(sound(sentences, check_gold_tags, reader.fault), name)
            )
            stream.write(tags.json(top) if to == "json" else tags.text(top))
            return
        report = evaluate(
            parser,
            map(bare, sentences) if retag else sentences,
            fast=fast or diff,
            against=other,
            style=style,
            fault=reader.fault,
        )
        if not report.sentences:
            raise InputError(NO_SENTENCE, name)
        if diff:
            stream.write((difference_json if to == "json" else difference_text)(report))
            return
        stream.write((report_json if to == "json" else report_text)(report, top))
