# cython: boundscheck=True, wraparound=True
"""Vertical text: a token a line, as word, word and tag, or word, lemma and tag."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import tee
from sys import intern

from setparse.errors import Fault, InputError, stop
from setparse.morphology.tagset import Tagset
from setparse.read.alternatives import paired_readings, readings_of
from setparse.read.columns import BLANKS, LEMPOS, MISSING, split_at_spaces, unquoted, without_class
from setparse.read.languages import Met, is_any_tag, is_tag
from setparse.read.layout import has_more_readings, is_comment, is_mark, vertical_dialect
from setparse.read.limits import MAX_TOKENS, TOO_LONG
from setparse.read.markup import (
    BOUNDARIES,
    END_OF_INPUT,
    Preamble,
    glue,
    read_markup,
    unquoted_structure,
)
from setparse.read.options import Dialect
from setparse.read.rows import numbered_lines
from setparse.read.tagged import UNKNOWN_MARK, without_unknown_mark
from setparse.sentence import Reading, Sentence, Token

CACHE_SIZE = 40_000

# Twice as fast as calling a named tuple's class.
_new = tuple.__new__


def read_vertical(
    lines: Iterable[str],
    name: str,
    dialect: Dialect | None = None,
    first_line: int = 1,
    fault: Fault = stop,
    own: Sequence[Tagset] = (),
    met: Met | None = None,
    known: dict[str, Token] | None = None,
) -> Iterator[Sentence]:
    """Reads sentences from vertical text. A malformed one is reported to `fault`.

    `own` are the language's tagsets. `met` collects tags for `counting_unknown`. `known` caches
    tokens from one call to the next.
    """
    if dialect is None:
        lines, sample = tee(lines)
        dialect = vertical_dialect(sample, name)
        del sample
    rows, header = _Rows(dialect, own, met), dialect.header
    known = {} if known is None else known
    tokens: list[Token] = []
    preamble = Preamble(name)
    glued: set[int] = set()
    # `watch` is the last line that needs no check. It is 0 before a sentence's first word, and then
    # the last line on which the sentence cannot yet be too long, so one comparison finds both.
    start = watch = 0
    inside_element = broken = False
    for number, line in numbered_lines(lines, dialect, first_line, END_OF_INPUT):
        token = known.get(line)
        if token is None:
            if '"' in line:
                line = unquoted_structure(line) or line
            markup = read_markup(line) if "<" in line else None
            if markup and markup.name not in BOUNDARIES:
                preamble.keep(line, len(tokens))
                if markup.name == "g" and tokens:
                    glued.add(len(tokens))
                continue
            if markup or not line or line.isspace():
                if (tokens or broken) and (markup or not inside_element):
                    if markup and markup.closes and markup.name == "s":
                        preamble.keep(line, len(tokens))
                        markup, inside_element = None, False
                    sentence = preamble.open(Sentence(tokens, [], [], {}, name, start))
                    if broken:
                        preamble.take_back(sentence)
                    else:
                        yield glue(sentence, glued) if glued else sentence
                    tokens, glued, watch, broken = [], set(), 0, False
                if markup:
                    inside_element = markup.name == "s" and not markup.closes
                    preamble.element(markup, line)
                continue
            if broken or line == header:
                continue
            if not tokens and is_comment(line) and not rows.is_hash_sign(line):
                preamble.comment(line.rstrip("\t"), number)
                continue
            try:
                token = rows.token(line)
            except ValueError as error:
                fault(InputError(str(error), name, number))
                broken, watch = True, 0
                continue
            if len(known) >= CACHE_SIZE:
                known.clear()
            # Before a sentence, the same line would be a comment.
            if line[0] != "#":
                known[line] = token
        if number > watch:
            if len(tokens) >= MAX_TOKENS and not broken:
                fault(InputError(TOO_LONG, name, start))
                broken = True
            if broken:
                continue
            start = start if tokens else number
            watch = number + MAX_TOKENS - len(tokens) - 1
        tokens.append(token)


class _Rows:
    """Makes tokens of the rows of one dialect."""

    def __init__(self, dialect: Dialect, own: Sequence[Tagset], met: Met | None) -> None:
        columns = self._columns = dialect.columns
        self._width = len(columns)
        self._spaced = dialect.spaced
        self._own = own
        self._met = met
        # An absent column is read from an empty field, which is added after the last.
        self._word, self._lemma, self._tag, self._upos, self._feats = (
            columns.index(name) if name in columns else -1
            for name in ("word", "lemma", "tag", "upos", "feats")
        )
        self._has_lempos = LEMPOS in columns and self._lemma < 0
        if self._has_lempos:
            self._lemma = columns.index(LEMPOS)
        self._is_export = dialect.is_export
        self._has_ud = self._upos >= 0 or self._feats >= 0

    def token(self, line: str) -> Token:
        if UNKNOWN_MARK in line:
            line = without_unknown_mark(line)
        fields = line.split("\t")
        if " " in line or "\xa0" in line:
            fields = [field.strip(BLANKS) for field in fields]
        if '"' in line:
            fields = unquoted(fields)
        if len(fields) != self._width:
            if self._columns == ("word", "lemma", "tag"):
                cells = split_at_spaces(line) if self._spaced else fields
                if has_more_readings(cells, self._own):
                    return self._analysed(cells)
            fields = self._fitted(fields, line)
        if self._is_export and not MISSING.isdisjoint(fields):
            fields = self._without_missing(fields)
        fields.append("")
        word, lemma, tag = fields[self._word], fields[self._lemma], fields[self._tag]
        if self._has_lempos:
            lemma = without_class(lemma)
        if not word:
            raise ValueError(
                "the word is empty" + ": the line begins with a tab" * (not self._word)
            )
        if lemma == "_" != word:
            lemma = ""
        tag = "" if tag == "_" else intern(tag)
        if "," in line:
            readings = readings_of(word, lemma, tag)
        else:
            readings = (_new(Reading, (lemma, tag, "", "")),)
        if self._has_ud:
            upos, feats = [fields[at].removeprefix("_") for at in (self._upos, self._feats)]
            readings = tuple([one._replace(upos=upos, feats=feats) for one in readings])
        if self._met is not None:
            self._met.update([one[1:] for one in readings] if self._has_ud else (tag,))
        return _new(Token, (word, readings))

    def _analysed(self, fields: list[str]) -> Token:
        """The token of a word that several lemmas and tags follow in turn."""
        if not fields[0]:
            raise ValueError("the word is empty: the line begins with a tab")
        readings = paired_readings(fields[1:])
        if self._met is not None:
            self._met.update(reading.tag for reading in readings)
        return Token(fields[0], readings)

    def _without_missing(self, fields: list[str]) -> list[str]:
        """Empties the fields that say NA, unless that is the word, its lemma or a real tag."""
        word = fields[self._word].lower()
        return [
            field
            if field not in MISSING
            or (at in (self._word, self._lemma) and field.lower() == word)
            or (at == self._tag and is_tag(field, self._own))
            else ""
            for at, field in enumerate(fields)
        ]

    def is_hash_sign(self, line: str) -> bool:
        """Whether what looks like a comment is the row of the word #, with spaces for tabs."""
        fields = split_at_spaces(line)
        if not self._spaced or len(fields) != self._width:
            return False
        return fields[1] == "#" or self._has_tag(fields)

    def _has_tag(self, fields: list[str]) -> bool:
        return self._tag >= 0 and is_any_tag(fields[self._tag], self._own)

    def _fitted(self, fields: list[str], line: str) -> list[str]:
        """Allow empty columns at the end, spaces for tabs, and a mark with no tag."""
        width = self._width
        if len(fields) > width and not any(fields[width:]):
            return fields[:width]
        if len(fields) < width:
            split = split_at_spaces(line, width)
            # Among rows with tabs, a space may as well be inside a word that lacks its tag.
            if len(split) == width and (self._spaced or self._has_tag(split)):
                return split
            fields = split if self._spaced else fields
        # The original Brno tagset has no tag for punctuation, so its rows stop short.
        if self._word < len(fields) < width and is_mark(fields[0]) and len(set(fields)) == 1:
            return fields + [""] * (width - len(fields))
        if len(fields) < width and set(self._columns[len(fields) :]) == {"_"}:
            return fields + [""] * (width - len(fields))
        hint = ""
        if self._spaced and len(fields) > width:
            hint = "; if a word holds a space, separate the columns with tabs"
        elif len(fields) > width:
            hint = "; --columns can name others"
        expected = f"{width} column{'s' * (width > 1)} ({', '.join(self._columns)})"
        raise ValueError(f"expected {expected} as in the other rows, found {len(fields)}{hint}")
