"""Clues from the n-grams of a large corpus, which an optional package counts."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from importlib import import_module
from importlib.util import find_spec

from setparse.check.clues import GAIN_SCALE, WEAK, Clues, log_count

# If this environment variable is not empty, the package is left alone.
OFF_VARIABLE = "SETPARSE_NO_NGRAMS"
# How the package spells a sentence's edge, and any number.
_EDGE, _NUMBER = "", "[NUMBER]"
_CACHE_SIZE = 100_000
_LEVEL_SCALE = 8
_Gram = tuple[str, ...]


class Ngrams:
    """Compares how common the written and the corrected words are, among their neighbours."""

    def __init__(self, frequency: Callable[..., int]) -> None:
        """`frequency` takes one to three words."""
        self._frequency = frequency
        self._count = lru_cache(_CACHE_SIZE)(self._look_up)

    def _look_up(self, gram: _Gram) -> int:
        # A look-up is slow, and a trigram cannot be commoner than its parts.
        if len(gram) == 3 and not (self._count(gram[:2]) and self._count(gram[1:])):
            return 0
        words = (word.encode(errors="replace").decode() for word in gram)
        return self._frequency(*(_NUMBER if word.isdigit() else word for word in words))

    def clues(self, old: Sequence[str], new: Sequence[str], sizes: Sequence[int]) -> Clues:
        """The clues of the n-grams of these sizes that a correction changes."""
        return self._compared(_grams(old, new, sizes))

    def partner_clues(
        self, old: Sequence[str], new: Sequence[str], partners: Mapping[str, Sequence[int]]
    ) -> Clues:
        """The clues of words that belong together, as they are often neighbours elsewhere."""
        return self._compared(
            (f"partners {name}", _gathered(old, tokens), _gathered(new, tokens))
            for name, tokens in partners.items()
        )

    def _compared(self, grams: Iterable[tuple[str, _Gram, _Gram]]) -> Clues:
        clues: Clues = {}
        for name, before, after in grams:
            was, now = log_count(self._count(before)), log_count(self._count(after))
            clues[f"gain {name}"] = clues.get(f"gain {name}", 0) + (now - was) / GAIN_SCALE
            clues[f"written {name}"] = was / _LEVEL_SCALE
            if min(was, now) < 0:
                seen = "only-corrected" if now > 0 else "only-written" if was > 0 else "unseen"
                clues[f"{seen} {name}"] = WEAK
        return clues


def _gathered(words: Sequence[str], tokens: Sequence[int]) -> _Gram:
    return tuple(words[token] if token else words[token].lower() for token in tokens)


def _grams(
    old: Sequence[str], new: Sequence[str], sizes: Sequence[int]
) -> Iterator[tuple[str, _Gram, _Gram]]:
    """Each n-gram that a correction changes: its name, its old words and its new ones."""
    before, after = (_EDGE, *old, _EDGE), (_EDGE, *new, _EDGE)
    edited = [at for at, word in enumerate(before) if word != after[at]]
    for size in sizes:
        starts = {start for at in edited for start in range(max(at - size + 1, 0), at + 1)}
        for start in sorted(starts):
            if start + size <= len(before):
                place = min(start + size - 1 - edited[0], size - 1)
                span = slice(start, start + size)
                yield f"{size}-gram {place + 1}", before[span], after[span]


def find_ngrams(package: str) -> Ngrams | None:
    """The n-grams of a package, if it is installed and not switched off."""
    if not package or os.environ.get(OFF_VARIABLE) or find_spec(package) is None:
        return None
    return Ngrams(import_module(package).Ngrams().freq)
