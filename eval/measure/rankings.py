"""Prints the LAS, speed and memory of the three rankings. It needs the extra neural.

Each ranking parses the Czech dev files once, as a whole process that may use every core.
"""

import tempfile
from pathlib import Path

import click

import setparse
from eval.measure.speed import SETPARSE, count_words, measured, unpacked
from eval.paths import data_option
from setparse.evaluate import evaluate, read_gold

RANKINGS = ("manual", "learned", "neural")
# No sentence comes twice, since the encoder would remember it.
TIMED = ("prague-fictree-dev", "prague-pdt-dev", "ud-cac-dev", "ud-pud-dev")


def las(code: str, ranking: str, data: Path) -> float:
    gold = read_gold(data / code / "ud-pud-dev.conllu.gz")
    return evaluate(setparse.load(code, ranking), gold, fast=True).las


@click.command(help=__doc__)
@data_option
def main(data: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        text, output = Path(scratch, "text.conllu"), Path(scratch, "output")
        text.write_bytes(b"".join(unpacked(data / "cs" / f"{name}.conllu.gz") for name in TIMED))
        words = count_words(text)
        # Timed first, since a child's peak memory counts that of its parent.
        runs = [
            measured(ranking, [*SETPARSE, "parse", "--ranking", ranking, str(text)], output)
            for ranking in RANKINGS
        ]
    print(f"| Ranking | Czech LAS | Icelandic LAS | Seconds for {words:,} tokens | Tokens/s | MB |")
    print("|---" * 6 + "|")
    for ranking, (seconds, megabytes) in zip(RANKINGS, runs, strict=True):
        scores = " | ".join(f"{las(code, ranking, data):.1f}" for code in ("cs", "is"))
        print(
            f"| {ranking} | {scores} | {seconds:.1f} | {words / seconds:,.0f} | {megabytes:,.0f} |"
        )


if __name__ == "__main__":
    main()
