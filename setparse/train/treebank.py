"""Reads the gold trees, and measures how well the grammar suits them."""

import hashlib
import io
import os
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from setparse.display import counted
from setparse.engine.machine import Machine
from setparse.errors import InputError
from setparse.evaluate.gold import gold_arcs, not_empty, sound
from setparse.parser import Parser, PathName
from setparse.ranking.gold import GoldReader, GoldTree
from setparse.read import Reader
from setparse.read.source import name_of
from setparse.sentence import Sentence

# In per cent. A grammar and a treebank of one annotation style stay well clear of both.
LOW_COVERAGE = 90
MANY_FOREIGN_LABELS = 20
LABELS_SHOWN = 5


@dataclass(frozen=True, slots=True)
class SourceFile:
    """A file that was trained on, as the record names it."""

    name: str
    size: int
    sha256: str


@dataclass(slots=True)
class Fit:
    """How much of a treebank the grammar can express."""

    sentences: int = 0
    words: int = 0
    proposed: int = 0
    # The gold labels that no rule gives, with their counts.
    foreign_labels: Counter[str] = field(default_factory=Counter)

    @property
    def coverage(self) -> float:
        """The share of gold arcs that some match proposes, in per cent."""
        return 100 * self.proposed / self.words

    def __str__(self) -> str:
        size = f"{counted(self.words, 'word')} in {counted(self.sentences, 'sentence')}"
        return f"{size}; the patterns propose {self.coverage:.2f}% of the gold arcs"

    def warnings(self) -> list[str]:
        """Warnings that the grammar and the treebank seem to follow different conventions."""
        warnings = []
        if self.coverage < LOW_COVERAGE:
            warnings.append(
                f"no pattern proposes {100 - self.coverage:.0f}% of the gold arcs, and weights "
                "cannot make an arc that no pattern proposes; setparse eval shows which they are"
            )
        foreign = 100 * self.foreign_labels.total() / self.words
        if foreign > MANY_FOREIGN_LABELS:
            commonest = ", ".join(
                label for label, _ in self.foreign_labels.most_common(LABELS_SHOWN)
            )
            warnings.append(
                f"{foreign:.0f}% of the words have a label that no rule gives ({commonest}); "
                "train on a treebank in the grammar's own annotation style"
            )
        return warnings


@dataclass(slots=True)
class Treebank:
    """Gold trees, the files that they came from, and how well the grammar fits them."""

    trees: list[GoldTree] = field(default_factory=list)
    files: list[SourceFile] = field(default_factory=list)
    supporting: list[SourceFile] = field(default_factory=list)
    fit: Fit = field(default_factory=Fit)


class _NamedBytes(io.BytesIO):
    name = ""


def read_treebank(
    parser: Parser, paths: Sequence[PathName], reader: Reader | None = None
) -> Treebank:
    """Reads the gold trees of CoNLL-U files, and measures the parser's grammar on them."""
    reader = reader or parser.reader()
    files = []

    def sentences() -> Iterator[Sentence]:
        for path in paths:
            stream, file = read_file(path)
            files.append(file)
            yield from not_empty(sound(reader.read(stream), gold_arcs, reader.fault), name_of(path))

    treebank = treebank_of(parser, sentences())
    treebank.files = files
    if not treebank.fit.words:
        raise InputError("the treebank holds no word", name_of(paths[0]))
    return treebank


def treebank_of(parser: Parser, sentences: Iterable[Sentence]) -> Treebank:
    """The gold trees of some sentences, with the parser's grammar measured on them."""
    treebank = Treebank()
    gold, fit = GoldReader(Machine(parser.language).program), treebank.fit
    for sentence in sentences:
        if not sentence.tokens:
            continue
        heads = [arc.head for arc in gold_arcs(sentence)]
        labels = [annotation.label for annotation in sentence.annotations]
        tree = gold.read(sentence, heads, labels)
        treebank.trees.append(tree)
        fit.sentences += 1
        fit.words += len(heads)
        fit.proposed += sum(parser.proposes(sentence, heads, labels))
        known = zip(labels, tree.labels, strict=True)
        fit.foreign_labels.update(name for name, number in known if number < 0)
    return treebank


def read_file(path: PathName) -> tuple[io.BytesIO, SourceFile]:
    """A file's contents and its checksum. It is read once, since it may be a pipe."""
    data = _read(path)
    stream = _NamedBytes(data)
    stream.name = name_of(path)
    digest = hashlib.sha256(data).hexdigest()
    return stream, SourceFile(os.path.basename(stream.name), len(data), digest)


def _read(path: PathName) -> bytes:
    try:
        return sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror}", name_of(path)) from None
