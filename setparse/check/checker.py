"""Matches the rules of the report layers against a finished tree."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from setparse.analyse import Analyser
from setparse.check.clash import least_clash
from setparse.check.corrector import Corrector, Option
from setparse.check.finding import Finding
from setparse.engine.code import RuleCode
from setparse.engine.machine import Machine
from setparse.engine.matcher import Matcher
from setparse.errors import UsageError
from setparse.grammar.language import Language
from setparse.grammar.messages import PLACEHOLDER
from setparse.grammar.model import Mode, Rule
from setparse.sentence import Reading, Token
from setparse.trees.hybrid import HybridTree


class Checker(Machine):
    """Matches rank as in other layers, and a word is reported once."""

    def __init__(self, language: Language, analyser: Analyser | None) -> None:
        super().__init__(language, (Mode.REPORT,))
        self._analyser = analyser
        self._terms = language.grammar.terms
        self._labels = {name: number for number, name in enumerate(self.program.label_names)}
        self._indices = [rule.bound_elements() for rule in self.rules]

    def _allocate(self, capacity: int) -> None:
        super()._allocate(capacity)
        self._matcher = Matcher(self.program, self.board, self.matches, capacity)
        for token in range(capacity):
            self._matcher.segment[token] = token

    @cached_property
    def _corrector(self) -> Corrector:
        return Corrector(self._analyser, self.lexicon)

    def findings(
        self,
        tree: HybridTree,
        readings: Sequence[tuple[Reading, ...]],
        number: int,
        disabled: Collection[str] = (),
    ) -> list[Finding]:
        """`readings` are the plausible ones of each word."""
        for name in disabled:
            if name not in self.program.rule_names:
                raise UsageError.unknown("check", name, self.program.rule_names)
        if not self.rules:
            return []
        sentence = tree.sentence
        tokens = list(map(Token, sentence.words, readings))
        self.load(replace(sentence, tokens=tokens))
        self._plant(tree)
        findings = []
        reported: set[int] = set()
        for code, elements in self._ranked_matches(len(tokens)):
            rule = self.rules[code.rule]
            marked = sorted(elements[index] for index in rule.report.elements if index in elements)
            if rule.name in disabled or not marked or not reported.isdisjoint(marked):
                continue
            if (
                len({tokens[elements[i]].word.lower() for i in rule.report.same if i in elements})
                > 1
            ):
                continue
            options = self._options(code, elements, tokens)
            clashes = [
                least_clash(
                    [[o.features for o in options[i]] for i in test.elements if i in options],
                    test.features,
                )
                for test in rule.report.disagreements
            ]
            if not all(clashes):
                continue
            reported.update(marked)
            features = tuple(dict.fromkeys(name for clash in clashes for name in clash))
            words = {str(index): tokens[token].word for index, token in elements.items()}
            findings.append(
                Finding(
                    rule.name,
                    number,
                    tuple(marked),
                    tuple(tokens[token].word for token in marked),
                    tuple(sentence.spans[token] for token in marked if sentence.spans),
                    features,
                    self._messages(rule, words, features),
                    self._corrector.suggestions(rule.report.fixes, tree, elements, options),
                )
            )
        return sorted(findings, key=lambda finding: finding.tokens)

    def _plant(self, tree: HybridTree) -> None:
        """A test on the tree may name a label whole, or up to its colon."""
        forest, labels = self.forest, self._labels
        forest.clear()
        low, high = forest.low, forest.high
        for token, (head, label) in enumerate(zip(tree.heads, tree.labels, strict=True)):
            forest.head[token] = head
            forest.label[token] = labels.get(label) or labels.get(label.partition(":")[0], 0)
            if head >= 0:
                low[head], high[head] = min(low[head], token), max(high[head], token)

    def _ranked_matches(self, size: int) -> Iterator[tuple[RuleCode, dict[int, int]]]:
        matches = self.matches
        matches.count = 0
        self._matcher.size = size
        for layer in self.program.layers:
            self._matcher.find(layer)
        rules, passes = self.program.rules, self.forest.passes_tests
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
                kinds = self.board.entries[elements[index]].readings
                options[index] = [
                    Option(reading, self.lexicon.decode(reading, word)[1])
                    for reading, kind in zip(readings, kinds, strict=True)
                    if kind.holds(code.slot_conditions[slot])
                ]
        return options

    def _messages(
        self, rule: Rule, words: Mapping[str, str], features: Sequence[str]
    ) -> dict[str, str]:
        messages = {}
        for language, text in rule.report.messages:
            *most, last = [self._term(language, name) for name in features] or [""]
            named = f"{', '.join(most)} {self._term(language, 'and')} {last}" if most else last
            parts = PLACEHOLDER.split(text)
            parts[1::2] = [
                named if key == "features" else words.get(key, "") for key in parts[1::2]
            ]
            messages[language] = "".join(parts)
        return messages

    def _term(self, language: str, name: str) -> str:
        return self._terms.get((language, name), name.lower())
