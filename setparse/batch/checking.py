"""The tasks of setparse check."""

import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import chain
from pathlib import Path
from typing import Any, TextIO

from setparse.batch.outcome import Outcome
from setparse.batch.tasks import Task, Write, suffix_of
from setparse.check.edits import Edit, corrected, edits_of
from setparse.check.located import Located, require_checks
from setparse.check.render import HTML_END, html_article, html_start, terminal_text
from setparse.display import one_line_json
from setparse.errors import UsageError
from setparse.read import ReadOptions
from setparse.read.pieces import Piece
from setparse.sentence import Sentence

FORMATS = ("text", "json", "html")
_TAGGED_SUFFIXES = {".conllu": "conllu", ".vert": "vertical"}

# The size beyond which a page's findings wait in a temporary file.
_PAGE_IN_MEMORY = 1 << 22
Each = Callable[[Callable[[Sentence, int], Any]], list[Any]]


def format_of(file: str, given: str | None) -> str:
    """The input format of a file to check: the one given, or that of its suffix, or text."""
    name = file.removesuffix(".gz").removesuffix(".bz2").removesuffix(".xz")
    return given or _TAGGED_SUFFIXES.get(Path(name).suffix, "text")


@dataclass(frozen=True)
class _Finding(Task):
    """The base of the tasks that look for grammar errors."""

    disabled: tuple[str, ...] = ()

    needs_text = True

    def __post_init__(self) -> None:
        require_checks(self.parser.language, self.disabled)

    def reading_of(self, file: str) -> ReadOptions:
        return replace(self.reading, format=format_of(file, self.reading.format))


def _moved(place: Any, by: int) -> Any:
    return place._replace(start=place.start + by, end=place.end + by)


@dataclass(frozen=True, kw_only=True)
class Checking(_Finding):
    """The task that reports grammar errors, except those of the `disabled` rules.

    `language` is that of the messages.
    """

    to: str = "text"
    language: str | None = None
    colour: bool = False

    def __post_init__(self) -> None:
        if self.to not in FORMATS:
            raise UsageError.unknown("format", self.to, FORMATS)
        rules = require_checks(self.parser.language, self.disabled).values()
        spoken = dict.fromkeys(code for rule in rules for code, _ in rule.report.messages)
        if self.language is not None and self.language not in spoken:
            raise UsageError.unknown("message language", self.language, spoken)

    @property
    def suffix(self) -> str:
        """The suffix of an output file. That of a text report differs from a text's own."""
        return ".findings.txt" if self.to == "text" else suffix_of(self.to)

    def render_piece(self, piece: Piece, each: Each) -> tuple[str, int]:
        """The report on a piece, and the number of findings in it."""
        findings = self._findings(piece, each)
        return "".join(map(self._text, findings)), len(findings)

    def _findings(self, piece: Piece, each: Each) -> list[Located]:
        def locate(sentence: Sentence, number: int) -> list[Located]:
            located = []
            for finding in self.parser.check(self.parser.parse(sentence, number), self.disabled):
                # Spans count from the file's start, and the piece's text begins later.
                spans = [_moved(span, -piece.offset) for span in sentence.spans]
                local = (
                    edits_of(s, spans, piece.text) if spans else [] for s in finding.suggestions
                )
                edits = [[_moved(edit, piece.offset) for edit in one] for one in local]
                located.append(Located(finding, sentence, edits))
            return located

        return list(chain.from_iterable(each(locate)))

    def _text(self, found: Located) -> str:
        if self.to == "json":
            return one_line_json(found.data(self.language)) + "\n"
        if self.to == "html":
            return html_article(found, self.language)
        return terminal_text(found, self.language, self.colour)

    @contextmanager
    def writing(self, stream: TextIO, outcome: Outcome) -> Iterator[Write]:
        """Wraps the findings in a page, if the format is HTML."""
        if self.to != "html":
            yield stream.write
            return
        # The page begins with the number of findings, so they are held back until it is known.
        with tempfile.SpooledTemporaryFile(
            _PAGE_IN_MEMORY, "w+", encoding="utf-8", newline=""
        ) as held:
            yield held.write
            stream.write(html_start(outcome.findings))
            held.seek(0)
            shutil.copyfileobj(held, stream)
        stream.write(HTML_END)


@dataclass(frozen=True)
class Fixing(_Finding):
    """The task that writes the text with the sure findings corrected; with `everything`, all."""

    everything: bool = field(default=False, kw_only=True)

    rewrites = True

    @property
    def suffix(self) -> str:
        """The suffix of a corrected text."""
        return ".txt"

    def reading_of(self, file: str) -> ReadOptions:
        """The options for reading a file. Tagged input is refused."""
        reading = super().reading_of(file)
        if reading.format not in ("text", "tokens"):
            raise UsageError("--fix needs untagged input: --from text or --from tokens")
        return reading

    def render_piece(self, piece: Piece, each: Each) -> tuple[str, int, int]:
        """The corrected text of a piece, its number of findings, and how many of them are left."""
        from setparse.check.mending import mend

        def fix(sentence: Sentence, number: int) -> tuple[list[Edit], int, int]:
            parse = self.parser.parse(sentence, number)
            changes, mended, left = mend(self.parser.checker, parse, self.disabled, self.everything)
            spans = [_moved(span, -piece.offset) for span in sentence.spans]
            return edits_of(changes, spans, piece.text) if changes.edits else [], mended, left

        fixes = each(fix)
        left = sum(left for _, _, left in fixes)
        mended = sum(mended for _, mended, _ in fixes)
        return corrected(piece.text, (edits for edits, _, _ in fixes)), mended + left, left
