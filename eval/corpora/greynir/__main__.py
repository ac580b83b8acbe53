"""Converts is/greynir-train to CoNLL-U for training. Run it as `python -m eval.corpora.greynir`."""

import sys
from pathlib import Path

import click

from eval.paths import ROOT, data_option
from setparse import SetparseError

from .corpus import convert_corpus

OUTPUT = ROOT / "build" / "greynir-train.conllu"


@click.command(help=__doc__)
@data_option
@click.option("-o", "--output", type=click.Path(dir_okay=False, path_type=Path), default=OUTPUT)
def main(data: Path, output: Path) -> None:
    try:
        conversion = convert_corpus(data / "is", output)
    except (SetparseError, OSError) as error:
        sys.exit(str(error))
    tokens = sum(len(words) for _, words in conversion.sentences)
    click.echo(f"{output}: {len(conversion.sentences):,} sentences, {tokens:,} tokens")
    click.echo(f"dropped {conversion.dropped.total():,} sentences")
    for reason, count in conversion.dropped.most_common():
        click.echo(f"{count:6}  {reason}")


if __name__ == "__main__":
    main()
