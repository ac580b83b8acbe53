"""Parses gold sentences and counts."""

from collections import defaultdict
from collections.abc import Iterable

from setparse.evaluate.comparison import compare
from setparse.evaluate.gold import given_arcs, gold_arcs
from setparse.evaluate.misses import MissCounter
from setparse.evaluate.report import Comparison, LabelRecord, Report, RuleRecord
from setparse.parser import Parser
from setparse.sentence import Sentence
from setparse.trees.hybrid import FALLBACK


def evaluate(
    parser: Parser,
    sentences: Iterable[Sentence],
    *,
    fast: bool = False,
    against: Parser | None = None,
) -> Report:
    """Scores every word, punctuation included, in one pass over the sentences.

    `fast` skips the match records, so no rule's matches are counted. `against` is a second
    parser, to fill the report's `comparison`.
    """
    report = Report(fast=fast)
    labels: dict[str, LabelRecord] = defaultdict(LabelRecord)
    rules = {rule.name: RuleRecord(rule.place) for rule in parser.language.grammar.rules}
    rules[FALLBACK] = RuleRecord(None)
    misses = MissCounter(parser.language)
    comparison = Comparison()
    for sentence in sentences:
        gold = gold_arcs(sentence)
        parse = parser.parse(sentence)
        tree = parse.tree
        report.sentences += 1
        for token, (right, given) in enumerate(zip(gold, given_arcs(tree), strict=True)):
            report.add(right, given)
            labels[right.label].gold.add(right, given)
            labels[given.label].given += 1
            rules[tree.rules[token]].arcs.add(right, given)
            if right.head != given.head:
                misses.add(tree, token, right)
        for match in () if fast else parse.matches:
            record = rules[match.name]
            record.found += 1
            record.selected += match.selected
        if against:
            compare(comparison, gold, against.parse(sentence).tree, tree)
    report.fallback_words = rules[FALLBACK].arcs.words
    report.labels = dict(sorted(labels.items(), key=lambda item: (-item[1].gold.words, item[0])))
    report.rules = dict(sorted(rules.items(), key=lambda item: _worst_first(item[1])))
    report.misses = misses.commonest_first()
    report.comparison = comparison if against else None
    return report


def _worst_first(record: RuleRecord) -> tuple[int, int]:
    return record.arcs.right_heads - record.arcs.words, -record.arcs.words
