"""Each word's options, which are a head and whether to join its phrase, in the order of score."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy
import torch
from torch import Tensor
from torch.nn import functional

from setparse.neural.network import ROOT_STATE, Network

# A very long sentence is scored a block of words at a time, with the heads of this and the two
# neighbouring blocks, so that time and memory stay linear.
_BLOCK = 256
_KINDS = 2


class Option(NamedTuple):
    """One way to attach a word. The root is the position after the last token."""

    head: int
    joins: bool
    # The logarithm of its probability for the network, and what an edited PROB adds to that.
    belief: float
    share: float

    @property
    def score(self) -> float:
        """What options are ranked by."""
        return self.belief + self.share


class Options:
    """One word's options, best first. They are made as they are asked for."""

    def __init__(self, heads: list[int], beliefs: numpy.ndarray) -> None:
        """`beliefs` has two numbers for each of `heads`: to depend on it, and to join it."""
        self._heads = heads
        self._beliefs = beliefs
        self._shares: dict[int, float] = {}
        self._order = self._sorted(beliefs)

    @staticmethod
    def _sorted(scores: numpy.ndarray) -> numpy.ndarray:
        # A word's two options for itself come last, and are left out.
        return numpy.argsort(-scores, kind="stable")[:-_KINDS].astype("int16")

    def __len__(self) -> int:
        return len(self._order)

    def __getitem__(self, rank: int) -> Option:
        place = int(self._order[rank])
        head, joins = divmod(place, _KINDS)
        belief = float(self._beliefs[place])
        return Option(self._heads[head], bool(joins), belief, self._shares.get(place, 0.0))

    def __iter__(self) -> Iterator[Option]:
        return map(self.__getitem__, range(len(self)))

    def add_shares(self, shares: dict[int, float]) -> None:
        """Adds to the scores of the options with these ranks, and sorts again."""
        self._shares = {int(self._order[rank]): share for rank, share in shares.items()}
        scores = self._beliefs.copy()
        for place, share in self._shares.items():
            scores[place] += share
        self._order = self._sorted(scores)


def score_options(network: Network, states: Tensor, manual_heads: Tensor) -> list[Options]:
    """The options of each word of one sentence."""
    size = len(manual_heads)
    options = []
    for start in range(0, size, _BLOCK):
        end = min(size, start + _BLOCK)
        near = range(max(0, start - _BLOCK), min(size, end + _BLOCK))
        positions = torch.tensor([ROOT_STATE, *(token + 1 for token in near)])
        arcs, joins = network.arcs(
            states, torch.arange(start, end) + 1, positions, manual_heads[None, start:end]
        )
        kinds = functional.logsigmoid(torch.stack([-joins[0], joins[0]], 2))
        beliefs = (arcs[0].log_softmax(1)[..., None] + kinds).flatten(1)
        heads = [size, *near]
        options += [Options(heads, row) for row in beliefs.numpy()]
    return options
