"""Constituent F: over the set of category, first word and last word, for NP and PP."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import accumulate

from setparse.evaluate.brackets import Tally
from setparse.evaluate.tags import check_can_tag
from setparse.parse import Parse
from setparse.parser import Parser
from setparse.read.ptb import Constituent, GoldTree
from setparse.trees.constituents import constituent_nodes
from setparse.trees.nodes import children_of, preorder

# Treebanks agree on these two far better than on clauses and verb phrases.
SCORED = ("NP", "PP")


@dataclass
class ConstituentReport:
    """The scores of a parser's noun and prepositional phrases against gold trees."""

    sentences: int = 0
    phrases: Tally = field(default_factory=Tally)

    def add(
        self, words: list[str], gold: Iterable[Constituent], given: Iterable[Constituent]
    ) -> None:
        """Counts the phrases of one sentence."""
        self.sentences += 1
        wanted, found = _scored(words, gold), _scored(words, given)
        self.phrases.gold.update(phrase.label for phrase in wanted)
        self.phrases.given.update(phrase.label for phrase in found)
        self.phrases.right.update(phrase.label for phrase in wanted & found)

    def text(self) -> str:
        """The report as a table."""
        lines = [f"{self.sentences:,} sentences", "", *self.phrases.table("Constituent")]
        return "\n".join(lines) + "\n"

    def json(self) -> str:
        """The report as JSON."""
        data = {"sentences": self.sentences, "constituents": self.phrases.data()}
        return json.dumps(data, indent=2) + "\n"


def evaluate_constituents(parser: Parser, gold: Iterable[GoldTree]) -> ConstituentReport:
    """Parses the bare words of gold trees, and scores their constituents."""
    check_can_tag(parser)
    report = ConstituentReport()
    for sentence, constituents in gold:
        report.add(list(sentence.words), constituents, _constituents(parser.parse(sentence)))
    return report


def _scored(words: list[str], phrases: Iterable[Constituent]) -> set[Constituent]:
    """The phrases that count, with their places among the words that have a letter or a digit."""
    before = [0, *accumulate(int(any(map(str.isalnum, word))) for word in words)]
    return {
        Constituent(category, before[start], before[end])
        for label, start, end in phrases
        if (category := label.partition("-")[0]) in SCORED and before[start] < before[end]
    }


def _constituents(parse: Parse) -> list[Constituent]:
    nodes = constituent_nodes(parse.tree, parse.category)
    children = children_of(nodes)
    spans: dict[int, Constituent] = {}
    for node in reversed(preorder(children)):
        if below := children[node]:
            start, end = spans[below[0]].start, spans[below[-1]].end
        else:
            start, end = node - 1, node
        spans[node] = Constituent(nodes[node].phrase or "", start, end)
    return list(spans.values())
