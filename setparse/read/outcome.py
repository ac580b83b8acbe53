"""Tests the result of reading a sample, for the signs of a format that was guessed wrongly."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

from setparse.display import printable
from setparse.read.languages import is_tag
from setparse.read.layout import is_mark
from setparse.read.sample import PROSE_WORDS, Sample
from setparse.sentence import Sentence

_MAX_FIELDS = 200
# The first columns, among which one may number the words.
_NUMBER_COLUMNS = 4
# Prose has a few words that are spelt like tags, but not so many, nor so long.
_MAX_TAG_SHARE = 0.15
_MIN_TAG_LENGTH = 4
_EXAMPLE_LENGTH = 40

_ELEMENT = re.compile(r"""</(?!(?:s|p|doc)>)[\w:]+>|<(?!(?:s|p|doc)\b)\w+ [\w:]+=["']|<\w+ ?/>""")
_COLOUR_CODE = r"\x1b\[[\d;]*m"
_CODE = re.compile(r"[A-Z]{2}[!-~]*|[A-Za-z]+[\d+][!-~]*")
_TABLE_ROW = re.compile(r'[^\t]+\t[^\t]+\t+\S|\d+[,;]"?[^\W\d]')
_SEPARATOR = re.compile(r"[\s,;:|/_()\[\]<>]+")
_NO_TOKEN = re.compile(r'[:;]|\s+"|[\d.-]+[.-]\d+\s')


def doubts_about_lines(sample: Sample) -> Iterator[str]:
    """Yields a warning for what no format has a place for."""
    if sample.has(_COLOUR_CODE):
        yield "a terminal's colour codes are read as parts of words; save the text without them"


def doubts_about_text(sample: Sample) -> Iterator[str]:
    """Yields a warning for each sign that what is read as text is not text."""
    if found := next(filter(None, map(_ELEMENT.search, sample.starts)), None):
        yield f"markup such as {_shown(found[0])} is read as words; remove it first"
    fields = list(islice((f for row in sample.rows for f in _SEPARATOR.split(row)), _MAX_FIELDS))
    long = (field for field in fields if len(field) >= _MIN_TAG_LENGTH and not is_mark(field))
    tags = [field for field in long if is_tag(field, sample.own)]
    if len(tags) > max(2, _MAX_TAG_SHARE * len(fields)):
        yield f"this is read as plain text, so tags such as {_shown(tags[0])} are read as words"
    elif _alternate(sample.first.split()):
        yield "this is read as plain text, but every second word seems to be an unknown tag"
    elif len(sample.rows) > 2 and sample.most(_TABLE_ROW.match):
        yield "this is read as plain text, so all of its columns are read as words"


def doubts_about_rows(sample: Sample, sentences: Sequence[Sentence]) -> Iterator[str]:
    """Yields a warning for each sign that the sample's rows did not become these sentences."""
    words = [token.word for sentence in sentences for token in sentence.tokens]
    rows = [row for row in sample.rows if not is_mark(row) and not _NO_TOKEN.match(row)]
    # A title and a header are passed over rightly.
    if len(words) * 2 < len(rows) - 2:
        yield f"the first {len(rows)} rows gave only {len(words)} words"
    if long := next((word for word in words if _is_sentence(word)), None):
        yield f"{_shown(long)} is read as one word, since the file seems to have a word a line"
    if _runs(words) and sum(map(str.isdecimal, words)) == len(words):
        yield "the words are 1, 2, 3 and so on, so a numbering is read as the words"
    table = [row.split("\t")[:_NUMBER_COLUMNS] for row in sample.tabbed]
    if any(_runs(column) > len(sentences) > 0 for column in zip(*table, strict=False)):
        yield "the words' numbers restart inside a sentence; put a blank line after each sentence"


def _alternate(fields: list[str]) -> bool:
    """Whether ordinary words take turns with codes, such as NN or n1s."""
    pairs = [pair for pair in zip(fields[::2], fields[1::2], strict=False) if not is_mark(pair[0])]
    turns = sum(bool(_CODE.fullmatch(tag)) and not _CODE.fullmatch(word) for word, tag in pairs)
    return turns > 2 and turns * 3 > len(pairs) * 2


def _is_sentence(word: str) -> bool:
    """Whether the word is too long for a name or a fixed phrase."""
    spaces = word.count(" ")
    return spaces > 2 * PROSE_WORDS or (spaces >= PROSE_WORDS - 1 and word[-1] in ".!?")


def _runs(column: Sequence[str]) -> int:
    """How many times a column counts up from 1; 0 if it is no numbering."""
    numbers = [int(field) for field in column if field.isdecimal() and len(field) < 10]
    steps = list(pairwise(numbers))
    rising = sum(after == before + 1 for before, after in steps)
    counts = all(after in (1, before + 1) for before, after in steps)
    return numbers.count(1) if counts and rising > 1 and rising * 2 > len(column) - 1 else 0


def _shown(text: str) -> str:
    return f"'{printable(text[:_EXAMPLE_LENGTH])}'"
