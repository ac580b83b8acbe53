"""Prints the Faroese table of docs/figures.md. --check fails if a figure is beyond its limit."""

import sys
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import click

import setparse
from eval.paths import data_option
from setparse.evaluate import evaluate, read_gold
from setparse.evaluate.tags import bare, evaluate_tags
from setparse.morphology.tagset import Features, load_tagset
from setparse.read import read_sentences
from setparse.sentence import Sentence

TAGGED, TREEBANK = FAROESE_FILES = ("fo/sosialurin-dev.vert.gz", "fo/ud-oft-dev.conllu.gz")
VERBS = frozenset(["VERB", "AUX"])


class Figure(NamedTuple):
    """A row of the table."""

    name: str
    value: float
    # What --check demands, if anything.
    limit: float | None
    lower_is_better: bool = False

    @property
    def fails(self) -> bool:
        if self.limit is None:
            return False
        return self.value > self.limit if self.lower_is_better else self.value < self.limit


def fits(found: Features, gold: Features) -> bool:
    """No feature that both have differs. No tag tells an auxiliary from a verb."""
    if gold.get("pos", frozenset()) & VERBS:
        gold = {**gold, "pos": VERBS}
    return bool(found) and all(found[name] & gold[name] for name in found.keys() & gold.keys())


def tag_figures(gold: list[Sentence]) -> Iterator[Figure]:
    """The analyser's coverage and the tagger's accuracy on tagged sentences."""
    parser = setparse.load("fo")
    report = evaluate_tags(parser, gold)
    words = report.all.words
    known = 100 * report.known.words / words
    yield Figure("sosialurin-dev: tokens analysed without a guesser", known, 94.5)
    yield Figure("sosialurin-dev: tag accuracy, Giellatekno tags", report.all.accuracy(), 91)
    convert = parser.tag_converter("sosialurin")
    own = parser.tag_converter()

    def share(sentences: Iterator[Sentence]) -> float:
        pairs = (
            pair
            for one, other in zip(sentences, gold, strict=True)
            for pair in zip(convert(one).tokens, other.tokens, strict=True)
        )
        return 100 * sum(a.readings[0].tag == b.readings[0].tag for a, b in pairs) / words

    accuracy = share(parser.tag(bare(sentence)) for sentence in gold)
    yield Figure("sosialurin-dev: tag accuracy, the corpus's tags", accuracy, 91)
    yield Figure(
        "sosialurin-dev: gold tags that convert there and back", share(map(own, gold)), 99.5
    )


def rule_figures(gold: list[Sentence]) -> Iterator[Figure]:
    """Manual ranking runs every layer of rules, the heuristic ones too."""
    parser = setparse.load("fo", "manual")
    own, ud = load_tagset("giellatekno"), load_tagset("ud")
    words = readings = offered = kept = 0
    for sentence in gold:
        tagging = parser.find_tagging(bare(sentence))
        stages = zip(sentence.tokens, tagging.analysed.tokens, tagging.narrowed.tokens, strict=True)
        for token, before, after in stages:
            wanted = ud.decode(token.readings[0])
            words += 1
            readings += len(after.readings)
            offered += any(fits(own.decode(reading), wanted) for reading in before.readings)
            kept += any(fits(own.decode(reading), wanted) for reading in after.readings)
    yield Figure("ud-oft-dev: readings a word after the rules", readings / words, 1.3, True)
    yield Figure("ud-oft-dev: right reading before the rules", 100 * offered / words, 95.5)
    yield Figure("ud-oft-dev: right reading after the rules", 100 * kept / words, 89.5)


def tree_figures(path: Path) -> Iterator[Figure]:
    """UAS and LAS on a treebank, from its morphology and from bare words."""
    parser = setparse.load("fo")
    given = evaluate(parser, read_gold(path), fast=True)
    yield Figure("ud-oft-dev, gold morphology: UAS", given.uas, 89)
    yield Figure("ud-oft-dev, gold morphology: LAS", given.las, 86)
    retagged = evaluate(parser, map(bare, read_gold(path)), fast=True)
    yield Figure("ud-oft-dev, bare words: UAS", retagged.uas, 87)
    yield Figure("ud-oft-dev, bare words: LAS", retagged.las, 82)


def speed(folder: Path, name: str) -> Figure:
    """From bare words to trees, with the files loaded and the caches of words empty."""
    sentences = list(read_sentences(folder / f"{name}.vert.gz"))
    parser = setparse.load("fo")
    parser.parse(bare(sentences[0]))
    start = time.process_time()
    for sentence in sentences:
        parser.parse(bare(sentence)).to("conllu")
    rate = sum(len(sentence.tokens) for sentence in sentences) / (time.process_time() - start)
    return Figure(f"{name}: tokens/s from bare words to trees", rate, None)


def faroese_table(data: Path, timed: Sequence[Figure] = ()) -> list[str]:
    """Prints the table, with any `timed` rows last, and returns the figures that fail."""
    tagged = list(read_sentences(data / TAGGED))
    treebank = data / TREEBANK
    figures = [*tag_figures(tagged), *rule_figures(list(read_gold(treebank)))]
    figures += [*tree_figures(treebank), *timed]
    print("\n| Faroese | Figure |\n|---|---|")
    for name, value, *_ in figures:
        digits = 2 if value < 10 else 1 if value <= 100 else 0
        print(f"| {name} | {value:,.{digits}f} |")
    return [figure.name for figure in figures if figure.fails]


@click.command(help=__doc__)
@data_option
@click.option("--check", is_flag=True)
def main(data: Path, check: bool) -> None:
    timed = [speed(data / "fo", name) for name in ("sosialurin-dev", "sosialurin-train")]
    if (failed := faroese_table(data, timed)) and check:
        sys.exit("beyond the limit:\n" + "\n".join(failed))


if __name__ == "__main__":
    main()
