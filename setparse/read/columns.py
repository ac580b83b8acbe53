"""The columns of vertical text and CoNLL-U: their names, and the rows that announce them."""

import re
from collections.abc import Sequence

from setparse.errors import UsageError

IGNORED = "_"
CONLLU = ("id", "word", "lemma", "upos", "tag", "feats", "head", "deprel", "deps", "misc")
BLANKS = " \xa0"

_ALIASES = {
    "form": "word",
    "token": "word",
    "wordform": "word",
    "xpos": "tag",
    "xpostag": "tag",
    "postag": "tag",
    "msd": "tag",
    "upostag": "upos",
}
_GLOBAL = re.compile(r"#\s*global\.columns\s*=(.*)")
_WIDE_GAP = re.compile(r"[ \t]*\t[ \t]*| {2,}")
_GAP = re.compile(r"[ \t]+")


def named_columns(names: str | Sequence[str]) -> tuple[str, ...]:
    """Parses the value of --columns. An unknown name is refused, since it may be a typo."""
    listed = names.replace(",", " ").split() if isinstance(names, str) else list(map(str, names))
    columns = _roles(listed)
    for name, column in zip(listed, columns, strict=True):
        if column == IGNORED and name.lower() not in (IGNORED, "-", "pos"):
            raise UsageError.unknown("column", name, (*CONLLU, f"or {IGNORED} to ignore one"))
        if column != IGNORED and columns.count(column) > 1:
            raise UsageError(f"--columns names {column} twice; write {IGNORED} to ignore a column")
    if "word" not in columns:
        raise UsageError("--columns must name the word, as in word,lemma,tag")
    return columns


def is_declaration(line: str) -> bool:
    """Whether the line is `# global.columns = …`, the first line of CoNLL-U Plus."""
    return bool(_GLOBAL.match(line))


def header_columns(line: str) -> tuple[str, ...] | None:
    """The columns that a header row or `# global.columns` names. Unknown ones are ignored."""
    declared = _GLOBAL.match(line)
    text = declared[1] if declared else line.lstrip("# ")
    tabbed = "\t" in text.strip() and not declared
    columns = _roles(text.rstrip().split("\t") if tabbed else text.split())
    known = [column for column in columns if column != IGNORED]
    if len(set(known)) < len(known):
        return None
    if declared:
        return columns if "word" in known else None
    # Words of a sentence, or of a comment, may happen to be such names.
    if len(known) < 2 or (not tabbed and len(columns) > len(known) + 1):
        return None
    # So may those of a numbered row.
    if text.lstrip()[:1].isdigit():
        return None
    if "word" in known:
        return columns
    if IGNORED not in columns or line.startswith("#"):
        return None
    # Headers in other languages still say lemma and tag.
    place = columns.index(IGNORED)
    return (*columns[:place], "word", *columns[place + 1 :])


def _roles(names: Sequence[str]) -> tuple[str, ...]:
    plain = [name.strip(BLANKS).lower() for name in names]
    roles = [_ALIASES.get(name, name) for name in plain]
    # Beside a tag, pos is the coarse part of speech.
    if "tag" not in roles:
        roles = ["tag" if role == "pos" else role for role in roles]
    return tuple(role if role in CONLLU else IGNORED for role in roles)


def split_at_spaces(line: str, width: int = 0) -> list[str]:
    """Splits a row at runs of spaces and tabs.

    If that gives more than `width` fields, and splitting at wider gaps alone gives just `width`,
    single spaces stay inside their fields.
    """
    line = line.strip(" \t\xa0")
    fields = _GAP.split(line)
    if len(fields) > width > 1 and len(wide := _WIDE_GAP.split(line)) == width:
        return wide
    return fields
