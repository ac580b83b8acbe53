"""The columns of vertical text and CoNLL-U: their names, and the rows that announce them."""

import re
import tomllib
from collections.abc import Sequence
from functools import cache

from setparse.errors import UsageError
from setparse.resources import patterns_root

IGNORED = "_"
CONLLU = ("id", "word", "lemma", "upos", "tag", "feats", "head", "deprel", "deps", "misc")
# The columns whose value is the same throughout a sentence.
GROUPS = ("doc_id", "par_id", "sent_id", "sentence")
# A lemma with a hyphen and a letter for its class, as Sketch Engine writes it.
LEMPOS = "lempos"
NAMES = (*CONLLU, LEMPOS, *GROUPS)
BLANKS = " \xa0"
# What R, pandas and spreadsheets write for no value.
MISSING = frozenset(["", "_", "NA", "<NA>", "NaN", "nan", "N/A", "#N/A", "NULL", "None"])

# A longer field is not tested for quoting, which could be slow.
_MAX_QUOTED_LENGTH = 5000
# Spreadsheets put a field in quotation marks if it holds one of them or a separator.
_QUOTED = re.compile(r'"((?:[^"]|"")+)"')
_NEEDS_QUOTES = re.compile('[",;]')
_NAME_GAP = re.compile(r"[ _.-]+")

_ALIASES = {
    "form": "word",
    "token": "word",
    "wordform": "word",
    "xpos": "tag",
    "xpostag": "tag",
    "postag": "tag",
    "msd": "tag",
    "upostag": "upos",
    "word_form": "word",
    "pos_tag": "tag",
    "features": "feats",
    "morph": "feats",
    "token_id": "id",
    "word_id": "id",
    "tid": "id",
    "head_token_id": "head",
    "dep_rel": "deprel",
    "sentence_id": "sent_id",
    "sentence_no": "sent_id",
    "sent": "sent_id",
    "sid": "sent_id",
    "paragraph_id": "par_id",
    "document_id": "doc_id",
    "document": "doc_id",
    "doc": "doc_id",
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
            raise UsageError.unknown("column", name, (*NAMES, f"or {IGNORED} to ignore one"))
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
    names = text.rstrip().split("\t") if tabbed else text.split()
    columns = _roles(names)
    # A phrase in the language of the text may hold two of its names for columns.
    if tabbed or IGNORED not in _roles(names, _native_names()):
        columns = _roles(names, _native_names())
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
    unknown = [at for at, name in enumerate(names) if name and columns[at] == IGNORED]
    if not unknown or line.startswith("#") or {"lemma", LEMPOS, "tag", "upos"}.isdisjoint(known):
        return None
    # Headers in other languages still say lemma and tag, and spaCy's say text for the word.
    place = next((at for at in unknown if names[at].lower() == "text"), unknown[0])
    return (*columns[:place], "word", *columns[place + 1 :])


@cache
def _native_names() -> dict[str, str]:
    """The columns' names in the shipped languages, each with its English one."""
    languages = tomllib.loads((patterns_root() / "columns.toml").read_text("utf-8")).values()
    return {_key(name): role for one in languages for role in one for name in one[role]}


def _key(name: str) -> str:
    return _NAME_GAP.sub("_", name.strip(BLANKS).lower()).strip("_")


def _roles(names: Sequence[str], native: dict[str, str] | None = None) -> tuple[str, ...]:
    aliases = _ALIASES | (native or {})
    roles = [aliases.get(key, key) for key in map(_key, names)]
    # Beside a tag, pos is the coarse part of speech.
    if "tag" not in roles:
        roles = ["tag" if role == "pos" else role for role in roles]
    return tuple(role if role in NAMES else IGNORED for role in roles)


def unquoted(fields: list[str]) -> list[str]:
    """Takes off the quotation marks that a spreadsheet needed. A row with a bare one has none."""
    if '"' in fields:
        return fields
    return [_unquoted(field) for field in fields]


def _unquoted(field: str) -> str:
    found = _QUOTED.fullmatch(field) if len(field) < _MAX_QUOTED_LENGTH else None
    if not found or not _NEEDS_QUOTES.search(found[1]):
        return field
    return found[1].replace('""', '"').strip(BLANKS) or field


def without_class(lempos: str) -> str:
    """The lemma in a lempos: být for být-v."""
    return lempos[:-2] if lempos[1:][-2:-1] == "-" and lempos[-1].isalpha() else lempos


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
