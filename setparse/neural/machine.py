"""A machine whose layers find the matches, and whose neural scorer chooses among them."""

import math
from array import array

import torch

from setparse.engine.machine import check_length
from setparse.engine.trace import Match
from setparse.errors import UsageError
from setparse.grammar.language import Language
from setparse.neural.decoder import Decoder
from setparse.neural.encoder import Words, shared_encoder
from setparse.neural.inputs import observe
from setparse.neural.network import state_positions, unpack
from setparse.neural.options import Options, score_options
from setparse.neural.trace import NeuralOutcomes
from setparse.neural.weights import NeuralWeights
from setparse.ranking.easy_first import PROB_WEIGHT
from setparse.ranking.machine import LearnedMachine
from setparse.ranking.trace.outcomes import OutcomeRecorder
from setparse.ranking.trace.scores import ScoreObserver
from setparse.ranking.weights import no_weights
from setparse.sentence import Sentence
from setparse.trees.hybrid import HybridTree

# How far two runs of one encoder may differ, on different processors.
_SIGNATURE_TOLERANCE = 0.01
# The words that are encoded together. The encoder's cache must hold them all.
_BATCH_WORDS = 10_000


def words_of(sentence: Sentence) -> Words:
    """The words that the encoder gets."""
    return tuple(sentence.plain_words or sentence.words)


class NeuralMachine(LearnedMachine):
    """The engine with neural ranking. It shares learned ranking's candidates and label chooser."""

    def __init__(self, language: Language, weights: NeuralWeights) -> None:
        self._encoder = shared_encoder(weights.encoder, weights.layers)
        own, trained = self._encoder.signature, weights.signature
        if len(own) != len(trained) or math.dist(own, trained) > _SIGNATURE_TOLERANCE:
            raise UsageError(
                f"{weights.encoder} is not the encoder that {weights.source} was trained with; "
                "name that one with --encoder, or train again"
            )
        self._network, self._vocabulary = unpack(weights, self._encoder.width)
        self._trained_probs = weights.probs
        super().__init__(language, no_weights(weights.labels, weights.probs))
        self._options: list[Options] = []
        self._decoder = Decoder(self.easy_first, [])

    def parse_batch(self, sentences: list[Sentence]) -> list[HybridTree]:
        """Returns the trees of several sentences, which the encoder takes in batches."""
        trees: list[HybridTree] = []
        start = words = 0
        for end, sentence in enumerate(sentences, 1):
            check_length(sentence)
            words += len(sentence.tokens)
            if words >= _BATCH_WORDS or end == len(sentences):
                self._encoder.remember([words_of(one) for one in sentences[start:end]])
                trees += super().parse_batch(sentences[start:end])
                start, words = end, 0
        return trees

    def _attach(self, sentence: Sentence) -> None:
        easy_first, size = self.easy_first, len(sentence.tokens)
        easy_first.begin()
        if not size:
            return
        seen = observe(easy_first.facts, size)
        [vectors] = self._encoder.remember([words_of(sentence)])
        with torch.inference_mode():
            states = self._network.states(vectors[None], self._vocabulary.numbers(seen)[None])
            self._options = score_options(self._network, states, state_positions(seen.manual_heads))
            self._decode()
            if self._add_shares():
                self._decode()
            heads = torch.tensor([self.partial.head[:size]]) + 1
            labels = self._network.labels(states, heads).log_softmax(2)
        self.label_chooser.outside_scores = array("d", labels.flatten().tolist())
        easy_first.restore_wrappers()

    def _decode(self) -> None:
        self._decoder = Decoder(self.easy_first, self._options)
        self._decoder.run()

    def _add_shares(self) -> bool:
        """Adds each change in PROB since training to the rule's options. False if none has any.

        It needs a finished tree, since a coordination is offered the arcs of its members.
        """
        changes = [
            code.prob - self._trained_probs.get(self.rules[code.rule].weights_key, 0)
            for code in self.program.marks
        ]
        if not any(changes):
            return False
        candidates = self.easy_first.candidates
        for token, options in enumerate(self._options):
            shares = {}
            for rank, option in enumerate(options):
                candidates.gather(token, option.head)
                arc = candidates.strongest(option.joins, False)
                if arc >= 0 and (change := changes[candidates.mark[arc]]):
                    shares[rank] = PROB_WEIGHT * change
            options.add_shares(shares)
        return True

    def _outcomes(
        self, sentence: Sentence, observer: ScoreObserver, makers: list[Match | None]
    ) -> OutcomeRecorder:
        return NeuralOutcomes(self.easy_first, self._options, self._decoder.taken, makers)
