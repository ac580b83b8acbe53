"""Retrains the shipped weights, of every language or of those named, and writes their record."""

import sys
from dataclasses import dataclass, field
from pathlib import Path

import click

from setparse import SetparseError
from setparse.train import Progress, Settings, train

REPOSITORY = Path(__file__).resolve().parent.parent
DATA = REPOSITORY.parent / "shared" / "data"


@dataclass(frozen=True)
class Recipe:
    files: tuple[str, ...]
    source: str
    licence: str
    settings: Settings = field(default_factory=Settings)


RECIPES = {
    "cs": Recipe(
        ("cs/prague-fictree-train.conllu.gz",),
        "FicTree, by Tomáš Jelínek, Charles University",
        "CC BY-NC-SA 4.0 (non-commercial), https://creativecommons.org/licenses/by-nc-sa/4.0/",
    ),
}


@click.command(help=__doc__)
@click.argument("languages", nargs=-1, type=click.Choice(list(RECIPES)))
@click.option("--data", type=click.Path(exists=True, file_okay=False, path_type=Path), default=DATA)
def main(languages: tuple[str, ...], data: Path) -> None:
    for code in languages or RECIPES:
        recipe, folder = RECIPES[code], REPOSITORY / "patterns" / code
        try:
            train(
                [data / name for name in recipe.files],
                folder,
                folder,
                settings=recipe.settings,
                source=recipe.source,
                licence=recipe.licence,
                progress=Progress(sys.stderr),
            )
        except SetparseError as error:
            sys.exit(str(error))


if __name__ == "__main__":
    main()
