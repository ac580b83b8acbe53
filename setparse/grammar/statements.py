"""Groups the lines of pattern files into statements, and follows includes."""

import os
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from setparse.grammar.overlay import OVERLAY
from setparse.grammar.source import (
    Cursor,
    SourceLine,
    read_text,
    spelt_on_disk,
    split_lines,
    suggest,
)

ACTIONS = frozenset(
    [
        "MARK",
        "DEP",
        "HEAD",
        "ROOT",
        "LABEL",
        "RELAY",
        "SHARED",
        "TOP",
        "NOTE",
        "REPORT",
        "DISAGREE",
        "SAME",
        "WEIGH",
        "FIX",
        "SELECT",
        "REMOVE",
        "AGREE",
        "PROB",
        "IMPORTANT",
        "LEFT",
        "RIGHT",
        "GOVERNS",
        "DEPENDS",
        "NOT",
    ]
)
DECLARATIONS = frozenset(
    [
        "CLASS",
        "TERMS",
        "LIST",
        "PHRASE",
        "DEFAULT",
        "CATEGORY",
        "FALLBACK",
        "ONCE",
        "UD",
        "CG",
        "BRACKET",
        "INCLUDE",
        "DISABLE",
    ]
)
# Both how deep includes go, and how often one file comes, which can double with every level.
MAX_INCLUDES = 1000
OPENERS = DECLARATIONS | {"RULE", "TMPL:", "EXAMPLE:", "MESSAGE", "MATCH", ":::", "$"}
_KEYWORD = re.compile(r"\s*(:::|\$|TMPL:|EXAMPLE:|\S+)")
_VARIABLE_DEFINITION = re.compile(r"\s*\$[^\s\[:]*(\[\w*(\[\w+\])?[^\]]*\])?:")


@dataclass(slots=True)
class Statement:
    """A keyword, such as CLASS or TMPL:, with the lines that belong to it."""

    keyword: str
    lines: list[SourceLine]

    def cursor(self) -> Cursor:
        """A cursor just after the keyword."""
        return Cursor(self.lines, self.lines[0].code.index(self.keyword) + len(self.keyword))

    def start(self) -> Cursor:
        """A cursor at the keyword."""
        return Cursor(self.lines, self.lines[0].code.index(self.keyword))


def read_statements(path: Path, including: tuple[Path, ...] = ()) -> list[Statement]:
    """Reads a file's statements, with each INCLUDE replaced by those of its file."""
    statements = []
    # The files being read, the innermost last, each with what is left of it.
    reading: dict[str, Iterator[Statement]] = {os.path.realpath(p): iter(()) for p in including}
    reading[os.path.realpath(path)] = iter(split_statements(read_text(path), str(path)))
    times: Counter[str] = Counter()
    while reading:
        for statement in next(reversed(reading.values())):
            if statement.keyword != "INCLUDE":
                statements.append(statement)
                continue
            target = named_file(statement.cursor())
            real = os.path.realpath(target)
            times[real] += 1
            if real in reading:
                raise statement.start().error(f"{target.name} includes itself", "remove this line")
            if len(reading) > MAX_INCLUDES:
                cause = f"includes are nested too deeply; the limit is {MAX_INCLUDES:,} files"
                raise statement.start().error(cause, "list the files in language.toml")
            if times[real] > MAX_INCLUDES:
                cause = f"{target.name} is included over {MAX_INCLUDES:,} times"
                raise statement.start().error(cause, "include each file once")
            reading[real] = iter(split_statements(read_text(target), str(target)))
            break
        else:
            reading.popitem()
    return statements


def named_file(cursor: Cursor) -> Path:
    """The file that the rest of a statement names, relative to the pattern file."""
    cursor.skip_space()
    place = cursor.place()
    name = cursor.take(re.compile(r".*"))
    cursor.expect_end("name one file")
    # Refused before the disk is touched, so that the message tells nothing of what is there.
    if (overlay := OVERLAY.get()) and not overlay.admits(place.source, name):
        raise place.error("an edit cannot name another file", "paste the file's contents here")
    path = spelt_on_disk(Path(place.source).parent, name)
    try:
        found = path.is_file()
    except OSError:
        found = False
    if not found:
        raise place.error(f"no such file: {path}", "a path is relative to this pattern file")
    return path


def split_statements(text: str, source: str) -> list[Statement]:
    """Groups a text's lines into statements. An indented line continues the one above."""
    statements: list[Statement] = []
    template: Statement | None = None
    # The statement that took the line above: after an action, that is its template.
    last: Statement | None = None
    lines = iter(split_lines(text, source))
    for line in lines:
        keyword = _keyword(line)
        continues = line.code[0].isspace() and last is not None
        if keyword == "$" and continues and not _VARIABLE_DEFINITION.match(line.code):
            keyword = ""
        # Lists and messages that are older than this keyword may have it as a plain word.
        if keyword == "DISABLE" and last and _indent(line) > _indent(last.lines[0]):
            keyword = "" if last.keyword in ("LIST", "CLASS", "MESSAGE", "TERMS") else keyword
        if keyword in OPENERS:
            last = Statement(keyword, [line])
            statements.append(last)
            if keyword == "MATCH":
                _read_table(last, lines)
            elif keyword == "TMPL:":
                template = last
            elif keyword not in ("$", "EXAMPLE:", "MESSAGE"):
                template = None
        elif keyword in ACTIONS and template:
            template.lines.append(line)
            last = template
        elif continues and last and last.keyword not in ("MATCH", "RULE", ":::"):
            last.lines.append(line)
        else:
            cursor = Cursor([line])
            word = cursor.peek_word()
            if word in ACTIONS:
                raise cursor.error(f"{word} belongs to no template", "start the rule with TMPL:")
            hint = suggest(word, OPENERS | ACTIONS, "indent a line that continues the one above")
            raise cursor.error(f"a line cannot start with {word}", hint)
    return statements


def _keyword(line: SourceLine) -> str:
    found = _KEYWORD.match(line.code)
    return found.group(1) if found else ""


def _indent(line: SourceLine) -> int:
    return len(line.code) - len(line.code.lstrip())


def _read_table(table: Statement, lines: Iterator[SourceLine]) -> None:
    for line in lines:
        if line.code.strip() == "END":
            return
        table.lines.append(line)
    raise table.start().error("this MATCH has no END", "close the rows with a line END")
