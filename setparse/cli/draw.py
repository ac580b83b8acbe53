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
@options.style_option
@options.from_option
@click.option(
    "--tree", type=click.Choice(VIEWS), help="The tree.  [default: hybrid; dependency if converted]"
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
    input_format: str | None,
    tree: str | None,
    output: Path,
) -> None:
    """Draw the tree of each sentence.

    With -o x.png, several sentences go to x-1.png, x-2.png and so on.
    """
    from setparse.draw import save_each

    parser = grammar.load(ranking, style)
    inputs = [*files, *pattern_files(parser)]
    numbered = f"{glob.escape(output.stem)}-[0-9]*{glob.escape(output.suffix)}"
    for target in (output, *output.parent.glob(numbered)):
        refuse_overwriting(str(target), inputs)
    parses = parse_files(parser, files, input_format)
    view = tree or ("hybrid" if parser.style == parser.language.style else "dependency")
    written = save_each(((parse.view(view)[0], parse.category) for parse in parses), output, view)
    if not written:
        raise SetparseError("nothing to draw: the input holds no sentence")
    last = f" to {written[-1]}" if len(written) > 1 else ""
    click.echo(f"wrote {written[0]}{last}", err=True)
