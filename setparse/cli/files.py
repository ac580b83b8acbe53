"""A command's inputs and its output, which must not be one of them."""

import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager
from itertools import count
from typing import TextIO

from setparse.analyse.settings import FILE_NAME as MORPHOLOGY_FILE
from setparse.errors import UsageError
from setparse.grammar.language import MANIFEST
from setparse.parse import Parse
from setparse.parser import Parser
from setparse.ranking.weights import FILE_NAME
from setparse.tagging.weights import FILE_NAME as TAGGER_FILE
from setparse.write.output import open_output


def parse_files(parser: Parser, files: Iterable[str], format: str | None) -> Iterator[Parse]:
    # Numbered through all the files, so that no sent_id repeats.
    sentences = (sentence for file in files for sentence in parser.read(file, format))
    return map(parser.parse, sentences, count(1))


def pattern_files(parser: Parser) -> list[str]:
    """They are inputs too, and the hardest to replace."""
    language = parser.language
    names = (MANIFEST, FILE_NAME, TAGGER_FILE, MORPHOLOGY_FILE)
    others = (folder / name for folder in language.folders for name in names)
    included = {rule.place.source for rule in language.grammar.rules}
    included |= {line.place.source for line in language.grammar.conversions}
    included |= {line.place.source for line in language.grammar.cg_lines}
    included |= {line.place.source for line in language.grammar.brackets}
    return [*map(str, (*language.files, *others)), *included]


def guarded_output(output: str | None, inputs: Iterable[str]) -> AbstractContextManager[TextIO]:
    if output in (None, "-") and sys.stdout is None:
        raise UsageError("standard output is closed; name a file with -o")
    refuse_overwriting("-" if output is None else output, inputs)
    return open_output(output)


def refuse_overwriting(output: str, inputs: Iterable[str]) -> None:
    target = _identity(output, sys.stdout)
    for path in inputs if target else ():
        if _identity(path, sys.stdin) == target:
            name = "standard input" if path == "-" else f"the input {path}"
            raise UsageError(f"the output would overwrite {name}; choose another file")


def _identity(path: str, standard: TextIO) -> tuple[int, int] | None:
    """The same for every name of a file. None for a terminal or a pipe, which can be shared."""
    try:
        status = os.fstat(standard.fileno()) if path == "-" else os.stat(path)
    except (OSError, ValueError, AttributeError):
        return None
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None
