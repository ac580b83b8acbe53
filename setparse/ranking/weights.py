"""Learned weights, and their file.

The file is a line with its format version, a line with the SHA-256 of the rest, and then a zlib
stream of a JSON line and the table, a signed byte a weight.
"""

import hashlib
import json
import math
import re
import zlib
from array import array
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from setparse.errors import InputError
from setparse.ranking.features import TEMPLATES, compile_templates
from setparse.write.output import open_binary

FILE_NAME = "ranking.weights"
FORMAT = 1
MAX_BITS = 26
MAX_TEMPLATES = 512
_HEADING = re.compile(rb"setparse weights ([0-9]{1,9})\r?\n")
_MAX_BYTES = 2 << MAX_BITS


@dataclass(frozen=True, slots=True)
class Weights:
    """The table has 2 ** bits places for features, and room after them for the last one's run."""

    bits: int
    scale: float
    templates: dict[str, list[str]]
    labels: list[str]
    rules: list[str]
    table: "array[int]"

    def save(self, path: Path) -> None:
        names = ("bits", "scale", "templates", "labels", "rules")
        header = json.dumps({name: getattr(self, name) for name in names}).encode()
        body = zlib.compress(header + b"\n" + self.table.tobytes())
        with open_binary(path) as stream:
            stream.write(
                f"setparse weights {FORMAT}\n{hashlib.sha256(body).hexdigest()}\n".encode()
            )
            stream.write(body)


def table_size(bits: int, labels: list[str]) -> int:
    return (1 << bits) + len(labels)


def load_weights(path: Path) -> Weights:
    def fault(cause: str, remedy: str = "restore it or train again") -> InputError:
        return InputError(f"{cause}; {remedy}, or use --ranking manual", str(path))

    try:
        data = path.read_bytes()
    except OSError as error:
        raise fault(f"cannot read the weights: {error.strerror}") from None
    heading = _HEADING.match(data)
    if not heading:
        raise fault("this is not a setparse weights file")
    if (version := int(heading[1])) > FORMAT:
        cause = f"these weights have format {version}, and this setparse reads up to {FORMAT}"
        raise fault(cause, "upgrade setparse")
    digest, _, body = data[heading.end() :].partition(b"\n")
    if hashlib.sha256(body).hexdigest().encode() != digest:
        raise fault("the weights are damaged: their checksum is wrong")
    try:
        header, _, table = zlib.decompressobj().decompress(body, _MAX_BYTES).partition(b"\n")
        weights = Weights(**json.loads(header), table=array("b", table))
        _check(weights)
    except (zlib.error, ValueError, TypeError, AttributeError, RecursionError) as error:
        raise fault(f"the weights are malformed ({error})") from None
    return weights


def _check(weights: Weights) -> None:
    """The compiled scorer trusts its table's size, so nothing in the file may contradict it."""
    lists: list[Any] = [weights.labels, weights.rules, *weights.templates.values()]
    if not all(isinstance(v, list) and all(isinstance(i, str) for i in v) for v in lists):
        raise ValueError("a list of names is not one")
    if not 2 <= weights.bits <= MAX_BITS or not math.isfinite(weights.scale):
        raise ValueError("bits or scale is out of range")
    if len(weights.table) != table_size(weights.bits, weights.labels):
        raise ValueError("the table has the wrong size")
    if set(weights.templates) != set(TEMPLATES):
        raise ValueError("unknown groups of features")
    for group, templates in weights.templates.items():
        if len(templates) > MAX_TEMPLATES:
            raise ValueError("too many features")
        compile_templates(group, templates)
