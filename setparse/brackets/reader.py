"""Reads bracketed sentences: in either notation, a sentence or a phrase a line."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby, islice
from typing import NamedTuple

from setparse.brackets.model import Bracket, Bracketed
from setparse.errors import InputError
from setparse.read import Reader
from setparse.read.damage import check_bytes
from setparse.read.limits import MAX_DEPTH, MAX_TOKENS, TOO_LONG
from setparse.read.markup import read_boundary
from setparse.read.options import SKIP
from setparse.read.source import Source, name_of, tidy_lines
from setparse.sentence import Reading, Sentence, Token

_ITEM = re.compile(r"[^ \t\xa0]+")
_OPENING = re.compile(r"\[[^\W\d_][\w<>?-]*|\{\*[\w<>?]+")
_CLOSING = re.compile(r"([^\W\d_][\w<>?-]*)?\]|(\*[\w<>?]+)?\}")
_PHRASE = re.compile(r"(^|\s)(\[[A-Z]\w[\w<>?-]*|\{\*\S+)\s+\S+\s+\S+\s")
_CONLLU = re.compile(r"\d+(\t[^\t]*){9}|# ")
_COMMENT = re.compile(r"#\s*[\w.]+\s*= ")
_SAMPLE_LINES = 50
_SAMPLE_WIDTH = 1000
# A word comes with its tag, and with a few pairs of brackets at most.
_MAX_ITEMS_PER_WORD = 10
# A file has a phrase a line if fewer than one line in so many holds several phrases.
_RARELY = 5
# How often, on one line, an item that looked like a bracket may be tried again as a word.
_MAX_RETRIES = 200

# The brackets that are open: the innermost label, the words before it, and those around it.
_Open = tuple[str, int, "_Open"] | None


class _ParsedLine(NamedTuple):
    number: int
    tokens: list[Token]
    brackets: list[Bracket]
    top_level_items: int
    error: InputError | None = None


def looks_bracketed(lines: Iterable[str]) -> bool:
    """Whether the first lines of a file look like bracketed text."""
    sample = islice(filter(str.strip, lines), _SAMPLE_LINES)
    return any(_PHRASE.search(line[:_SAMPLE_WIDTH]) and not _CONLLU.match(line) for line in sample)


def read_brackets(source: Source, reader: Reader | None = None) -> list[Bracketed]:
    """Reads the bracketed sentences of a file.

    `reader` gives the encoding and the language, and says what to do with a malformed sentence.
    """
    name, reader = name_of(source), reader or Reader()
    with reader.open_text(source, name) as chunks:
        return brackets_in(tidy_lines(chunks, name), name, reader)


def brackets_in(texts: Iterable[str], name: str, reader: Reader) -> list[Bracketed]:
    """Reads bracketed sentences from lines of text. `name` is the file's name in errors."""
    lines = []
    for number, text in enumerate(texts, 1):
        try:
            lines.append(_read_line(text, number))
        except ValueError as cause:
            error = InputError(str(cause), name, number)
            if reader.options.on_error != SKIP:
                raise error from None
            lines.append(_ParsedLine(number, [], [], 0, error))
    full = [line for line in lines if line.tokens]
    blocks = [[line] for line in lines if line.tokens or line.error]
    # With a phrase a line, few lines hold more than one, and blank lines end the sentences.
    if _RARELY * sum(line.top_level_items > 1 for line in full) < len(full):
        runs = groupby(lines, lambda line: bool(line.tokens or line.error))
        blocks = [list(block) for filled, block in runs if filled]
    rows = []
    for block in blocks:
        if errors := [line.error for line in block if line.error]:
            reader.fault(errors[0])
        elif sum(len(line.tokens) for line in block) > MAX_TOKENS:
            reader.fault(InputError(TOO_LONG, name, block[0].number))
        else:
            rows.append(_joined(block, name))
    if not rows:
        raise InputError("the gold file holds no sentence", name)
    reader.check_tags([row.sentence for row in rows])
    return rows


def _joined(lines: list[_ParsedLine], name: str) -> Bracketed:
    tokens: list[Token] = []
    brackets: list[Bracket] = []
    for line in lines:
        shift = len(tokens)
        brackets += [Bracket(label, a + shift, b + shift) for label, a, b in line.brackets]
        tokens += line.tokens
    return Bracketed(Sentence(tokens, source=name, line=lines[0].number), brackets)


def _read_line(text: str, number: int) -> _ParsedLine:
    if read_boundary(text) or _COMMENT.match(text):
        return _ParsedLine(number, [], [], 0)
    check_bytes(text)
    items = _ITEM.findall(text)
    if len(items) > _MAX_ITEMS_PER_WORD * MAX_TOKENS:
        raise ValueError(TOO_LONG)
    words = _find_words(items)
    tokens: list[Token] = []
    brackets: list[Bracket] = []
    opened: list[int] = []
    top_level = 0
    for index, item in enumerate(items):
        top_level += not opened and index - 1 not in words
        if index in words:
            tokens.append(Token(item, (Reading(tag=items[index + 1]),)))
        elif index - 1 in words:
            continue
        elif item[0] in "[{":
            if len(opened) == MAX_DEPTH:
                raise ValueError(f"brackets nest over {MAX_DEPTH:,} deep, which is the limit")
            opened.append(len(brackets))
            brackets.append(Bracket(item[1:], len(tokens), 0))
        else:
            place = opened.pop()
            brackets[place] = brackets[place]._replace(end=len(tokens))
    return _ParsedLine(number, tokens, brackets, top_level)


def _find_words(items: list[str]) -> set[int]:
    """Returns the indices of the items that are words, by a backtracking search.

    A word may look like a bracket, so an item is a bracket only if the whole line then parses.
    """
    words: list[int] = []
    choices: list[tuple[int, _Open, int]] = []
    index, fault, retries = 0, "", 0
    opened: _Open = None
    as_word = False
    while index < len(items) or opened:
        item = items[index] if index < len(items) else ""
        if not as_word and _OPENING.fullmatch(item):
            choices.append((index, opened, len(words)))
            index, opened = index + 1, (item[1:], len(words), opened)
        elif not as_word and opened and item in _closings(opened[0]) and len(words) > opened[1]:
            choices.append((index, opened, len(words)))
            index, opened = index + 1, opened[2]
        elif cause := _not_a_word(items[index : index + 2], opened):
            fault = fault or cause
            retries += 1
            if not choices or retries > _MAX_RETRIES:
                raise ValueError(fault)
            index, opened, count = choices.pop()
            del words[count:]
            as_word = True
        else:
            words.append(index)
            index, as_word = index + 2, False
    return set(words)


def _closings(label: str) -> Iterator[str]:
    sign = "}" if label[0] == "*" else "]"
    yield from (sign, label + sign)


def _not_a_word(pair: list[str], opened: _Open) -> str:
    """Why two items cannot be a word and its tag. In IFD, punctuation is its own tag."""
    if not pair:
        return f"the bracket {opened[0] if opened else ''} is not closed on its line"
    word, tag = pair[0], pair[-1]
    if len(pair) == 2 and tag == word and len(word) == 1:
        return ""
    tagged = len(pair) == 2 and not (_OPENING.fullmatch(tag) or _CLOSING.fullmatch(tag))
    if _CLOSING.fullmatch(word) and not (tagged and len(word) == 1):
        return f"{word} cannot close {opened[0]} here" if opened else f"{word} closes no bracket"
    if _OPENING.fullmatch(word):
        return f"the bracket {word} is malformed"
    return "" if tagged else f"the word {word!r} has no tag; words and tags must alternate"
