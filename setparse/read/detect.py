"""Tells the format of the input from its first lines."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice

from setparse.morphology.tagset import Tagset
from setparse.read.columns import CONLLU
from setparse.read.languages import is_any_tag, is_tag
from setparse.read.layout import tag_column
from setparse.read.limits import MAX_LOOKAHEAD
from setparse.read.markup import read_markup
from setparse.read.tagged import ends_in_tags, looks_tagged

__all__ = ["MAX_LOOKAHEAD", "detect_format"]

_CONLLU_WIDTH = len(CONLLU)
_HEAD = CONLLU.index("head")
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


def detect_format(lines: Iterator[str], own: Sequence[Tagset] = ()) -> tuple[str, Iterator[str]]:
    """Returns the format's name, and the lines again from the start.

    `own` are the language's tagsets.
    """
    seen = []
    format = "vertical"
    announced = False
    for line in islice(lines, MAX_LOOKAHEAD):
        seen.append(line)
        if line.startswith("#") and not _HASHTAG.fullmatch(line) and not _is_hash_sign(line, own):
            announced = announced or bool(_CONLLU_COMMENT.match(line))
        elif line.strip() and not _is_element(line):
            format = _judge(seen, lines, announced, own)
            break
    return format, chain(seen, lines)


def _is_hash_sign(line: str, own: Sequence[Tagset]) -> bool:
    """Whether a line that starts with # is tagged text whose first word is #."""
    return len(line.split()) > PROSE_WORDS - 1 and "=" not in line and looks_tagged([line], own)


def _is_element(line: str) -> bool:
    markup = read_markup(line)
    return markup is not None and "<" not in markup.attributes


def _judge(seen: list[str], lines: Iterator[str], announced: bool, own: Sequence[Tagset]) -> str:
    """Decides the format from the last line of `seen`, and adds any more that it reads."""
    start = len(seen) - 1
    line = seen[start]
    if _has_cohorts(seen, lines):
        return "cg"
    fields, columns = line.split(), line.strip().split("\t")
    # A near miss counts too, so that the complaint is about the format that was meant.
    spaced = len(fields) >= _CONLLU_WIDTH and (fields[_HEAD].isdigit() or fields.count("_") > 1)
    spaced = spaced and len(fields[0]) < 4 and (len(fields) == _CONLLU_WIDTH or "_" in fields)
    conllu = _NUMBERED.match(line) and (announced or len(columns) > _CONLLU_WIDTH // 2 or spaced)
    if len(columns) > 1:
        if conllu:
            return "conllu"
        if len(columns) > 3 and len(columns) % 2 == 0 and _alternates(columns, own):
            return "tagged"
        # A numbered paragraph has a tab too.
        prose = len(columns) == 2 and len(columns[1].split()) >= PROSE_WORDS
        return "text" if prose and not is_any_tag(columns[1], own) else "vertical"
    if len(fields) < PROSE_WORDS:
        _read_on(seen, lines, len(fields) == 1)
    rows = [row.strip() for row in seen[start:] if row.strip() and not _is_element(row)]
    if len(fields) > 1 and not any("\t" in row for row in rows) and looks_tagged(rows, own):
        return "tagged"
    if conllu:
        return "conllu"
    if not _is_prose(rows, own):
        return "vertical"
    # A long tag in a short line: these may be four or more columns, with spaces for tabs.
    few = PROSE_WORDS <= len(fields) < _CONLLU_WIDTH
    if few and any(len(one) > 3 and one.isascii() and is_any_tag(one, own) for one in fields):
        _read_on(seen, lines, False)
        if tag_column([row.split() for row in seen[start:] if row.strip()], own) is not None:
            return "vertical"
    tokenised = all(_SPACED_STOP.search(row) and not _GLUED_MARK.search(row) for row in rows)
    return "tokens" if tokenised else "text"


def _alternates(columns: list[str], own: Sequence[Tagset]) -> bool:
    """Whether the columns are word, tag, word, tag, and not one word with several tags."""
    sample = columns[:SAMPLE_LINES]
    tags = all(is_tag(tag, own) for tag in sample[1::2])
    return tags and len(columns) > 4 and not all(is_tag(word, own) for word in sample[2::2])


def _has_cohorts(seen: list[str], lines: Iterator[str]) -> bool:
    """Whether a CG cohort comes next, after any markup, comments and lines of spacing."""
    for _ in range(SAMPLE_LINES):
        if not _BEFORE_COHORTS.fullmatch(seen[-1]) or (line := next(lines, None)) is None:
            break
        seen.append(line)
    return bool(_COHORT.match(seen[-1]))


def _read_on(seen: list[str], lines: Iterator[str], one_word: bool) -> None:
    """Adds lines to `seen`, since one short line may be a headline or a row of vertical text."""
    for count, line in enumerate(islice(lines, SAMPLE_LINES)):
        seen.append(line)
        if len(line.split()) >= PROSE_WORDS or (one_word and "\t" in line.strip()):
            return
        # A pipe may wait for an answer once it has sent a sentence.
        if line.strip() == "</s>" or (one_word and count and not line.strip() and seen[-2].strip()):
            return


def _is_prose(rows: list[str], own: Sequence[Tagset]) -> bool:
    rows = [row for row in rows if not row.startswith("# ")]
    if any("\t" in row for row in rows):
        return False
    lengths = [len(row.split()) for row in rows]
    if max(lengths, default=0) >= PROSE_WORDS:
        return True
    split = [row.split() for row in rows if any(map(str.isalnum, row))]
    if tag_column(split, own) is not None or ends_in_tags(rows):
        return False
    worded = [row for row in rows if any(map(str.isalpha, row))]
    phrases = sum(" " in row or bool(_EXCLAMATION.fullmatch(row)) for row in worded)
    # A mark on a line of its own is a token.
    return phrases * 2 > len(worded) if len(worded) < len(rows) else phrases * 2 >= len(rows) > 0
