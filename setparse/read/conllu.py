# cython: boundscheck=True, wraparound=True
"""Reads CoNLL-U, and keeps all that is needed to write it back unchanged."""

import re
from collections.abc import Iterable, Iterator
from sys import intern

from setparse.errors import Fault, InputError, stop
from setparse.read.columns import (
    BLANKS,
    CONLLU,
    LEMPOS,
    MISSING,
    header_columns,
    is_declaration,
    split_at_spaces,
    unquoted,
    without_class,
)
from setparse.read.languages import Met
from setparse.read.limits import MAX_TOKENS, TOO_LONG
from setparse.read.markup import Preamble, read_boundary, unquoted_structure
from setparse.read.options import Dialect
from setparse.read.rows import numbered_lines
from setparse.sentence import Annotation, Reading, Sentence, Token

CACHE_SIZE = 50_000
# The cache of the rows' back halves is smaller by this factor.
_BACKS_FACTOR = 10

_COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
_EXTRA_ID = re.compile(r"([0-9]{1,9})([-.])([0-9]{1,9})")
_STANDARD = Dialect("conllu", CONLLU)
_SENTENCE_COMMENT = re.compile(r"#\s*(?:sent_id|text)\s*=")
_LEMMA, _HEAD = map(_COLUMNS.index, ("LEMMA", "HEAD"))
_BACK_WIDTH = len(_COLUMNS) - _HEAD
_MAX_HEAD_DIGITS = 9
_TRAILING = "\t" + BLANKS
_TAG = Reading._fields.index("tag")
# How the rows start, by ID. Higher IDs take the slower way through `_word_row`.
_STARTS = [f"{number}\t" for number in range(1000)]
# Twice as fast as calling a named tuple's class.
_new = tuple.__new__

# The columns from HEAD to MISC, and the head as a number (0 for none).
_Back = tuple[Annotation, int]
# All readers share it, since each reads only a piece of a file.
_BACKS: dict[str, _Back] = {}


class _LineError(Exception):
    """What is wrong with a line. `line` is given only if it is not the line being read."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.cause = cause
        self.line = line


def read_conllu(
    lines: Iterable[str],
    name: str,
    first_line: int = 1,
    fault: Fault = stop,
    dialect: Dialect = _STANDARD,
    met: Met | None = None,
    known: dict[str, Token] | None = None,
) -> Iterator[Sentence]:
    """Reads sentences from lines of CoNLL-U. A malformed sentence is reported to `fault`.

    `met` collects tags for `counting_unknown`. `known` caches tokens from one call to the next.
    """
    # The added blank line ends the last sentence.
    numbered = numbered_lines(lines, dialect, first_line, "")
    return _ConlluReader(numbered, name, fault, dialect, met, known).sentences()


class _ConlluReader:
    """Reads one block at a time: the lines up to a blank line, <s>, <p> or <doc>.

    A word's row is cached in two halves, which recur far more often than whole rows do. The
    front, FORM to FEATS, gives a Token; the back, HEAD to MISC, gives an Annotation.
    """

    def __init__(
        self,
        numbered: Iterator[tuple[int, str]],
        name: str,
        fault: Fault,
        dialect: Dialect,
        met: Met | None,
        known: dict[str, Token] | None,
    ) -> None:
        self._numbered = numbered
        self._name = name
        self._fault = fault
        self._dialect = dialect
        self._met = met
        self._fronts = {} if known is None else known
        self._rearrange = (
            _Rearranger(dialect) if dialect.columns != CONLLU or dialect.is_export else None
        )
        self._preamble = Preamble(name)
        self._sentence = Sentence([], source=name)
        # The highest word number that a HEAD or a multiword token has named, and on which line.
        self._highest = self._highest_line = 0
        # The line that ended the last block.
        self._end_line = 0

    def sentences(self) -> Iterator[Sentence]:
        """Yields the well-formed sentences, and reports the others."""
        while (ending := self._read_block()) is not None:
            words = len(self._sentence.tokens)
            if self._highest > words:
                cause = f"the line refers to word {self._highest}, but the sentence has"
                self._reject(f"{cause} only {words}", self._highest_line)
            elif words:
                yield self._finish()
            if ending and (markup := read_boundary(ending)):
                self._preamble.element(markup, ending)
        if self._sentence.extra_lines or any(map(_SENTENCE_COMMENT.match, self._preamble.comments)):
            cause = "the input ends in a sentence that has no words"
            self._fault(InputError(cause, self._name, self._end_line - 1))

    def _read_block(self) -> str | None:
        """Adds a block to the sentence. Returns the line that ended it, or None after the last.

        This loop runs once a word, so a cached row passes through it with no Python call.
        """
        sentence, fronts, backs = self._sentence, self._fronts, _BACKS
        tokens, annotations = sentence.tokens, sentence.annotations
        # With other columns the first may be no ID, so every line goes to `_word_row`.
        starts = [] if self._rearrange else _STARTS
        next_id = 1
        try:
            for number, line in self._numbered:
                if next_id >= len(starts) or not line.startswith(starts[next_id]):
                    if line.startswith('"'):
                        line = unquoted_structure(line) or line
                    if _ends_block(line):
                        self._end_line = number
                        return line
                    if (row := self._word_row(line, number)) is None:
                        continue
                    line = row
                start, end = line.find("\t") + 1, len(line)
                for _ in range(_BACK_WIDTH):
                    end = max(line.rfind("\t", start, end), start)
                front, back = line[start:end], line[end:]
                token, parsed_back = fronts.get(front), backs.get(back)
                if token is None or parsed_back is None:
                    columns = _columns(line)
                    token = token or _token(columns, self._met)
                    parsed_back = parsed_back or _annotation(columns)
                    # A trailing tab, even with blanks after it, would shift the halves by a column.
                    if back[-1] not in _TRAILING:
                        if len(fronts) >= CACHE_SIZE:
                            fronts.clear()
                        if len(backs) >= CACHE_SIZE // _BACKS_FACTOR:
                            backs.clear()
                        fronts[front] = token
                        # What quotation marks mean depends on the rest of the row.
                        if '"' not in back:
                            backs[back] = parsed_back
                annotation, head = parsed_back
                if next_id == 1:
                    sentence.line = number
                tokens.append(token)
                annotations.append(annotation)
                next_id += 1
                if head > self._highest:
                    self._highest, self._highest_line = head, number
        except _LineError as error:
            self._reject(error.cause, number if error.line is None else error.line)
            return self._skip_block()
        return None

    def _word_row(self, line: str, number: int) -> str | None:
        """Returns the next word's row as ten columns with tabs. Stores any other line."""
        sentence, rearrange = self._sentence, self._rearrange
        # A header row is dropped, but a declaration of the standard columns stays as a comment.
        if line == self._dialect.header and (rearrange or not is_declaration(line)):
            return None
        if line[0] == "#" and not (rearrange and rearrange.is_row(line)):
            self._add_comment(line, number)
            return None
        if line.strip() == "<g/>":
            _glue(sentence)
            return None
        next_id = len(sentence.tokens) + 1
        if next_id > MAX_TOKENS:
            raise _LineError(TOO_LONG, sentence.line)
        row = rearrange(line, next_id) if rearrange else _with_tabs(line)
        if row.partition("\t")[0].strip() == str(next_id):
            return row
        last_word = _add_extra_line(sentence, row)
        if last_word > self._highest:
            self._highest, self._highest_line = last_word, number
        return None

    def _add_comment(self, line: str, number: int) -> None:
        if self._sentence.tokens:
            raise _LineError("a comment inside a sentence; is a blank line missing?")
        if "global.columns" in line:
            _check_declaration(line, self._dialect, self._name, number)
        self._preamble.comment(line.rstrip("\t"), number)

    def _finish(self) -> Sentence:
        """Returns the sentence with its comments, and starts an empty one."""
        sentence = self._preamble.open(self._sentence)
        self._sentence, self._highest = Sentence([], [], [], {}, self._name), 0
        return sentence

    def _reject(self, cause: str, number: int) -> None:
        """Reports the sentence as malformed, and drops it with its comments."""
        self._fault(InputError(cause, self._name, number))
        self._finish()

    def _skip_block(self) -> str | None:
        """Passes over the rest of a block, and returns the line that ends it."""
        return next((line for _, line in self._numbered if _ends_block(line)), None)


def _ends_block(line: str) -> bool:
    return not line or line.isspace() or ("<" in line and read_boundary(line) is not None)


class _Rearranger:
    """Turns a row with other columns into one with the usual ten."""

    def __init__(self, dialect: Dialect) -> None:
        columns = self._names = dialect.columns
        self._is_export = dialect.is_export
        self._places = [columns.index(name) if name in columns else -1 for name in CONLLU]
        self._has_lempos = LEMPOS in columns and "lemma" not in columns
        if self._has_lempos:
            self._places[_LEMMA] = columns.index(LEMPOS)

    def is_row(self, line: str) -> bool:
        """Whether a line that starts with # is a row: the word # in the first column."""
        return self._places[0] != 0 and line.rstrip().count("\t") == len(self._names) - 1 > 0

    def __call__(self, line: str, identifier: int) -> str:
        width = len(self._names)
        fields = line.split("\t") if "\t" in line.rstrip() else split_at_spaces(line, width)
        if len(fields) < width or "".join(fields[width:]).strip(BLANKS):
            names = ", ".join(self._names)
            raise _LineError(f"expected {width} columns ({names}), found {len(fields)}")
        fields.append("_")
        row = [fields[place] for place in self._places]
        if self._is_export:
            # NA is a word too, and may be its own lemma.
            row[_LEMMA:] = [
                "_" if cell in MISSING and (at or cell.lower() != row[1].lower()) else cell
                for at, cell in enumerate(row[_LEMMA:])
            ]
            # pandas writes 2.0 in a column that has gaps.
            row[_HEAD] = row[_HEAD].removesuffix(".0")
        if self._has_lempos:
            row[_LEMMA] = without_class(row[_LEMMA])
        if self._places[0] < 0:
            row[0] = str(identifier)
        return "\t".join(row)


def _check_declaration(line: str, dialect: Dialect, name: str, number: int) -> None:
    """Refuses a change of columns, even when skipping faults: all later rows would be misread."""
    if is_declaration(line) and header_columns(line) != dialect.columns:
        raise InputError("the columns change here; split the file at this line", name, number)


def _glue(sentence: Sentence) -> None:
    if sentence.tokens and "SpaceAfter=No" not in (last := sentence.annotations[-1]).misc:
        misc = f"{last.misc}|SpaceAfter=No".removeprefix("_|")
        sentence.annotations[-1] = last._replace(misc=misc)


def _with_tabs(line: str) -> str:
    if "\t" in line.rstrip():
        return line
    fields = split_at_spaces(line, len(_COLUMNS))
    if len(fields) != len(_COLUMNS):
        hint = "; if a word holds a space, use tabs" if len(fields) > len(_COLUMNS) else ""
        raise _LineError(f"expected 10 columns, found no tab and {len(fields)} fields{hint}")
    return "\t".join(fields)


def _columns(line: str) -> list[str]:
    columns = line.split("\t")
    if " " in line or "\xa0" in line:
        columns = [column.strip(BLANKS) for column in columns]
    if '"' in line:
        columns = unquoted(columns)
    while len(columns) > len(_COLUMNS) and not columns[-1]:
        columns.pop()
    if len(columns) != len(_COLUMNS):
        hint = "--columns can name others"
        if len(line.split()) == len(_COLUMNS):
            hint = "the line mixes tabs and spaces"
        raise _LineError(f"expected 10 tab-separated columns, found {len(columns)}; {hint}")
    if "" in columns:
        raise _LineError(f"{_COLUMNS[columns.index('')]} is empty; write _ for no value")
    return columns


def _token(columns: list[str], met: Met | None) -> Token:
    word, lemma, upos, tag, feats = columns[1:_HEAD]
    # Shared strings save memory, and are found in the processor's cache.
    reading = (
        word if lemma == word else "" if lemma == "_" else lemma,
        "" if tag == "_" else intern(tag),
        "" if upos == "_" else intern(upos),
        "" if feats == "_" else intern(feats),
    )
    if met is not None:
        met.add(reading[_TAG:])
    return _new(Token, (word, (_new(Reading, reading),)))


def _annotation(columns: list[str]) -> _Back:
    head = columns[_HEAD]
    if head != "_" and not (head.isascii() and head.isdigit() and len(head) <= _MAX_HEAD_DIGITS):
        raise _LineError(f"HEAD must be a word's number, 0 or _, not {head[:40]!r}; see --columns")
    return _new(Annotation, columns[_HEAD:]), 0 if head == "_" else int(head)


def _add_extra_line(sentence: Sentence, line: str) -> int:
    """Keep a multiword token or an empty node, and return the last word that it names."""
    columns = _columns(line)
    identifier, words = columns[0], len(sentence.tokens)
    found = _EXTRA_ID.fullmatch(identifier)
    if not found:
        hint = "; is a blank line missing?" if identifier == "1" else ""
        raise _LineError(f"expected ID {words + 1}, found {identifier[:40]!r}{hint}")
    first, is_range, second = int(found[1]), found[2] == "-", int(found[3])
    if is_range and not words + 1 == first < second:
        raise _LineError(f"multiword token {identifier} must span word {words + 1} and more")
    if not is_range and first != words:
        raise _LineError(f"empty node {identifier} must follow word {first}, not word {words}")
    if len(sentence.extra_lines.get(words, ())) >= MAX_TOKENS:
        raise _LineError(TOO_LONG)
    sentence.extra_lines.setdefault(words, []).append("\t".join(columns))
    return second if is_range else first
