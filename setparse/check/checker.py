"""Matches the rules of the report layers against a finished tree."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from setparse.check.clash import least_clash
from setparse.check.classifier import find_classifier
from setparse.check.corrector import Corrector, Option
from setparse.check.evidence import Clues, Evidence, Proposal
from setparse.check.finding import Finding, Suggestion
from setparse.check.plausible import plausible_readings
from setparse.check.protocols import Parsed
from setparse.check.settings import find_settings
from setparse.engine.code import RuleCode
from setparse.engine.machine import Machine
from setparse.engine.matcher import Matcher
from setparse.errors import UsageError
from setparse.grammar.language import Language
from setparse.grammar.messages import PLACEHOLDER
from setparse.grammar.model import Agreement, Mode, Rule
from setparse.sentence import Reading, Sentence, Token
from setparse.tagging.tagger import Tagger
from setparse.trees.hybrid import HybridTree

# The suggestions of one match that the classifier scores.
MOST_WEIGHED = 3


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


def _as_written(finding: Finding, words: list[str]) -> Finding:
    """The finding with the words as written. A word in capitals is corrected in capitals."""

    def cased(token: int, form: str) -> tuple[int, str]:
        in_capitals = "".join(words if len(words[token]) == 1 else words[token]).isupper()
        return token, form.upper() if in_capitals else form

    return replace(
        finding,
        words=tuple(words[token] for token in finding.tokens),
        suggestions=tuple(
            Suggestion(tuple(cased(*edit) for edit in one.edits)) for one in finding.suggestions
        ),
    )


class Checker(Machine):
    """Finds grammar errors by running a language's report layers on finished trees.

    Matches rank as in other layers, and a word is reported once. `tagger` tags the corrections that
    are weighed. It is shared with the parser, so it is used only under `lock`.
    """

    def __init__(
        self, language: Language, tagger: Tagger, lock: AbstractContextManager[object]
    ) -> None:
        super().__init__(language, (Mode.REPORT,))
        self._analyser = tagger.analyser
        self._tag, self._lock = tagger.tag, lock
        self.classifier = find_classifier(language)
        self.settings = find_settings(language)
        self.rule_keys = {rule.name: rule.weights_key for rule in language.grammar.rules}
        self._present = {name: rule.name for rule in self.rules for name in rule.names}
        self._terms = language.grammar.terms
        self._labels = {name: number for number, name in enumerate(self.program.label_names)}
        self._indices = [rule.bound_elements() for rule in self.rules]

    def _allocate(self, capacity: int) -> None:
        super()._allocate(capacity)
        self._matcher = Matcher(self.program, self.matrix, self.matches, capacity)
        for token in range(capacity):
            self._matcher.segment[token] = token

    @cached_property
    def _corrector(self) -> Corrector:
        return Corrector(self._analyser, self.lexicon)

    def check(self, parse: Parsed, disabled: Collection[str] = ()) -> list[Finding]:
        """The findings in a parsed sentence, except those of the `disabled` rules."""
        # The parse takes the lock to weigh its readings, so it is asked before the lock is held.
        readings = plausible_readings(parse) if self.rules else []
        tree, evidence = parse.tree, None
        written = tree.sentence
        if written.plain_words:
            tree = replace(tree, sentence=written.respelt(written.plain_words))
        if self.classifier and parse.tagging.lookups:
            count = self.classifier.counts.get
            evidence = Evidence(
                tree,
                self.lexicon,
                parse.tagging,
                parse.odds(),
                self._tag,
                count,
                self.settings,
                self.rule_keys,
            )
        with self._lock:
            findings = self._findings(tree, readings, parse.number - 1, disabled, evidence)
        return (
            [_as_written(one, written.words) for one in findings]
            if written.plain_words
            else findings
        )

    def _findings(
        self,
        tree: HybridTree,
        readings: Sequence[tuple[Reading, ...]],
        number: int,
        disabled: Collection[str],
        evidence: Evidence | None,
    ) -> list[Finding]:
        """Chooses the matches to report: the sure ones, then the weighed ones by score.

        `readings` are the plausible ones of each word. Without `evidence` nothing is weighed.
        """
        for name in disabled:
            if name not in self._present:
                raise UsageError.unknown("check", name, self.program.rule_names)
        if not self.rules:
            return []
        disabled = {self._present[name] for name in disabled}
        classifier = self.classifier
        sure, weighed = [], []
        for match in self.candidates(tree, readings, disabled):
            rule, proposal, _ = match
            if (
                rule.report.weighed
                and evidence
                and classifier
                and classifier.knows(rule.weights_key)
            ):
                scores = {
                    s: classifier.score(clues) for s, clues in self.clues(match, tree, evidence)
                }
                if scores and (best := max(scores.values())) > 0:
                    ranked = sorted(scores, key=lambda suggestion: -scores[suggestion])
                    wider = proposal._replace(marked=proposal.words_with(ranked[0]))
                    weighed.append((best, match._replace(proposal=wider), ranked))
            elif not rule.report.weighed or (proposal.clear and not rule.report.only_weighed):
                sure.append((match, self.suggestions(match, tree)))
        weighed.sort(key=lambda item: -item[0])
        findings = []
        reported: set[int] = set()
        for match, suggestions in [*sure, *(item[1:] for item in weighed)]:
            if reported.isdisjoint(match.proposal.marked):
                reported.update(match.proposal.marked)
                findings.append(self._finding(match, tree.sentence, number, suggestions))
        return sorted(findings, key=lambda finding: finding.tokens)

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

    def clues(
        self, match: Candidate, tree: HybridTree, evidence: Evidence
    ) -> Iterator[tuple[Suggestion, Clues]]:
        """The suggestions of a match that are worth scoring, each with its clues."""
        most = 2 if match.proposal.tests else 1
        likeliest = match._replace(options={i: some[:most] for i, some in match.options.items()})
        for place, suggestion in enumerate(self.suggestions(likeliest, tree)[:MOST_WEIGHED]):
            if clues := evidence.clues(match.proposal, suggestion, place):
                yield suggestion, clues

    def suggestions(self, match: Candidate, tree: HybridTree) -> Sequence[Suggestion]:
        """The corrections that a match's FIX actions give, best first."""
        fixes = match.rule.report.fixes
        return self._corrector.suggestions(fixes, tree, match.proposal.elements, match.options)

    def _finding(
        self, match: Candidate, sentence: Sentence, number: int, suggestions: Sequence[Suggestion]
    ) -> Finding:
        rule, proposal, _ = match
        words = {str(i): sentence.tokens[token].word for i, token in proposal.elements.items()}
        return Finding(
            rule.name,
            number,
            tuple(proposal.marked),
            tuple(sentence.tokens[token].word for token in proposal.marked),
            tuple(sentence.spans[token] for token in proposal.marked if sentence.spans),
            proposal.features,
            self._messages(rule, words, proposal.features),
            tuple(suggestions),
        )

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
