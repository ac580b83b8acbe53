"""Draws the README's tree."""

import click

import setparse
from eval.paths import ROOT


@click.command(help=__doc__)
def main() -> None:
    parses = list(setparse.load("cs").parse_file(ROOT / "examples" / "czech.vert"))
    # The second sentence has both dependencies and a phrase.
    print("wrote", parses[1].draw(ROOT / "docs" / "images" / "tree.svg"))


if __name__ == "__main__":
    main()
