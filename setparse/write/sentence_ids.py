"""Keeps the sent_id comments of CoNLL-U output unique, and free of spaces."""

import re
from collections.abc import Callable

from setparse.sentence import Sentence

# The line feed in front lets the search skip ahead, which ^ would not.
_SENT_ID = re.compile(r"\n#[ \t]*sent_id[ \t]*=(.*)")
_COMMENT = re.compile(r"#\s*sent_id\s*=(.*)")
_NUMBERED = re.compile(r"s[0-9]+")
# A longer run of digits is not taken for one number.
_MAX_DIGITS = 18
_NUMBERS_PER_BLOCK = 1024
_CHANGED = (
    "a sent_id was repeated, was empty or held a space; "
    "in the output, _ stands for a space, and a repeated id ends in -2, -3 and so on"
)


def sent_id_of(sentence: Sentence) -> str:
    """The id that a sentence's comments give it, or ""."""
    return next((found[1].strip() for found in map(_COMMENT.match, sentence.comments) if found), "")


class SentenceIds:
    """The ids that a run has written. Most end in a number, and those cost about a bit each."""

    def __init__(self) -> None:
        # For an id's stem, its number of digits and a block of numbers: a bit for each number.
        self._blocks: dict[str, int] = {}
        self._repeats: dict[str, int] = {}

    def unique(self, text: str, warn: Callable[[str], object], file: str = "") -> str:
        """Returns whole CoNLL-U lines with ids that are new to the run.

        The name `file` is put before s1, s2 and so on, where each file counts from 1.
        """
        if "sent_id" not in text:
            return text
        lines = "\n" + text
        parts, copied = [], 0
        for found in _SENT_ID.finditer(lines):
            given = found[1].strip()
            name = self._new_name(given, warn, file)
            if name != given:
                parts += [lines[copied : found.start()], f"\n# sent_id = {name}"]
                copied = found.end()
        return "".join([*parts, lines[copied:]])[1:] if parts else text

    def _new_name(self, given: str, warn: Callable[[str], object], file: str) -> str:
        wanted = given
        if file and _NUMBERED.fullmatch(given):
            wanted = "_".join(f"{file}-{given}".split())
        name = stem = "_".join(wanted.split()) or "s"
        while not self._add(name):
            self._repeats[stem] = self._repeats.get(stem, 1) + 1
            name = f"{stem}-{self._repeats[stem]}"
        if name != wanted:
            warn(_CHANGED)
        return name

    def _add(self, name: str) -> bool:
        """Records an id. Returns False if it was known."""
        stem = name[: max(len(name.rstrip("0123456789")), len(name) - _MAX_DIGITS)]
        block, place = divmod(int(name[len(stem) :] or 0), _NUMBERS_PER_BLOCK)
        key = f"{stem} {len(name)} {block}"
        bits = self._blocks.get(key, 0)
        self._blocks[key] = bits | 1 << place
        return not bits >> place & 1
