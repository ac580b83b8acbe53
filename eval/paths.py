"""Where the checkout and the corpora are."""

from pathlib import Path

import click

ROOT = Path(__file__).resolve().parent.parent
DEFAULT_DATA = ROOT / "data"
DATA_VARIABLE = "SETPARSE_DATA"


def _must_exist(_context: click.Context, _option: click.Parameter, folder: Path) -> Path:
    if not folder.is_dir():
        raise click.UsageError(
            f"there is no data folder {folder}; name one with --data or {DATA_VARIABLE}. "
            "docs/corpora.md says how to get the corpora."
        )
    return folder


def _data_option(**settings):
    return click.option(
        "--data",
        type=click.Path(file_okay=False, path_type=Path),
        envvar=DATA_VARIABLE,
        default=DEFAULT_DATA,
        help=f"The folder of corpora.  [default: ${DATA_VARIABLE}, or data/ in the checkout]",
        **settings,
    )


# The --data option of a command that reads corpora, and of one that can do without the folder.
data_option = _data_option(callback=_must_exist)
optional_data_option = _data_option()
