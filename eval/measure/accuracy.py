"""Prints the accuracy tables of docs/figures.md. --check fails if a figure is below its floor."""

import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import click

import setparse
from eval.corpora.brno import to_brno
from eval.corpora.error_samples import read_samples
from eval.measure.checker import real_table
from eval.measure.faroese import faroese_table
from eval.paths import data_option
from setparse.brackets.reader import read_brackets
from setparse.evaluate import evaluate, read_gold
from setparse.evaluate.brackets import evaluate_brackets
from setparse.evaluate.tags import bare, evaluate_tags
from setparse.read import read_sentences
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
    Run("cs/prague-fictree-dev", "learned", "as given", 90, 85),
    Run("cs/prague-fictree-dev", "learned", "Brno", 90, 85),
    Run("cs/prague-pdt-dev", "learned", "as given", 83.5, 76),
    Run("cs/ud-fictree-dev", "learned", "as given", 90.5, 88.5),
    Run("cs/ud-fictree-dev", "learned", "UD only", 90.5, 88.5),
    Run("cs/ud-cac-dev", "learned", "as given", 85, 82),
    Run("cs/ud-cac-dev", "learned", "UD only", 84, 81.5),
    Run("is/ud-pud-dev", "manual", "as given", 79, 74.5),
    Run("is/ud-pud-dev", "learned", "as given", 82.5, 77.5),
    Run("is/ud-pud-dev", "learned", "XPOS only", 80, 75),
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


def tag_table(data: Path) -> list[str]:
    """Prints it, and returns the runs that are below a floor."""
    print("\n| Ranking | Tags | Known | Unknown | Phrases F | Functions F |\n" + "|---" * 6 + "|")
    too_low = []
    gold = read_brackets(data / "is/shallow-dev.txt.gz")
    for ranking, floors in TAG_RUNS.items():
        parser = setparse.load("is", ranking)
        tags = evaluate_tags(parser, read_sentences(data / "is/tags-dev.vert.gz"))
        report = evaluate_brackets(parser, [g._replace(sentence=bare(g.sentence)) for g in gold])
        figures = [group.accuracy() for group in (tags.all, tags.known, tags.unknown)]
        figures += [report.phrases.total.f, report.functions.total.f]
        print(f"| {ranking} | {' | '.join(f'{figure:.1f}' for figure in figures)} |")
        if any(map(float.__lt__, (figures[0], *figures[3:]), floors)):
            too_low.append(f"Icelandic from bare words, {ranking}")
    return too_low


def bracket_table(data: Path) -> list[str]:
    """Prints it, and returns the runs that are below a floor."""
    print("\n| Set | Ranking | Phrases F | Functions F |\n|---|---|---|---|")
    too_low = []
    for name, ranking, phrases_floor, functions_floor in BRACKET_RUNS:
        gold = read_brackets(data / f"{name}.txt.gz")
        report = evaluate_brackets(setparse.load("is", ranking), gold)
        phrases, functions = report.phrases.total.f, report.functions.total.f
        print(f"| {name} | {ranking} | {phrases:.1f} | {functions:.1f} |")
        if phrases < phrases_floor or functions < functions_floor:
            too_low.append(f"the brackets of {name}, with {ranking} ranking")
    return too_low


@click.command(help=__doc__)
@data_option
@click.option("--check", is_flag=True)
def main(data: Path, check: bool) -> None:
    print("| Set | Ranking | Tags | UAS | LAS | Fallback |\n|---|---|---|---|---|---|")
    too_low = []
    for run in RUNS:
        parser = setparse.load(run.gold.partition("/")[0], run.ranking)
        gold = map(TAGS[run.tags], read_gold(data / f"{run.gold}.conllu.gz"))
        report = evaluate(parser, gold, fast=True)
        figures = f"{report.uas:.1f} | {report.las:.1f} | {report.fallback:.1f}%"
        print(f"| {run.gold} | {run.ranking} | {run.tags} | {figures} |")
        if report.uas < run.uas_floor or report.las < run.las_floor:
            too_low.append(str(run))
    too_low += bracket_table(data)
    too_low += tag_table(data)
    too_low += faroese_table(data)
    samples = read_samples(data / "is/errors-dev.jsonl.gz")
    too_low += real_table(setparse.load("is"), samples)[1]
    if check and too_low:
        sys.exit("below the floor:\n" + "\n".join(too_low))


if __name__ == "__main__":
    main()
