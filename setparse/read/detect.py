"""Tells the format of the input from its first lines."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from setparse.read.tagged import looks_tagged

MAX_LOOKAHEAD = 10_000
SAMPLE_LINES = 20

_NUMBERED = re.compile(r"\s*\d+(?:[-.]\d+)?\s")
_CONLLU_COMMENT = re.compile(r"#\s*(?:sent_id|text|global\.columns)\s*=")


def detect_format(lines: Iterator[str]) -> tuple[str, Iterator[str]]:
    """The format's name, and the lines again from the start."""
    seen = []
    format = "vertical"
    announced = False
    for line in islice(lines, MAX_LOOKAHEAD):
        seen.append(line)
        if line.startswith("#"):
            announced = announced or bool(_CONLLU_COMMENT.match(line))
        elif line.strip():
            # A near miss counts too, so that the complaint is about the format that was meant.
            columns = line.rstrip().count("\t") + 1
            if columns == 1 and len(line.split()) > 1 and _is_tagged(seen, lines):
                format = "tagged"
            elif _NUMBERED.match(line) and (announced or columns > 4 or len(line.split()) == 10):
                format = "conllu"
            break
    return format, chain(seen, lines)


def _is_tagged(seen: list[str], lines: Iterator[str]) -> bool:
    """Judge from the last line seen. Lines that are read to decide are added to `seen`."""
    start = len(seen) - 1
    # A short line may be a headline, or a row of vertical text with spaces for tabs.
    if len(seen[start].split()) < 4:
        for line in islice(lines, SAMPLE_LINES):
            seen.append(line)
            if len(line.split()) >= 4:
                break
    return looks_tagged(seen[start:])
