"""From a file to jobs, and from a job to its text. A worker does the second part."""

import io
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from setparse.batch.inputs import Input, open_input
from setparse.batch.tasks import Task
from setparse.errors import InputError, SetparseError
from setparse.read import Dialect, Reader, ReadOptions, Tally
from setparse.read.pieces import Contents, Piece, cut, taken
from setparse.sentence import Sentence


class Place(NamedTuple):
    """Where in the run a piece belongs."""

    # The file's index, and the bytes of it that have been read.
    file: int
    position: int = 0
    is_last: bool = True
    # What the text must be written in.
    encoding: str = "utf-8"


class Job(NamedTuple):
    """A piece of a file, with all that a worker needs to read it."""

    place: Place
    reading: ReadOptions
    piece: Piece
    # What was noted while the piece was decoded, such as a doubt about the encoding.
    tally: Tally


@dataclass(slots=True)
class Result:
    """The output of one job, with its counts and any error."""

    place: Place
    text: str = ""
    words: int = 0
    findings: int = 0
    tally: Tally | None = None
    # What ended the file, after this text.
    error: Exception | None = None
    left: int = 0


@dataclass(slots=True)
class Worker:
    """Does the jobs of one task."""

    task: Task
    _readers: dict[str, Reader] = field(default_factory=dict)

    def do(self, job: Job, first_number: Callable[[int], int]) -> Result:
        """Reads a job's piece and runs the task on it.

        `first_number` takes the number of sentences in the piece, and returns the number that the
        first of them has in the run.
        """
        key = repr(job.reading)
        if key not in self._readers:
            self._readers[key] = self.task.reader(job.reading)
        reader = self._readers[key]
        contents = job.piece.read(reader)
        start = first_number(len(contents.sentences))
        tally = contents.tally
        result = Result(job.place, error=contents.error)
        result.words = sum(len(sentence.tokens) for sentence in contents.sentences)

        def each(function: Callable[[Sentence, int], Any]) -> list[Any]:
            values, faults = [], []
            for index, sentence in enumerate(contents.sentences):
                try:
                    try:
                        values.append(function(sentence, start + index))
                    except InputError as error:
                        reader.fault(error)
                        faults.append((contents.errors_before[index], taken(reader.tally).errors))
                except SetparseError as error:
                    result.error = error
                    # One process would not have read any further.
                    del tally.errors[contents.errors_before[index] :]
                    break
            for at, errors in reversed(faults):
                tally.errors[at:at] = errors
            tally.skipped = len(tally.errors)
            return values

        try:
            text = self.task.render_all(contents.sentences, start)
        except SetparseError:
            # Sentence by sentence, the fault gets its place in the order.
            text = None
        if text is None:
            text, result.findings, *left = self.task.render_piece(job.piece, each)
            result.left = sum(left)
        result.text = text if result.error else text + self.task.render_markup(contents.markup)
        result.tally = job.tally + tally
        return result


def jobs_of(task: Task, file: str, index: int, base: str = "") -> Iterator[Job | Input]:
    """Cuts a file into one or more jobs.

    Where a pipe has nothing more to read yet, the `Input` is yielded in place of a job.
    """
    reading = task.reading_of(file)
    reader = task.reader(reading)
    with open_input(file, base) as opened:
        source, encoding = opened.source, "utf-8"
        try:
            if task.rewrites:
                # The encoding may only show near the end.
                text, encoding = reader.decode(source)
                source = io.StringIO(text, newline="")
            with reader.open(source, opened.name) as (dialect, chunks):
                stalled = bool if task.rewrites else opened.stalled
                for piece in cut(reader, dialect, chunks, opened.name, stalled):
                    if piece is None:
                        yield opened
                        continue
                    position = piece.offset if task.rewrites else opened.position()
                    place = Place(index, position, piece.is_last, encoding)
                    yield Job(place, reading, piece, taken(reader.tally))
        except SetparseError as error:
            failed = Piece(Dialect(""), opened.name, contents=Contents(error=error))
            yield Job(Place(index), reading, failed, reader.tally)
