"""Retrains the shipped weights, of every language or of those named, and writes their record."""

import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

import click
from tagger_corpus import write_files

from setparse import SetparseError
from setparse.train import Progress, Settings, train, train_tagger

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


def train_icelandic_tagger(data: Path) -> None:
    folder = REPOSITORY / "patterns" / "is"
    with tempfile.TemporaryDirectory() as scratch:
        corpus, support, ngrams = write_files(data / "is", Path(scratch))
        train_tagger(
            corpus,
            folder,
            folder,
            support=support,
            ngrams=ngrams,
            settings=Settings(epochs=3, runs=2),
            source="IceNLP's tagged news and IFD tag n-grams (Hrafn Loftsson; MIT); GreynirCorpus "
            "(Miðeind; CC BY 4.0); UD_Icelandic-PUD (Hildur Jónsdóttir), -Modern and -IcePaHC "
            "(CC BY-SA 4.0)",
            licence="CC BY-SA 4.0, https://creativecommons.org/licenses/by-sa/4.0/",
            progress=Progress(sys.stderr),
        )


TAGGERS = {"is-tagger": train_icelandic_tagger}


@click.command(help=__doc__)
@click.argument("languages", nargs=-1, type=click.Choice([*RECIPES, *TAGGERS]))
@click.option("--data", type=click.Path(exists=True, file_okay=False, path_type=Path), default=DATA)
def main(languages: tuple[str, ...], data: Path) -> None:
    for code in languages or (*RECIPES, *TAGGERS):
        try:
            if code in TAGGERS:
                TAGGERS[code](data)
                continue
            recipe, folder = RECIPES[code], REPOSITORY / "patterns" / code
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
