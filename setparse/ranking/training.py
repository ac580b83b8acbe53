"""Learns weights from gold trees."""

import random
from array import array
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from setparse.engine.machine import Machine
from setparse.grammar.language import Language
from setparse.ranking.features import TEMPLATES
from setparse.ranking.gold import GoldTree
from setparse.ranking.machine import LearnedMachine
from setparse.ranking.oracle import DynamicOracle
from setparse.ranking.table import add_to, quantise
from setparse.ranking.weights import Weights, table_size

LEARNING_RATE = 0.04
# The share of sentences in which, after the first pass, the ranker follows its own mistakes.
EXPLORATION = 0.9
WEIGHT_STEP = 1 / 64
# A larger table is hardly more accurate, and slower to read from memory.
MOST_BITS = 22


@dataclass(frozen=True, slots=True)
class Settings:
    """The weights are the mean of `runs` runs, each of `epochs` passes in an order of its own."""

    epochs: int = 5
    runs: int = 3
    seed: int = 1


def learn(
    language: Language,
    trees: Sequence[GoldTree],
    settings: Settings,
    advance: Callable[[], object],
    supporting: Sequence[Sequence[GoldTree]] = (),
) -> Weights:
    """`advance` is called after each sentence of each pass.

    The `supporting` treebanks may follow other conventions. Each treebank then has weights of its
    own on top of the shared ones, and only those of `trees` are kept.
    """
    treebanks = [trees, *supporting]
    order = [(number, tree) for number, treebank in enumerate(treebanks) for tree in treebank]
    program = Machine(language).program
    words = sum(len(tree.heads) for _, tree in order)
    bits = min(MOST_BITS, max(16, (64 * words).bit_length()))
    size = table_size(bits, program.label_names)
    table = array("b", bytes(size))
    weights = Weights(bits, WEIGHT_STEP, TEMPLATES, program.label_names, program.rule_names, table)
    machine = LearnedMachine(language, weights)
    scorer = machine.scorer
    scorer.learning, scorer.adapting, scorer.rate = True, bool(supporting), LEARNING_RATE
    total = _floats(size)
    dice = random.Random(settings.seed)
    lesson = _Lesson(machine)
    for _ in range(settings.runs):
        learned = scorer.weights = _floats(size)
        scorer.squares = _floats(size)
        own = [(_floats(size), _floats(size)) for _ in treebanks] if supporting else []
        for epoch in range(settings.epochs):
            dice.shuffle(order)
            for number, tree in order:
                if own:
                    scorer.own_weights, scorer.own_squares = own[number]
                lesson.give(tree, exploring=epoch > 0 and dice.random() < EXPLORATION)
                advance()
        add_to(total, learned)
        if own:
            add_to(total, own[0][0])
    quantise(total, WEIGHT_STEP * settings.runs, table)
    return replace(weights, rules=[program.rule_names[rule] for rule in sorted(lesson.rules_used)])


def _floats(size: int) -> "array[float]":
    return array("f", bytes(4 * size))


class _Lesson:
    def __init__(self, machine: LearnedMachine) -> None:
        self._machine = machine
        self._teacher = DynamicOracle(machine.ranker, machine.capacity)
        self._rule_of_mark = [mark.rule for mark in machine.program.marks]
        self.rules_used: set[int] = set()

    def give(self, tree: GoldTree, exploring: bool) -> None:
        machine = self._machine
        capacity = machine.capacity
        machine.run_layers(tree.sentence)
        if machine.capacity != capacity:
            self._teacher = DynamicOracle(machine.ranker, machine.capacity)
        self._teacher.teach(tree.heads, tree.joins, exploring)
        size = len(tree.heads)
        heads, marks, wanted = machine.partial.head, machine.partial.mark, machine.chooser.wanted
        for token, head in enumerate(tree.heads):
            wanted[token] = tree.labels[token] if heads[token] % (size + 1) == head else -1
            if marks[token] >= 0:
                self.rules_used.add(self._rule_of_mark[marks[token]])
        machine.labeller.label_by_rules()
        machine.chooser.run()
