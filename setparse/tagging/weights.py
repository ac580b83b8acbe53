"""The tagger's weights, and their file."""

from array import array
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from setparse.learning import container
from setparse.ranking.scorer import MAX_TEMPLATES
from setparse.ranking.weights import MAX_BITS
from setparse.tagging.features import TEMPLATES, compile_templates
from setparse.tagging.word_list import Entries

FILE_NAME = "tagger.weights"
KIND = "tagger weights"
FORMAT = 1


@dataclass(frozen=True, slots=True)
class TaggerWeights:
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
        names = ("bits", "scale", "templates", "total", "words")
        header = {name: getattr(self, name) for name in names}
        return container.pack(KIND, FORMAT, header, self.table.tobytes() + self.ngrams.tobytes())


def load_tagger_weights(path: Path) -> TaggerWeights:
    return container.load(path, KIND, FORMAT, _build)


def _build(header: dict[str, Any], tables: bytes) -> TaggerWeights:
    """The compiled scorer trusts the sizes of its tables, so nothing may contradict them."""
    bits = header.get("bits", 0)
    if not 2 <= bits <= MAX_BITS:
        raise ValueError("bits is out of range")
    table, ngrams = array("b", tables[: 1 << bits]), array("b", tables[1 << bits :])
    weights = TaggerWeights(**header, table=table, ngrams=ngrams)
    if len(ngrams).bit_count() != 1:
        raise ValueError("a table has the wrong size")
    if not abs(weights.scale) < 1000 or weights.total not in range(256):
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
