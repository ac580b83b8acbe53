"""Tagged text: a sentence a line, with words and tags alternating."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise

from setparse.errors import InputError
from setparse.morphology.tagset import load_tagset, tagset_names
from setparse.read.alternatives import readings_of
from setparse.sentence import Reading, Sentence, Token

CACHE_SIZE = 50_000
# Half of the fields in tagged text; a third in rows of word, lemma and tag.
MIN_TAG_SHARE = 0.4

_FIELD = re.compile(r"[^ \t\xa0]+")
_COMMENT = re.compile(r"#\s*[\w.]+\s*= ")


def read_tagged(lines: Iterable[str], name: str, first_line: int = 1) -> Iterator[Sentence]:
    known: dict[tuple[str, str], Token] = {}
    comments: list[str] = []
    for number, line in enumerate(lines, first_line):
        if _COMMENT.match(line):
            comments.append(line)
            continue
        fields = _FIELD.findall(line.strip())
        if len(fields) % 2:
            raise InputError(_odd_count(fields), name, number)
        if len(known) >= CACHE_SIZE:
            known.clear()
        pairs = zip(fields[::2], fields[1::2], strict=True)
        try:
            tokens = [known.get(pair) or known.setdefault(pair, _token(*pair)) for pair in pairs]
        except ValueError as error:
            raise InputError(str(error), name, number) from None
        if tokens:
            yield Sentence(tokens, [], comments, {}, name, number)
            comments = []


def looks_tagged(lines: list[str]) -> bool:
    """Whether these first lines are tagged text, rather than running text or columns."""
    rows = [line.split() for line in lines if line.strip()]
    if any("\t" in line.strip() for line in lines) or (len(rows) > 1 and max(map(len, rows)) < 4):
        return False
    is_tag = _tag_test()
    # Marks prove nothing, as they may be their own tags.
    fields = [field for row in rows for field in row if any(map(str.isalnum, field))]
    tags = [f for row in rows for f in row[1:] if any(map(str.isalnum, f)) and is_tag(f)]
    # Nor do a few short tags, which may be words: Farðu af.
    own_tags = any(a == b and not a.isalnum() for row in rows for a, b in pairwise(row))
    telling = len(tags) > 2 or any(len(tag) > 2 for tag in tags) or (bool(tags) and own_tags)
    return telling and len(tags) >= MIN_TAG_SHARE * len(fields)


def ends_in_tags(lines: list[str]) -> bool:
    """Whether most lines end in a tag, as rows of vertical text do, whatever separates them."""
    is_tag = _tag_test()
    rows = [re.split(r"[ ,;|]+", line.strip()) for line in lines if any(map(str.isalnum, line))]
    tags = [row[-1] for row in rows if len(row) > 1 and any(map(str.isalnum, row[-1]))]
    return sum(is_tag(tag) for tag in tags if len(tag) > 2 or len(rows) > 1) * 2 > len(rows)


def _token(word: str, tag: str) -> Token:
    return Token(word, readings_of(word, "", "" if tag == "_" != word else tag))


def _tag_test() -> Callable[[str], bool]:
    tagsets = [load_tagset(name) for name in tagset_names()]
    return lambda field: any(
        tagset.accepts(Reading(tag=tag)) for tag in (field, *field.split(",")) for tagset in tagsets
    )


def _odd_count(fields: list[str]) -> str:
    """The complaint, with the first word that no known tag follows."""
    is_tag = _tag_test()
    pairs = zip(fields[::2], fields[1::2], strict=False)
    word = next((word for word, tag in pairs if not is_tag(tag)), fields[-1])
    found = "1 field" if len(fields) == 1 else f"{len(fields)} fields"
    return f"expected a tag after each word, found {found}; {word[:60]!r} may lack its tag"
