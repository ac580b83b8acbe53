"""The text beside the weights that says where they came from."""

import hashlib

import setparse
from setparse.ranking.training import Settings
from setparse.train.treebank import SourceFile


def record_name(name: str) -> str:
    """The name of the record beside the weights file `name`."""
    return f"{name}.txt"


def heading(name: str) -> str:
    """The record's first line, by which a later training knows that it may overwrite it."""
    return f"Record of {name}, written by setparse train"


def record_text(
    name: str,
    weights: bytes,
    files: list[tuple[str, SourceFile]],
    facts: list[tuple[str, str]],
    settings: Settings,
    source: str,
    licence: str,
) -> str:
    """The record of a training: its sources, settings and checksums.

    It has no date and no folder names, so the same training gives the same text.
    """
    rows = [
        ("Source", source or "not stated"),
        ("Licence", licence or "not stated; that of the treebank applies"),
        *((role, f"{f.name}, {f.size} bytes, SHA-256 {f.sha256}") for role, f in files),
        *facts,
        ("Settings", f"--epochs {settings.epochs} --runs {settings.runs} --seed {settings.seed}"),
        ("Program", f"setparse {setparse.__version__}"),
        ("Weights", f"{len(weights)} bytes, SHA-256 {hashlib.sha256(weights).hexdigest()}"),
    ]
    lines = (f"{key + ':':<10}{' '.join(value.split())}" for key, value in rows)
    return "\n".join([heading(name), "", *lines, ""])
