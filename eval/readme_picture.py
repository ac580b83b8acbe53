"""Draws the README's tree: python eval/readme_picture.py"""

from pathlib import Path

import setparse

REPOSITORY = Path(__file__).resolve().parent.parent


def main() -> None:
    parses = list(setparse.load("cs").parse_file(REPOSITORY / "examples" / "czech.vert"))
    # The second sentence has both dependencies and a phrase.
    print("wrote", parses[1].draw(REPOSITORY / "docs" / "images" / "tree.svg"))


if __name__ == "__main__":
    main()
