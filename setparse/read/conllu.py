"""CoNLL-U, with all that is needed to write it back unchanged."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from setparse.errors import Fault, InputError, stop
from setparse.read.columns import BLANKS, CONLLU, header_columns, is_declaration, split_at_spaces
from setparse.read.limits import MAX_TOKENS, TOO_LONG
from setparse.read.markup import Preamble, read_boundary
from setparse.read.options import Dialect
from setparse.sentence import Annotation, Reading, Sentence, Token

CACHE_SIZE = 50_000

_COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
_EXTRA_ID = re.compile(r"([0-9]{1,9})([-.])([0-9]{1,9})")
_STANDARD = Dialect("conllu", CONLLU)
_SENTENCE_COMMENT = re.compile(r"#\s*(?:sent_id|text)\s*=")
_IDS = {str(number): number for number in range(1, 1000)}
# Twice as fast as calling a named tuple's class.
_new = tuple.__new__


class _LineError(Exception):
    """What is wrong with a line; the reader adds where it is."""


def read_conllu(
    lines: Iterable[str],
    name: str,
    first_line: int = 1,
    fault: Fault = stop,
    dialect: Dialect = _STANDARD,
    met: set[str] | None = None,
    known: dict[str, Token] | None = None,
) -> Iterator[Sentence]:
    """`met` is for `counting_unknown`, and `known` caches tokens from one call to the next."""
    # Two caches, because the halves of a line recur far more often than the whole does.
    known_tokens = {} if known is None else known
    known_annotations: dict[str, tuple[Annotation, int]] = {}
    rearrange = None if dialect.columns == CONLLU else _Rearranger(dialect.columns)
    # With other columns no ID is known, so that every line takes the slow way.
    ids = {} if rearrange else _IDS
    preamble = Preamble(name)
    sentence = Sentence([], source=name)
    tokens, annotations = sentence.tokens, sentence.annotations
    # The highest word number that a HEAD or a multiword token has named, and where.
    reach = reach_line = number = 0
    numbered = enumerate(chain(lines, [""]), first_line)
    while True:
        try:
            for number, line in numbered:
                identifier, _, rest = line.partition("\t")
                if ids.get(identifier) != len(tokens) + 1:
                    markup = read_boundary(line) if "<" in line else None
                    if markup or not line or line.isspace():
                        if reach > len(tokens):
                            cause = f"the line refers to word {reach}, but the sentence has"
                            fault(InputError(f"{cause} only {len(tokens)}", name, reach_line))
                            preamble.open(sentence)
                        elif tokens:
                            yield preamble.open(sentence)
                        if tokens or reach:
                            sentence, reach = Sentence([], source=name), 0
                            tokens, annotations = sentence.tokens, sentence.annotations
                        if markup:
                            preamble.element(markup, line)
                        continue
                    if line == dialect.header and (rearrange or not is_declaration(line)):
                        continue
                    if line[0] == "#" and not (rearrange and rearrange.is_row(line)):
                        if tokens:
                            raise _LineError(
                                "a comment inside a sentence; is a blank line missing?"
                            )
                        if "global.columns" in line:
                            _check_declaration(line, dialect, name, number)
                        preamble.comment(line.rstrip("\t"), number)
                        continue
                    if line.strip() == "<g/>":
                        _glue(sentence)
                        continue
                    if len(tokens) >= MAX_TOKENS:
                        number = sentence.line
                        raise _LineError(TOO_LONG)
                    line = rearrange(line, len(tokens) + 1) if rearrange else _with_tabs(line)
                    identifier, _, rest = line.partition("\t")
                    if identifier.strip() != str(len(tokens) + 1):
                        last = _add_extra_line(sentence, line)
                        if last > reach:
                            reach, reach_line = last, number
                        continue
                fields = rest.rsplit("\t", 4)
                text = fields[0]
                tail = rest[len(text) :]
                token, annotated = known_tokens.get(text), known_annotations.get(tail)
                if token is None or annotated is None:
                    columns = _columns(line)
                    token, annotated = (
                        token or _token(columns, met),
                        annotated or _annotation(columns),
                    )
                    # After a trailing tab, the halves are not the columns that they seem to be.
                    if fields[-1].strip(BLANKS):
                        if len(known_tokens) + len(known_annotations) >= CACHE_SIZE:
                            known_tokens.clear()
                            known_annotations.clear()
                        known_tokens[text], known_annotations[tail] = token, annotated
                if not tokens:
                    sentence.line = number
                tokens.append(token)
                annotations.append(annotated[0])
                if annotated[1] > reach:
                    reach, reach_line = annotated[1], number
            break
        except _LineError as error:
            fault(InputError(str(error), name, number))
        preamble.open(sentence)
        sentence, reach = Sentence([], source=name), 0
        tokens, annotations = sentence.tokens, sentence.annotations
        for _, line in numbered:
            if (markup := read_boundary(line)) or not line.strip():
                if markup:
                    preamble.element(markup, line)
                break
    if sentence.extra_lines or any(map(_SENTENCE_COMMENT.match, preamble.comments)):
        fault(InputError("the input ends in a sentence that has no words", name, number - 1))


class _Rearranger:
    """Turns a row with other columns into one with the usual ten."""

    def __init__(self, columns: tuple[str, ...]) -> None:
        self._names = columns
        self._places = [columns.index(name) if name in columns else -1 for name in CONLLU]

    def is_row(self, line: str) -> bool:
        """If the ID does not come first, the word # may."""
        return self._places[0] != 0 and line.rstrip().count("\t") == len(self._names) - 1 > 0

    def __call__(self, line: str, identifier: int) -> str:
        width = len(self._names)
        fields = line.split("\t") if "\t" in line.rstrip() else split_at_spaces(line, width)
        if len(fields) < width or "".join(fields[width:]).strip(BLANKS):
            names = ", ".join(self._names)
            raise _LineError(f"expected {width} columns ({names}), found {len(fields)}")
        fields.append("_")
        row = [fields[place] for place in self._places]
        if self._places[0] < 0:
            row[0] = str(identifier)
        return "\t".join(row)


def _check_declaration(line: str, dialect: Dialect, name: str, number: int) -> None:
    """No sentence after it could be trusted, so this is never skipped."""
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


def _token(columns: list[str], met: set[str] | None) -> Token:
    word, lemma, upos, tag, feats = columns[1:6]
    reading = (
        "" if lemma == "_" != word else lemma,
        "" if tag == "_" else tag,
        "" if upos == "_" else upos,
        "" if feats == "_" else feats,
    )
    if met is not None:
        met.add(reading[2] or reading[1])
    return _new(Token, (word, (_new(Reading, reading),)))


def _annotation(columns: list[str]) -> tuple[Annotation, int]:
    """The last four columns, and the head as a number."""
    head = columns[6]
    if head != "_" and not (head.isascii() and head.isdigit() and len(head) < 10):
        raise _LineError(f"HEAD must be a word's number, 0 or _, not {head[:40]!r}; see --columns")
    return _new(Annotation, columns[6:]), 0 if head == "_" else int(head)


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
