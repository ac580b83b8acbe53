"""The file of a neural scorer: a header that describes it, and its parameters as 16-bit floats."""

import math
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

from setparse.learning import container
from setparse.ranking.weights import check_names, check_probs

FILE_NAME = "neural.weights"
KIND = "neural"
FORMAT = 1
DEFAULT_ENCODER = "FacebookAI/xlm-roberta-base"
BYTES_PER_PARAMETER = 2


@dataclass(frozen=True, eq=False)
class NeuralWeights:
    """A trained scorer, with the encoder, labels and rules that it was trained on."""

    # The encoder's name on the model hub, or its folder; and how many of its layers are run.
    encoder: str
    layers: int
    # What that encoder makes of a fixed input, by which another one is told from it.
    signature: list[float] = field(repr=False)
    labels: list[str] = field(repr=False)
    # Each rule's PROB in training.
    probs: dict[str, int] = field(repr=False)
    # For each of `inputs.FACTS`, the values that have an embedding.
    vocabulary: dict[str, list[int]] = field(repr=False)
    # The name and shape of each tensor in `parameters`, in order.
    shapes: dict[str, list[int]] = field(repr=False)
    parameters: bytes = field(repr=False)
    # The file that they were read from, for messages.
    source: str = ""

    def to_bytes(self) -> bytes:
        """The contents of the weights file."""
        names = [one.name for one in fields(self) if one.name not in ("parameters", "source")]
        header = {name: getattr(self, name) for name in names}
        return container.pack(KIND, FORMAT, header, self.parameters)


def load_neural_weights(path: Path) -> NeuralWeights:
    """Reads a scorer's file. Raises InputError if it is damaged or too new."""

    def build(header: dict[str, Any], parameters: bytes) -> NeuralWeights:
        return _checked(NeuralWeights(**header, parameters=parameters, source=str(path)))

    return container.load(path, KIND, FORMAT, build)


def _checked(weights: NeuralWeights) -> NeuralWeights:
    check_names([weights.encoder], weights.labels)
    check_probs(weights.probs)
    numbers = [[weights.layers], *weights.vocabulary.values(), *weights.shapes.values()]
    if not all(isinstance(number, int) for row in numbers for number in row):
        raise ValueError("a size or a code is not a whole number")
    if weights.layers < 1 or not all(map(math.isfinite, weights.signature)):
        raise ValueError("the encoder is not described")
    sizes = [math.prod(max(side, 0) for side in shape) for shape in weights.shapes.values()]
    if not all(sizes) or BYTES_PER_PARAMETER * sum(sizes) != len(weights.parameters):
        raise ValueError("the parameters have the wrong size")
    return weights
