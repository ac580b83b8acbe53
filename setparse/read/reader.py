"""Reading in two steps: learn a file's dialect from its start, then read its lines."""

import io
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass, field, replace
from itertools import islice, takewhile
from typing import Any

from setparse.errors import Fault, InputError, stop
from setparse.read.cg import read_cg
from setparse.read.conllu import read_conllu
from setparse.read.damage import Damage
from setparse.read.decoding import UTF_8, Decoding
from setparse.read.dialect import find_dialect
from setparse.read.languages import NO_LANGUAGE, Conventions, Met
from setparse.read.options import SKIP, Dialect, ReadOptions, Sheet
from setparse.read.outcome import doubts_about_lines, doubts_about_rows, doubts_about_text
from setparse.read.sample import Sample
from setparse.read.sheet import plain_rows
from setparse.read.source import (
    Replay,
    Source,
    is_stored,
    name_of,
    open_chunks,
    original_lines,
    tidy_lines,
)
from setparse.read.tagged import read_tagged
from setparse.read.tags import check_language, counting_unknown
from setparse.read.tally import Tally
from setparse.read.text import read_text, read_tokens
from setparse.read.tokenisers import Tokeniser, plain_sentences
from setparse.read.vertical import read_vertical
from setparse.sentence import Sentence, Token

# The most sentences that are read to see whether the tags are another language's.
_SAMPLE_SENTENCES = 20
_UNTAGGED = ("tokens", "text")


@dataclass(slots=True)
class Reader:
    """Reads sentences in any input format. `Parser.reader` makes one for a language.

    With no `tokeniser`, text without tags is an error.
    """

    options: ReadOptions = field(default_factory=ReadOptions)
    tokeniser: Tokeniser | None = plain_sentences
    tally: Tally = field(default_factory=Tally)
    language: Conventions = NO_LANGUAGE
    # Whether a sentence with a tree may have any language's tags, as it will not be parsed.
    any_treebank: bool = False
    # The pieces of a file share their tokens, and the tags that were met in making them.
    _shared: tuple[Dialect, dict[Any, Token], Met] | None = field(
        default=None, init=False, repr=False, compare=False
    )

    def read(self, source: Source, name: str | None = None) -> Iterator[Sentence]:
        """Streams the sentences of a path or an open file. Messages call it `name`."""
        return self._read(source, name_of(source) if name is None else name)

    def read_string(self, text: str, name: str = "<input>") -> Iterator[Sentence]:
        """Streams the sentences of a string. Messages call it `name`."""
        return self._read(io.StringIO(text, newline=""), name)

    def _read(self, source: Source, name: str) -> Iterator[Sentence]:
        with self.open(source, name) as (dialect, chunks):
            yield from self.read_piece(dialect, chunks, name)

    def open_text(self, source: Source, name: str) -> AbstractContextManager[Iterator[str]]:
        """The decoded text in chunks of any size, with its line ends and byte-order mark.

        `tidy_lines` and `original_lines` make lines of the chunks, and turn a fault in reading
        them into an InputError.
        """
        return open_chunks(source, name, self._decoding(name, self.options.on_error == SKIP))

    def _decoding(self, name: str, keep_damage: bool) -> Decoding:
        def doubt(message: str) -> None:
            self.tally.doubt(f"{name}: {message}")

        return Decoding(self.options.encoding, self.language, keep_damage, doubt=doubt)

    @contextmanager
    def open(self, source: Source, name: str) -> Iterator[tuple[Dialect, Iterator[str]]]:
        """Opens a source. Gives its dialect, and the chunks of `open_text` from their start."""
        with self.open_text(source, name) as chunks:
            replay = Replay(chunks, is_stored(source))
            yield self.inspect(replay, name), replay.again()

    def inspect(self, replay: Replay, name: str) -> Dialect:
        """Finds the dialect of a file, and checks its first tags.

        Raises InputError if the columns are not clear, or the tags are another language's.
        """
        dialect = find_dialect(replay, name, self.options, self.language.tagsets)
        if self.language.tagsets and dialect.format not in _UNTAGGED:
            sample = takewhile(self._needs_known_tags, self._sample(dialect, replay, name))
            check_language(sample, self.language, self.tally)
        for doubt in (*dialect.unread, *self._doubts(dialect, replay, name)):
            self.tally.doubt(f"{name}: {doubt}")
        return dialect

    def _doubts(self, dialect: Dialect, replay: Replay, name: str) -> Iterator[str]:
        """Reads a sample in the dialect, and yields the signs that it was misread."""
        # The user's word is taken for it.
        if self.options.format:
            return
        lines = replay.lines_at_hand(name)
        if dialect.sheet:
            lines, dialect = plain_rows(lines, dialect.sheet), replace(dialect, sheet=Sheet())
        sample = Sample(lines, self.language.tagsets)
        yield from doubts_about_lines(sample)
        if dialect.format in _UNTAGGED:
            yield from doubts_about_text(sample)
            return
        with suppress(InputError):
            sentences = list(self._sentences(dialect, iter(sample.lines), name))
            yield from doubts_about_rows(sample, sentences)

    def _sample(self, dialect: Dialect, replay: Replay, name: str) -> Iterator[Sentence]:
        # A fault is met again, and reported, when the reading gets there.
        with suppress(InputError):
            lines = tidy_lines(replay.first(), name)
            yield from islice(self._sentences(dialect, lines, name), _SAMPLE_SENTENCES)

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
        untagged = dialect.format in _UNTAGGED
        damage = Damage() if self.options.on_error == SKIP else None
        split = original_lines if untagged else tidy_lines
        lines = split(damage.watch_chunks(chunks) if damage else chunks, name, first_line)
        if damage:
            lines = damage.watch_lines(lines, first_line)
        shared = self._shared
        if shared is None or shared[0] != dialect:
            shared = self._shared = dialect, {}, set()
        _, known, tags_met = shared
        met = tags_met if self.language.counts_tags and dialect.format != "cg" else None
        sentences = self._sentences(
            dialect, lines, name, first_line, offset, self.fault, met, known
        )
        if damage:
            sentences = damage.sound(sentences, self.fault)
        return sentences if untagged else self._counted(sentences, met)

    def _sentences(
        self,
        dialect: Dialect,
        lines: Iterator[str],
        name: str,
        first_line: int = 1,
        offset: int = 0,
        fault: Fault = stop,
        met: Met | None = None,
        known: dict[Any, Token] | None = None,
    ) -> Iterator[Sentence]:
        format = dialect.format
        if format == "vertical":
            return read_vertical(
                lines, name, dialect, first_line, fault, self.language.tagsets, met, known
            )
        if format == "conllu":
            return read_conllu(lines, name, first_line, fault, dialect, met, known)
        if format == "tagged":
            return read_tagged(lines, name, first_line, fault, met, known)
        if format == "cg":
            return read_cg(lines, name, first_line, fault)
        if self.tokeniser is None:
            raise InputError(
                "this is text without tags, and the language has no morphology to tag it with; "
                "give tagged input (vertical, conllu or tagged), or another --lang",
                name,
            )
        if format == "tokens":
            return read_tokens(lines, name, first_line, offset, fault)
        return read_text(lines, name, self.tokeniser, first_line, offset, fault)

    def _counted(self, sentences: Iterator[Sentence], met: Met | None = None) -> Iterator[Sentence]:
        """Counts unknown tags, unless the language names no tagset and tests tags as strings."""
        if not self.language.counts_tags:
            return sentences
        return counting_unknown(sentences, self.language, self.tally, met, self._needs_known_tags)

    def _needs_known_tags(self, sentence: Sentence) -> bool:
        return not (self.any_treebank and any(one.head != "_" for one in sentence.annotations))

    def check_tags(self, sentences: Sequence[Sentence]) -> None:
        """Checks the tags as `read` does, for sentences that were read in another way."""
        if self.language.tagsets:
            check_language(sentences, self.language, self.tally)
        deque(self._counted(iter(sentences)), 0)

    def decode(self, source: Source) -> tuple[str, str]:
        """Returns the whole text, with its byte-order mark and line ends, and its encoding.

        A bad byte is always an error, since the text could not be written back.
        """
        name, used = name_of(source), [UTF_8]
        decoding = replace(self._decoding(name, False), found=used.append)
        with open_chunks(source, name, decoding) as chunks:
            return "".join(original_lines(chunks, name)), used[-1]

    def fault(self, error: InputError) -> None:
        """Raises the error of one sentence, or counts the sentence as skipped."""
        if self.options.on_error != SKIP:
            stop(error)
        self.tally.skip(error)
