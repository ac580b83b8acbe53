"""Works out the columns of vertical text from its first sentence."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise, zip_longest

from setparse.display import counted
from setparse.errors import InputError
from setparse.morphology.tagset import Tagset
from setparse.read.columns import (
    BLANKS,
    GROUPS,
    IGNORED,
    LEMPOS,
    MISSING,
    split_at_spaces,
    unquoted,
    without_class,
)
from setparse.read.languages import is_any_tag, is_tag, shipped_tagsets
from setparse.read.limits import MAX_LOOKAHEAD
from setparse.read.markup import BOUNDARIES, read_markup, unquoted_structure
from setparse.read.options import Dialect

# The most columns that are searched for tags.
_MAX_COLUMNS = 100
SAMPLE_ROWS = 20

_USUAL = {1: ("word",), 2: ("word", "tag"), 3: ("word", "lemma", "tag")}
_OTHER_SEPARATOR = re.compile(r"\S(?: +|[,;|])\S")
_WORD_CLASS = re.compile(r"[A-Z]+|.")
_IDENTIFIER = re.compile(r"[\w.:-]*\d")
# Fewer rows than this do not show that a column holds no lemmas.
_MIN_ROWS = 3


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
    ahead: Sequence[str] = (),
) -> Dialect:
    """Works out the columns and their separator. Raises InputError if they are not clear.

    `columns` are those that the user or the header named. `own` are the language's tagsets.
    `ahead` are the first lines as far as they have arrived, which may show more than one sentence.
    """
    rows, widest = _first_rows(lines, header)
    tabbed = [_fields(row) for row in rows.values()]
    width = commonest_width(tabbed) or widest
    if columns:
        spaced = width == 1 < len(columns) and bool(rows)
        return Dialect("vertical", _with_lempos(columns, tabbed), spaced, header)
    spaced = False
    if width == 1:
        split = [split_at_spaces(row) for row in rows.values()]
        spaced = tag_column(split, own) is not None
        if not spaced:
            _check_separator(rows, name)
            return Dialect("vertical", _USUAL[1])
        tabbed, width = split, commonest_width(split)
    later = [_fields(row) for row in ahead if "\t" in row.strip() and not is_mark(row)]
    if any(has_more_readings(row, own) for row in tabbed) and all(
        len(row) <= len(_USUAL) or has_more_readings(row, own) for row in tabbed
    ):
        return Dialect("vertical", _USUAL[3], spaced)
    # A last column that is empty for some words may be absent from their rows.
    longest = max(map(len, tabbed), default=width)
    padded = min((row.count("\t") + 1 for row in ahead if "\t" in row.strip()), default=0)
    longest = max([longest, *(len(row) for row in later if len(row) <= padded)])
    if longest > min(map(len, tabbed), default=width) >= len(_USUAL):
        place = tag_column([row[: min(map(len, tabbed))] for row in tabbed], own)
        if place is not None and all(is_any_tag(row[place], own) for row in tabbed):
            width = longest
            tabbed, later = (
                [row + [""] * (width - len(row)) for row in some] for some in (tabbed, later)
            )
    full, more = ([row for row in some if len(row) == width] for some in (tabbed, later))
    if found := _guess(full, more if len(more) > len(full) else full, width, own):
        return Dialect("vertical", _with_lempos(found, full), spaced)
    cause = (
        f"it is not clear what the {width} columns hold; name each with --columns: "
        f"word, lemma, tag, or {IGNORED} for one to ignore"
    )
    raise InputError(cause, name, min(rows, default=1))


def has_more_readings(row: list[str], own: Sequence[Tagset]) -> bool:
    """Whether the row is a word and two or more pairs of lemma and tag, as analysers write it."""
    pairs = [pair for pair in zip_longest(row[1::2], row[2::2], fillvalue="") if any(pair)]
    return len(pairs) > 1 and all(
        lemma and not tag.isdecimal() and is_any_tag(tag, own) for lemma, tag in pairs
    )


def unread_columns(dialect: Dialect, lines: Sequence[str]) -> list[str]:
    """The warning for the columns that are ignored, though `lines` show something in them."""
    columns = dialect.columns
    rows = [
        split_at_spaces(line) if dialect.spaced else line.split("\t")
        for line in lines
        if line != dialect.header and not is_comment(line) and not read_markup(line)
    ]
    filled = {at for row in rows for at, cell in enumerate(row) if cell not in MISSING}
    # A data frame's row numbers have no name.
    if (dialect.header or "").startswith("\t"):
        filled.discard(0)
    places = [at + 1 for at, name in enumerate(columns) if name == IGNORED and at in filled]
    if not places:
        return []
    return [
        f"ignored {counted(len(places), 'column')} ({', '.join(map(str, places))}); "
        f"if that is right, --columns {','.join(columns)} reads the same without this warning"
    ]


def tag_column(rows: list[list[str]], own: Sequence[Tagset] = ()) -> int | None:
    """The one column that holds tags in most rows of the commonest width."""
    width = commonest_width(rows)
    full = [row for row in rows if len(row) == width]
    if width < 2 or len(full) * 2 <= len(rows):
        return None
    counts = _tag_counts(full, own) or _tag_counts(full, shipped_tagsets())
    # Words and lemmas may be spelt like tags too. Among equals, the last is the usual place.
    best = [place for place, count in counts.items() if count == max(counts.values())]
    if len(best) > 1 and width > len(_USUAL):
        # A word class, such as N or NOUN, may stand beside the full tag.
        best = [
            place for place in best if not all(_WORD_CLASS.fullmatch(row[place]) for row in full)
        ]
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


def _fields(row: str) -> list[str]:
    return unquoted([field.strip(BLANKS) for field in row.rstrip().split("\t")])


def _guess(
    rows: list[list[str]], more: list[list[str]], width: int, own: Sequence[Tagset]
) -> tuple[str, ...] | None:
    """Names the columns of the first sentence's `rows`. `more` are those and any later ones."""
    if width > 2 and (first := _counter(more if len(rows) < 2 else rows)):
        rest = _guess([row[1:] for row in rows], [row[1:] for row in more], width - 1, own)
        if rest and first in rest:
            # Of two such columns, the first counts larger units or all the rows.
            first = GROUPS[0] if first != "id" and GROUPS[0] not in rest else IGNORED
        return (first, *rest) if rest else None
    usual = width in _USUAL and all(is_tag(row[-1], own) for row in rows)
    place = width - 1 if usual else tag_column(rows, own)
    if place is None or width == 1:
        return _USUAL.get(width)
    if width == 2:
        return _USUAL[2] if place else ("tag", "word")
    names = [IGNORED] * width
    word, *others = (at for at in range(width) if at != place)
    lemmas = [at for at in others if _may_be_lemmas(more, word, at)]
    if len(lemmas) > 1:
        # A column that repeats the word, perhaps in small letters, is no lemma.
        simple = [row for row in more if "|" not in row[place]]
        changes = {at: sum(r[at].lower() != r[word].lower() for r in simple) for at in lemmas}
        # Between the word and its tag, one column is the lemma unless it only repeats the word.
        if place != 2 or (any(changes.values()) and not changes[lemmas[0]]):
            lemmas = [at for at in lemmas if changes[at] * 2 > max(changes.values())]
    # After the tag, only a capital shows that the word comes before its lemma.
    if not place and not (lemmas and rows[0][word][:1] < rows[0][lemmas[0]][:1]):
        return None
    if not lemmas and place > 2:
        return None
    names[word], names[place] = "word", "tag"
    if lemmas:
        names[lemmas[0]] = "lemma"
    return tuple(names)


def _may_be_lemmas(rows: list[list[str]], word: int, place: int) -> bool:
    """Whether enough of a column's values begin as their words do."""
    pairs = [(row[word], row[place]) for row in rows if row[place] not in MISSING]
    if len(pairs) < _MIN_ROWS and len(rows[0]) == len(_USUAL) if rows else True:
        return True
    alike = sum(one[:1].lower() == other[:1].lower() for one, other in pairs)
    return alike * _MIN_ROWS > len(pairs) or (place == word + 1 and (alike > 0 or not pairs))


def _counter(rows: list[list[str]]) -> str | None:
    """What the first column counts, if it is not numerals with their lemmas: words or sentences."""
    if len(rows) < 2 or not all(_IDENTIFIER.fullmatch(row[0]) for row in rows):
        return None
    steps = [one[0] != other[0] for one, other in pairwise(rows)]
    if sum(steps) * 2 <= len(steps) and any(row[0] != row[1] for row in rows):
        return "sent_id"
    counts = all(row[0].isdecimal() for row in rows) and any(row[0] != row[1] for row in rows)
    return "id" if counts and rows[0][0] in ("0", "1") else None


def _with_lempos(columns: tuple[str, ...], rows: list[list[str]]) -> tuple[str, ...]:
    """Renames the lemma's column if its values end in a hyphen and a letter that the words lack."""
    if "lemma" not in columns or LEMPOS in columns:
        return columns
    word, lemma = columns.index("word"), columns.index("lemma")
    marked = sum(
        without_class(row[lemma]) != row[lemma]
        and row[lemma][-1].islower()
        and "-" not in row[word]
        for row in rows
        if len(row) > max(word, lemma)
    )
    return (*columns[:lemma], LEMPOS, *columns[lemma + 1 :]) if marked * 2 > len(rows) else columns


def commonest_width(rows: list[list[str]]) -> int:
    """The number of columns that most rows have."""
    widths = Counter(map(len, rows))
    return max(widths, key=lambda one: (widths[one], one), default=0)


def _first_rows(lines: Iterator[str], header: str | None) -> tuple[dict[int, str], int]:
    """The rows of words by line number, and the most columns in a row of marks alone."""
    rows: dict[int, str] = {}
    widest = 1
    for number, line in enumerate(islice(lines, MAX_LOOKAHEAD), 1):
        line = unquoted_structure(line) or line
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
