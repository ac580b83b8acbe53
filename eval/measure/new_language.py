"""Runs `setparse init` on a UD treebank, and measures the folder on the treebank's dev file.

CODES are languages of the data folder. By default they are sl and sme, for which no grammar ships.
"""

import gzip
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import click

import setparse
from eval.measure.validity import RANKINGS, brought_by, validation_errors
from eval.paths import data_option
from setparse.bootstrap import init
from setparse.evaluate import evaluate, read_gold
from setparse.lint import lint

TREEBANKS = {
    "sl": "ud-ssj",
    "sme": "ud-giella",
    "cs": "ud-cac",
    "is": "ud-pud",
    "fo": "ud-oft",
}
DEFAULT_CODES = ("sl", "sme")
COLUMNS = (
    "Treebank",
    "Rules",
    "CPU seconds",
    "Learned: UAS",
    "LAS",
    "Manual: UAS",
    "LAS",
    "Lint findings",
    "UD errors",
)


def measure(data: Path, code: str, folder: Path) -> list[str]:
    """The row of one language, whose grammar is written into `folder`."""
    name = f"{code}/{TREEBANKS[code]}"
    train, dev = (data / f"{name}-{part}.conllu.gz" for part in ("train", "dev"))
    start = time.process_time()
    result = init(train, folder, dev=dev)
    row = [name, str(result.rules), f"{time.process_time() - start:.0f}"]
    given = brought_by(gzip.decompress(dev.read_bytes()).decode("utf-8"), code)
    errors = 0
    for ranking in RANKINGS:
        parser = setparse.load(folder, ranking)
        report = evaluate(parser, read_gold(dev), fast=True)
        row += [f"{report.uas:.1f}", f"{report.las:.1f}"]
        output = "".join(parse.to("conllu") for parse in parser.parse_file(dev))
        errors += (validation_errors(output, code) - given).total()
    return [*row, str(len(lint(setparse.load(folder)).findings)), str(errors)]


@click.command(help=__doc__)
@click.argument("codes", nargs=-1, type=click.Choice(list(TREEBANKS)))
@data_option
@click.option("--keep", type=click.Path(path_type=Path), help="Keep the folders in this one.")
def main(codes: tuple[str, ...], data: Path, keep: Path | None) -> None:
    print(f"| {' | '.join(COLUMNS)} |\n{'|---' * len(COLUMNS)}|")
    with TemporaryDirectory() as scratch:
        for code in codes or DEFAULT_CODES:
            try:
                row = measure(data, code, Path(keep or scratch, code))
            except setparse.SetparseError as error:
                raise click.ClickException(str(error)) from error
            print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
