"""The scorer: a BiLSTM over the words' vectors and facts, with biaffine arcs.

See Dozat and Manning (2017), "Deep Biaffine Attention for Neural Dependency Parsing". Beside each
arc's score it gives the odds that the dependent *joins* its head's phrase, as a conjunct does.

Tensors have a row for each sentence of a batch. Heads are given as positions in `states`, where
the root comes first and word `n` is at `n + 1`.
"""

import math
from functools import lru_cache

import numpy
import torch
from torch import Tensor, nn
from torch.nn import functional

from setparse.errors import InputError
from setparse.neural.inputs import UNKNOWN, Vocabulary
from setparse.neural.weights import NeuralWeights

ROOT_STATE = 0
_VECTOR_WIDTH = 256
_FACT_WIDTH = 96
_HIDDEN_WIDTH = 192
_LSTM_LAYERS = 2
_ARC_WIDTH = 192
_JOIN_WIDTH = 32
_LABEL_WIDTH = 128
_DROPOUT = 0.25
_VECTOR_DROPOUT = 0.15
_EMBEDDING_SPREAD = 0.2
# Arcs longer than this share a bias.
_FARTHEST = 16
# The odds of joining are learned on right arcs only, so on others they must not rule out a choice.
_SUREST_JOIN = 4.0


class Network(nn.Module):
    """Scores heads and labels."""

    def __init__(self, width: int, facts: int, labels: int) -> None:
        """`width` is that of the encoder's vectors; the others count fact values and labels."""
        super().__init__()
        inner, state = _VECTOR_WIDTH + _FACT_WIDTH, 2 * _HIDDEN_WIDTH
        # The encoder's features differ widely in size, so training sets these to standardise them.
        self.mean = nn.Buffer(torch.zeros(width))
        self.spread = nn.Buffer(torch.ones(width))
        self.project = nn.Linear(width, _VECTOR_WIDTH)
        self.embed = nn.Embedding(facts, _FACT_WIDTH, padding_idx=UNKNOWN)
        self.embed.weight.data *= _EMBEDDING_SPREAD
        self.root = nn.Parameter(torch.randn(inner))
        self.lstm = nn.LSTM(
            inner,
            _HIDDEN_WIDTH,
            _LSTM_LAYERS,
            batch_first=True,
            dropout=_DROPOUT,
            bidirectional=True,
        )
        self.as_dependent = nn.Linear(state, _ARC_WIDTH)
        self.as_head = nn.Linear(state, _ARC_WIDTH)
        self.arc = nn.Linear(_ARC_WIDTH, _ARC_WIDTH)
        self.join_dependent = nn.Linear(_ARC_WIDTH, _JOIN_WIDTH)
        self.join_head = nn.Linear(_ARC_WIDTH, _JOIN_WIDTH)
        # For each word, a bias for each distance to its head, and its trust in manual ranking.
        self.distance = nn.Linear(_ARC_WIDTH, 2 * _FARTHEST + 1)
        self.trust = nn.Linear(_ARC_WIDTH, 1)
        self.label_dependent = nn.Linear(state, _LABEL_WIDTH)
        self.label_head = nn.Linear(state, _LABEL_WIDTH)
        self.label_above = nn.Linear(state, _LABEL_WIDTH)
        self.label = nn.Sequential(
            nn.Linear(5 * _LABEL_WIDTH, state), nn.ReLU(), nn.Linear(state, labels)
        )
        nn.init.zeros_(self.arc.weight)

    def states(self, vectors: Tensor, facts: Tensor) -> Tensor:
        """The root and each word, in the context of the sentence."""
        standard = self._drop((vectors.float() - self.mean) / self.spread, _VECTOR_DROPOUT)
        words = torch.cat([self.project(standard), self.embed(facts).sum(2)], 2)
        inputs = torch.cat([self.root.expand(len(words), 1, -1), self._drop(words)], 1)
        return self._drop(self.lstm(inputs)[0])

    def arcs(
        self, states: Tensor, dependents: Tensor, heads: Tensor, manual_heads: Tensor
    ) -> tuple[Tensor, Tensor]:
        """For each of `dependents` and each of `heads`: the arc's score, and the odds of joining.

        `manual_heads` has the dependents' heads under manual ranking.
        """
        lower = self._drop(functional.leaky_relu(self.as_dependent(states[:, dependents])))
        upper = self._drop(functional.leaky_relu(self.as_head(states[:, heads])))
        offsets = (heads - dependents[:, None]).clamp(-_FARTHEST, _FARTHEST) * (heads != ROOT_STATE)
        places = (offsets + _FARTHEST).expand(len(states), -1, -1)
        scores = (self.arc(lower) @ upper.mT).float() + self.distance(lower).gather(2, places)
        scores = scores + self.trust(lower) * (manual_heads[..., None] == heads)
        joins = (self.join_dependent(lower) @ self.join_head(upper).mT).float()
        joins = _SUREST_JOIN * torch.tanh(joins / _SUREST_JOIN)
        return scores.masked_fill(heads == dependents[:, None], -math.inf), joins

    def labels(self, states: Tensor, heads: Tensor) -> Tensor:
        """The score of each label for each word, given the words' heads."""
        lower = functional.leaky_relu(self.label_dependent(states[:, 1:]))
        # Under a preposition or in a coordination, a word's label depends on its head's head.
        above = functional.pad(heads, (1, 0)).gather(1, heads)
        parts = [lower]
        for layer, words in ((self.label_head, heads), (self.label_above, above)):
            places = words[..., None].expand(-1, -1, _LABEL_WIDTH)
            upper = functional.leaky_relu(layer(states)).gather(1, places)
            parts += [upper, lower * upper]
        return self.label(torch.cat(parts, 2)).float()

    def _drop(self, features: Tensor, share: float = _DROPOUT) -> Tensor:
        """Dropout with one mask for a whole sentence, which is also far quicker to draw."""
        if not self.training:
            return features
        mask = features.new_ones(len(features), 1, features.shape[2])
        return features * functional.dropout(mask, share)

    def packed(self) -> tuple[dict[str, list[int]], bytes]:
        """The shapes and the bytes of its parameters, as NeuralWeights holds them."""
        tensors = self.state_dict()
        flat = torch.cat([tensor.flatten() for tensor in tensors.values()])
        shapes = {name: list(tensor.shape) for name, tensor in tensors.items()}
        return shapes, flat.numpy().astype("<f2").tobytes()


def state_positions(heads: list[int]) -> Tensor:
    """Heads, with the root as the position after the last word, as positions in `states`."""
    return (torch.tensor(heads) + 1) % (len(heads) + 1)


@lru_cache(maxsize=4)
def unpack(weights: NeuralWeights, width: int) -> tuple[Network, Vocabulary]:
    """The network of a weights file. Raises InputError if its parameters do not make one."""
    flat = torch.from_numpy(numpy.frombuffer(weights.parameters, "<f2").astype("float32"))
    parts = flat.split([math.prod(shape) for shape in weights.shapes.values()])
    shapes = zip(weights.shapes.items(), parts, strict=True)
    try:
        if not flat.isfinite().all():
            raise ValueError
        vocabulary = Vocabulary(weights.vocabulary)
        with torch.random.fork_rng():
            network = Network(width, vocabulary.size, len(weights.labels))
        network.load_state_dict({name: part.reshape(shape) for (name, shape), part in shapes})
    except (KeyError, RuntimeError, ValueError):
        cause = "the weights are malformed (they do not make a scorer)"
        raise InputError(f"{cause}; restore the file or train again", weights.source) from None
    return network.eval().requires_grad_(False), vocabulary
