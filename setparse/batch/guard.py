"""Keeps a run's output from being one of its inputs."""

import os
import stat
import sys
from collections.abc import Iterable
from contextlib import AbstractContextManager
from typing import TextIO

from setparse.analyse.settings import FILE_NAME as MORPHOLOGY_FILE
from setparse.analyse.tokeniser import ABBREVIATIONS_FILE, SETTINGS_FILE
from setparse.errors import UsageError
from setparse.grammar.language import MANIFEST, Language
from setparse.neural.weights import FILE_NAME as NEURAL_FILE
from setparse.parser import Parser
from setparse.ranking.weights import FILE_NAME
from setparse.tagging.weights import FILE_NAME as TAGGER_FILE
from setparse.write.output import open_output

# Where a language folder keeps its other tables and lists.
_DATA_FOLDERS = ("tagsets", "morphology", "checks")


def data_files(language: Language) -> list[str]:
    """The files of a language's folders besides the rules. Some of them may not exist."""
    files = []
    for folder in language.folders:
        files += [folder / name for name in (MANIFEST, FILE_NAME, TAGGER_FILE, MORPHOLOGY_FILE)]
        files += [folder / name for name in (SETTINGS_FILE, ABBREVIATIONS_FILE, NEURAL_FILE)]
        files += sorted(path for name in _DATA_FOLDERS for path in (folder / name).rglob("*"))
    return list(map(str, files))


def pattern_files(parser: Parser) -> list[str]:
    """The files that a parser is made from, which no output may overwrite."""
    language = parser.language
    included = {rule.place.source for rule in language.grammar.rules}
    included |= {line.place.source for line in language.grammar.conversions}
    included |= {line.place.source for line in language.grammar.cg_lines}
    included |= {line.place.source for line in language.grammar.brackets}
    return [*map(str, language.files), *data_files(language), *sorted(included)]


def guarded_output(output: str | None, inputs: Iterable[str]) -> AbstractContextManager[TextIO]:
    """Opens an output, after checking that it is none of the inputs."""
    if output in (None, "-") and sys.stdout is None:
        raise UsageError("standard output is closed; name a file with -o")
    refuse_overwriting("-" if output is None else output, inputs)
    return open_output(output)


def refuse_overwriting(output: str, inputs: Iterable[str]) -> None:
    """Raises a UsageError if the output is the same file as an input."""
    target = identity(output, sys.stdout)
    for path in inputs if target else ():
        if identity(path, sys.stdin) == target:
            name = "standard input" if path == "-" else f"the input {path}"
            raise UsageError(f"the output would overwrite {name}; choose another file")


def identity(path: str, standard: TextIO | None = None) -> tuple[int, int] | None:
    """A file's device and inode, which all its names share. None if it is no regular file.

    The path "-" stands for the stream `standard`.
    """
    if path == "-" and standard is None:
        return None
    try:
        status = os.fstat(standard.fileno()) if standard and path == "-" else os.stat(path)
    except (OSError, ValueError, AttributeError):
        return None
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None
