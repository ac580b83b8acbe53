"""Counts usage and learns the weights of the Icelandic checks that say WEIGH, from errors-train.

It prints cross-validated figures, and writes both files to patterns/is/checks.
"""

import zlib
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

import click
import numpy as np

import setparse
from eval.corpora.error_samples import Sample, plant, read_samples
from eval.paths import ROOT, data_option
from setparse.analyse import load_analyser
from setparse.check import classifier, usage
from setparse.check.evidence import Clues, Evidence
from setparse.check.plausible import plausible_readings
from setparse.parse import Parse

FOLDER = ROOT / "patterns" / "is" / classifier.FOLDER
HEADER = "# A clue and its weight. SOURCES.txt has the recipe and the licence.\n"
FALSE_ALARMS = 1.6
FOLDS = 3
# Penalties on the square of a weight that all rules share, and of one rule's own.
SHARED_PENALTY, OWN_PENALTY = 5.0, 15.0
PLANTED_IMPORTANCE = 0.25
# A writer expects a plain error in a short sentence to be caught. The corpus has few such
# sentences to teach that, so they get a head start, which the threshold then pays for.
HEAD_START = 2.0
# The beginnings of the names of the rules that get none: too many of their matches are correct.
DOUBTFUL = ("accusative-for-", "dative-for-", "verb-before-", "neighbour-")
Parsing = Callable[[Sequence[str]], Parse]


class Row(NamedTuple):
    """A candidate finding: its clues, whether it touches the error, and if it mends it."""

    clues: Clues
    touches: bool
    right: bool


class Case(NamedTuple):
    """A sample with its candidate findings."""

    sample: Sample
    rows: list[Row]
    # What a rule that is not weighed found: nothing, or whether its first suggestion is right.
    sure: bool | None


def evidence_of(parse: Parse, count: Callable[[str, int], int], odds: bool = True) -> Evidence:
    """The checker's evidence for a parse, with `count` as its usage counts."""
    parser = parse.parser
    chances = parse.odds() if odds else []
    lexicon, settings = parser.checker.lexicon, parser.checker.settings
    tag, keys = parser.find_tagging, parser.checker.rule_keys
    return Evidence(parse.tree, lexicon, parse.tagging, chances, tag, count, settings, keys)


def keys_of(parse: Parse) -> Iterable[str]:
    """The keys that a sentence adds to the usage counts."""
    evidence = evidence_of(parse, lambda *_: 0, odds=False)
    return usage.sentence_keys(evidence.words, evidence.frames)


def count_usage(samples: Iterable[Sample], parse: Parsing) -> Counter[str]:
    """Counts the usage keys of the distinct corrected sentences."""
    counts: Counter[str] = Counter()
    for words in {sample.corrected for sample in samples}:
        counts.update(keys_of(parse(words)))
    return counts


def make_case(sample: Sample, parse: Parsing, counts: Counter[str]) -> Case:
    """A sentence's own correct form is taken out of the counts, as it is for new text."""
    own = set(keys_of(parse(sample.corrected)))

    def count(key: str, default: int) -> int:
        others = counts.get(key, 0) - (key in own)
        return others if others >= usage.LEAST_COUNT else default

    parsed = parse(sample.words)
    checker, evidence = parsed.parser.checker, evidence_of(parsed, count)
    rows, sure = [], None
    for match in checker.candidates(parsed.tree, plausible_readings(parsed)):
        touches = sample.touched_by(match.proposal.marked)
        if match.rule.report.weighed:
            for suggestion, clues in checker.clues(match, parsed.tree, evidence):
                near = sample.touched_by(match.proposal.words_with(suggestion))
                rows.append(Row(clues, near, sample.mended_by(suggestion)))
        elif sure is None and (touches or not sample.kind):
            sure = any(map(sample.mended_by, checker.suggestions(match, parsed.tree)[:1]))
    return Case(sample, rows, sure)


class Table:
    """The rows' clues as a sparse matrix."""

    def __init__(self, rows: Sequence[Row]) -> None:
        numbers: dict[str, int] = {}
        self.columns = np.array(
            [numbers.setdefault(n, len(numbers)) for r in rows for n in r.clues]
        )
        self.values = np.array([value for row in rows for value in row.clues.values()])
        self.rows = np.repeat(np.arange(len(rows)), [len(row.clues) for row in rows])
        self.names = list(numbers)
        # A wrong suggestion for a real error is still worth reporting.
        self.worth = np.array([1.0 if row.right else 0.6 * row.touches for row in rows])

    def scores(self, weights: np.ndarray) -> np.ndarray:
        return np.bincount(self.rows, weights[self.columns] * self.values)

    def fit(self, importance: np.ndarray) -> np.ndarray:
        """Logistic regression, by Adam."""
        penalty = np.array([OWN_PENALTY if ": " in n else SHARED_PENALTY for n in self.names])
        penalty[[name.endswith("bias") for name in self.names]] = 1.0
        weights, mean, square = np.zeros((3, len(self.names)))
        for step in range(1, 121):
            error = importance * (1 / (1 + np.exp(-self.scores(weights))) - self.worth)
            slope = np.bincount(self.columns, error[self.rows] * self.values) + penalty * weights
            mean, square = 0.8 * mean + 0.2 * slope, 0.9 * square + 0.1 * slope**2
            weights -= 0.12 * (1 - step / 121) * mean / (np.sqrt(square) + 1e-6)
        return weights


def set_threshold(cases: Sequence[Case], scores: Iterable[float]) -> float:
    """The score at which false alarms reach their allowance. Prints the figures there."""
    stream = iter(scores)
    alarms, found = [], []
    for case in cases:
        scored = [(next(stream), row) for row in case.rows]
        kept = [(s, row.right) for s, row in scored if row.touches or not case.sample.kind]
        best = max(kept, default=(-np.inf, False)) if case.sure is None else (np.inf, case.sure)
        (found if case.sample.kind else alarms).append(best)
    alarms.sort(reverse=True)
    for allowance in (1.0, 3.0, FALSE_ALARMS):
        threshold = alarms[min(int(len(alarms) * allowance / 100), len(alarms) - 1)][0]
        hits = [right for score, right in found if score > threshold]
        if hits:
            recall, first = len(hits) / len(found), sum(hits) / len(hits)
            print(f"false alarms {allowance}: recall {recall:.1%}, first right {first:.1%}")
    return float(threshold)


def learn(cases: Sequence[Case], planted: Sequence[Case]) -> dict[str, float]:
    """Learns a weight for each clue, from real errors and planted ones."""
    pairs = [(case, row) for case in cases for row in case.rows]
    real = len(pairs)
    pairs += [(case, row) for case in planted for row in case.rows if row.touches]
    table = Table([row for _, row in pairs])
    importance = np.array([3.0 if row.touches else 1.0 for _, row in pairs])
    importance[real:] *= PLANTED_IMPORTANCE
    twins = (" ".join(case.sample.corrected).encode() for case, _ in pairs)
    folds = np.array([zlib.crc32(twin) % FOLDS for twin in twins])
    held_out, total = np.zeros(len(pairs)), np.zeros(len(table.names))
    favoured = [n.endswith(": clear and short") and not n.startswith(DOUBTFUL) for n in table.names]
    for fold in range(FOLDS):
        weights = table.fit(importance * (folds != fold)) + HEAD_START * np.array(favoured)
        held_out[folds == fold] = table.scores(weights)[folds == fold]
        total += weights / FOLDS
    learned = dict(zip(table.names, map(float, total), strict=True))
    learned["bias"] -= set_threshold(cases, held_out)
    return {n: w for n, w in learned.items() if abs(w) >= 0.02 or n.endswith("bias")}


def save_weights(weights: dict[str, float]) -> None:
    names = sorted(weights, key=lambda name: (": " in name, name))
    lines = (f"{name}\t{weights[name]:.2f}\n" for name in names)
    (FOLDER / classifier.FILE_NAME).write_text(HEADER + "".join(lines), "utf-8")


@click.command(help=__doc__)
@data_option
def main(data: Path) -> None:
    parser = setparse.load("is")
    parse, analyser = parser.parse, load_analyser(parser.language)
    assert analyser is not None
    samples = read_samples(data / "is/errors-train.jsonl.gz")
    counts = count_usage(samples, parse)
    usage.save_usage(counts, FOLDER / usage.FILE_NAME)
    correct = [sample for sample in samples if not sample.kind]
    planted = filter(None, (plant(parse(sample.words).tree, analyser) for sample in correct[::4]))
    cases = ([make_case(sample, parse, counts) for sample in some] for some in (samples, planted))
    save_weights(learn(*cases))


if __name__ == "__main__":
    main()
