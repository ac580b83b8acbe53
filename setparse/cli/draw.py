"""setparse draw"""

import glob
from pathlib import Path

import click

from setparse.batch.guard import pattern_files, refuse_overwriting
from setparse.cli import options
from setparse.cli.picking import parsed, picked_sentences, sentence_option
from setparse.errors import SetparseError
from setparse.read import ReadOptions
from setparse.write import VIEWS


@click.command("draw")
@options.files_argument
@options.grammar_options
@options.ranking_option
@options.style_option
@options.reading_options
@sentence_option
@click.option(
    "--tree", type=click.Choice(VIEWS), help="The tree.  [default: hybrid; dependency if converted]"
)
@click.option(
    "--layout",
    type=click.Choice(["tree", "arcs"]),
    help="A tree, or arcs over a row of words.  [default: tree; arcs with --rejected]",
)
@click.option("--rejected", is_flag=True, help="Add rejected matches as dashed arcs.")
@click.option(
    "--rivals",
    type=click.IntRange(1),
    metavar="N",
    help="Draw each word's N best rejected arcs.  [default: as many as stay legible]",
)
@click.option(
    "-o",
    "--output",
    required=True,
    type=click.Path(dir_okay=False, readable=False, path_type=Path),
    help="The picture: .png, .svg, .pdf or .dot.",
)
def draw_command(
    files: tuple[str, ...],
    grammar: options.GrammarChoice,
    ranking: str | None,
    style: str | None,
    reading: ReadOptions,
    sentences: tuple[str, ...],
    tree: str | None,
    layout: str | None,
    rejected: bool,
    rivals: int | None,
    output: Path,
) -> None:
    """Draw the tree of each sentence.

    With -o x.png, several sentences go to x-1.png, x-2.png and so on. A PDF has a page for each.
    """
    from setparse.draw import choose_layout, save_figures

    parser = grammar.load(ranking, style)
    converted = parser.style != parser.language.style
    choose_layout(layout, tree, rejected or rivals is not None, converted)
    inputs = [*files, *pattern_files(parser)]
    numbered = f"{glob.escape(output.stem)}-[0-9]*{glob.escape(output.suffix)}"
    for target in (output, *output.parent.glob(numbered)):
        refuse_overwriting(str(target), inputs)
    with options.reported_tally() as tally:
        reader = parser.reader(reading, tally)
        picked = picked_sentences(files, reader, sentences)
        parses = parsed(parser, picked, reader.fault, traced=rejected or rivals is not None)
        figures = (p.figure(tree, layout=layout, rejected=rejected, rivals=rivals) for p in parses)
        written = save_figures(figures, output)
    if not written:
        raise SetparseError("nothing to draw: the input holds no sentence")
    last = f" to {written[-1]}" if len(written) > 1 else ""
    click.echo(f"wrote {written[0]}{last}", err=True)
