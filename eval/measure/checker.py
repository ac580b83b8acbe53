"""Prints the figures of the Icelandic checks, on real errors and on planted ones."""

import time
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import click

import setparse
from eval.corpora.error_samples import Sample, plant, read_samples
from eval.paths import data_option
from setparse.analyse import load_analyser
from setparse.parser import Parser

# Floors against regression.
LEAST_RECALL, MOST_FALSE_ALARMS, LEAST_FIRST_RIGHT = 24.0, 2.0, 80.0


class Score:
    """The checker's recall, precision, false alarms and speed on some samples."""

    def __init__(self, parser: Parser, samples: Sequence[Sample]) -> None:
        self.total = Counter(sample.kind for sample in samples if sample.kind)
        self.found: Counter[str] = Counter()
        alarms = first_right = findings = true = 0
        start = time.process_time()
        for sample in samples:
            reported = parser.parse(sample.words).findings
            hits = [finding for finding in reported if sample.touched_by(finding.tokens)]
            alarms += bool(reported and not sample.kind)
            findings, true = findings + len(reported), true + len(hits)
            if hits:
                self.found[sample.kind] += 1
                first_right += any(map(sample.mended_by, hits[0].suggestions[:1]))
        self.speed = sum(len(sample.words) for sample in samples) / (time.process_time() - start)
        self.recall = 100 * self.found.total() / self.total.total()
        self.false_alarms = 100 * alarms / max(len(samples) - self.total.total(), 1)
        self.first_right = 100 * first_right / max(self.found.total(), 1)
        self.precision = 100 * true / max(findings, 1)

    def print_types(self) -> None:
        print("\n| Type | Errors | Found | Recall |\n|---|---|---|---|")
        for kind, total in self.total.most_common():
            found = self.found[kind]
            print(f"| {kind} | {total} | {found} | {100 * found / total:.1f} |")


def real_table(parser: Parser, samples: Sequence[Sample]) -> tuple[Score, list[str]]:
    """Prints it, and returns the score with the measures that miss their floors."""
    score = Score(parser, samples)
    print("\n| Recall | False alarms | First suggestion right |\n|---|---|---|")
    print(f"| {score.recall:.1f} | {score.false_alarms:.2f} | {score.first_right:.1f} |")
    met = {
        "recall": score.recall >= LEAST_RECALL,
        "false alarms": score.false_alarms <= MOST_FALSE_ALARMS,
        "first suggestion": score.first_right >= LEAST_FIRST_RIGHT,
    }
    return score, [f"the checker's {measure}" for measure, good in met.items() if not good]


@click.command(help=__doc__)
@data_option
def main(data: Path) -> None:
    parser = setparse.load("is")
    samples = read_samples(data / "is/errors-dev.jsonl.gz")
    # Loads the tagger, the weights and the counts before the clock starts.
    _ = parser.parse(["Hún", "er", "góður", "."]).findings
    score, _ = real_table(parser, samples)
    score.print_types()
    longer = read_samples(data / "is/errors-train.jsonl.gz")[:8000]
    speeds = f"{score.speed:,.0f} tokens/s, and then {Score(parser, longer).speed:,.0f}"
    print(f"\n{speeds} on 8,000 sentences of errors-train")
    analyser = load_analyser(parser.language)
    assert analyser is not None
    trees = (parser.parse(sample.words).tree for sample in samples if not sample.kind)
    planted = Score(parser, [sample for tree in trees if (sample := plant(tree, analyser))])
    print("\n| Planted errors | Precision | Recall |\n|---|---|---|")
    print(f"| setparse | {planted.precision:.1f} | {planted.recall:.1f} |")
    print("| The paper, on its own planted errors | 84.2 | 71.6 |")
    planted.print_types()


if __name__ == "__main__":
    main()
