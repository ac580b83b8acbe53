"""setparse draw"""

import glob
from pathlib import Path

import click

from setparse.cli import options
from setparse.cli.files import parse_files, pattern_files, refuse_overwriting
from setparse.errors import SetparseError
from setparse.write import VIEWS


@click.command("draw")
@options.files_argument
@options.grammar_options
@options.ranking_option
@options.from_option
@click.option(
    "--tree", type=click.Choice(VIEWS), default="hybrid", show_default=True, help="The tree."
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
    input_format: str | None,
    tree: str,
    output: Path,
) -> None:
    """Draw the tree of each sentence.

    With -o x.png, several sentences go to x-1.png, x-2.png and so on.
    """
    from setparse.draw import save_each

    parser = grammar.load(ranking)
    inputs = [*files, *pattern_files(parser)]
    numbered = f"{glob.escape(output.stem)}-[0-9]*{glob.escape(output.suffix)}"
    for target in (output, *output.parent.glob(numbered)):
        refuse_overwriting(str(target), inputs)
    parses = parse_files(parser, files, input_format)
    written = save_each(((parse.tree, parse.category) for parse in parses), output, tree)
    if not written:
        raise SetparseError("nothing to draw: the input holds no sentence")
    last = f" to {written[-1]}" if len(written) > 1 else ""
    click.echo(f"wrote {written[0]}{last}", err=True)
