# cython: boundscheck=True, wraparound=True
"""Tagsets: TOML tables that say which features a tag stands for."""

from collections.abc import Callable, Iterable
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

from setparse.errors import UsageError
from setparse.morphology.attribute_value import AttributeValue
from setparse.morphology.columns import Columns
from setparse.morphology.features import (
    NO_FEATURES,
    Draft,
    Features,
    shared,
    ud_columns,
    valid_features,
)
from setparse.morphology.notation import Notation
from setparse.morphology.positional import Positional
from setparse.morphology.refinement import Refinement, Refiner
from setparse.morphology.tables import TomlTable
from setparse.morphology.tag_list import TagList
from setparse.resources import patterns_root
from setparse.sentence import Reading

__all__ = ["Features", "Tagset", "load_tagset", "tagset_names", "ud_columns", "valid_features"]

_CACHED_TAGSETS = 64
CACHE_SIZE = 20_000

_NOTATIONS: dict[str, type[Notation]] = {
    "positional": Positional,
    "attribute-value": AttributeValue,
    "tag-list": TagList,
    "ud": Columns,
}
_KEYS = (
    *("notation", "accepts", "ignored", "joined", "lemma_suffix", "punctuation"),
    *("include", "refine", "upos"),
)
_PUNCTUATION = shared({"pos": frozenset(["PUNCT"])})

# A tag's features, what may refine them, and the results by the refinements that held.
_Entry = tuple[Features, Refiner | None, dict[int, Features]]


class Tagset:
    """Decodes the readings of one tagset. Get one from `load_tagset`."""

    def __init__(self, name: str, table: TomlTable, included: Iterable[TomlTable] = ()) -> None:
        self.name = name
        self.tables = table, tuple(included)
        kind = table.text("notation", required=True)
        if kind not in _NOTATIONS:
            hint = f"choose from {', '.join(_NOTATIONS)}"
            raise table.fault("notation", f"unknown notation {kind!r}", hint)
        table.allow(*_KEYS, *_NOTATIONS[kind].KEYS)
        self._notation = _NOTATIONS[kind](table)
        self._reads_columns = kind == "ud"
        # Whether any one part, such as N, is a whole tag.
        self.lists_parts = kind == "tag-list"
        if table.text("upos") not in ("", "outweighs"):
            raise table.fault("upos", "unknown value", 'write upos = "outweighs", or leave it out')
        self.heeds_upos = bool(table.text("upos"))
        self._shape = table.pattern("accepts")
        self._ignored = table.pattern("ignored")
        joined = table.table("joined")
        joined.allow("mark", "features")
        self._joiner, self._borrowed = joined.text("mark"), joined.text("features").split()
        self._suffix = table.pattern("lemma_suffix")
        self._punctuation = table.pattern("punctuation")
        self._refinements = [
            Refinement.read(row)
            for source in (*self.tables[1], table)
            for row in source.tables("refine")
        ]
        self._entries: dict[str, _Entry] = {}
        self._refiners: dict[tuple[int, ...], Refiner] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        # The tables travel, not the path: the receiver may not have the file.
        return Tagset, (self.name, *self.tables)

    def __repr__(self) -> str:
        return f"<Tagset {self.name}>"

    def accepts(self, reading: Reading) -> bool:
        """Whether the reading is written in this tagset."""
        return bool(self.decode(reading))

    def decode(self, reading: Reading, word: str = "") -> Features:
        """The features of a reading; none if its tag is unknown.

        The word is optional. It stands in for a missing lemma, and tells apart forms that have
        the same lemma and tag.
        """
        lemma, tag, upos, feats = reading
        if upos and self._reads_columns:
            tag = f"{upos}|{feats}"
        if not tag:
            marks = self._punctuation
            is_mark = marks is not None and not upos and marks.fullmatch(lemma or word)
            return _PUNCTUATION if is_mark else NO_FEATURES
        features, refiner, refined = self._entries.get(tag) or self._enter(tag)
        if refiner is None:
            return features
        lemma = lemma or word.lower()
        holding = refiner.holding(lemma, self.bare_lemma(lemma), word)
        if not holding:
            return features
        if holding not in refined:
            refined[holding] = refiner.refine(features, holding)
        return refined[holding]

    def unread(self, reading: Reading) -> list[str]:
        """The parts of an accepted reading's tag that the tagset neither decodes nor ignores."""
        _, tag, upos, feats = reading
        if upos and self._reads_columns:
            tag = f"{upos}|{feats}"
        if self._punctuation and self._punctuation.fullmatch(tag):
            return []
        parts = [part for one in self._split(tag) for part in self._notation.unread(one)]
        return [part for part in parts if not (self._ignored and self._ignored.fullmatch(part))]

    def bare_lemma(self, lemma: str) -> str:
        """The lemma without the suffixes that are no part of the word."""
        if self._suffix is None or lemma.isalpha():
            return lemma
        found = self._suffix.search(lemma, 1)
        return lemma[: found.start()] if found else lemma

    def tag_matcher(self, pattern: str) -> Callable[[str], bool]:
        """A test of tags for a [tag …] condition in this tagset's notation."""
        return partial(self._notation.matches, pattern)

    def pattern_features(self, pattern: str) -> Features | None:
        """What a [tag …] condition demands, or None if it is not in this tagset's notation.

        Features satisfy it if they share a value with each feature of the result.
        """
        return self._notation.pattern_features(pattern)

    def _split(self, tag: str) -> list[str]:
        """The tags of the words that were written as one."""
        return tag.split(self._joiner) if self._joiner else [tag]

    def _draft(self, tag: str) -> Draft:
        if self._punctuation and self._punctuation.fullmatch(tag):
            return dict(_PUNCTUATION)
        fits = self._shape is None or self._shape.fullmatch(tag)
        return self._notation.decode(tag) if fits else {}

    def _enter(self, tag: str) -> _Entry:
        draft, *others = map(self._draft, self._split(tag))
        for other in others:
            borrowed = {name: other[name] for name in self._borrowed if name in other}
            draft = borrowed | draft if draft and other else {}
        concerned = tuple(
            index
            for index, refinement in enumerate(self._refinements)
            if draft and refinement.concerns(tag, draft, self._notation)
        )
        if concerned and concerned not in self._refiners:
            self._refiners[concerned] = Refiner([self._refinements[index] for index in concerned])
        if len(self._entries) >= CACHE_SIZE:
            self._entries.clear()
        entry = self._entries[tag] = shared(draft), self._refiners.get(concerned), {}
        return entry


def tagset_names(folders: Iterable[str | Path] = ()) -> list[str]:
    """The names that `load_tagset` knows."""
    return sorted(_files(folders))


def load_tagset(name: str, folders: Iterable[str | Path] = ()) -> Tagset:
    """Load NAME.toml from the first of the folders that has it, or else the shipped one."""
    files = _files(folders)
    if name not in files:
        raise UsageError.unknown("tagset", name, sorted(files))
    status = files[name].stat()
    return _load(files[name].absolute(), (status.st_mtime_ns, status.st_size))


def _files(folders: Iterable[str | Path]) -> dict[str, Path]:
    files: dict[str, Path] = {}
    for folder in (*folders, patterns_root() / "tagsets"):
        for path in Path(folder).glob("*.toml"):
            if path.is_file():
                files.setdefault(path.stem, path)
    return files


@lru_cache(maxsize=_CACHED_TAGSETS)
def _load(path: Path, version: tuple[int, int]) -> Tagset:
    """Loads a tagset file. `version` is only a cache key, so that an edit takes effect."""
    table = TomlTable.read(path)
    included = []
    for name in table.text("include").split():
        places = (folder / name for folder in (path.parent, patterns_root() / "tagsets"))
        found = next(filter(Path.is_file, places), None)
        if found is None:
            raise table.fault("include", f"there is no file {name}")
        included.append(TomlTable.read(found))
        included[-1].allow("refine")
    return Tagset(path.stem, table, included)
