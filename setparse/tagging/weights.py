"""The tagger's weights, and their file."""

from array import array
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from setparse.learning import container
from setparse.learning.container import MAX_BITS, MAX_TEMPLATES, MIN_BITS
from setparse.tagging.features import TEMPLATES, compile_templates
from setparse.tagging.word_list import Entries

FILE_NAME = "tagger.weights"
KIND = "tagger weights"
FORMAT = 1
_MAX_SCALE = 1000
_TOTALS = range(256)


@dataclass(frozen=True, slots=True)
class TaggerWeights:
    """A trained tagger: 2 ** bits weights, each a byte times `scale`, and its n-gram counts."""

    bits: int
    scale: float
    templates: dict[str, list[str]] = field(repr=False)
    # The logarithm of the size of the corpus that the n-grams were counted in, as they are stored.
    total: int
    # Only for a language that has no analyser.
    words: Entries = field(repr=False)
    table: "array[int]" = field(repr=False)
    ngrams: "array[int]" = field(repr=False)

    def to_bytes(self) -> bytes:
        """The contents of the weights file."""
        names = ("bits", "scale", "templates", "total", "words")
        header = {name: getattr(self, name) for name in names}
        return container.pack(KIND, FORMAT, header, self.table.tobytes() + self.ngrams.tobytes())


def load_tagger_weights(path: Path) -> TaggerWeights:
    """Reads a tagger weights file. Raises InputError if it is damaged or too new."""
    return container.load(path, KIND, FORMAT, _build)


def _build(header: dict[str, Any], tables: bytes) -> TaggerWeights:
    """The compiled scorer trusts the sizes of its tables, so nothing may contradict them."""
    bits = header.get("bits", 0)
    if not MIN_BITS <= bits <= MAX_BITS:
        raise ValueError("bits is out of range")
    table, ngrams = array("b", tables[: 1 << bits]), array("b", tables[1 << bits :])
    weights = TaggerWeights(**header, table=table, ngrams=ngrams)
    if len(ngrams).bit_count() != 1:
        raise ValueError("a table has the wrong size")
    if not abs(weights.scale) < _MAX_SCALE or weights.total not in _TOTALS:
        raise ValueError("scale or total is out of range")
    if set(weights.templates) != set(TEMPLATES):
        raise ValueError("unknown groups of features")
    for templates in weights.templates.values():
        if not isinstance(templates, list) or len(templates) > MAX_TEMPLATES:
            raise ValueError("too many features")
        for template in templates:
            try:
                compile_templates([template])
            except ValueError:
                raise container.UnknownFeatureError(repr(template)) from None
    for rows in weights.words.values():
        if not rows or any(list(map(type, row)) != [str, str, int] or row[2] < 1 for row in rows):
            raise ValueError("the word list is not one")
    return weights
