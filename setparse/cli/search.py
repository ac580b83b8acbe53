"""setparse search"""

import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

import click

from setparse.batch.searching import FORMATS, Counting, Searching, Sought, Standby
from setparse.cli import options
from setparse.cli.running import Running, running_options
from setparse.errors import SetparseError, UsageError
from setparse.parser import Parser
from setparse.read import Reader, ReadOptions
from setparse.search.arcs import is_prague
from setparse.search.given import has_tree
from setparse.search.searcher import GIVEN, PARSED, TREES, any_language
from setparse.write.concordance import WIDTH

_SUFFIXES = {".tsv": "tsv", ".json": "json", ".jsonl": "json", ".conllu": "conllu"}
_MIN_WIDTH, _MAX_WIDTH = 5, 1000


@click.command("search")
@click.argument("arguments", metavar="QUERY [FILE]...", nargs=-1, type=click.Path(readable=False))
@click.option("--rule", metavar="NAME", help="Find where this rule was selected; give no QUERY.")
@click.option("--phrase", metavar="NAME", help="Find phrases, such as NP; give no QUERY.")
@click.option(
    "--trees",
    type=click.Choice(TREES),
    help="Search the input's own trees, or parse it.  [default: given, where it has them]",
)
@click.option("--literal", is_flag=True, help="AS does not see through coordinations.")
@options.grammar_options
@options.ranking_option
@options.style_option
@options.reading_options
@click.option(
    "--to",
    type=click.Choice(FORMATS),
    help="The output; text is a concordance.  [default: by the suffix of -o, or text]",
)
@click.option(
    "--count",
    metavar="COLUMNS",
    multiple=True,
    help="Group the hits, as in lemma or v.lemma,o.Case, with frequency and logDice.",
)
@click.option("--limit", type=click.IntRange(1), metavar="N", help="Write only N hits or rows.")
@click.option(
    "--width",
    type=click.IntRange(_MIN_WIDTH, _MAX_WIDTH),
    metavar="N",
    default=WIDTH,
    show_default=True,
    help="The columns of a concordance's left context.",
)
@options.color_option
@running_options
def search_command(
    arguments: tuple[str, ...],
    rule: str | None,
    phrase: str | None,
    trees: str | None,
    literal: bool,
    grammar: options.GrammarChoice,
    ranking: str | None,
    style: str | None,
    reading: ReadOptions,
    to: str | None,
    count: tuple[str, ...],
    limit: int | None,
    width: int,
    color: str,
    running: Running,
) -> None:
    """Find a pattern in a corpus, and list or count its hits.

    \b
    QUERY is a template with its tests, as in a rule:
      setparse search 'adjective noun' corpus.conllu
      setparse search 'v:verb GOVERNS v o:noun AS obj' corpus.conllu --count lemma

    Exit status 1 means no hit.
    """
    query, files = _query_and_files(arguments, rule, phrase)
    sought = Sought(query, rule, phrase, trees, literal)
    to = to or _format_of(running)
    make: Callable[..., Counting | Searching]
    if count:
        make = partial(Counting, by=",".join(count))
    else:
        colour = options.is_coloured(color, running.output)
        several = len(files) > 1 and not running.to_folder
        make = partial(Searching, width=width, colour=colour, name_files=several)
    make = partial(make, sought=sought, to=to, limit=limit, reading=reading)

    labels = [] if trees == PARSED else [_first_labels(file, reading) for file in files]
    given = trees == GIVEN or (trees is None and rule is None and all(labels))
    # The phrases of a Prague tree come from the grammar's conversion to UD.
    converts = phrase is not None and any(map(is_prague, labels))
    task = None
    if given and not converts and grammar.language is None and not grammar.patterns:
        standby = Standby(options.DEFAULT_LANGUAGE, ranking, grammar.tagset, style, grammar.encoder)
        # What fails here may name a class or a rule of the default language.
        with suppress(SetparseError):
            task = make(_plain_parser(grammar.tagset), standby=standby)
    if trees == GIVEN:
        task = task or make(replace(grammar, encoder=None).load("manual", style))
    task = task or make(grammar.load(ranking, style))
    for warning in task.searcher.query.warnings if task.searcher.query else ():
        click.echo(warning, err=True)
    if given and (style or ranking):
        option = "--style" if style else "--ranking"
        click.echo(f"{option} does not change the input's own trees; add --trees parsed", err=True)
    if not running.run(task, files).findings:
        click.get_current_context().exit(1)


def _query_and_files(
    arguments: Sequence[str], rule: str | None, phrase: str | None
) -> tuple[str | None, list[str]]:
    if rule is not None and phrase is not None:
        raise UsageError("--rule and --phrase exclude each other")
    query, names = None, list(arguments)
    if rule is None and phrase is None:
        if not names:
            raise click.UsageError("give a QUERY, such as 'adjective noun', or --rule or --phrase")
        query = names.pop(0)
        if "." in query and os.path.isfile(query):
            raise UsageError(f"{query} is a file; the query comes first, as in 'adjective noun'")
    if names and names[0] != "-" and not os.path.exists(names[0]) and "." not in names[0]:
        hint = "put the whole query in quotes" if query else "--rule and --phrase take no query"
        raise UsageError(f"there is no file {names[0]!r}; {hint}")
    context = click.get_current_context()
    return query, [str(options.input_path.convert(one, None, context)) for one in names or ["-"]]


def _format_of(running: Running) -> str:
    name = "" if running.to_folder else (running.output or "").lower()
    name = name.removesuffix(".gz").removesuffix(".bz2").removesuffix(".xz")
    return _SUFFIXES.get(Path(name).suffix, "text")


def _first_labels(file: str, reading: ReadOptions) -> list[str]:
    """The labels of a file's first sentence, if it has a tree. A pipe cannot be read twice."""
    if file != "-" and os.path.isfile(file):
        # A fault is met again, and reported, when the search reads the file.
        with suppress(SetparseError):
            for sentence in Reader(reading, tokeniser=None).read(file):
                return [one.label for one in sentence.annotations] if has_tree(sentence) else []
    return []


def _plain_parser(tagset: str | None) -> Parser:
    """A parser with no rules and no weights, which is quick to load and reads any language."""
    language = any_language()
    if tagset is not None:
        language.tagsets = (tagset,)
    return Parser(language, "manual")
