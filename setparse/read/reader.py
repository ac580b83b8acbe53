"""Reading in two steps: learn a file's dialect from its start, then read its lines."""

import io
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from setparse.errors import InputError
from setparse.read.cg import read_cg
from setparse.read.conllu import read_conllu
from setparse.read.detect import detect_format
from setparse.read.options import SKIP, Dialect, ReadOptions
from setparse.read.source import Replay, Source, name_of, open_chunks, original_lines, tidy_lines
from setparse.read.tagged import read_tagged
from setparse.read.tally import Tally
from setparse.read.text import read_text, read_tokens
from setparse.read.tokenisers import Tokeniser, plain_sentences
from setparse.read.vertical import read_vertical, vertical_dialect
from setparse.sentence import Sentence


@dataclass(slots=True)
class Reader:
    """`Parser.reader` makes one for a language. With no `tokeniser`, bare text is a fault."""

    options: ReadOptions = field(default_factory=ReadOptions)
    tokeniser: Tokeniser | None = plain_sentences
    tally: Tally = field(default_factory=Tally)

    def read(self, source: Source, name: str | None = None) -> Iterator[Sentence]:
        """`name` stands for the file in messages."""
        return self._read(source, name_of(source) if name is None else name)

    def read_string(self, text: str, name: str = "<input>") -> Iterator[Sentence]:
        return self._read(io.StringIO(text, newline=""), name)

    def _read(self, source: Source, name: str) -> Iterator[Sentence]:
        with self.open(source, name) as (dialect, chunks):
            yield from self.read_piece(dialect, chunks, name)

    @contextmanager
    def open(self, source: Source, name: str) -> Iterator[tuple[Dialect, Iterator[str]]]:
        """The dialect, and the decoded text from its start, in chunks of any size.

        Line ends and a byte-order mark are as in the file. `tidy_lines` and `original_lines`
        make lines of the chunks, and turn a fault in reading them into an InputError.
        """
        with open_chunks(source, name) as chunks:
            replay = Replay(chunks)
            format = self.options.format or detect_format(tidy_lines(replay.first(), name))[0]
            dialect = Dialect(format)
            if format == "vertical":
                dialect = vertical_dialect(tidy_lines(replay.first(), name), name)
            yield dialect, replay.again()

    def read_piece(
        self,
        dialect: Dialect,
        text: str | Iterable[str],
        name: str,
        first_line: int = 1,
        offset: int = 0,
    ) -> Iterator[Sentence]:
        """Reads whole sentences of decoded text, which begin `offset` characters into the file."""
        chunks = iter([text] if isinstance(text, str) else text)
        format = dialect.format
        if format in ("tokens", "text"):
            if self.tokeniser is None:
                raise InputError(
                    "this is text without tags, and the language has no morphology to tag it with; "
                    "give tagged input (vertical, conllu or tagged), or another --lang",
                    name,
                )
            lines = original_lines(chunks, name, first_line)
            if format == "tokens":
                return read_tokens(lines, name, first_line, offset)
            return read_text(lines, name, self.tokeniser, first_line, offset)
        lines = tidy_lines(chunks, name, first_line)
        if format == "vertical":
            return read_vertical(lines, name, dialect, first_line)
        read = {"conllu": read_conllu, "tagged": read_tagged, "cg": read_cg}[format]
        return read(lines, name, first_line)

    def decode(self, source: Source) -> tuple[str, str]:
        """The whole text, with its byte-order mark and line ends as they are, and its encoding."""
        name = name_of(source)
        used: list[str] = []
        with open_chunks(source, name, used.append) as chunks:
            return "".join(original_lines(chunks, name)), used[-1] if used else "utf-8"

    def fault(self, error: InputError) -> None:
        """Raises the error of one sentence, or counts the sentence as skipped."""
        if self.options.on_error != SKIP:
            raise error from None
        self.tally.skip(error)
