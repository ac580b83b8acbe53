"""Bracket scores: over the multiset of label, first word and last word."""

import json
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from setparse.brackets.model import Bracket, Bracketed
from setparse.parser import Parser


class Score(NamedTuple):
    """Counts of brackets. The measures are percentages."""

    gold: int
    given: int
    right: int

    @property
    def precision(self) -> float:
        """The share of the given brackets that are right."""
        return 100 * self.right / (self.given or 1)

    @property
    def recall(self) -> float:
        """The share of the gold brackets that were found."""
        return 100 * self.right / (self.gold or 1)

    @property
    def f(self) -> float:
        """The harmonic mean of precision and recall."""
        return 200 * self.right / (self.gold + self.given or 1)


@dataclass
class Tally:
    """The counts of phrases, or of functions, by label."""

    gold: Counter[str] = field(default_factory=Counter)
    given: Counter[str] = field(default_factory=Counter)
    right: Counter[str] = field(default_factory=Counter)

    @property
    def total(self) -> Score:
        """The score over all labels."""
        return Score(self.gold.total(), self.given.total(), self.right.total())

    @property
    def labels(self) -> dict[str, Score]:
        """The score of each label, in alphabetical order."""
        names = sorted(self.gold | self.given)
        return {name: Score(self.gold[name], self.given[name], self.right[name]) for name in names}

    def table(self, title: str) -> list[str]:
        """The lines of a table with a row for each label, and one for all."""
        return [f"{title:<12}   Gold  Given  Precision  Recall      F"] + [
            f"{name:<12}{s.gold:7}{s.given:7}{s.precision:11.1f}{s.recall:8.1f}{s.f:7.1f}"
            for name, s in [*self.labels.items(), ("All", self.total)]
        ]

    def data(self) -> dict[str, object]:
        """The same scores, for JSON."""
        labels = {label: _data(score) for label, score in self.labels.items()}
        return {**_data(self.total), "labels": labels}


@dataclass
class BracketReport:
    """The scores of a parser's phrases and functions against gold brackets."""

    sentences: int = 0
    phrases: Tally = field(default_factory=Tally)
    functions: Tally = field(default_factory=Tally)

    def add(self, gold: Iterable[Bracket], given: Iterable[Bracket]) -> None:
        """Counts the brackets of one sentence."""
        self.sentences += 1
        wanted, found = Counter(gold), Counter(given)
        for bracket in wanted | found:
            tally = self.functions if bracket.is_function else self.phrases
            tally.gold[bracket.label] += wanted[bracket]
            tally.given[bracket.label] += found[bracket]
            tally.right[bracket.label] += min(wanted[bracket], found[bracket])

    def text(self) -> str:
        """The report as two tables."""
        lines = [f"{self.sentences:,} sentences"]
        for title, tally in (("Phrase", self.phrases), ("Function", self.functions)):
            lines += ["", *tally.table(title)]
        return "\n".join(lines) + "\n"

    def json(self) -> str:
        """The report as JSON."""
        tallies = {"phrases": self.phrases.data(), "functions": self.functions.data()}
        data = {"sentences": self.sentences, **tallies}
        return json.dumps(data, ensure_ascii=False, indent=2) + "\n"


def _data(score: Score) -> dict[str, float]:
    measures = {"precision": score.precision, "recall": score.recall, "f": score.f}
    return score._asdict() | {name: round(value, 2) for name, value in measures.items()}


def evaluate_brackets(parser: Parser, gold: Iterable[Bracketed]) -> BracketReport:
    """Parses gold sentences, and scores their brackets."""
    report = BracketReport()
    for sentence, brackets in gold:
        report.add(brackets, parser.parse(sentence).brackets)
    return report
