"""Parses gold sentences and counts."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from setparse.errors import Fault, InputError
from setparse.evaluate.comparison import compare
from setparse.evaluate.gold import Arc, given_arcs, gold_arcs
from setparse.evaluate.misses import MissCounter
from setparse.evaluate.report import Comparison, LabelRecord, Report, RuleRecord
from setparse.evaluate.style import gold_style
from setparse.grammar.model import TREE_MODES
from setparse.parse import Parse
from setparse.parser import Parser
from setparse.sentence import Sentence
from setparse.styles import UD, check_style
from setparse.trees.hybrid import FALLBACK, HybridTree


def evaluate(
    parser: Parser,
    sentences: Iterable[Sentence],
    *,
    fast: bool = False,
    against: Parser | None = None,
    style: str | None = None,
    fault: Fault | None = None,
) -> Report:
    """Scores every word, punctuation included, in one pass over the sentences.

    `fast` skips the match records, so no rule's matches are counted. `against` is a second
    parser, to fill the report's `comparison`. With no `style`, the gold labels decide it.
    `fault` gets the error of each sentence with bad gold heads, which is then skipped.
    """
    detected = style is None
    if style is None:
        style, sentences = gold_style(sentences)
    else:
        check_style(parser.language, style)
    report = Report(fast=fast, style=style, style_detected=detected)
    report.converted = style == UD and parser.language.style != UD
    labels: dict[str, LabelRecord] = defaultdict(LabelRecord)
    rules = {
        rule.name: RuleRecord(rule.place)
        for rule in parser.language.grammar.stage(*TREE_MODES).rules
    }
    rules[FALLBACK] = RuleRecord(None)
    misses = MissCounter(parser.language)
    comparison = Comparison()
    layers = parser.language.grammar.layers
    loose = {rule.name for layer in layers if layer.loose for rule in layer.rules}
    for number, original, gold in _with_gold(sentences, fault):
        if original.line:
            report.numbers.setdefault((original.source, original.line), number)
        parse = parser.parse(original)
        sentence = parse.sentence
        tree = _scored_tree(parse, style)
        proposed = [True] * len(gold)
        if not report.converted:
            names = [annotation.label for annotation in sentence.annotations]
            proposed = parser.proposes(sentence, [arc.head for arc in gold], names)
        report.sentences += 1
        report.unproposed += proposed.count(False)
        for token, (right, given) in enumerate(zip(gold, given_arcs(tree), strict=True)):
            report.add(right, given)
            labels[right.label].gold.add(right, given)
            labels[right.label].unproposed += not proposed[token]
            labels[given.label].given += 1
            rules[tree.rules[token]].arcs.add(right, given)
            # A label may also come from a UD repair, which is no rule.
            if tree.label_rules.get(token) in rules:
                rules[tree.label_rules[token]].labelled.add(right, given)
            if tree.rules[token] in loose:
                report.loose_arcs.add(right, given)
            if right.head != given.head:
                misses.add(tree, token, right, proposed[token])
        for match in () if fast else parser.find_matches(sentence, scores=False):
            record = rules[match.name]
            record.found += 1
            record.selected += match.selected
        if against:
            compare(comparison, gold, _scored_tree(against.parse(original), style), tree)
    report.fallback_words = rules[FALLBACK].arcs.words
    report.labels = dict(sorted(labels.items(), key=lambda item: (-item[1].gold.words, item[0])))
    report.rules = dict(sorted(rules.items(), key=lambda item: _worst_first(item[1])))
    report.misses = misses.commonest_first()
    report.comparison = comparison if against else None
    return report


def _with_gold(
    sentences: Iterable[Sentence], fault: Fault | None
) -> Iterator[tuple[int, Sentence, list[Arc]]]:
    """Each sentence with its number and gold arcs. A skipped one is counted, as explain does."""
    for number, sentence in enumerate(sentences, 1):
        try:
            gold = gold_arcs(sentence)
        except InputError as error:
            if fault is None:
                raise
            fault(error)
        else:
            yield number, sentence, gold


def _scored_tree(parse: Parse, style: str) -> HybridTree:
    # Gold in any other scheme than UD is compared with the grammar's own tree.
    return parse.styled(UD) if style == UD else parse.tree


def _worst_first(record: RuleRecord) -> tuple[int, int]:
    return record.arcs.right_heads - record.arcs.words, -record.arcs.words
