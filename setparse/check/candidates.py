"""Matches the rules of the report layers against a finished tree."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from setparse.check.clash import least_clash
from setparse.check.corrector import Option
from setparse.check.finding import Suggestion
from setparse.engine.code import RuleCode
from setparse.engine.machine import Machine
from setparse.engine.matcher import Matcher
from setparse.grammar.language import Language
from setparse.grammar.model import Agreement, Mode, Rule
from setparse.sentence import Reading, Token
from setparse.trees.hybrid import HybridTree


class Proposal(NamedTuple):
    """A possible error: the words that a report rule matched, and how sure their clash is."""

    rule: str
    marked: Sequence[int]
    elements: Mapping[int, int]
    tests: Sequence[Agreement]
    # The features in which the tagger's choices differ, and whether all plausible readings do.
    features: tuple[str, ...]
    certain: bool
    # Whether every plausible reading of its words meets the template.
    plain: bool

    @property
    def clear(self) -> bool:
        """Whether no choice of plausible readings escapes the rule."""
        return self.certain if self.tests else self.plain

    def words_with(self, suggestion: Suggestion) -> list[int]:
        """The marked tokens, together with those that a suggestion changes."""
        return sorted({*self.marked, *dict(suggestion.edits)})


class Candidate(NamedTuple):
    """A match of a report rule, with the readings of its words that meet the template."""

    rule: Rule
    proposal: Proposal
    options: Mapping[int, Sequence[Option]]


def _clash(
    tests: Sequence[Agreement], options: Mapping[int, Sequence[Option]], most: int | None
) -> tuple[str, ...]:
    """The features that clash among the `most` likeliest readings of each word.

    Empty unless every test finds a clash.
    """
    clashes = [
        least_clash(
            [[o.features for o in options[i][:most]] for i in test.elements if i in options],
            test.features,
        )
        for test in tests
    ]
    return tuple(dict.fromkeys(name for c in clashes for name in c)) if all(clashes) else ()


class CandidateFinder(Machine):
    """Runs a language's report layers. Their matches rank as in other layers."""

    def __init__(self, language: Language) -> None:
        super().__init__(language, (Mode.REPORT,))
        self._labels = {name: number for number, name in enumerate(self.program.label_names)}
        self._indices = [rule.bound_elements() for rule in self.rules]

    def _allocate(self, capacity: int) -> None:
        super()._allocate(capacity)
        self._matcher = Matcher(self.program, self.matrix, self.matches, capacity)
        for token in range(capacity):
            self._matcher.segment[token] = token

    def candidates(
        self,
        tree: HybridTree,
        readings: Sequence[tuple[Reading, ...]],
        disabled: Collection[str] = (),
    ) -> Iterator[Candidate]:
        """The matches whose words clash, best first."""
        tokens = list(map(Token, tree.sentence.words, readings))
        self.load(replace(tree.sentence, tokens=tokens))
        self._plant(tree)
        for code, elements in self._ranked_matches(len(tokens)):
            rule = self.rules[code.rule]
            report = rule.report
            marked = sorted(elements[index] for index in report.elements if index in elements)
            same = {tokens[elements[i]].word.lower() for i in report.same if i in elements}
            if rule.name in disabled or not marked or len(same) > 1:
                continue
            options = self._options(code, elements, tokens)
            tests = report.disagreements
            # A rule that is weighed needs a clash only between the likeliest readings.
            clash = _clash(tests, options, 1 if report.weighed else None)
            if tests and not clash:
                continue
            certain = _clash(tests, options, None) if report.weighed else clash
            plain = all(len(some) == len(readings[elements[i]]) for i, some in options.items())
            proposal = Proposal(
                rule.name, marked, elements, tests, certain or clash, bool(certain), plain
            )
            yield Candidate(rule, proposal, options)

    def _plant(self, tree: HybridTree) -> None:
        """Copies a tree into the engine, for the rules' tests on heads and labels.

        A test may name a label whole, or up to its colon.
        """
        partial, labels = self.partial, self._labels
        partial.clear()
        low, high = partial.low, partial.high
        for token, (head, label) in enumerate(zip(tree.heads, tree.labels, strict=True)):
            partial.head[token] = head
            partial.label[token] = labels.get(label) or labels.get(label.partition(":")[0], 0)
            if head >= 0:
                low[head], high[head] = min(low[head], token), max(high[head], token)

    def _ranked_matches(self, size: int) -> Iterator[tuple[RuleCode, dict[int, int]]]:
        matches = self.matches
        matches.count = 0
        self._matcher.size = size
        for layer in self.program.layers:
            self._matcher.find(layer)
        rules, passes = self.program.rules, self.partial.passes_tests
        codes = [rules[number] for number in matches.rule[: matches.count]]
        passing = [match for match, code in enumerate(codes) if passes(code, match)]
        for match in sorted(passing, key=lambda m: (codes[m].rank, matches.length[m])):
            code = codes[match]
            slots = enumerate(self._indices[code.rule])
            yield code, {i: t for slot, i in slots if (t := matches.token(match, slot)) >= 0}

    def _options(
        self, code: RuleCode, elements: Mapping[int, int], tokens: Sequence[Token]
    ) -> dict[int, list[Option]]:
        """The readings of each element that meet its condition."""
        options = {}
        for slot, index in enumerate(self._indices[code.rule]):
            if index in elements:
                word, readings = tokens[elements[index]]
                kinds = self.matrix.entries[elements[index]].readings
                options[index] = [
                    Option(reading, self.lexicon.decode(reading, word)[1])
                    for reading, kind in zip(readings, kinds, strict=True)
                    if kind.holds(code.slot_conditions[slot])
                ]
        return options
