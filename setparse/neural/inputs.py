"""What the scorer sees of each word besides its vector: its tag, and the tree of manual ranking."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import torch
from torch import Tensor

from setparse.ranking.facts import Facts, bucket
from setparse.ranking.features import WORD_FACTS

# Columns of features.WORD_FACTS, and how far to which side manual ranking puts the head.
_OWN_FACTS = ("lemma", "own", "class", "case", "form", "details")
_MANUAL_FACTS = ("notes", "handrule", "handlabel", "awaited")
_OFFSET = "handoffset"
FACTS = (*_OWN_FACTS, *_MANUAL_FACTS, _OFFSET)
FIRST_MANUAL_FACT = len(_OWN_FACTS)
_COLUMNS = [list(WORD_FACTS).index(name) for name in FACTS if name != _OFFSET]
# A rarer value is left to the encoder.
_LEAST_COUNT = 10
_MOST_VALUES = 600
UNKNOWN = 0


class Observation(NamedTuple):
    """A sentence's facts, a row of FACTS a word, and each word's head under manual ranking."""

    rows: list[list[int]]
    # The root is the position after the last token.
    manual_heads: list[int]


def observe(facts: Facts, size: int) -> Observation:
    """Reads a sentence's facts, which must be freshly prepared."""
    width = len(WORD_FACTS)
    cells, heads = list(facts.rows[: size * width]), list(facts.manual_head[:size])
    rows = []
    for token, head in enumerate(heads):
        distance = 0 if head == size else bucket(abs(head - token))
        offset = 2 * (distance if head > token else -distance) + facts.manual_member[token]
        rows.append([*(cells[token * width + column] for column in _COLUMNS), offset])
    return Observation(rows, heads)


def common_values(observations: Sequence[Observation]) -> dict[str, list[int]]:
    """For each fact, the values that are common enough to get an embedding."""
    values = {}
    for column, name in enumerate(FACTS):
        counts = Counter(row[column] for one in observations for row in one.rows)
        commonest = counts.most_common(_MOST_VALUES)
        values[name] = [value for value, count in commonest if count >= _LEAST_COUNT]
    return values


class Vocabulary:
    """Numbers the values of all facts from 1, for one table of embeddings."""

    def __init__(self, values: dict[str, list[int]]) -> None:
        self.size = UNKNOWN + 1
        self._numbers = []
        for name in FACTS:
            self._numbers.append({value: self.size + at for at, value in enumerate(values[name])})
            self.size += len(values[name])

    def numbers(self, observation: Observation) -> Tensor:
        """A sentence's rows, as places in the table."""
        return torch.tensor(
            [
                [known.get(value, UNKNOWN) for known, value in zip(self._numbers, row, strict=True)]
                for row in observation.rows
            ]
        )
