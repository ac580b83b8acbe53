"""CoNLL-U, with all that is needed to write it back unchanged."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from setparse.errors import InputError
from setparse.sentence import Annotation, Reading, Sentence, Token

CACHE_SIZE = 50_000

_COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
_EXTRA_ID = re.compile(r"([0-9]{1,9})([-.])([0-9]{1,9})")
_BLANKS = " \xa0"
_SENTENCE_COMMENT = re.compile(r"#\s*(?:sent_id|text)\s*=")
_IDS = {str(number): number for number in range(1, 1000)}
# Twice as fast as calling a named tuple's class.
_new = tuple.__new__


class _LineError(Exception):
    """What is wrong with a line; the reader adds where it is."""


def read_conllu(lines: Iterable[str], name: str, first_line: int = 1) -> Iterator[Sentence]:
    # Two caches, because the halves of a line recur far more often than the whole does.
    known_tokens: dict[str, Token] = {}
    known_annotations: dict[tuple[str, ...], tuple[Annotation, int]] = {}
    sentence = Sentence([], source=name)
    tokens, annotations = sentence.tokens, sentence.annotations
    # The highest word number that a HEAD or a multiword token has named, and where.
    reach = reach_line = number = 0
    try:
        for number, line in enumerate(chain(lines, [""]), first_line):
            identifier, _, rest = line.partition("\t")
            if _IDS.get(identifier) != len(tokens) + 1:
                if not line or line.isspace():
                    if reach > len(tokens):
                        cause = f"the line refers to word {reach}, but the sentence has"
                        raise InputError(f"{cause} only {len(tokens)}", name, reach_line)
                    if tokens:
                        yield sentence
                        sentence, reach = Sentence([], source=name), 0
                        tokens, annotations = sentence.tokens, sentence.annotations
                    continue
                if line[0] == "#":
                    if tokens:
                        raise _LineError("a comment inside a sentence; is a blank line missing?")
                    sentence.comments.append(line)
                    continue
                if identifier.strip() != str(len(tokens) + 1):
                    last = _add_extra_line(sentence, line)
                    if last > reach:
                        reach, reach_line = last, number
                    continue
            fields = rest.rsplit("\t", 4)
            text, tail = fields[0], tuple(fields[1:])
            token, annotated = known_tokens.get(text), known_annotations.get(tail)
            if token is None or annotated is None:
                columns = _columns(line)
                token, annotated = token or _token(columns), annotated or _annotation(columns)
                # After a trailing tab, the halves are not the columns that they seem to be.
                if fields[-1].strip(_BLANKS):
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
    except _LineError as error:
        raise InputError(str(error), name, number) from None
    if sentence.extra_lines or any(map(_SENTENCE_COMMENT.match, sentence.comments)):
        raise InputError("the input ends in a sentence that has no words", name, number - 1)


def _columns(line: str) -> list[str]:
    columns = line.split("\t")
    if " " in line or "\xa0" in line:
        columns = [column.strip(_BLANKS) for column in columns]
    while len(columns) > len(_COLUMNS) and not columns[-1]:
        columns.pop()
    if len(columns) != len(_COLUMNS):
        hint = "; spaces do not separate columns" if len(line.split()) == len(_COLUMNS) else ""
        raise _LineError(f"expected 10 tab-separated columns, found {len(columns)}{hint}")
    if "" in columns:
        raise _LineError(f"{_COLUMNS[columns.index('')]} is empty; write _ for no value")
    return columns


def _token(columns: list[str]) -> Token:
    word, lemma, upos, tag, feats = columns[1:6]
    reading = (
        "" if lemma == "_" != word else lemma,
        "" if tag == "_" else tag,
        "" if upos == "_" else upos,
        "" if feats == "_" else feats,
    )
    return _new(Token, (word, (_new(Reading, reading),)))


def _annotation(columns: list[str]) -> tuple[Annotation, int]:
    """The last four columns, and the head as a number."""
    head = columns[6]
    if head != "_" and not (head.isascii() and head.isdigit() and len(head) < 10):
        raise _LineError(f"HEAD must be a word's number, 0 or _, not {head[:40]!r}")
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
    sentence.extra_lines.setdefault(words, []).append("\t".join(columns))
    return second if is_range else first
