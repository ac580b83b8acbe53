"""Checks UD output with the official validator at level 5, and fails if it finds an error.

NAMES are files of the data folder, such as is/ud-pud-train.conllu.gz. By default they are the dev
treebanks and the news. A treebank is parsed from its gold tags, and also from its plain text if the
language has a tagger.
"""

import gzip
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import click

import setparse
from eval.paths import optional_data_option
from setparse.styles import UD

FILES = (
    "cs/ud-fictree-dev.conllu.gz",
    "cs/ud-cac-dev.conllu.gz",
    "cs/ud-pud-dev.conllu.gz",
    "cs/prague-pdt-dev.conllu.gz",
    "cs/raw-news.txt.gz",
    "is/ud-pud-dev.conllu.gz",
    "is/raw-news.txt.gz",
    "fo/ud-oft-dev.conllu.gz",
    "fo/raw-news.txt.gz",
)
RANKINGS = ("learned", "manual")
EXAMPLES_SHOWN = 5

_VALIDATOR = "import sys; from udtools.cli import main; sys.exit(main())"
_ERROR = re.compile(r"^\[[^\]]*\]: (\[L\d .*)$", re.MULTILINE)
_TEXT = re.compile(r"^# text = (.*)$", re.MULTILINE)


def validation_errors(conllu: str, language: str) -> Counter[str]:
    """The validator's messages, without their places. Warnings are left out."""
    options = ["--lang", language, "--level", "5", "--max-err", "0", "--no-warnings"]
    command = [sys.executable, "-X", "utf8", "-c", _VALIDATOR, *options]
    result = subprocess.run(command, input=conllu, capture_output=True, encoding="utf-8")
    errors = Counter(_ERROR.findall(result.stdout + result.stderr))
    if result.returncode and not errors:
        raise click.ClickException(f"the validator failed:\n{result.stderr}")
    return errors


def brought_by(conllu: str, language: str) -> Counter[str]:
    """The errors of an input file that lie outside its trees, and so pass into the output."""
    errors = validation_errors(conllu, language)
    return Counter({text: count for text, count in errors.items() if " SYNTAX " not in text})


def _inputs(name: str, content: str, can_tag: bool) -> Iterator[tuple[str, str]]:
    """The format and the text of each way to parse a file."""
    if ".txt" in name:
        lines = content.splitlines()
    else:
        yield "conllu" if ".conllu" in name else "vertical", content
        lines = _TEXT.findall(content)
    if lines and can_tag:
        yield "text", "\n\n".join(lines)


def check_file(data: Path, name: str, rankings: tuple[str, ...]) -> int:
    """Prints a row for each way to parse a file, and returns the number of our errors."""
    language = name.partition("/")[0]
    content = gzip.decompress((data / name).read_bytes()).decode("utf-8")
    total = 0
    for ranking in rankings:
        parser = setparse.load(language, ranking, style=UD)
        for format, text in _inputs(name, content, parser.can_tag):
            parses = parser.parse_text(text, format)
            errors = validation_errors("".join(parse.to("conllu") for parse in parses), language)
            ours = errors - brought_by(text, language) if errors and format == "conllu" else errors
            counts = f"{len(parses)} | {ours.total()} | {errors.total() - ours.total()}"
            print(f"| {name} | {format} | {ranking} | {counts} |", flush=True)
            for message, count in ours.most_common(EXAMPLES_SHOWN):
                click.echo(f"  {count} of {message}", err=True)
            total += ours.total()
    return total


@click.command(help=__doc__)
@click.argument("names", nargs=-1)
@optional_data_option
@click.option("--ranking", type=click.Choice(RANKINGS), help="Use only this one.  [default: both]")
@click.option("--allow-missing", is_flag=True, help="Warn of missing files, but do not fail.")
def main(names: tuple[str, ...], data: Path, ranking: str | None, allow_missing: bool) -> None:
    present = [name for name in names or FILES if (data / name).is_file()]
    if missing := [name for name in names or FILES if name not in present]:
        message = f"{data} lacks {', '.join(missing)}; docs/corpora.md says where they come from"
        if not allow_missing:
            raise click.ClickException(message)
        click.echo(f"Not validated: {message}", err=True)
    if present:
        print("| Set | Input | Ranking | Sentences | Errors | Errors of the input |")
        print("|---" * 6 + "|")
    rankings = (ranking,) if ranking else RANKINGS
    try:
        errors = sum(check_file(data, name, rankings) for name in present)
    except setparse.SetparseError as error:
        raise click.ClickException(str(error)) from error
    if errors:
        raise click.ClickException(f"the validator found {errors} errors")


if __name__ == "__main__":
    main()
