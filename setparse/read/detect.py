"""Tells the format of the input from its first lines."""

import re
from collections.abc import Iterator
from itertools import chain, islice

MAX_LOOKAHEAD = 10_000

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
            if _NUMBERED.match(line) and (announced or columns > 4 or len(line.split()) == 10):
                format = "conllu"
            break
    return format, chain(seen, lines)
