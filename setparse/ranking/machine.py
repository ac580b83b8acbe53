"""A machine whose layers find the matches, and whose weights choose among them."""

from __future__ import annotations

import mmap
from array import array
from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from setparse.engine.code import integers
from setparse.engine.machine import Machine
from setparse.engine.trace import Match, record_labels
from setparse.grammar.conditions import ANY_TOKEN
from setparse.grammar.language import Language
from setparse.grammar.model import TREE_MODES, Grammar
from setparse.learning.hashing import ranking_code
from setparse.ranking.easy_first import EasyFirstParser
from setparse.ranking.features import compile_templates
from setparse.ranking.labels import LabelChooser
from setparse.ranking.phrases import restore_phrases
from setparse.ranking.profile import Profiler
from setparse.ranking.scorer import RankingScorer
from setparse.ranking.weights import Weights
from setparse.sentence import Sentence
from setparse.trees.hybrid import HybridTree

if TYPE_CHECKING:
    from setparse.ranking.trace.outcomes import OutcomeRecorder
    from setparse.ranking.trace.scores import ScoreObserver

_HUGE_PAGE = 1 << 21
# The PROB in training of a rule that was not there: any PROB is higher.
_UNTRAINED = -1


def _in_huge_pages(table: array[int]) -> Sequence[int]:
    """The table in huge pages, if it is large: random reads of small ones miss the TLB."""
    if not hasattr(mmap, "MADV_HUGEPAGE") or len(table) < _HUGE_PAGE // 2:
        return table
    size = (len(table) // _HUGE_PAGE + 2) * _HUGE_PAGE
    memory = mmap.mmap(-1, size, mmap.MAP_PRIVATE)
    with suppress(OSError):
        memory.madvise(mmap.MADV_HUGEPAGE)
    memory.write(table)
    return memoryview(memory).cast("b")


def _generality(grammar: Grammar) -> list[int]:
    """For each rule a number from 1 up: an earlier layer is more specific, then having no `...`."""
    return [
        1 + 2 * number + any(e.repeats and e.condition == ANY_TOKEN for e in rule.templates[0])
        for number, layer in enumerate(grammar.layers)
        for rule in layer.rules
    ]


class LearnedMachine(Machine):
    """The engine with learned ranking: its layers run, then the weights rebuild the tree."""

    def __init__(self, language: Language, weights: Weights) -> None:
        self.weights = weights
        self._generality = _generality(language.grammar.stage(*TREE_MODES))
        self.scorer = RankingScorer(weights.bits, _in_huge_pages(weights.table), weights.scale)
        super().__init__(language)
        self.lexicon.profiler = Profiler()

    def _allocate(self, capacity: int) -> None:
        super()._allocate(capacity)
        weights, program = self.weights, self.program
        templates = {name: compile_templates(name, t) for name, t in weights.templates.items()}
        for_arcs = [templates[name] for name in ("words", "context", "rule")]
        self.easy_first = EasyFirstParser(self.partial, self.scorer, for_arcs, capacity)
        if weights.probs is not None:
            trained = [weights.probs.get(rule.weights_key, _UNTRAINED) for rule in self.rules]
            self.easy_first.candidates.credit_by(self._generality, trained)
        keys = (ranking_code(rule.weights_key) for rule in self.rules)
        self.easy_first.facts.rule_codes = integers(keys)
        choices = {label: choice for choice, label in enumerate(weights.labels)}
        seen = frozenset(weights.rules)
        self.label_chooser = LabelChooser(
            self.easy_first,
            self.roles,
            templates["labels"],
            [choices.get(label, -1) for label in program.label_names],
            [rule.weights_key in seen for rule in self.rules],
        )

    def parse(self, sentence: Sentence, tracing: bool = False) -> HybridTree:
        """The sentence's tree under learned ranking."""
        self.run_layers(sentence, tracing)
        self._rank(sentence)
        return self.labeller.tree(sentence)

    def _attach(self, sentence: Sentence) -> None:
        """Replaces the tree of manual ranking."""
        self.easy_first.run()

    def _rank(self, sentence: Sentence) -> None:
        self._attach(sentence)
        self.labeller.label_by_rules()
        self.label_chooser.run()
        restore_phrases(self.easy_first.candidates, self.labeller)

    def trace(self, sentence: Sentence, scores: bool = True) -> list[Match]:
        """Parses a sentence, and returns every match found, marked as selected or not.

        With `scores`, each also has its score, its strongest features, and the reason if it lost.
        """
        from setparse.ranking.trace.outcomes import mark_selected
        from setparse.ranking.trace.scores import LabelObserver, ScoreObserver

        self.run_layers(sentence, tracing=True)
        records = self._record(sentence)
        observer = ScoreObserver(self.easy_first, self.weights)
        labels = LabelObserver(self.label_chooser, self.program.label_names, records)
        if scores:
            self.easy_first.observer, self.label_chooser.observer = observer, labels
        try:
            self._rank(sentence)
        finally:
            self.easy_first.observer = self.label_chooser.observer = None
        record_labels(records, self.roles)
        makers = [records.get(self.partial.match[token]) for token in range(len(sentence.tokens))]
        if not scores:
            mark_selected(records.values(), makers)
            return list(records.values())
        labels.add_to(makers)
        return self._outcomes(sentence, observer, makers).revise(records)

    def _outcomes(
        self, sentence: Sentence, observer: ScoreObserver, makers: list[Match | None]
    ) -> OutcomeRecorder:
        """What scores the matches of the sentence just traced, and says why the others lost."""
        from setparse.ranking.trace.outcomes import LearnedOutcomes
        from setparse.ranking.trace.wording import FeatureWording

        analyses = [self.lexicon.analyse(token) for token in sentence.plain_tokens]
        wording = FeatureWording(self.partial, analyses)
        return LearnedOutcomes(self.partial, observer, wording, makers)
