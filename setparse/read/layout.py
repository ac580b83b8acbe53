"""Works out the columns of vertical text from its first sentence."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from setparse.errors import InputError
from setparse.morphology.tagset import Tagset
from setparse.read.columns import BLANKS, IGNORED, split_at_spaces
from setparse.read.languages import is_tag, shipped_tagsets
from setparse.read.limits import MAX_LOOKAHEAD
from setparse.read.markup import BOUNDARIES, read_markup
from setparse.read.options import Dialect

# The most columns that are searched for tags, and the most that a hint lists as ignored.
_MAX_COLUMNS = 100
_MAX_IGNORED = 20
SAMPLE_ROWS = 20

_USUAL = {1: ("word",), 2: ("word", "tag"), 3: ("word", "lemma", "tag")}
_OTHER_SEPARATOR = re.compile(r"\S(?: +|[,;|])\S")
_QUOTED_ROW = re.compile(r'"[^\t]+"(?:\t"[^\t]*")+')


def is_comment(line: str) -> bool:
    """Whether a line of vertical text looks like a comment: "# ", some text, and no tab."""
    return line.startswith("# ") and "\t" not in line.rstrip() and line.strip() != "#"


def is_mark(word: str) -> bool:
    """Whether the word has no letter and no digit."""
    return not any(map(str.isalnum, word))


def vertical_dialect(
    lines: Iterator[str],
    name: str,
    columns: tuple[str, ...] = (),
    header: str | None = None,
    own: Sequence[Tagset] = (),
) -> Dialect:
    """Works out the columns and their separator. Raises InputError if they are not clear.

    `columns` are those that the user or the header named. `own` are the language's tagsets.
    """
    rows, widest = _first_rows(lines, header)
    tabbed = [[field.strip(BLANKS) for field in row.split("\t")] for row in rows.values()]
    width = _commonest_width(tabbed) or widest
    if rows and all(map(_QUOTED_ROW.fullmatch, rows.values())):
        cause = "every column is in quotation marks; export the table without quoting"
        raise InputError(cause, name, min(rows))
    if columns:
        return Dialect("vertical", columns, width == 1 < len(columns) and bool(rows), header)
    spaced = False
    if width == 1:
        split = [split_at_spaces(row) for row in rows.values()]
        spaced = tag_column(split, own) is not None
        if not spaced:
            _check_separator(rows, name)
            return Dialect("vertical", _USUAL[1])
        tabbed, width = split, _commonest_width(split)
    full = [row for row in tabbed if len(row) == width]
    if found := _guess(full, width, own):
        return Dialect("vertical", found, spaced)
    example = ",".join(_suggestion(width, tag_column(full, own)))
    cause = f"it is not clear what the {width} columns hold; name them, as in --columns {example}"
    raise InputError(cause, name, min(rows, default=1))


def tag_column(rows: list[list[str]], own: Sequence[Tagset] = ()) -> int | None:
    """The one column that holds tags in most rows of the commonest width."""
    width = _commonest_width(rows)
    full = [row for row in rows if len(row) == width]
    if width < 2 or len(full) * 2 <= len(rows):
        return None
    counts = _tag_counts(full, own) or _tag_counts(full, shipped_tagsets())
    # Words and lemmas may be spelt like tags too. Among equals, the last is the usual place.
    best = [place for place, count in counts.items() if count == max(counts.values())]
    return best[-1] if best and (len(best) == 1 or width <= len(_USUAL)) else None


def _tag_counts(rows: list[list[str]], tagsets: Sequence[Tagset]) -> dict[int, int]:
    """Counts the tags in each column that has a tag in most rows."""
    counts = {}
    for place, column in enumerate(islice(zip(*rows, strict=True), _MAX_COLUMNS)):
        tags = [field for field in column if not is_mark(field) and is_tag(field, tagsets)]
        # One short tag proves nothing, since it may be a word.
        if len(tags) * 2 > len(rows) and (len(tags) > 1 or len(tags[0]) > 2):
            counts[place] = len(tags)
    return counts


def _guess(rows: list[list[str]], width: int, own: Sequence[Tagset]) -> tuple[str, ...] | None:
    if width in _USUAL and all(is_tag(row[-1], own) for row in rows):
        numbered = width == 3 and _is_numbered(rows)
        return ("id", "word", "tag") if numbered else _USUAL[width]
    if width > 2 and _is_numbered(rows):
        rest = _guess([row[1:] for row in rows], width - 1, own)
        return ("id", *rest) if rest else None
    place = tag_column(rows, own)
    if place is None or place == width - 1:
        return _USUAL.get(width)
    if width == 2:
        return "tag", "word"
    if place == 2:
        return _USUAL[3] + (IGNORED,) * (width - 3)
    # TreeTagger's order.
    return ("word", "tag", "lemma") if (place, width) == (1, 3) else None


def _is_numbered(rows: list[list[str]]) -> bool:
    """Whether the first column numbers the rows, and is not numerals with their lemmas."""
    counts = all(row[0].isdecimal() for row in rows) and any(row[0] != row[1] for row in rows)
    return counts and len(rows) > 1 and rows[0][0] in ("0", "1")


def _suggestion(width: int, place: int | None) -> list[str]:
    names = ["word", "lemma", *[IGNORED] * min(width - 3, _MAX_IGNORED)]
    names.insert(2 if place is None else place, "tag")
    return names


def _commonest_width(rows: list[list[str]]) -> int:
    widths = Counter(map(len, rows))
    return max(widths, key=lambda one: (widths[one], one), default=0)


def _first_rows(lines: Iterator[str], header: str | None) -> tuple[dict[int, str], int]:
    """The rows of words by line number, and the most columns in a row of marks alone."""
    rows: dict[int, str] = {}
    widest = 1
    for number, line in enumerate(islice(lines, MAX_LOOKAHEAD), 1):
        row, markup = line.rstrip(), read_markup(line)
        ends_sentence = markup.name in BOUNDARIES if markup else not row
        if len(rows) == SAMPLE_ROWS or (rows and ends_sentence):
            break
        if markup or is_comment(row) or line == header:
            continue
        if is_mark(row):
            widest = max(widest, row.count("\t") + 1)
        else:
            rows[number] = row
    return rows, widest


def _check_separator(rows: dict[int, str], name: str) -> None:
    """Refuse running text, or columns without tabs, which would pass for very odd words."""
    worded = {number: row for number, row in rows.items() if any(map(str.isalpha, row))}
    suspects = [number for number, row in worded.items() if _OTHER_SEPARATOR.search(row)]
    if len(suspects) * 2 > len(worded):
        raise InputError(
            "expected one word a line, with tabs before its lemma and tag; found "
            f"{rows[suspects[0]][:60]!r}; if it is right, say what it is with --from or --columns",
            name,
            suspects[0],
        )
