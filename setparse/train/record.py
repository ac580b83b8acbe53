"""The text beside the weights that says where they came from."""

import hashlib

import setparse
from setparse.grammar.language import Language
from setparse.ranking.training import Settings
from setparse.ranking.weights import FILE_NAME
from setparse.train.treebank import Treebank

RECORD_NAME = f"{FILE_NAME}.txt"
HEADING = f"Record of {FILE_NAME}, written by setparse train"


def record_text(
    weights: bytes,
    language: Language,
    treebank: Treebank,
    settings: Settings,
    source: str,
    licence: str,
) -> str:
    """It has no date and no folder names, so the same training gives the same text."""
    files = [("File", f) for f in treebank.files] + [("Support", f) for f in treebank.supporting]
    rows = [
        ("Source", source or "not stated"),
        ("Licence", licence or "not stated; that of the treebank applies"),
        *((role, f"{f.name}, {f.size} bytes, SHA-256 {f.sha256}") for role, f in files),
        ("Treebank", str(treebank.fit)),
        ("Grammar", f"{language.name}, {len(language.grammar.rules)} rules"),
        ("Settings", f"--epochs {settings.epochs} --runs {settings.runs} --seed {settings.seed}"),
        ("Program", f"setparse {setparse.__version__}"),
        ("Weights", f"{len(weights)} bytes, SHA-256 {hashlib.sha256(weights).hexdigest()}"),
    ]
    lines = (f"{name + ':':<10}{' '.join(value.split())}" for name, value in rows)
    return "\n".join([HEADING, "", *lines, ""])
