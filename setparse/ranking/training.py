"""Learns weights from gold trees."""

import random
from array import array
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from setparse.engine.machine import Machine
from setparse.grammar.language import Language
from setparse.learning.adagrad import AdaGrad, floats, quantise
from setparse.ranking.features import TEMPLATES
from setparse.ranking.gold import GoldTree
from setparse.ranking.machine import LearnedMachine
from setparse.ranking.oracle import DynamicOracle
from setparse.ranking.weights import Weights, table_size

LEARNING_RATE = 0.06
# The share of sentences in which, after the first pass, the parser follows its own mistakes.
EXPLORATION = 0.9
WEIGHT_STEP = 1 / 64
# A larger table is hardly more accurate, and slower to read from memory.
MOST_BITS = 22
FEWEST_BITS = 16
PLACES_PER_WORD = 64


@dataclass(frozen=True, slots=True)
class Settings:
    """How long to train, and the seed of its random choices.

    The weights are the mean of `runs` runs, each of `epochs` passes in an order of its own.
    """

    epochs: int = 5
    runs: int = 3
    seed: int = 1


NEURAL_SETTINGS = Settings(epochs=20, runs=1)


def learn(
    language: Language,
    trees: Sequence[GoldTree],
    settings: Settings,
    advance: Callable[[], object],
    supporting: Sequence[Sequence[GoldTree]] = (),
) -> Weights:
    """Trains ranking weights for a grammar on gold trees.

    `advance` is called after each sentence of each pass.

    The `supporting` treebanks may follow other conventions. Each treebank then has weights of its
    own on top of the shared ones, and only those of `trees` are kept.
    """
    treebanks = [trees, *supporting]
    order = [(number, tree) for number, treebank in enumerate(treebanks) for tree in treebank]
    manual = Machine(language)
    program, keys = manual.program, [rule.weights_key for rule in manual.rules]
    words = sum(len(tree.heads) for _, tree in order)
    bits = min(MOST_BITS, max(FEWEST_BITS, (PLACES_PER_WORD * words).bit_length()))
    size = table_size(bits, program.label_names)
    table = array("b", bytes(size))
    probs = {rule.weights_key: rule.prob for rule in manual.rules}
    weights = Weights(bits, WEIGHT_STEP, TEMPLATES, program.label_names, keys, table, probs)
    machine = LearnedMachine(language, weights)
    total = floats(size)
    shuffler = random.Random(settings.seed)
    trainer = _Trainer(machine)
    for _ in range(settings.runs):
        shared = AdaGrad(size, LEARNING_RATE)
        own = [AdaGrad(size, LEARNING_RATE) for _ in treebanks] if supporting else []
        for epoch in range(settings.epochs):
            shuffler.shuffle(order)
            for number, tree in order:
                machine.scorer.learn_into(shared, own[number] if own else None)
                trainer.train_on(tree, exploring=epoch > 0 and shuffler.random() < EXPLORATION)
                advance()
        shared.add_to(total)
        if own:
            own[0].add_to(total)
    quantise(total, WEIGHT_STEP * settings.runs, table)
    return replace(weights, rules=[keys[rule] for rule in sorted(trainer.rules_used)])


class _Trainer:
    """Trains a machine's arcs and labels a sentence at a time, noting the rules used."""

    def __init__(self, machine: LearnedMachine) -> None:
        self._machine = machine
        self._oracle = DynamicOracle(machine.easy_first, machine.capacity)
        self._rule_of_mark = [mark.rule for mark in machine.program.marks]
        self.rules_used: set[int] = set()

    def train_on(self, tree: GoldTree, exploring: bool) -> None:
        """Trains the arcs on one gold tree, and then the labels of those that came out right."""
        machine = self._machine
        capacity = machine.capacity
        machine.run_layers(tree.sentence)
        if machine.capacity != capacity:
            self._oracle = DynamicOracle(machine.easy_first, machine.capacity)
        self._oracle.train_on(tree.heads, tree.joins, exploring)
        size = len(tree.heads)
        heads, marks, wanted = (
            machine.partial.head,
            machine.partial.mark,
            machine.label_chooser.wanted,
        )
        for token, head in enumerate(tree.heads):
            wanted[token] = tree.labels[token] if heads[token] % (size + 1) == head else -1
            if marks[token] >= 0:
                self.rules_used.add(self._rule_of_mark[marks[token]])
        machine.labeller.label_by_rules()
        machine.label_chooser.run()
