"""Trains a neural scorer on gold trees. The encoder stays as it is, and so runs only once."""

import math
import random
from collections.abc import Callable, Sequence
from typing import NamedTuple

import torch
from torch import Tensor
from torch.nn import functional
from torch.nn.utils.rnn import pad_sequence

from setparse.grammar.language import Language
from setparse.neural.encoder import Encoder, Words
from setparse.neural.inputs import FIRST_MANUAL_FACT, UNKNOWN, Vocabulary, common_values, observe
from setparse.neural.machine import words_of
from setparse.neural.network import Network, state_positions
from setparse.neural.weights import NeuralWeights
from setparse.ranking.gold import GoldTree
from setparse.ranking.layout import EITHER
from setparse.ranking.machine import LearnedMachine
from setparse.ranking.training import Settings
from setparse.ranking.weights import no_weights

_BATCH_WORDS = 700
# A small treebank gets smaller batches, so that it has at least this many in a pass.
_FEWEST_BATCHES = 20
_ENCODED_AT_ONCE = 500
_LEARNING_RATE = 2.5e-3
_BETAS = (0.9, 0.95)
_WEIGHT_DECAY = 0.03
_WARM_UP = 0.03
_LARGEST_GRADIENT = 5.0
_FACT_DROPOUT = 0.1
# The share of sentences shown without the manual tree, so that the scorer outlives grammar edits.
_MANUAL_DROPOUT = 0.2
_LEAST_SPREAD = 0.01
# What PyTorch's losses skip.
_IGNORED = -100
_NO_STATE = -1


class Example(NamedTuple):
    """A gold tree as tensors with a row for each word; or a batch of them, padded."""

    vectors: Tensor
    facts: Tensor
    manual_heads: Tensor
    heads: Tensor
    joins: Tensor
    labels: Tensor


def encode_all(
    encoder: Encoder, trees: Sequence[GoldTree], report: Callable[[int, int], None]
) -> list[Tensor]:
    """The vectors of each tree's words. `report` gets the sentences done, and their total."""
    sentences = [words_of(tree.sentence) for tree in trees]
    distinct = sorted(dict.fromkeys(sentences), key=lambda words: sum(map(len, words)))
    chunks = [
        distinct[at : at + _ENCODED_AT_ONCE] for at in range(0, len(distinct), _ENCODED_AT_ONCE)
    ]
    total, done = sum(map(len, distinct)), 0
    vectors: dict[Words, Tensor] = {}
    for chunk in chunks:
        vectors.update(zip(chunk, encoder.encode(chunk), strict=True))
        done += sum(map(len, chunk))
        report(done, total)
    return [vectors[words] for words in sentences]


def learn(
    language: Language,
    encoder: Encoder,
    trees: Sequence[GoldTree],
    vectors: Sequence[Tensor],
    settings: Settings,
    advance: Callable[[], object],
) -> NeuralWeights:
    """Trains a scorer on trees and their `vectors`. `advance` is called for each sentence seen."""
    machine = LearnedMachine(language, no_weights())
    observations = []
    for tree in trees:
        machine.run_layers(tree.sentence)
        machine.easy_first.begin()
        observations.append(observe(machine.easy_first.facts, len(tree.heads)))
    values = common_values(observations)
    vocabulary, labels = Vocabulary(values), list(machine.program.label_names)
    examples = [
        Example(
            rows,
            vocabulary.numbers(seen),
            state_positions(seen.manual_heads),
            state_positions(tree.heads),
            torch.tensor([_IGNORED if join == EITHER else join for join in tree.joins]),
            torch.tensor([_IGNORED if label < 0 else label for label in tree.labels]),
        )
        for tree, rows, seen in zip(trees, vectors, observations, strict=True)
    ]
    with torch.random.fork_rng():
        torch.manual_seed(settings.seed % (1 << 63))
        network = Network(encoder.width, vocabulary.size, len(labels))
        _standardise(network, vectors)
        _fit(network, examples, settings, advance)
    probs = {rule.weights_key: rule.prob for rule in machine.rules}
    return NeuralWeights(
        encoder.name, encoder.layers, encoder.signature, labels, probs, values, *network.packed()
    )


def _standardise(network: Network, vectors: Sequence[Tensor]) -> None:
    words = sum(map(len, vectors))
    mean = sum(rows.float().sum(0) for rows in vectors) / words
    variance: Tensor = sum((rows.float() - mean).square().sum(0) for rows in vectors) / words
    network.mean.copy_(mean)
    network.spread.copy_(variance.sqrt().clamp_min(_LEAST_SPREAD))


def _fit(
    network: Network, examples: list[Example], settings: Settings, advance: Callable[[], object]
) -> None:
    shuffler = random.Random(settings.seed)
    optimiser = torch.optim.AdamW(
        network.parameters(), _LEARNING_RATE, _BETAS, weight_decay=_WEIGHT_DECAY, fused=True
    )
    halved = bool(torch.cpu.get_capabilities().get("avx512_bf16"))
    for epoch in range(settings.epochs):
        batches = _batches(examples, shuffler)
        for step, batch in enumerate(batches, 1):
            done = (epoch + step / (len(batches) + 1)) / settings.epochs
            optimiser.param_groups[0]["lr"] = _LEARNING_RATE * min(done / _WARM_UP, 1 - done)
            with torch.autocast("cpu", torch.bfloat16, halved):
                loss = _loss(network, _padded(batch))
            optimiser.zero_grad()
            loss.backward()
            torch.nn.utils.clip_grad_norm_(network.parameters(), _LARGEST_GRADIENT)
            optimiser.step()
            for _ in batch:
                advance()


def _batches(examples: list[Example], shuffler: random.Random) -> list[list[Example]]:
    """Batches of sentences of about one length, in a random order."""
    shuffler.shuffle(examples)
    limit = min(_BATCH_WORDS, sum(len(one.heads) for one in examples) // _FEWEST_BATCHES)
    batches: list[list[Example]] = [[]]
    for example in sorted(examples, key=lambda one: len(one.heads)):
        if batches[-1] and (len(batches[-1]) + 1) * len(example.heads) > limit:
            batches.append([])
        batches[-1].append(example)
    shuffler.shuffle(batches)
    return batches


def _padded(batch: list[Example]) -> Example:
    fillers = 0, UNKNOWN, _NO_STATE, _IGNORED, _IGNORED, _IGNORED
    columns = zip(zip(*batch, strict=True), fillers, strict=True)
    return Example(*(pad_sequence(list(rows), True, filler) for rows, filler in columns))


def _loss(network: Network, batch: Example) -> Tensor:
    """The cross-entropy of heads, joins and labels, for each word."""
    blind = torch.rand(len(batch.facts), 1) < _MANUAL_DROPOUT
    hidden = torch.rand(batch.facts.shape) < _FACT_DROPOUT
    hidden[..., FIRST_MANUAL_FACT:] |= blind[..., None]
    states = network.states(batch.vectors, batch.facts.masked_fill(hidden, UNKNOWN))
    positions = torch.arange(states.shape[1])
    manual_heads = batch.manual_heads.masked_fill(blind, _NO_STATE)
    arcs, joins = network.arcs(states, positions[1:], positions, manual_heads)
    is_word = batch.heads != _IGNORED
    padding = functional.pad(~is_word, (1, 0))[:, None]
    heads, marked = batch.heads.clamp_min(0), batch.joins != _IGNORED
    odds = joins.gather(2, heads[..., None])[..., 0]
    losses = (
        _summed(arcs.masked_fill(padding, -math.inf), batch.heads),
        _summed(network.labels(states, heads), batch.labels),
        functional.binary_cross_entropy_with_logits(
            odds[marked], batch.joins[marked].float(), reduction="sum"
        ),
    )
    return sum(losses) / is_word.sum()


def _summed(scores: Tensor, right: Tensor) -> Tensor:
    return functional.cross_entropy(scores.flatten(0, 1), right.flatten(), reduction="sum")
