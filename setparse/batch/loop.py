"""The loop that parse, tag, check and search share: from files, through a task, to one output."""

from __future__ import annotations

import codecs
import os
from collections.abc import Generator, Iterable, Iterator
from contextlib import ExitStack, closing
from os import PathLike
from typing import TYPE_CHECKING, Any, TextIO

from setparse.batch.guard import guarded_output, pattern_files
from setparse.batch.inputs import Input, open_input
from setparse.batch.outcome import Outcome
from setparse.batch.progress import Progress
from setparse.batch.tasks import Task, Write
from setparse.errors import InputError, UsageError
from setparse.read import Tally
from setparse.read.markup import trailing_markup
from setparse.write.sentence_ids import SentenceIds

if TYPE_CHECKING:
    from setparse.batch.work import Job, Result

PathName = str | PathLike[str]


def run(
    task: Task,
    files: PathName | Iterable[PathName],
    output: PathName | None = None,
    jobs: int = 1,
    *,
    tally: Tally | None = None,
    progress: bool = False,
) -> Outcome:
    """Writes the results of all the files to one output; by default to standard output.

    The output is the same for any number of `jobs`; 0 is one for each core. With `progress`, a
    long run shows how far it is, if standard error is a terminal.
    """
    names = file_names(files)
    target = None if output is None else os.fspath(output)
    outcome = Outcome(tally or Tally())
    # Whatever feeds a pipe may wait for one tree before it sends the next sentence.
    piped = "-" in names and target in (None, "-")
    with (
        Progress(names, outcome.tally, progress) as shown,
        Loop(task, names, jobs, shown) as loop,
        guarded_output(target, [*names, *pattern_files(task.parser)]) as stream,
    ):
        loop.write(range(len(names)), stream, outcome, piped)
    return outcome


def file_names(files: PathName | Iterable[PathName]) -> list[str]:
    """One path or several, as a list of strings."""
    return [os.fspath(file) for file in ([files] if isinstance(files, str | PathLike) else files)]


def worker_count(jobs: int) -> int:
    """The number of processes that `jobs` asks for; 0 is one for each core."""
    if jobs < 0:
        raise UsageError(f"jobs must be 1 or more, or 0 for one on each core; not {jobs}")
    if jobs == 0 and hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return jobs or os.cpu_count() or 1


class Loop(ExitStack):
    """Runs a task over files in order, in this process or in workers.

    With `renumber`, the sentences of each file count from 1. Relative paths start at `base`.
    """

    def __init__(
        self,
        task: Task,
        files: list[str],
        jobs: int,
        progress: Progress,
        renumber: bool = False,
        base: str = "",
    ) -> None:
        super().__init__()
        for file in files:
            # It may refuse the file, and should do so before any work.
            task.reading_of(file)
        self._task, self._files, self._progress = task, files, progress
        self._jobs, self._renumber, self._base = worker_count(jobs), renumber, base
        self._file, self._number = 0, 1
        self._results: Iterator[Result] | None = None
        self.ids = SentenceIds()

    def write(
        self,
        files: Iterable[int],
        stream: TextIO,
        outcome: Outcome,
        piped: bool = False,
        name: str = "",
    ) -> None:
        """Writes the results of the files with these indices to a stream.

        With `piped`, each result is flushed at once. After an error, the next call may go on with a
        later file. `name` is that of an output among several, and sets its sent_ids apart.
        """
        with self._task.writing(stream, outcome) as write:

            def plain(text: str) -> None:
                if self._task.format == "conllu":
                    text = self.ids.unique(text, outcome.tally.doubt, name)
                write(text)

            def flushed(text: str) -> None:
                plain(text)
                stream.flush()

            for index in files:
                self._file = index
                self._progress.begin(index)
                if self._renumber:
                    self._number = 1
                if piped and self._jobs == 1 and not self._task.needs_text:
                    self._by_sentence(flushed, outcome.tally)
                else:
                    self._by_piece(flushed if piped else plain, stream, outcome)

    def _by_sentence(self, write: Write, tally: Tally) -> None:
        file, render, progress = self._files[self._file], self._task.render, self._progress
        reader = self._task.reader(self._task.reading_of(file), tally)
        with open_input(file, self._base) as opened, trailing_markup() as trailing:
            for sentence in reader.read(opened.source, opened.name):
                try:
                    write(render(sentence, self._number))
                except InputError as error:
                    reader.fault(error)
                self._number += 1
                if progress.is_due(len(sentence.tokens)):
                    progress.show(opened.position())
        if closing_text := self._task.render_markup(trailing()):
            write(closing_text)

    def _by_piece(self, write: Write, stream: TextIO, outcome: Outcome) -> None:
        if self._results is None:
            self._results = self._start()
        encoder: Any = None
        for result in self._results:
            if result.place.file < self._file:
                continue
            outcome.tally += result.tally or Tally()
            outcome.findings += result.findings
            outcome.left += result.left
            if result.place.encoding == "utf-8":
                write(result.text)
            else:
                encoder = encoder or codecs.getincrementalencoder(result.place.encoding)()
                stream.buffer.write(encoder.encode(result.text))
            if result.error:
                raise result.error
            if self._progress.is_due(result.words):
                self._progress.show(result.place.position)
            if result.place.is_last:
                return

    def _start(self) -> Iterator[Result]:
        jobs = self.enter_context(closing(self._all_jobs()))
        if self._jobs == 1:
            return self._do_here(jobs)
        from setparse.batch.pool import Pool

        pool = self.enter_context(closing(Pool(self._task, self._jobs, self._renumber)))
        return pool.results(jobs)

    def _all_jobs(self) -> Generator[Job | Input, None, None]:
        from setparse.batch.work import jobs_of

        for index, file in enumerate(self._files):
            for job in jobs_of(self._task, file, index, self._base):
                if index < self._file:
                    # The file has failed.
                    break
                yield job

    def _do_here(self, jobs: Iterator[Job | Input]) -> Iterator[Result]:
        from setparse.batch.work import Worker

        def first_number(count: int) -> int:
            self._number += count
            return self._number - count

        worker = Worker(self._task)
        return (worker.do(job, first_number) for job in jobs if not isinstance(job, Input))
