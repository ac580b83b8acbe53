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
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from setparse.errors import InputError
from setparse.ranking.features import TEMPLATES, compile_templates
from setparse.write.output import open_binary

FILE_NAME = "ranking.weights"
FORMAT = 1
MAX_BITS = 26
MAX_TEMPLATES = 512
_HEADING = re.compile(rb"setparse weights ([1-9][0-9]{0,8})\r?\n")
_MAX_BYTES = 2 << MAX_BITS
_MALFORMED = (zlib.error, ValueError, TypeError, AttributeError, OverflowError, RecursionError)


class _UnknownFeatureError(Exception):
    """A later release may add facts without changing the format."""


@dataclass(frozen=True, slots=True)
class Weights:
    """The table has 2 ** bits places for features, and room after them for the last one's run."""

    bits: int
    scale: float
    templates: dict[str, list[str]] = field(repr=False)
    labels: list[str] = field(repr=False)
    rules: list[str] = field(repr=False)
    table: "array[int]" = field(repr=False)

    def to_bytes(self) -> bytes:
        names = ("bits", "scale", "templates", "labels", "rules")
        header = json.dumps({name: getattr(self, name) for name in names}).encode()
        body = zlib.compress(header + b"\n" + self.table.tobytes())
        return f"setparse weights {FORMAT}\n{hashlib.sha256(body).hexdigest()}\n".encode() + body

    def save(self, path: Path) -> None:
        with open_binary(path) as stream:
            stream.write(self.to_bytes())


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
        raise fault("this is not a setparse weights file" if data else "the weights file is empty")
    if (version := int(heading[1])) > FORMAT:
        cause = f"these weights have format {version}, and this setparse reads up to {FORMAT}"
        raise fault(cause, "upgrade setparse")
    digest, _, body = data[heading.end() :].partition(b"\n")
    if hashlib.sha256(body).hexdigest().encode() != digest:
        how = "their line ends were converted" if b"\r" in heading[0] else "their checksum is wrong"
        raise fault(f"the weights are damaged or cut short: {how}")
    try:
        header, _, table = zlib.decompressobj().decompress(body, _MAX_BYTES).partition(b"\n")
        weights = Weights(**json.loads(header), table=array("b", table))
        _check(weights)
    except _UnknownFeatureError as error:
        cause = f"these weights use a feature that this setparse lacks, {error}"
        raise fault(cause, "upgrade setparse") from None
    except _MALFORMED as error:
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
        for template in templates:
            try:
                compile_templates(group, [template])
            except ValueError:
                raise _UnknownFeatureError(repr(template)) from None
