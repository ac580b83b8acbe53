"""With --on-error skip, a bad byte costs only the sentence that it is in."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain

from setparse.errors import Fault, InputError
from setparse.sentence import Sentence

# How many damaged lines are remembered, for the messages.
_MAX_LINES = 100
# The decoder has made a lone surrogate of each bad byte.
_BAD_BYTE = re.compile("[\ud800-\udfff]")


class Damage:
    """Finds the sentences that hold a byte which could not be decoded."""

    def __init__(self) -> None:
        # The damaged lines that the reader may not have got past.
        self._lines: deque[int] = deque(maxlen=_MAX_LINES)
        self._seen = False

    def watch_chunks(self, chunks: Iterable[str]) -> Iterator[str]:
        """Passes chunks on, and notes a bad byte. Lines are searched only after one is seen."""
        for chunk in chunks:
            try:
                chunk.encode()
            except UnicodeEncodeError:
                self._seen = True
            yield chunk

    def watch_lines(self, lines: Iterable[str], first_line: int) -> Iterator[str]:
        """Passes lines on, and notes the numbers of those with a bad byte."""
        for number, line in enumerate(lines, first_line):
            if self._seen and _BAD_BYTE.search(line):
                self._lines.append(number)
            yield line

    def sound(self, sentences: Iterable[Sentence], fault: Fault) -> Iterator[Sentence]:
        """Yields the sentences that have no bad byte, and reports the others to `fault`."""
        for sentence in sentences:
            found = _BAD_BYTE.search(_all_text(sentence)) if self._lines else None
            if found is None:
                yield sentence
                continue
            line = sentence.line
            if not _BAD_BYTE.search("".join(sentence.comments)):
                line = next((one for one in self._lines if one >= line), line)
            fault(InputError(_cause(found[0]), sentence.source, line))


def check_bytes(line: str) -> None:
    """Raises ValueError if the line holds a byte that could not be decoded."""
    if found := _BAD_BYTE.search(line):
        raise ValueError(_cause(found[0]))


def _cause(surrogate: str) -> str:
    return f"byte 0x{ord(surrogate) & 0xFF:02X} is not valid in the file's encoding"


def _all_text(sentence: Sentence) -> str:
    readings = (reading for token in sentence.tokens for reading in token.readings)
    lines = (*sentence.extra_lines.values(), *sentence.markup.values())
    return "".join(
        chain(sentence.comments, sentence.words, *readings, *sentence.annotations, *lines)
    )
