"""Learns rules from a training treebank, as suggest does, and scores them on its dev set."""

import time
from pathlib import Path

import click

import setparse
from eval.paths import data_option
from setparse.evaluate import evaluate, read_gold
from setparse.induce.learner import DEFAULT_COUNT, suggest
from setparse.induce.trial import with_drafts
from setparse.parser import RANKINGS, Parser

CORPORA = ("cs/prague-fictree", "is/ud-pud")
HEADER = ("Corpus", "Ranking", "Rules", "UAS before", "UAS after", "LAS before", "LAS after")


def measure(data: Path, corpus: str, ranking: str, count: int) -> list[str]:
    """One row of the table."""
    train, dev = (data / f"{corpus}-{part}.conllu.gz" for part in ("train", "dev"))
    for path in (train, dev):
        if not path.is_file():
            raise click.UsageError(f"there is no {path}")
    parser = setparse.load(corpus.partition("/")[0], ranking)
    start = time.process_time()
    found = suggest(parser, read_gold(train), count)
    seconds = time.process_time() - start
    mended = Parser(with_drafts(parser.language, (one.draft for one in found)), ranking)
    before, after = (evaluate(one, read_gold(dev), fast=True) for one in (parser, mended))
    scores = (f"{score:.1f}" for score in (before.uas, after.uas, before.las, after.las))
    return [corpus, ranking, str(len(found)), *scores, f"{seconds:.0f}"]


@click.command(help=__doc__, context_settings={"show_default": True})
@data_option
@click.argument("corpora", nargs=-1)
@click.option("--ranking", type=click.Choice(RANKINGS), default="manual")
@click.option("--count", type=click.IntRange(1), default=DEFAULT_COUNT, help="Of the rules.")
def main(data: Path, corpora: tuple[str, ...], ranking: str, count: int) -> None:
    print("|", " | ".join([*HEADER, "Processor seconds"]), "|")
    print("|---" * (len(HEADER) + 1) + "|")
    for corpus in corpora or CORPORA:
        print("|", " | ".join(measure(data, corpus, ranking, count)), "|", flush=True)


if __name__ == "__main__":
    main()
