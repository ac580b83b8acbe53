"""Tells the format of the input from its first lines."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from setparse.read.markup import read_markup
from setparse.read.tagged import ends_in_tags, looks_tagged

MAX_LOOKAHEAD = 10_000
SAMPLE_LINES = 20
# No row of vertical text has so many words, even with spaces for its tabs.
PROSE_WORDS = 4

_NUMBERED = re.compile(r"\s*\d+(?:[-.]\d+)?\s")
_CONLLU_COMMENT = re.compile(r"#\s*(?:sent_id|text|global\.columns)\s*=")
_COHORT = re.compile(r'\s*"<.+>"(?: [^\t]*)?\s*$|"<[^\s"]+$')
_BEFORE_COHORTS = re.compile(r"(?::(?: .*|\\n.*)?|<[^\t]+>|# [^\t]*)?\s*")
_HASHTAG = re.compile(r"#\w+ [^=\t]+")
_EXCLAMATION = re.compile(r"\W*[^\W\d]{2,}[.!?…]+\W*")
_SPACED_STOP = re.compile(r" [.!?]+(?: \W)?\s*$")
_GLUED_MARK = re.compile(r"\w[,;:!?)“”](?: |$)|[(„]\w|\w{5}\. | [.!?] \w")


def detect_format(lines: Iterator[str]) -> tuple[str, Iterator[str]]:
    """The format's name, and the lines again from the start."""
    seen = []
    format = "vertical"
    announced = False
    for line in islice(lines, MAX_LOOKAHEAD):
        seen.append(line)
        if line.startswith("#") and not _HASHTAG.fullmatch(line):
            announced = announced or bool(_CONLLU_COMMENT.match(line))
        elif line.strip():
            format = _judge(seen, lines, announced)
            break
    return format, chain(seen, lines)


def _judge(seen: list[str], lines: Iterator[str], announced: bool) -> str:
    """From the last line seen. Lines that are read to decide are added to `seen`."""
    start = len(seen) - 1
    line = seen[start]
    if _has_cohorts(seen, lines):
        return "cg"
    fields, columns = line.split(), line.strip().split("\t")
    # A near miss counts too, so that the complaint is about the format that was meant.
    spaced = len(fields) == 10 and ("_" in fields or fields[6].isdigit()) and len(fields[0]) < 4
    conllu = _NUMBERED.match(line) and (announced or len(columns) > 4 or spaced)
    if len(columns) > 1 or read_markup(line):
        # A numbered paragraph has a tab too.
        prose = len(columns) == 2 and len(columns[1].split()) >= PROSE_WORDS
        return "conllu" if conllu else "text" if prose else "vertical"
    if len(fields) < PROSE_WORDS:
        _read_on(seen, lines, len(fields) == 1)
    if len(fields) > 1 and looks_tagged(seen[start:]):
        return "tagged"
    if conllu:
        return "conllu"
    rows = [row.strip() for row in seen[start:] if row.strip()]
    if not _is_prose(rows):
        return "vertical"
    tokenised = all(_SPACED_STOP.search(row) and not _GLUED_MARK.search(row) for row in rows)
    return "tokens" if tokenised else "text"


def _has_cohorts(seen: list[str], lines: Iterator[str]) -> bool:
    """Markup, and the white space that an analyser writes after a colon, may come first."""
    for _ in range(SAMPLE_LINES):
        if not _BEFORE_COHORTS.fullmatch(seen[-1]) or (line := next(lines, None)) is None:
            break
        seen.append(line)
    return bool(_COHORT.match(seen[-1]))


def _read_on(seen: list[str], lines: Iterator[str], one_word: bool) -> None:
    """A short line may be a headline, or a row of vertical text."""
    for count, line in enumerate(islice(lines, SAMPLE_LINES)):
        seen.append(line)
        if len(line.split()) >= PROSE_WORDS or (one_word and "\t" in line.strip()):
            return
        # A pipe may wait for an answer once it has sent a sentence.
        if one_word and count and not line.strip() and seen[-2].strip():
            return


def _is_prose(rows: list[str]) -> bool:
    rows = [row for row in rows if not (row.startswith("# ") or read_markup(row))]
    if any("\t" in row for row in rows):
        return False
    lengths = [len(row.split()) for row in rows]
    if max(lengths, default=0) >= PROSE_WORDS:
        return True
    if ends_in_tags(rows):
        return False
    worded = [row for row in rows if any(map(str.isalpha, row))]
    phrases = sum(" " in row or bool(_EXCLAMATION.fullmatch(row)) for row in worded)
    # A mark on a line of its own is a token.
    return phrases * 2 > len(worded) if len(worded) < len(rows) else phrases * 2 >= len(rows) > 0
