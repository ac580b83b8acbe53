"""Learns the tagger's weights from sentences whose words have been looked up."""

import random
from array import array
from collections.abc import Callable, Sequence
from typing import NamedTuple

from setparse.ranking.table import add_to, quantise
from setparse.ranking.training import Settings
from setparse.tagging.crf import Crf
from setparse.tagging.features import TEMPLATES, compile_templates
from setparse.tagging.ngrams import NGrams, pack_ngrams
from setparse.tagging.rows import Rows, joined
from setparse.tagging.scorer import Counts, Scorer
from setparse.tagging.weights import TaggerWeights
from setparse.tagging.word_list import Entries

RATE = 0.04
DECAY = 0.02
SCALE = 1 / 80


class Lesson(NamedTuple):
    words: list[Rows]
    # A flag for each reading, after one for row 0. All are set where the right one is not known.
    right: bytes
    # From a corpus with conventions of its own.
    supporting: bool


def learn(
    lessons: Sequence[Lesson],
    ngrams: NGrams,
    words: Entries,
    settings: Settings,
    advance: Callable[[], object],
) -> TaggerWeights:
    bits = min(max((16 * sum(len(lesson.words) for lesson in lessons)).bit_length(), 16), 22)
    size = 1 << bits
    packed, total = pack_ngrams(ngrams)
    scorer = make_scorer(TEMPLATES, bits)
    lattice = Crf(scorer, Counts(packed, total))
    shuffler, order = random.Random(settings.seed), list(lessons)
    summed = array("f", bytes(4 * size))
    for _ in range(settings.runs):
        weights = array("f", bytes(12 * size))
        scorer.start_learning(weights, RATE, DECAY)
        for _ in range(settings.epochs):
            shuffler.shuffle(order)
            for lesson in order:
                lattice.load(*joined(lesson.words))
                lattice.learn(b"\1" * len(lesson.right), lesson.right, lesson.supporting)
                advance()
        add_to(summed, weights[:size])
        add_to(summed, weights[size : 2 * size])
    table = array("b", bytes(size))
    quantise(summed, SCALE * settings.runs, table)
    return TaggerWeights(bits, SCALE, TEMPLATES, total, words, table, packed)


def make_scorer(templates: dict[str, list[str]], bits: int) -> Scorer:
    return Scorer(
        compile_templates(templates["words"]), compile_templates(templates["history"]), bits
    )
