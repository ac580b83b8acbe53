"""Vertical text: a token a line, as word, word and tag, or word, lemma and tag."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from setparse.errors import InputError
from setparse.read.alternatives import readings_of
from setparse.read.detect import MAX_LOOKAHEAD
from setparse.read.markup import BOUNDARIES, read_markup
from setparse.read.options import Dialect
from setparse.sentence import Annotation, Sentence, Token

CACHE_SIZE = 50_000
SAMPLE_ROWS = 20

_LAYOUTS = {1: "1 column (word)", 2: "2 columns (word, tag)", 3: "3 columns (word, lemma, tag)"}
_HEADER = re.compile(r"(?:word|form|token)\t(?:lemma\t)?(?:tag|pos|xpos)", re.IGNORECASE)
_OTHER_SEPARATOR = re.compile(r"\S(?: +|[,;|])\S")
_QUOTED_ROW = re.compile(r'"[^\t]+"(?:\t"[^\t]*")+')
_PLAIN, _GLUED = Annotation(), Annotation(misc="SpaceAfter=No")


def vertical_dialect(lines: Iterator[str], name: str) -> Dialect:
    layouts = {1: ("word",), 2: ("word", "tag"), 3: ("word", "lemma", "tag")}
    return Dialect("vertical", layouts[_measure(lines, name)[0]])


def read_vertical(
    lines: Iterable[str], name: str, dialect: Dialect | None = None, first_line: int = 1
) -> Iterator[Sentence]:
    width, lines = (len(dialect.columns), lines) if dialect else _measure(iter(lines), name)
    known: dict[str, Token] = {}
    tokens: list[Token] = []
    comments: list[str] = []
    glued: set[int] = set()
    start = 0
    inside_element = False
    for number, line in enumerate(chain(lines, ["</s>"]), first_line):
        token = known.get(line)
        if token is None:
            markup = read_markup(line) if "<" in line else None
            if markup and markup.name not in BOUNDARIES:
                if markup.name == "g":
                    glued.add(len(tokens) - 1)
                continue
            if markup or not line or line.isspace():
                if tokens and (markup or not inside_element):
                    annotations = _spacing(glued, len(tokens))
                    yield Sentence(tokens, annotations, comments, {}, name, start)
                    tokens, comments, glued = [], [], set()
                if markup:
                    inside_element = markup.name == "s" and not markup.closes
                    comments = _still_open(comments, markup.name) + markup.comments()
                continue
            if not tokens and _is_comment(line):
                comments.append(line)
                continue
            if not start and _HEADER.fullmatch(line.strip()):
                continue
            try:
                token = _token(line, width)
            except ValueError as error:
                raise InputError(str(error), name, number) from None
            if len(known) >= CACHE_SIZE:
                known.clear()
            known[line] = token
        if not tokens:
            start = number
        tokens.append(token)


def _still_open(comments: list[str], boundary: str) -> list[str]:
    """Drop what was said about an element that ended with no words in it."""
    ended = {"s": ("# sent_id", "# s_"), "p": ("# newpar", "# p_"), "doc": ("# newdoc", "# doc_")}
    return [comment for comment in comments if not comment.startswith(ended[boundary])]


def _spacing(glued: set[int], length: int) -> list[Annotation]:
    return [_GLUED if index in glued else _PLAIN for index in range(length)] if glued else []


def _is_comment(line: str) -> bool:
    return line.startswith("# ") and "\t" not in line and line.strip() != "#"


def _is_mark(word: str) -> bool:
    return not any(map(str.isalnum, word))


def _measure(lines: Iterator[str], name: str) -> tuple[int, Iterator[str]]:
    """The number of columns that most rows of the first sentence have, and the lines again."""
    seen: list[str] = []
    rows: dict[int, str] = {}
    for line in islice(lines, MAX_LOOKAHEAD):
        seen.append(line)
        row, markup = line.rstrip(), read_markup(line)
        ends_sentence = markup.name in BOUNDARIES if markup else not row
        if len(rows) == SAMPLE_ROWS or (rows and ends_sentence):
            break
        if not (markup or _is_comment(row) or _is_mark(row)):
            rows[len(seen)] = row
    widths = Counter(row.count("\t") + 1 for row in rows.values())
    marks = (line.rstrip().count("\t") + 1 for line in seen)
    width = max(widths, key=lambda one: (widths[one], one), default=max(marks, default=1))
    if width == 1:
        _check_separator(rows, name)
    elif rows and all(map(_QUOTED_ROW.fullmatch, rows.values())):
        cause = "every column is in quotation marks; export the table without quoting"
        raise InputError(cause, name, min(rows))
    return min(width, max(_LAYOUTS)), chain(seen, lines)


def _check_separator(rows: dict[int, str], name: str) -> None:
    """Refuse running text, or columns without tabs, which would pass for very odd words."""
    worded = {number: row for number, row in rows.items() if any(map(str.isalpha, row))}
    suspects = [number for number, row in worded.items() if _OTHER_SEPARATOR.search(row)]
    if len(suspects) * 2 > len(worded):
        cause = "expected one word a line, with tabs before its lemma and tag"
        raise InputError(f"{cause}; found {rows[suspects[0]][:60]!r}", name, suspects[0])


def _token(line: str, width: int) -> Token:
    fields = line.split("\t")
    if " " in line or "\xa0" in line:
        fields = [field.strip(" \xa0") for field in fields]
    word = fields[0]
    if not word:
        raise ValueError("the word is empty: the line begins with a tab")
    if len(fields) != width:
        fields = _fitted(fields, width)
    if width == 1:
        return Token(word)
    lemma = fields[1] if width == 3 else ""
    tag = fields[-1]
    return Token(
        word, readings_of(word, "" if lemma == "_" != word else lemma, "" if tag == "_" else tag)
    )


def _fitted(fields: list[str], width: int) -> list[str]:
    """Allow empty columns at the end, and a punctuation mark with no tag."""
    if len(fields) > width and not any(fields[width:]):
        return fields[:width]
    # The original Brno tagset has no tag for punctuation, so its rows stop short.
    if len(fields) < width and _is_mark(fields[0]) and len(set(fields)) == 1:
        return fields + [""] * (width - len(fields))
    if len(fields) > max(_LAYOUTS):
        raise ValueError(f"expected at most {_LAYOUTS[3]}, found {len(fields)}")
    hint = "; only tabs separate columns" if any(" " in field for field in fields) else ""
    raise ValueError(f"expected {_LAYOUTS[width]} as in the other rows, found {len(fields)}{hint}")
