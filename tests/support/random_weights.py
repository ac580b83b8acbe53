"""Seeded random weights, for any grammar."""

from array import array
from collections.abc import Iterator
from dataclasses import replace
from random import Random

from random_grammars import random_grammar, random_sentence
from setparse import Parser, Sentence
from setparse.engine.machine import Machine
from setparse.grammar.language import Language
from setparse.ranking.features import TEMPLATES
from setparse.ranking.gold import GoldReader
from setparse.ranking.training import Settings, learn
from setparse.ranking.weights import Weights, table_size
from small_grammars import parser_of


def random_weights(language: Language, random: Random) -> Weights:
    """They know only some of the grammar's labels and rules."""
    program = Machine(language).program
    labels, rules = (
        [name for name in names if random.random() < 0.8]
        for names in (program.label_names, program.rule_names)
    )
    bits = random.choice([2, 8, 12])
    table = array("b", random.randbytes(table_size(bits, labels)))
    probs = random.choice([None, {name: random.choice([0, 100, 500]) for name in rules}])
    return Weights(bits, 1 / 64, TEMPLATES, labels, rules, table, probs)


def _trained_on_noise(language: Language, random: Random) -> Weights:
    reader = GoldReader(Machine(language).program)
    trees = []
    for _ in range(3):
        sentence = random_sentence(random, 6)
        order = [-1, *random.sample(range(len(sentence.tokens)), len(sentence.tokens))]
        heads = [random.choice(order[: order.index(token)]) for token in sorted(order[1:])]
        labels = random.choices(["A", "B", "A_Co", "Coord", "Aux", "unheard"], k=len(heads))
        trees.append(reader.read(sentence, heads, labels))
    return learn(language, trees, Settings(epochs=2, runs=1), lambda: None)


def learned_cases(seeds: range) -> Iterator[tuple[str, Parser, Sentence]]:
    for seed in seeds:
        random = Random(seed)
        text = random_grammar(random)
        language = parser_of(text, reach=random.choice([3, 6, 250])).language
        language = replace(language, single_root=seed % 2 == 1)
        weights = (random_weights if seed % 5 else _trained_on_noise)(language, random)
        parser = Parser(language, "learned", weights)
        for _ in range(6):
            yield text, parser, random_sentence(random)
