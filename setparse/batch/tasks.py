"""What a run does with each sentence. A task can be pickled, and so sent to a worker."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, TextIO

from setparse.batch.outcome import Outcome
from setparse.brackets import Layout
from setparse.brackets.bracketer import check_brackets
from setparse.errors import UsageError
from setparse.parse import Parse
from setparse.parser import Parser
from setparse.read import Reader, ReadOptions, Tally
from setparse.sentence import Sentence
from setparse.tagging.lookup import is_bare
from setparse.tagging.tagger import Tagging as Stages
from setparse.write import BRACKETS, choose_view
from setparse.write.conllu import conllu_text
from setparse.write.fields import markup_text
from setparse.write.readings import WRITERS

if TYPE_CHECKING:
    from setparse.read.pieces import Piece

Write = Callable[[str], object]
_SUFFIXES = {"json": ".jsonl", "text": ".txt", "vertical": ".vert"}


def suffix_of(format: str) -> str:
    """The file suffix of an output format."""
    return _SUFFIXES.get(format, f".{format}")


@dataclass(frozen=True)
class Task:
    """The base class of what a run does: it turns sentences into output text."""

    parser: Parser
    reading: ReadOptions = field(default_factory=ReadOptions, kw_only=True)

    # Whether it looks at the input's own text, and so works on pieces even in one process.
    needs_text: ClassVar[bool] = False
    # Whether the output is the input with changes, in the same encoding.
    rewrites: ClassVar[bool] = False

    def __getstate__(self) -> dict[str, Any]:
        # Without what is cached, which may be a closure.
        return {k: v for k, v in vars(self).items() if k in self.__dataclass_fields__}

    @property
    def suffix(self) -> str:
        """The suffix of an output file whose name is made from the input's."""
        raise NotImplementedError

    @property
    def format(self) -> str:
        """The name of the format in which it writes sentences; "" if it writes something else."""
        return ""

    def render_markup(self, lines: list[str]) -> str:
        """The output for the markup lines that follow the last sentence of a piece or a file."""
        return markup_text(lines, self.format)

    def reading_of(self, file: str) -> ReadOptions:
        """The options for reading a file. A task may refuse the file with a UsageError."""
        return self.reading

    def reader(self, options: ReadOptions, tally: Tally | None = None) -> Reader:
        """The reader of the input."""
        return self.parser.reader(options, tally)

    def render(self, sentence: Sentence, number: int) -> str:
        """The output for one sentence. `number` is its place in the input, from 1."""
        raise NotImplementedError

    def render_all(self, sentences: list[Sentence], first_number: int) -> str | None:
        """A quicker way to what `render` gives for each, if the task has one.

        Taking them all through one stage before the next keeps that stage's code and tables in
        the processor's cache.
        """
        return None

    def render_piece(
        self, piece: Piece, each: Callable[[Callable[[Sentence, int], Any]], list[Any]]
    ) -> tuple[str, int] | tuple[str, int, int]:
        """A piece's output and number of findings. `each` maps a function over its sentences.

        A task that corrects findings adds how many of them it has left.
        """
        return "".join(each(self.render)), 0

    @contextmanager
    def writing(self, stream: TextIO, outcome: Outcome) -> Iterator[Write]:
        """Yields the function that writes results, and adds any header and footer."""
        yield stream.write


@dataclass(frozen=True)
class Parsing(Task):
    """The task that writes trees or brackets, as `Parse.to` does.

    With `marks`, brackets carry IceParser's marks for grammar errors.
    """

    to: str = "conllu"
    tree: str | None = None
    layout: Layout | None = None
    marks: bool = False

    def __post_init__(self) -> None:
        choose_view(self.to, self.tree)
        if self.to == BRACKETS:
            check_brackets(self.parser.language)
        elif self.layout is not None or self.marks:
            raise UsageError(f"a layout and marks are for the format brackets, not for {self.to}")

    @property
    def suffix(self) -> str:
        """The suffix of the output format, or of the brackets' syntax."""
        syntax = (self.layout or Layout()).syntax
        return suffix_of(syntax if syntax in ("xml", "json") else self.to)

    @property
    def format(self) -> str:
        """The output format."""
        return self.to

    def render(self, sentence: Sentence, number: int) -> str:
        """Parses one sentence, and returns it in the output format."""
        return self._text(self.parser.parse(sentence, number))

    def render_all(self, sentences: list[Sentence], first_number: int) -> str:
        """Parses many sentences a stage at a time, and returns their output."""
        parses = self.parser.parse_batch(sentences, first_number)
        if self.to == "conllu":
            return "".join([conllu_text(parse.styled()) for parse in parses])
        if self.to == BRACKETS:
            for parse in parses:
                _ = parse.brackets
        return "".join(map(self._text, parses))

    def _text(self, parse: Parse) -> str:
        if not self.marks:
            return parse.to(self.to, self.tree, layout=self.layout)
        from setparse.check.marks import marked_brackets

        layout = self.layout or Layout()
        settings = self.parser.checker.settings
        brackets = marked_brackets(parse.brackets, parse.findings, settings, layout.functions)
        return layout.render(parse.sentence, brackets)

    @contextmanager
    def writing(self, stream: TextIO, outcome: Outcome) -> Iterator[Write]:
        """Adds the header and the footer of the brackets' layout."""
        layout = self.layout or Layout()
        stream.write(layout.header)
        yield stream.write
        stream.write(layout.footer)


@dataclass(frozen=True)
class Tagging(Task):
    """The task that writes readings, as `Parser.tag` gives them. `tagset` is the output's."""

    to: str = "vertical"
    all: bool = False
    tagset: str | None = None

    def __post_init__(self) -> None:
        if self.to not in WRITERS:
            raise UsageError.unknown("format", self.to, WRITERS)
        # An unknown tagset is refused before any work.
        _ = self._convert

    @property
    def suffix(self) -> str:
        """The suffix of the output format."""
        return suffix_of(self.to)

    @property
    def format(self) -> str:
        """The output format."""
        return self.to

    @cached_property
    def _convert(self) -> Callable[[Sentence], Sentence] | None:
        return None if self.tagset is None else self.parser.tag_converter(self.tagset)

    def render(self, sentence: Sentence, number: int) -> str:
        """Tags one sentence, and returns it in the output format."""
        return self._text(self.parser.find_tagging(sentence, all=self.all))

    def render_all(self, sentences: list[Sentence], first_number: int) -> str:
        """Tags many sentences a stage at a time, and returns their output."""
        return "".join(map(self._text, self.parser.tag_batch(sentences, all=self.all)))

    def _text(self, tagging: Stages) -> str:
        parser, convert = self.parser, self._convert
        # The mark is a part of the analyser's own tags, and would spoil another tagset's.
        tagged = tagging.chosen if convert else parser.mark_guesses(tagging)
        if tagged.tokens and all(map(is_bare, tagged.tokens)) and not parser.can_tag:
            raise UsageError(
                f"{parser.language.name} has no tagger; choose another language with --lang, "
                "or make one with setparse train on a tagged corpus"
            )
        return WRITERS[self.to](convert(tagged) if convert else tagged)
