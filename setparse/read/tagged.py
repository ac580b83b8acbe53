# cython: boundscheck=True, wraparound=True
"""Tagged text: a sentence a line, with words and tags alternating, or as word_tag or word/tag."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from sys import intern

from setparse.errors import Fault, InputError, stop
from setparse.morphology.tagset import Tagset
from setparse.read.alternatives import readings_of
from setparse.read.languages import Met, is_any_tag, is_tag, shipped_tagsets
from setparse.read.limits import MAX_TOKENS, TOO_LONG
from setparse.read.markup import Preamble, read_boundary
from setparse.sentence import Reading, Sentence, Token

CACHE_SIZE = 50_000
# Half of the fields in tagged text; a third in rows of word, lemma and tag.
MIN_TAG_SHARE = 0.4
SAMPLE_FIELDS = 200
_ENOUGH_FIELDS = 40

# IceTagger writes this after the tag of a word that its lexicon lacks.
UNKNOWN_MARK = "<UNKNOWN>"
_JOINERS = "_/"

_MARKED_UNKNOWN = re.compile(rf"(?<=\S)[ \t]{UNKNOWN_MARK}(?!\S)")
_FIELD = re.compile(r"[^ \t\xa0]+")
_COMMENT = re.compile(r"#\s*[\w.]+\s*= ")
# Twice as fast as calling a named tuple's class.
_new = tuple.__new__


def read_tagged(
    lines: Iterable[str],
    name: str,
    first_line: int = 1,
    fault: Fault = stop,
    met: Met | None = None,
    known: dict[tuple[str, str], Token] | None = None,
) -> Iterator[Sentence]:
    """Reads a sentence from each line. A malformed one is reported to `fault`.

    `met` collects tags for `counting_unknown`. `known` caches tokens from one call to the next.
    """
    known = {} if known is None else known
    preamble = Preamble(name)
    for number, line in enumerate(lines, first_line):
        if _COMMENT.match(line):
            preamble.comment(line, number)
            continue
        if markup := read_boundary(line):
            preamble.element(markup, line)
            continue
        if not line or line.isspace():
            continue
        if len(known) >= CACHE_SIZE:
            known.clear()
        fields = _fields(line)
        sentence = preamble.open(Sentence([], [], [], {}, name, number))
        try:
            if ("_" in line or "/" in line) and (joiner := _joiner(fields)):
                fields = _unjoined(fields, joiner)
            if len(fields) > 2 * MAX_TOKENS:
                raise ValueError(TOO_LONG)
            if len(fields) % 2:
                raise ValueError(_odd_count(fields))
            sentence.tokens = _tokens(fields, known, met)
        except ValueError as error:
            fault(InputError(str(error), name, number))
        else:
            yield sentence


def _tokens(fields: list[str], known: dict[tuple[str, str], Token], met: Met | None) -> list[Token]:
    tokens = []
    for at in range(0, len(fields), 2):
        token = known.get((fields[at], fields[at + 1]))
        if token is None:
            word, tag = fields[at], intern(fields[at + 1])
            token = known[word, tag] = _token(word, tag, met)
        tokens.append(token)
    return tokens


def without_unknown_mark(line: str) -> str:
    """The line without IceTagger's <UNKNOWN>."""
    return _MARKED_UNKNOWN.sub("", line) if UNKNOWN_MARK in line else line


def _joiner(fields: list[str]) -> str:
    """The character that joins a word to its tag in most fields, if there is one."""
    # Where words and tags alternate, the tags have none.
    for joiner in _JOINERS:
        joined = 0
        for field in fields:
            joined += field.find(joiner, 1, -1) > 0
        if 2 * joined > len(fields):
            return joiner
    return ""


def _unjoined(fields: list[str], joiner: str) -> list[str]:
    """Words and tags in turn. The last joiner counts, since a word may hold one too."""
    if len(fields) > 1 and all(field.count(joiner) > 1 for field in fields):
        raise ValueError(f"expected word{joiner}tag, found more parts in {fields[0][:60]!r}")
    parts: list[str] = []
    for field in fields:
        # The last character is never the joiner: / is its own tag in ///.
        at = field.rfind(joiner, 1, -1)
        if at < 0:
            raise ValueError(f"expected word{joiner}tag, found {field[:60]!r}")
        parts += field[:at], field[at + 1 :]
    return parts


def looks_joined(lines: list[str], own: Sequence[Tagset] = ()) -> bool:
    """Whether these first lines are sentences of word_tag or word/tag, with known tags."""
    rows = [_fields(line)[:SAMPLE_FIELDS] for line in lines]
    fields = [field for row in rows for field in row if any(map(str.isalnum, field))]
    if all(len(row) == 1 for row in rows) or not (joiner := _joiner(fields)):
        return False
    tags = (field.partition(joiner)[2] for field in fields if field.count(joiner) == 1)
    return sum(is_any_tag(tag, own) for tag in tags) * 2 > len(fields)


def _fields(line: str) -> list[str]:
    line = without_unknown_mark(line)
    # str.split is quicker, but would also cut a word at U+2028 and its kin.
    return line.split() if line.isprintable() else _FIELD.findall(line.strip())


def looks_tagged(lines: list[str], own: Sequence[Tagset] = ()) -> bool:
    """Whether these first lines are tagged text, rather than running text or columns."""
    rows = [_fields(line)[:SAMPLE_FIELDS] for line in lines if line.strip()]
    if len(rows) > 1 and max(map(len, rows)) < 4:
        return False
    # Testing a field is slow, and a few lines tell enough.
    before = accumulate(map(len, rows), initial=0)
    rows = [row for row, count in zip(rows, before, strict=False) if count < _ENOUGH_FIELDS]
    return _has_tags(rows, own) or _has_tags(rows, shipped_tagsets())


def _has_tags(rows: list[list[str]], tagsets: Sequence[Tagset]) -> bool:
    # Marks prove nothing, as they may be their own tags.
    fields = [field for row in rows for field in row if any(map(str.isalnum, field))]
    tags = [f for row in rows for f in row[1:] if any(map(str.isalnum, f)) and is_tag(f, tagsets)]
    # Nor do a few short tags, which may be words: Farðu af.
    own_tags = any(a == b and not a.isalnum() for row in rows for a, b in pairwise(row))
    telling = len(tags) > 2 or any(len(tag) > 2 for tag in tags) or (bool(tags) and own_tags)
    return telling and len(tags) >= MIN_TAG_SHARE * len(fields)


def ends_in_tags(lines: list[str]) -> bool:
    """Whether most lines end in a tag, as rows of vertical text do, whatever separates them."""
    rows = [re.split(r"[ ,;|]+", line.strip()) for line in lines if any(map(str.isalnum, line))]
    tags = [row[-1] for row in rows if len(row) > 1 and any(map(str.isalnum, row[-1]))]
    return sum(is_any_tag(tag) for tag in tags if len(tag) > 2 or len(rows) > 1) * 2 > len(rows)


def _token(word: str, tag: str, met: Met | None) -> Token:
    if tag == "_" != word:
        tag = ""
    if met is not None:
        met.add(tag)
    readings = readings_of(word, "", tag) if "," in tag else (_new(Reading, ("", tag, "", "")),)
    return _new(Token, (word, readings))


def _odd_count(fields: list[str]) -> str:
    """The message for a missing tag. It names the first word that no known tag follows."""
    pairs = zip(fields[::2], fields[1::2], strict=False)
    word = next((word for word, tag in pairs if not is_any_tag(tag)), fields[-1])
    found = "1 field" if len(fields) == 1 else f"{len(fields)} fields"
    return f"expected a tag after each word, found {found}; {word[:60]!r} may lack its tag"
