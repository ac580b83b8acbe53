"""A command's inputs and its output, which must not be one of them."""

from collections.abc import Iterable, Iterator
from itertools import count

from setparse.batch.guard import guarded_output, pattern_files, refuse_overwriting
from setparse.parse import Parse
from setparse.parser import Parser

__all__ = ["guarded_output", "parse_files", "pattern_files", "refuse_overwriting"]


def parse_files(parser: Parser, files: Iterable[str], format: str | None) -> Iterator[Parse]:
    """Parses the sentences of several files as one stream."""
    # Numbered through all the files, so that no sent_id repeats.
    sentences = (sentence for file in files for sentence in parser.read(file, format))
    return map(parser.parse, sentences, count(1))
