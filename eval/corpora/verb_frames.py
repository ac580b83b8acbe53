"""Reads which cases Icelandic verbs govern from GreynirEngine's verb list, as keys of usage."""

import gzip
import re
from collections.abc import Iterator
from pathlib import Path

from setparse.check.usage import Frame, valency_key

CASES = {"nf": "Nom", "þf": "Acc", "þgf": "Dat", "ef": "Gen"}
# The parser may give an object any of these labels, above all when its case is wrong.
OBJECT_LABELS = ("obj", "iobj", "obl")
# Any preposition after a slash, then a case, perhaps with a number. Idioms do not match.
ARGUMENT = re.compile(r"(?:/(\S+) +|(?<![\w/]))(nf|þf|þgf|ef)(?:_[ef]t)?\b")


def valency_keys(path: Path) -> Iterator[str]:
    """For each verb and each object or preposition: a key for the frame, and one for each case."""
    text = gzip.decompress(path.read_bytes()).decode()
    objects = text.partition("[verb_objects]")[2].partition("[verb_subjects]")[0]
    for line in objects.splitlines():
        verb, *arguments = line.partition("#")[0].split() or [""]
        if "$error" not in line:
            for preposition, case in ARGUMENT.findall(" ".join(arguments)):
                for link in [preposition.rpartition("_")[2]] if preposition else OBJECT_LABELS:
                    yield valency_key(Frame(verb, link))
                    yield valency_key(Frame(verb, link), CASES[case])
