"""Counts usage and learns the weights of the Icelandic checks that say WEIGH.

It prints cross-validated figures, and writes to patterns/is/checks. It needs the extra ngrams.
"""

import zlib
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

import click
import numpy as np

from eval.corpora.error_samples import Sample, read_samples
from eval.corpora.verb_frames import valency_keys
from eval.paths import ROOT, data_option
from eval.recipes import check_cases
from eval.recipes.check_cases import Case, Row, make_cases
from setparse.check import classifier, usage
from setparse.check.classifier import GLANCE, SCREEN, SURE
from setparse.check.clues import Clues
from setparse.check.doubts import SHORT_SENTENCE

FOLDER = ROOT / "patterns" / "is" / classifier.FOLDER
HEADER = "# A clue and its weight. SOURCES.txt has the recipe and the licence.\n"
# Per 100 correct sentences: of all findings, and of those that are sure.
FALSE_ALARMS, SURE_FALSE_ALARMS = 1.5, 0.2
# The corrections that pass the screen, for each correct sentence. Each costs a parse.
SCREENED = 0.2
# The share of corrections that pass the glance.
GLANCED = 0.5
FOLDS = 3
STEPS = 120
# Penalties on the square of a weight that all rules share, and of one rule's own.
SHARED_PENALTY, OWN_PENALTY = 5.0, 15.0
LEAST_WEIGHT = 0.02
# How much a row counts, against one in a correct sentence: of a real error, a learner's, a planted.
IMPORTANCE = 3.0, 1.5, 0.5
# A wrong suggestion for a real error is still worth something.
WORTH_OF_TOUCHING = 0.3
# One correct sentence in so many trains the screen, and one in so many gets a planted error.
SCREEN_STEP, PLANTED_STEP = 4, 6
# A writer expects a plain error in a short sentence to be caught. The corpus has few such
# sentences to teach that, so they get a head start, which the threshold then pays for.
HEAD_START = 2.0
# The beginnings of the names of the rules that get none: too many of their matches are correct.
DOUBTFUL = ("verb-before-", "neighbour-")
Weights = dict[str, float]
# The cases of errors-train, of the learners, and with planted errors.
Corpora = Sequence[Sequence[Case]]


class Screens(NamedTuple):
    """The weights of the two screens, for each fold."""

    glance: list[Weights]
    quick: list[Weights]

    def passes(self, sample: Sample, glance: Clues, quick: Clues) -> bool:
        if len(sample.words) <= SHORT_SENTENCE:
            return True
        fold = fold_of(sample)
        return score(self.glance[fold], glance) >= 0 and score(self.quick[fold], quick) >= 0

    def applied(self, case: Case) -> Case:
        rows = [row for row in case.rows if self.passes(case.sample, row.glance, row.quick)]
        return case._replace(rows=rows)


def fold_of(sample: Sample) -> int:
    """A sentence and its corrected twin are in one fold."""
    return zlib.crc32(" ".join(sample.corrected).encode()) % FOLDS


def visible(clues: Clues, ngrams: bool) -> Clues:
    """The clues that a checker has, with or without n-grams."""
    return {n: v for n, v in clues.items() if ngrams or not ("-gram " in n or "partners" in n)}


def score(weights: Weights, clues: Clues) -> float:
    return sum(weights.get(name, 0.0) * value for name, value in clues.items())


class Table:
    """Rows' clues as a sparse matrix, for a logistic regression."""

    def __init__(self, clues: Sequence[Clues], rows: Sequence[Row]) -> None:
        numbers: dict[str, int] = {}
        self.columns = np.array([numbers.setdefault(n, len(numbers)) for one in clues for n in one])
        self.values = np.array([value for one in clues for value in one.values()])
        self.rows = np.repeat(np.arange(len(clues)), list(map(len, clues)))
        self.names = list(numbers)
        self.worth = np.array([row.right or WORTH_OF_TOUCHING * row.touches for row in rows])

    def fit(self, importance: np.ndarray) -> Weights:
        """Minimises the penalised loss, by Adam."""
        penalty = np.array([OWN_PENALTY if ": " in n else SHARED_PENALTY for n in self.names])
        penalty[[name.endswith("bias") for name in self.names]] = 1.0
        used = (importance[self.rows] > 0) & (self.values != 0)
        rows, columns, values = self.rows[used], self.columns[used], self.values[used]
        weights, mean, square = np.zeros((3, len(self.names)))
        for step in range(STEPS):
            scores = np.bincount(rows, weights[columns] * values, len(importance))
            error = importance * (1 / (1 + np.exp(-scores)) - self.worth)
            slope = np.bincount(columns, error[rows] * values, len(weights)) + penalty * weights
            mean, square = 0.8 * mean + 0.2 * slope, 0.9 * square + 0.1 * slope**2
            weights -= 0.12 * (1 - step / STEPS) * mean / (np.sqrt(square) + 1e-6)
        return dict(zip(self.names, weights.tolist(), strict=True))


def fit_folds(corpora: Corpora, stage: str, ngrams: bool) -> list[Weights]:
    """For each fold, the weights that the other folds give. `stage` is a field of Row."""
    rows, importance, folds = [], [], []
    for cases, weight in zip(corpora, IMPORTANCE, strict=True):
        for case in cases:
            # Elsewhere in a faulty sentence, a correction may be an echo of its error.
            for row in (row for row in case.rows if row.touches or not case.sample.kind):
                rows.append(row)
                importance.append(weight if row.touches else 1.0)
                folds.append(fold_of(case.sample))
    table = Table([visible(getattr(row, stage), ngrams) for row in rows], rows)
    return [table.fit(np.array(importance) * (np.array(folds) != fold)) for fold in range(FOLDS)]


def lower(folds: Iterable[Weights], threshold: float) -> None:
    for weights in folds:
        weights["bias"] -= threshold


def mean_of(folds: Sequence[Weights]) -> Weights:
    return {name: sum(weights[name] for weights in folds) / FOLDS for name in folds[0]}


def learn_screens(corpora: Corpora, ngrams: bool) -> Screens:
    """Each fold's glance and screen, set to pass their shares of a correct sentence's rows."""
    screens = Screens(fit_folds(corpora, "glance", ngrams), fit_folds(corpora, "quick", ngrams))
    correct = [case for case in corpora[0] if not case.sample.kind]
    rows = [(fold_of(case.sample), row) for case in correct for row in case.rows]
    scores = [score(screens.glance[fold], row.glance) for fold, row in rows]
    lower(screens.glance, sorted(scores)[-int(GLANCED * len(rows))])
    rows = [(fold, row) for fold, row in rows if score(screens.glance[fold], row.glance) >= 0]
    scores = [score(screens.quick[fold], row.quick) for fold, row in rows]
    lower(screens.quick, sorted(scores)[-int(SCREENED * len(correct))])
    return screens


def thresholds(cases: Sequence[Case], folds: Sequence[Weights]) -> tuple[float, float]:
    """The held-out scores at which the two kinds of false alarm reach their allowances."""
    alarms, found = [], []
    for case in cases:
        weights = folds[fold_of(case.sample)]
        rows = [row for row in case.rows if row.touches or not case.sample.kind]
        best = max(((score(weights, r.clues), r.right) for r in rows), default=(-np.inf, False))
        (found if case.sample.kind else alarms).append(
            best if case.strict is None else (np.inf, case.strict)
        )
    alarms.sort(reverse=True)
    weighed = [alarm for alarm in alarms if alarm[0] < np.inf]
    sure = weighed[int(len(alarms) * SURE_FALSE_ALARMS / 100)][0]
    for allowance in (1.0, 3.0, FALSE_ALARMS):
        threshold = alarms[int(len(alarms) * allowance / 100)][0]
        hits = [right for best, right in found if best > threshold]
        recall, first = len(hits) / len(found), np.mean(hits)
        print(f"  false alarms {allowance}: recall {recall:.1%}, first right {first:.1%}")
    return threshold, sure


def learn(corpora: Corpora, screens: Screens, ngrams: bool) -> Weights:
    """All the weights of one file: the screens', the classifier's, and the score that is sure."""
    screened = [list(map(screens.applied, cases)) for cases in corpora]
    folds = fit_folds(screened, "clues", ngrams)
    rules = [rule for rule in check_cases.parser().checker.rules if rule.report.weighed]
    for weights in folds:
        for rule in rules:
            key = rule.weights_key
            weights.setdefault(f"{key}: bias", 0.0)
            if not rule.report.only_weighed and not key.startswith(DOUBTFUL):
                name = f"{key}: clear and short"
                weights[name] = weights.get(name, 0.0) + HEAD_START
    threshold, sure = thresholds(screened[0], folds)
    lower(folds, threshold)
    weights = mean_of(folds) | {SURE: sure - threshold}
    for prefix, screen in zip((GLANCE, SCREEN), screens, strict=True):
        weights |= {prefix + name: weight for name, weight in mean_of(screen).items()}
    return weights


def save_weights(weights: Weights, name: str) -> None:
    kept = (n for n, weight in weights.items() if abs(weight) >= LEAST_WEIGHT or n.endswith("bias"))
    lines = (f"{n}\t{weights[n]:.2f}\n" for n in sorted(kept, key=lambda n: (": " in n, n)))
    (FOLDER / name).write_text(HEADER + "".join(lines), "utf-8")


def gather(data: Path) -> tuple[Corpora, dict[bool, Screens]]:
    """Writes the usage counts. Returns the cases, and the screens with and without n-grams."""
    native, learners = (
        read_samples(data / f"is/{name}-train.jsonl.gz") for name in ("errors", "errors-learners")
    )
    counts = check_cases.count_usage([*native, *learners])
    frames = valency_keys(data / "is/verb-frames.txt.gz")
    counts += Counter(dict.fromkeys(frames, usage.LEAST_COUNT))
    usage.save_usage(counts, FOLDER / usage.FILE_NAME)
    faulty, correct = ([one for one in native if bool(one.kind) == kind] for kind in (True, False))
    others = [one for one in learners if one.kind], check_cases.planted_in(correct[::PLANTED_STEP])
    few = [make_cases(some, counts, None) for some in (faulty + correct[::SCREEN_STEP], *others)]
    screens = {ngrams: learn_screens(few, ngrams) for ngrams in (False, True)}

    def either(sample: Sample, glance: Clues, quick: Clues) -> bool:
        return any(each.passes(sample, glance, quick) for each in screens.values())

    return [make_cases(some, counts, either) for some in (native, *others)], screens


@click.command(help=__doc__)
@data_option
def main(data: Path) -> None:
    if check_cases.ngrams() is None:
        raise click.UsageError('the n-grams are missing or switched off; pip install ".[ngrams]"')
    corpora, screens = gather(data)
    for ngrams, name in ((False, classifier.FILE_NAME), (True, classifier.NGRAM_FILE_NAME)):
        print(name)
        save_weights(learn(corpora, screens[ngrams], ngrams), name)


if __name__ == "__main__":
    main()
