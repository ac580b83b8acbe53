"""Tables that a spreadsheet, R, pandas or majka saved: turns their lines into rows with tabs."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import takewhile

from setparse.morphology.tagset import Tagset
from setparse.read.columns import BLANKS, CONLLU, header_columns, unquoted
from setparse.read.languages import is_any_tag
from setparse.read.layout import commonest_width, is_mark, tag_column
from setparse.read.markup import read_markup, unquoted_structure
from setparse.read.options import Sheet

SAMPLE_LINES = 60
MAX_TITLES = 6
# The separator of majka's output, which is never quoted: word:lemma:tag:lemma:tag.
MAJKA = ":"

# A longer line is no row of a table.
_MAX_ROW_LENGTH = 5000
_HEAD = CONLLU.index("head")
_QUOTED_TEXT = re.compile(r'"\w*"')
_QUOTED_WORD = re.compile(r'"[^\s<,;"]+"|"[,;]"|""""')
_DATE = re.compile(r"\d{4}")
_FENCE = "```"
# Excel's way to name the separator.
_SEPARATOR_LINE = re.compile(r"sep=.")


def plain_rows(lines: Iterable[str], sheet: Sheet, first_line: int = 1) -> Iterator[str]:
    """Yields a line for each line: a row with tabs and no quoting, or a blank for a title."""
    for number, line in enumerate(lines, first_line):
        if number in sheet.titles or (sheet.titles and line == _FENCE):
            yield ""
            continue
        cells = _cells(line, sheet)
        if not any(cells[1:]) and (not cells[0] or _is_structure(cells[0])):
            yield cells[0]
        else:
            yield "\t" * (number == sheet.short_header) + "\t".join(cells)


def find_sheet(lines: Sequence[str], own: Sequence[Tagset] = ()) -> Sheet | None:
    """How the table that starts with these lines was saved. None if it needs no `plain_rows`.

    `own` are the language's tagsets.
    """
    lines = [line[:_MAX_ROW_LENGTH] for line in lines[:SAMPLE_LINES]]
    rows = [line for line in lines if not is_mark(line) and not _is_structure(line)]
    tabbed = sum("\t" in row.strip() for row in rows) * 2 >= len(rows)
    if not tabbed and _is_majka(rows, own):
        return Sheet(MAJKA)
    if len(rows) > 1 and all(map(_QUOTED_WORD.fullmatch, rows)):
        return Sheet(quoted=True, width=1)
    for separator in "\t" if tabbed else "\t;, ":
        # An indented line with a quoted lemma is a reading of a CG cohort.
        having = [
            row.split(separator) for row in rows if separator in row.strip() and row[0] not in " \t"
        ]
        quoted = sum(any(map(_QUOTED_TEXT.fullmatch, row)) for row in having) * 2 > len(having)
        if having and (quoted or separator != " "):
            sheet = _table(lines, Sheet(separator, quoted), own)
            if sheet and sheet._replace(width=0) != Sheet():
                return sheet
    escaped = any('""' in line and unquoted_structure(line) for line in lines)
    return Sheet() if escaped else None


def _table(lines: list[str], sheet: Sheet, own: Sequence[Tagset]) -> Sheet | None:
    """Adds the width and the titles, if the lines are a table with this separator."""
    split = {number: _cells(line, sheet) for number, line in enumerate(lines, 1)}
    rows = {n: row for n, row in split.items() if any(row) and not _is_comment_or_markup(row)}
    body = [row for row in rows.values() if any(row[1:])]
    first = list(rows)[: MAX_TITLES + 1]
    header = next((n for n in first if _is_header(rows[n])), 0)
    above = [n for n in first if n < header]
    # In joined files, a header may come after rows of words.
    if any(is_any_tag(cell, own) for n in above for cell in rows[n][1:] if not is_mark(cell)):
        header, above = 0, []
    titles = above if header else list(takewhile(lambda n: not any(rows[n][1:]), first))
    labelled = not header and not titles and _starts_with_labels(body, own)
    if labelled:
        titles = first[:1]
    width = commonest_width([row for row in body if row is not rows.get(header)] or body)
    if not header:
        if not (titles or sheet != Sheet()) or len(titles) > MAX_TITLES:
            return None
        if len(body) * 2 < len(rows) - len(titles) or not _holds_words(body, sheet, own):
            return None
        if titles and not labelled and not _are_titles(titles, rows, own):
            titles = []
    # R gives no name to its column of row names.
    short = header if header and sheet.quoted and len(rows[header]) == width - 1 else 0
    return sheet._replace(width=width, titles=tuple(titles), short_header=short)


def passed_over(lines: Sequence[str], sheet: Sheet) -> list[str]:
    """The warnings for the titles among a table's first lines."""
    titles = {n: lines[n - 1].strip("\t;, ") for n in sheet.titles}
    return [
        f"line {number} is taken for a title, and passed over: {title[:60]!r}"
        for number, title in titles.items()
        if not _SEPARATOR_LINE.fullmatch(lines[number - 1])
    ]


def _is_header(row: list[str]) -> bool:
    return any(row[1:]) and header_columns("\t".join(row)) is not None


def _holds_words(body: list[list[str]], sheet: Sheet, own: Sequence[Tagset]) -> bool:
    """Whether rows with no header are a table of words, and not prose or tagged text."""
    if sum(any(" " in cell for cell in row) for row in body) * 2 >= len(body):
        return False
    if all(len(row) >= len(CONLLU) and row[0][:1].isdigit() for row in body):
        return any(row[_HEAD].isdigit() or "_" in row for row in body)
    worded = [row for row in body if not is_mark(row[0])]
    place = tag_column(worded, own)
    if place is None:
        return sheet.quoted and sheet.separator == "\t"
    # A short tag after a comma may be a word.
    return sheet.separator == "\t" or any(len(cell) > 2 for r in worded for cell in r[place:][:1])


def _starts_with_labels(body: list[list[str]], own: Sequence[Tagset]) -> bool:
    """Whether the first row is a dated title or an unknown header, above rows that have tags."""
    if len(body) < 3 or len(body[0]) < 3:
        return False
    cells = [cell for cell in body[0] if cell]
    dated = not body[0][-1] and any(map(_DATE.search, cells[1:])) and cells[0][0].isalpha()
    named = len(set(cells)) == len(body[0]) and all(c.istitle() and c.isalpha() for c in cells)
    if not (dated or named) or any(is_any_tag(cell, own) for cell in cells):
        return False
    return tag_column([row for row in body[1:] if not is_mark(row[0])], own) is not None


def _are_titles(titles: list[int], rows: dict[int, list[str]], own: Sequence[Tagset]) -> bool:
    """Whether the first rows, which have one cell each, are titles and not words without tags."""
    texts = [rows[number][0] for number in titles]
    if any(is_mark(text) and text != _FENCE for text in texts):
        return False
    if any(
        len(one) > 2 and is_any_tag(one, own) for text in texts for one in text.split()[1:][-1:]
    ):
        return False
    if " " in texts[0] or texts[0].startswith(_FENCE) or _SEPARATOR_LINE.match(texts[0] + ";"):
        return True
    rest = [row for number, row in rows.items() if number > titles[-1] and not is_mark(row[0])]
    set_off = len(rows[titles[0]]) > 1 or titles[-1] + 1 not in rows
    return set_off and len(titles) == 1 and all(any(row[1:]) for row in rest)


def _is_structure(line: str) -> bool:
    return line.startswith("# ") or read_markup(line) is not None


def _is_comment_or_markup(row: list[str]) -> bool:
    return not any(row[1:]) and (row[0].startswith("#") or read_markup(row[0]) is not None)


def _is_majka(rows: list[str], own: Sequence[Tagset]) -> bool:
    analysed = [row.split(MAJKA) for row in rows if MAJKA in row.rstrip(MAJKA)]
    analysed = [row for row in analysed if not row[1].isdecimal()]
    tags = [row[2] for row in analysed if len(row) % 2 and " " not in "".join(row)]
    known = [tag for tag in tags if tag[:1].isalpha() and is_any_tag(tag, own)]
    return len(known) * 2 > len(analysed) and not any(" " in row.strip() for row in rows)


def _cells(line: str, sheet: Sheet) -> list[str]:
    separator = sheet.separator
    if separator == MAJKA:
        cells = line.strip().split(MAJKA)
        if len(cells) % 2 and len(cells) > 1 and all(cells) and cells[2][0].isalpha():
            return cells
        # A word that majka does not know, which may hold a colon.
        return [line if is_mark(line) else line.removesuffix(MAJKA), "", ""]
    if _is_structure(bare := line.rstrip(separator)) and "\t" not in bare:
        return [bare]
    cells = line.split(separator)
    if '"' in line:
        if separator == "\t" and not sheet.quoted:
            cells = [unquoted_structure(line) or ""] if line[0] == '"' else [""]
            cells = cells if cells[0] else unquoted(line.split(separator))
        else:
            cells = _parsed(line, sheet, cells)
    return [cell.strip(BLANKS).replace("\t", " ") for cell in cells]


def _parsed(line: str, sheet: Sheet, plain: list[str]) -> list[str]:
    """The cells of a line with quotation marks, which may be doubled, escaped as in R, or bare."""
    found: list[list[str]] = []
    for escape in (None, "\\"):
        with suppress(csv.Error):
            found += csv.reader(
                [line],
                delimiter=sheet.separator,
                escapechar=escape,
                skipinitialspace=True,
                strict=True,
            )
        if found and len(found[-1]) == sheet.width:
            return found[-1]
    return plain if len(plain) == sheet.width or not found else found[0]
