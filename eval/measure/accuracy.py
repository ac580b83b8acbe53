"""Prints the accuracy tables of docs/figures.md, for the corpora that are in the data folder."""

import gzip
import sys
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path

import click

import setparse
from eval.corpora.brno import to_brno
from eval.corpora.error_samples import read_samples
from eval.measure.checker import real_table
from eval.measure.czech import SETS, czech_table
from eval.measure.faroese import FAROESE_FILES, faroese_table
from eval.paths import optional_data_option
from setparse.brackets.reader import read_brackets
from setparse.evaluate import evaluate, read_gold
from setparse.evaluate.brackets import evaluate_brackets
from setparse.evaluate.constituents import evaluate_constituents
from setparse.evaluate.tags import bare, evaluate_tags
from setparse.read import read_sentences
from setparse.read.ptb import read_ptb
from setparse.sentence import Reading, Sentence, Token


def without_xpos(sentence: Sentence) -> Sentence:
    """Only lemmas, UPOS and FEATS, as spaCy and Stanza give."""
    tokens = [
        Token(word, tuple(reading._replace(tag="") for reading in readings))
        for word, readings in sentence.tokens
    ]
    return replace(sentence, tokens=tokens)


def only_xpos(sentence: Sentence) -> Sentence:
    """No lemmas, UPOS or FEATS, as a tagger gives."""
    tokens = [
        Token(word, tuple(Reading(tag=reading.tag) for reading in readings))
        for word, readings in sentence.tokens
    ]
    return replace(sentence, tokens=tokens)


TAGS: dict[str, Callable[[Sentence], Sentence]] = {
    "as given": lambda s: s,
    "Brno": to_brno,
    "UD only": without_xpos,
    "XPOS only": only_xpos,
}


@dataclass(frozen=True)
class Run:
    """A row of the table of trees, with the least scores that --check accepts."""

    gold: str
    ranking: str
    tags: str
    uas_floor: float
    las_floor: float


RUNS = [
    Run("cs/prague-fictree-dev", "manual", "as given", 87, 79),
    Run("cs/prague-fictree-dev", "manual", "Brno", 86, 78),
    Run("cs/prague-pdt-dev", "manual", "as given", 82, 75),
    Run("cs/prague-pdt-dev", "manual", "Brno", 81, 74),
    Run("cs/prague-fictree-dev", "learned", "as given", 90.5, 85.8),
    Run("cs/prague-fictree-dev", "learned", "Brno", 90, 85),
    Run("cs/prague-pdt-dev", "learned", "as given", 86, 79.3),
    Run("cs/ud-fictree-dev", "learned", "as given", 90.5, 88.5),
    Run("cs/ud-fictree-dev", "learned", "UD only", 90.5, 88.5),
    Run("cs/ud-cac-dev", "learned", "as given", 88, 85.5),
    Run("cs/ud-cac-dev", "learned", "UD only", 85.5, 83.5),
    Run("is/ud-pud-dev", "manual", "as given", 79, 74.5),
    Run("is/ud-pud-dev", "learned", "as given", 84, 79),
    Run("is/ud-pud-dev", "learned", "XPOS only", 80, 75),
]
# Scored only on request, since they need PyTorch and a download of 1.1 GB.
NEURAL_RUNS = [
    Run("cs/prague-fictree-dev", "neural", "as given", 92.5, 88.5),
    Run("cs/prague-pdt-dev", "neural", "as given", 89, 84),
    Run("cs/ud-cac-dev", "neural", "as given", 90, 87.5),
    Run("is/ud-pud-dev", "neural", "as given", 86.5, 81.5),
]
# The floors of F for phrases and for functions.
BRACKET_RUNS = [
    ("is/shallow-dev", "manual", 96, 85),
    ("is/shallow-gdc", "manual", 97.5, 88),
    ("is/shallow-dev", "learned", 96.5, 86),
    ("is/shallow-gdc", "learned", 97.5, 88),
]
# From bare words: the floors of tag accuracy, and of F for phrases and for functions.
TAG_RUNS = {"learned": (94.8, 94.5, 82.5), "manual": (90.5, 90.5, 76)}
# From bare words: the floor of F for NP and PP.
CONSTITUENT_RUNS = {"learned": 75.5, "manual": 69.0}
PHRASES = "is/phrases-dev.ptb.gz"


TAGGED, BRACKETED, ERRORS = "is/tags-dev.vert.gz", "is/shallow-dev.txt.gz", "is/errors-dev.jsonl.gz"
BANNER = "!" * 79


@dataclass
class Scoring:
    """One pass over the data folder: which files it used or lacked, and which floors it missed."""

    data: Path
    used: set[str] = field(default_factory=set)
    missing: set[str] = field(default_factory=set)
    too_low: list[str] = field(default_factory=list)

    def has(self, *names: str) -> bool:
        """Whether all the files are there. Those that are not are recorded as missing."""
        absent = {name for name in names if not (self.data / name).is_file()}
        self.missing |= absent
        if not absent:
            self.used.update(names)
        return not absent


def _share_and_right(share: float, right: float | None) -> str:
    return f"{share:.1f}%" if right is None else f"{share:.1f}% ({right:.0f}%)"


def tree_table(scoring: Scoring, neural: bool) -> None:
    """Prints UAS and LAS on each treebank that is there."""
    runs = [run for run in RUNS + NEURAL_RUNS * neural if scoring.has(f"{run.gold}.conllu.gz")]
    if runs:
        print("| Set | Ranking | Tags | UAS | LAS | Loose (right) | Fallback (right) |")
        print("|---" * 7 + "|")
    for run in runs:
        parser = setparse.load(run.gold.partition("/")[0], run.ranking)
        gold = map(TAGS[run.tags], read_gold(scoring.data / f"{run.gold}.conllu.gz"))
        report = evaluate(parser, gold, fast=True)
        loose = _share_and_right(report.loose, report.loose_right)
        fallback = _share_and_right(report.fallback, report.fallback_right)
        figures = f"{report.uas:.1f} | {report.las:.1f} | {loose} | {fallback}"
        print(f"| {run.gold} | {run.ranking} | {run.tags} | {figures} |")
        if report.uas < run.uas_floor or report.las < run.las_floor:
            scoring.too_low.append(str(run))


def bracket_table(scoring: Scoring) -> None:
    """Prints F for the Icelandic brackets, on gold tags."""
    runs = [run for run in BRACKET_RUNS if scoring.has(f"{run[0]}.txt.gz")]
    if runs:
        print("\n| Set | Ranking | Phrases F | Functions F |\n|---|---|---|---|")
    for name, ranking, phrases_floor, functions_floor in runs:
        gold = read_brackets(scoring.data / f"{name}.txt.gz")
        report = evaluate_brackets(setparse.load("is", ranking), gold)
        phrases, functions = report.phrases.total.f, report.functions.total.f
        print(f"| {name} | {ranking} | {phrases:.1f} | {functions:.1f} |")
        if phrases < phrases_floor or functions < functions_floor:
            scoring.too_low.append(f"the brackets of {name}, with {ranking} ranking")


def tag_table(scoring: Scoring) -> None:
    """Prints the accuracy of Icelandic tags and brackets, from bare words."""
    if not scoring.has(TAGGED, BRACKETED):
        return
    print("\n| Ranking | Tags | Known | Unknown | Phrases F | Functions F |\n" + "|---" * 6 + "|")
    gold = read_brackets(scoring.data / BRACKETED)
    for ranking, floors in TAG_RUNS.items():
        parser = setparse.load("is", ranking)
        tags = evaluate_tags(parser, read_sentences(scoring.data / TAGGED))
        report = evaluate_brackets(parser, [g._replace(sentence=bare(g.sentence)) for g in gold])
        figures = [group.accuracy() for group in (tags.all, tags.known, tags.unknown)]
        figures += [report.phrases.total.f, report.functions.total.f]
        print(f"| {ranking} | {' | '.join(f'{figure:.1f}' for figure in figures)} |")
        if any(map(float.__lt__, (figures[0], *figures[3:]), floors)):
            scoring.too_low.append(f"Icelandic from bare words, {ranking}")


def constituent_table(scoring: Scoring) -> None:
    """Prints F for Icelandic constituents, from bare words."""
    if not scoring.has(PHRASES):
        return
    print("\n| Ranking | NP F | PP F | Constituent F |\n|---|---|---|---|")
    with gzip.open(scoring.data / PHRASES, "rt", encoding="utf-8") as lines:
        gold = list(read_ptb(lines, PHRASES))
    for ranking, floor in CONSTITUENT_RUNS.items():
        tally = evaluate_constituents(setparse.load("is", ranking), gold).phrases
        figures = [one.f for one in (*tally.labels.values(), tally.total)]
        print(f"| {ranking} | {' | '.join(f'{figure:.1f}' for figure in figures)} |")
        if tally.total.f < floor:
            scoring.too_low.append(f"Icelandic constituents, {ranking}")


def score(data: Path, neural: bool = False) -> Scoring:
    """Prints every table whose files are in the folder, and names the files that are not."""
    scoring = Scoring(data)
    try:
        tree_table(scoring, neural)
        if czech := [name for name in SETS if scoring.has(f"cs/{name}.conllu.gz")]:
            scoring.too_low += czech_table(data, czech)
        bracket_table(scoring)
        tag_table(scoring)
        constituent_table(scoring)
        if scoring.has(*FAROESE_FILES):
            scoring.too_low += faroese_table(data)
        if scoring.has(ERRORS):
            scoring.too_low += real_table(setparse.load("is"), read_samples(data / ERRORS))[1]
    except setparse.SetparseError as error:
        raise click.ClickException(str(error)) from error
    if scoring.missing:
        sys.stdout.flush()
        names = "".join(f"  {name}\n" for name in sorted(scoring.missing))
        advice = "docs/corpora.md says where they come from."
        click.echo(f"\nNot scored, as {data} lacks these files:\n{names}{advice}", err=True)
    return scoring


@click.command(help=__doc__)
@optional_data_option
@click.option("--check", is_flag=True, help="Fail below a floor, or if a file is missing.")
@click.option("--allow-missing", is_flag=True, help="Warn of missing files, but do not fail.")
@click.option("--neural", is_flag=True, help="Score neural ranking too. It needs the extra.")
def main(data: Path, check: bool, allow_missing: bool, neural: bool) -> None:
    scoring = score(data, neural)
    if check and scoring.missing:
        skipped = "SOME" if scoring.used else "ALL"
        click.echo(f"{BANNER}\n!! {skipped} ACCURACY FLOORS WERE SKIPPED\n{BANNER}", err=True)
    if check and scoring.too_low:
        raise click.ClickException("below the floor:\n" + "\n".join(scoring.too_low))
    if scoring.missing and not allow_missing and (check or not scoring.used):
        sys.exit(1)


if __name__ == "__main__":
    main()
