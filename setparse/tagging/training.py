"""Learns the tagger's weights from sentences whose words have been looked up."""

import random
from array import array
from collections.abc import Callable, Sequence
from typing import NamedTuple

from setparse.learning.adagrad import AdaGrad, floats, quantise
from setparse.ranking.training import Settings
from setparse.tagging.crf import Crf
from setparse.tagging.features import compile_templates
from setparse.tagging.ngrams import NGrams, pack_ngrams
from setparse.tagging.rows import Rows, joined
from setparse.tagging.scorer import NGramCounts, TagScorer
from setparse.tagging.weights import TaggerWeights
from setparse.tagging.word_list import Entries

RATE = 0.04
DECAY = 0.02
SCALE = 1 / 80
FEWEST_BITS, MOST_BITS = 16, 22
PLACES_PER_WORD = 16


class TrainingExample(NamedTuple):
    """A sentence to learn from: the rows of its words, and which readings are right."""

    words: list[Rows]
    # A flag for each reading, after one for row 0. All are set where the right one is not known.
    right: bytes
    # From a corpus with conventions of its own.
    supporting: bool


def learn(
    examples: Sequence[TrainingExample],
    templates: dict[str, list[str]],
    ngrams: NGrams,
    words: Entries,
    settings: Settings,
    advance: Callable[[], object],
) -> TaggerWeights:
    """Trains the tagger's weights. `advance` is called after each sentence of each pass."""
    places = PLACES_PER_WORD * sum(len(example.words) for example in examples)
    bits = min(max(places.bit_length(), FEWEST_BITS), MOST_BITS)
    size = 1 << bits
    packed, total = pack_ngrams(ngrams)
    weights = TaggerWeights(bits, SCALE, templates, total, words, array("b", bytes(size)), packed)
    scorer = TagScorer(weights.table, SCALE)
    scorer.start_learning(DECAY)
    crf = make_crf(weights, scorer)
    shuffler, order = random.Random(settings.seed), list(examples)
    summed = floats(size)
    for _ in range(settings.runs):
        # Each kind of corpus has weights of its own on top of the shared ones.
        shared, main, supporting = (AdaGrad(size, RATE) for _ in range(3))
        for _ in range(settings.epochs):
            shuffler.shuffle(order)
            for example in order:
                scorer.learn_into(shared, supporting if example.supporting else main)
                crf.load(*joined(example.words))
                crf.learn(b"\1" * len(example.right), example.right)
                advance()
        shared.add_to(summed)
        main.add_to(summed)
    quantise(summed, SCALE * settings.runs, weights.table)
    return weights


def make_crf(weights: TaggerWeights, scorer: TagScorer) -> Crf:
    """A CRF with the templates and n-gram counts of these weights."""
    return Crf(
        scorer,
        compile_templates(weights.templates["words"]),
        compile_templates(weights.templates["history"]),
        NGramCounts(weights.ngrams, weights.total),
    )
