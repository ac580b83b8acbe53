"""A loaded file in the worker process: its sentences, its gold arcs and its parses.

Reading and parsing are done in short steps, so that each stays within the worker's timeout, the
page can show progress, and other requests get their turn.
"""

import hashlib
import io
import time
from collections.abc import Iterator
from dataclasses import dataclass, field

from setparse.errors import InputError, SetparseError, UsageError
from setparse.evaluate.gold import Arc, gold_arcs
from setparse.evaluate.style import gold_style
from setparse.parse import Parse
from setparse.parser import Parser
from setparse.read import ReadOptions, Tally
from setparse.read.source import Replay
from setparse.sentence import Sentence
from setparse.styles import UD, check_style
from setparse.trees.hybrid import HybridTree
from setparse.workbench.grammars import Edits, Setup, page_names, parser_of, plain_parser
from setparse.workbench.view import has_gold

MAX_CHARACTERS = 50_000_000
MAX_CORPUS_WORDS = 500_000
STEP_SECONDS = 0.2
# How many files the worker keeps, and how many parses of each: without edits, and with.
_KEPT_CORPORA = 2
_KEPT_RUNS = 2
_TOO_MUCH = "which is the workbench's limit; load a part of it, or use the command line"


class NotOpenError(SetparseError):
    """The worker does not hold the file, which the server must send it again."""


@dataclass(frozen=True, slots=True)
class Upload:
    """A file as the page sent it, perhaps compressed, and the options for reading it."""

    data: bytes = field(repr=False)
    name: str
    options: ReadOptions

    def digest(self) -> str:
        """The id by which requests name the file."""
        return hashlib.sha256(repr(self).encode() + self.data).hexdigest()[:32]


@dataclass(frozen=True, slots=True)
class Study:
    """A loaded file, by its id, and the grammar and style to parse it with."""

    corpus: str
    setup: Setup
    ranking: str | None = None
    style: str | None = None
    edits: Edits = ()


@dataclass(slots=True)
class Run:
    """One grammar's parses of a file's sentences, as far as they have been made."""

    parser: Parser
    style: str
    parses: list[Parse] = field(default_factory=list)
    # The parses' trees in the style.
    trees: list[HybridTree] = field(default_factory=list)


class Corpus:
    """The sentences of a file, as one language reads them."""

    def __init__(self, setup: Setup, upload: Upload) -> None:
        self.name = upload.name
        self.sentences: list[Sentence] = []
        # None for a sentence with no sound gold tree.
        self.gold: list[list[Arc] | None] = []
        self.gold_faults: list[InputError] = []
        self.tally = Tally()
        self.is_read = False
        self._size = len(upload.data)
        self._file = io.BytesIO(upload.data)
        self._words = 0
        self._error: SetparseError | None = None
        self._unread = self._read(plain_parser(setup, None), upload.options)
        self._runs: dict[tuple[str | None, str, Edits], Run] = {}

    @property
    def share_read(self) -> float:
        """How much of the file has been read, from 0 to 1."""
        return self._file.tell() / (self._size or 1)

    def _read(self, parser: Parser, options: ReadOptions) -> Iterator[Sentence]:
        reader = parser.reader(options, self.tally)
        with reader.open_text(self._file, self.name) as chunks:
            replay = Replay(self._limited(chunks), stored=True)
            dialect = reader.inspect(replay, self.name)
            yield from reader.read_piece(dialect, replay.again(), self.name)

    def _limited(self, chunks: Iterator[str]) -> Iterator[str]:
        size = 0
        for chunk in chunks:
            size += len(chunk)
            if size > MAX_CHARACTERS:
                raise UsageError(f"{self.name} has over {MAX_CHARACTERS:,} characters, {_TOO_MUCH}")
            yield chunk

    def read_on(self, until: float) -> bool:
        """Reads until the monotonic clock says `until`. Returns whether all has been read."""
        # A generator that has failed would look as if it had ended.
        if self._error:
            raise self._error
        try:
            for sentence in self._unread:
                self._add(sentence)
                if time.monotonic() > until:
                    return False
            if not self.sentences:
                empty = InputError("the file holds no sentence", self.name)
                raise next(iter(self.tally.errors), empty)
        except SetparseError as error:
            self._error = error
            raise
        except BaseException:
            # Most likely the memory ran out. Half a file must not pass for a whole one.
            _corpora.clear()
            raise
        self.is_read = True
        return True

    def _add(self, sentence: Sentence) -> None:
        self._words += len(sentence.tokens)
        if self._words > MAX_CORPUS_WORDS:
            raise UsageError(f"{self.name} has over {MAX_CORPUS_WORDS:,} words, {_TOO_MUCH}")
        gold = None
        try:
            gold = gold_arcs(sentence) if has_gold(sentence) else None
        except InputError as error:
            self.gold_faults.append(error.with_traceback(None))
        self.sentences.append(sentence)
        self.gold.append(gold)

    def style_for(self, study: Study) -> str:
        """The style asked for, or else the one in which `setparse eval` would score the file."""
        parser = plain_parser(study.setup, study.ranking)
        if study.style is not None:
            return check_style(parser.language, study.style)
        annotated = (one for one, gold in zip(self.sentences, self.gold, strict=True) if gold)
        return UD if gold_style(annotated)[0] == UD else parser.style

    def run(self, study: Study, edited: bool = True) -> Run:
        """The parses with the study's edits, or without them."""
        style, edits = self.style_for(study), study.edits if edited else ()
        key = study.ranking, style, edits
        run = self._runs.pop(key, None) or Run(parser_of(study.setup, study.ranking, edits), style)
        self._runs[key] = run
        if len(self._runs) > _KEPT_RUNS:
            # The run without edits is the last to go, since every edit is compared with it.
            del self._runs[next(old for old in self._runs if old != (study.ranking, style, ()))]
        return run

    def parse_on(self, run: Run, until: float) -> bool:
        """Parses until the monotonic clock says `until`. Returns whether all has been parsed."""
        for number in range(len(run.parses), len(self.sentences)):
            parse = run.parser.parse_for(run.style, self.sentences[number], number + 1)
            run.trees.append(parse.styled(run.style))
            run.parses.append(parse)
            if time.monotonic() > until:
                break
        return len(run.parses) == len(self.sentences)


_corpora: dict[tuple[str, Setup], Corpus] = {}


def open_corpus(study: Study, upload: Upload) -> None:
    """Gives the worker a file. Nothing is read yet."""
    _corpora[study.corpus, study.setup] = Corpus(study.setup, upload)
    if len(_corpora) > _KEPT_CORPORA:
        del _corpora[next(iter(_corpora))]


def corpus_of(study: Study, unread: bool = False) -> Corpus:
    """The study's file, read to its end unless `unread`. Raises NotOpenError if it is not."""
    key = study.corpus, study.setup
    if key not in _corpora or not (unread or _corpora[key].is_read):
        raise NotOpenError("the file was put aside for another; try again")
    _corpora[key] = _corpora.pop(key)
    return _corpora[key]


def run_of(study: Study, edited: bool = True) -> Run:
    """The parses of all the study's sentences. Raises NotOpenError if some are still to be made."""
    corpus = corpus_of(study)
    run = corpus.run(study, edited)
    if len(run.parses) < len(corpus.sentences):
        raise NotOpenError("the parses were put aside for others; try again")
    return run


def step(study: Study, parse: bool = True) -> dict[str, str | float] | None:
    """Reads, and then parses, for a moment. Returns the progress, or None when all is done."""
    corpus = corpus_of(study, unread=True)
    until = time.monotonic() + STEP_SECONDS
    if not corpus.read_on(until):
        return {"stage": "reading", "share": corpus.share_read, "sentences": len(corpus.sentences)}
    for edited in (False, True) if parse else ():
        with page_names(study.setup):
            run = corpus.run(study, edited)
            finished = corpus.parse_on(run, until)
        if not finished:
            done = len(run.parses)
            return {"stage": "parsing", "share": done / len(corpus.sentences), "sentences": done}
    return None
