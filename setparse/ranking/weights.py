"""The learned weights that rank arcs. Their table has a signed byte a weight."""

import math
from array import array
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from setparse.grammar.model import MAX_PROB
from setparse.learning import container
from setparse.learning.container import MAX_BITS, MAX_TEMPLATES, MIN_BITS
from setparse.ranking.features import TEMPLATES, compile_templates
from setparse.write.output import open_binary

FILE_NAME = "ranking.weights"
KIND = "weights"
FORMAT = 2
# The format that has no `probs`.
_FIRST_FORMAT = 1


@dataclass(frozen=True, slots=True)
class Weights:
    """Learned ranking weights, with the templates, labels and rules they were trained on.

    A weight is its byte in `table` times `scale`. `probs` has each rule's PROB in training.
    Weights without it were trained to score the highest PROB among an arc's rules, and still do.
    """

    bits: int
    scale: float
    templates: dict[str, list[str]] = field(repr=False)
    labels: list[str] = field(repr=False)
    rules: list[str] = field(repr=False)
    table: "array[int]" = field(repr=False)
    probs: dict[str, int] | None = field(default=None, repr=False)

    def to_bytes(self) -> bytes:
        """The contents of the weights file."""
        names = ("bits", "scale", "templates", "labels", "rules")
        header = {name: getattr(self, name) for name in names}
        if self.probs is None:
            return container.pack(KIND, _FIRST_FORMAT, header, self.table.tobytes())
        return container.pack(KIND, FORMAT, header | {"probs": self.probs}, self.table.tobytes())

    def save(self, path: Path) -> None:
        """Writes the weights file."""
        with open_binary(path) as stream:
            stream.write(self.to_bytes())


def table_size(bits: int, labels: list[str]) -> int:
    """The table's length: 2 ** bits places for features, and room for the last one's labels."""
    return (1 << bits) + len(labels)


def no_weights(labels: Sequence[str] = (), probs: dict[str, int] | None = None) -> Weights:
    """Weights with no features, for a machine whose scores come from elsewhere."""
    table = array("b", bytes(table_size(MIN_BITS, list(labels))))
    templates: dict[str, list[str]] = {group: [] for group in TEMPLATES}
    return Weights(MIN_BITS, 0.0, templates, list(labels), list(probs or ()), table, probs)


def load_weights(path: Path) -> Weights:
    """Reads a ranking weights file. Raises InputError if it is damaged or too new."""
    return container.load(path, KIND, FORMAT, _build)


def _build(header: dict[str, Any], table: bytes) -> Weights:
    weights = Weights(**header, table=array("b", table))
    _check(weights)
    return weights


def check_names(*lists: object) -> None:
    """Raises ValueError unless each value from a file's header is a list of strings."""
    if not all(isinstance(v, list) and all(isinstance(i, str) for i in v) for v in lists):
        raise ValueError("a list of names is not one")


def check_probs(probs: object) -> None:
    """Raises ValueError unless a value from a file's header gives rules their PROBs."""
    if not isinstance(probs, dict) or not all(
        isinstance(prob, int) and 0 <= prob <= MAX_PROB for prob in probs.values()
    ):
        raise ValueError("a rule's PROB is not one")


def _check(weights: Weights) -> None:
    """The compiled scorer trusts its table's size, so nothing in the file may contradict it."""
    check_names(weights.labels, weights.rules, *weights.templates.values())
    check_probs({} if weights.probs is None else weights.probs)
    if not MIN_BITS <= weights.bits <= MAX_BITS or not math.isfinite(weights.scale):
        raise ValueError("bits or scale is out of range")
    if len(weights.table) != table_size(weights.bits, weights.labels):
        raise ValueError("the table has the wrong size")
    if set(weights.templates) != set(TEMPLATES):
        raise ValueError("unknown groups of features")
    for group, templates in weights.templates.items():
        if len(templates) > MAX_TEMPLATES:
            raise ValueError("too many features")
        for template in templates:
            try:
                compile_templates(group, [template])
            except ValueError:
                raise container.UnknownFeatureError(repr(template)) from None
