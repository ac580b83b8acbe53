"""Worker processes that do jobs, and give the results back in order.

A sentence's number depends on all the pieces before its own, and only reading counts them. So a
worker reads its piece, reports the count, and gets its first number before it parses. The standard
pools have no such exchange, and cannot say which worker died or why.
"""

import gc
import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any

from setparse.batch.inputs import PATIENCE, Input
from setparse.batch.tasks import Task
from setparse.batch.work import Job, Place, Result, Worker
from setparse.errors import SetparseError

# For each worker, the pieces that may be under way or wait for an earlier one.
WINDOW = 3
# Windows cannot wait for many more pipes at once.
MAX_WINDOWS_WORKERS = 60


class WorkerError(SetparseError):
    """A worker process has died, or could not be started."""


@dataclass(slots=True)
class _Slot:
    """A job that has been handed out."""

    place: Place
    where: str
    connection: Connection
    number: int | None = None
    count: int | None = None
    result: Result | None = None


class Pool:
    """A pool of worker processes. With `renumber`, the sentences of each file count from 1."""

    def __init__(self, task: Task, size: int, renumber: bool = False) -> None:
        if sys.platform == "win32":
            size = min(size, MAX_WINDOWS_WORKERS)
        self._task, self._size, self._renumber = task, size, renumber
        self._context: Any = multiprocessing.get_context(_start_method())
        self._processes: dict[Connection, BaseProcess] = {}
        self._idle: deque[Connection] = deque()
        self._busy: dict[Connection, _Slot] = {}
        self._window: deque[_Slot] = deque()
        # The slots whose counts have not been added to `_number` yet.
        self._uncounted: deque[_Slot] = deque()
        self._number, self._file = 1, 0

    def close(self) -> None:
        """Ends the workers at once."""
        # Workers hold nothing that needs saving.
        for process in self._processes.values():
            process.kill()
        for connection in list(self._processes):
            self._bury(connection)

    def results(self, jobs: Iterator[Job | Input]) -> Iterator[Result]:
        """The jobs' results, in order. Jobs are taken no faster than results are."""
        upcoming: Job | Input | None = next(jobs, None)
        while upcoming is not None or self._window:
            if isinstance(upcoming, Job):
                moves = len(self._busy) < self._size and len(self._window) < WINDOW * self._size
                if moves:
                    self._hand_out(upcoming)
            else:
                # Reading would block, and its writer may be waiting for the results so far.
                moves = upcoming is not None and not (self._window and upcoming.stalled(0))
            if moves:
                self._listen(0)
                upcoming = next(jobs, None)
            elif (result := self._window[0].result) is not None:
                self._window.popleft()
                yield result
            else:
                self._listen(PATIENCE if isinstance(upcoming, Input) else None)

    def _hand_out(self, job: Job) -> None:
        if not self._idle:
            self._start(self._size - len(self._processes))
        connection = self._idle.popleft()
        slot = _Slot(job.place, f"{job.piece.name} from line {job.piece.line}", connection)
        self._busy[connection] = slot
        self._window.append(slot)
        _send(connection, job)
        self._uncounted.append(slot)
        self._give_numbers()

    def _listen(self, timeout: float | None) -> None:
        # On Windows these are PipeConnections, which are not Connections but work alike.
        ready: list[Any] = wait(list(self._busy), timeout)
        for connection in ready:
            slot = self._busy[connection]
            try:
                message = connection.recv()
                if isinstance(message, Result):
                    self._idle.append(connection)
            except (EOFError, OSError):
                cause = _cause_of_death(self._bury(connection))
                error = WorkerError(f"a worker died on {slot.where}: {cause}")
                message = Result(slot.place, error=error)
            if isinstance(message, Result):
                slot.result, slot.count = message, slot.count or 0
                del self._busy[connection]
            else:
                slot.count = message
        self._give_numbers()

    def _give_numbers(self) -> None:
        while self._uncounted:
            slot = self._uncounted[0]
            if slot.number is None:
                if self._renumber and slot.place.file != self._file:
                    self._number, self._file = 1, slot.place.file
                slot.number = self._number
                if slot.result is None:
                    _send(slot.connection, slot.number)
            if slot.count is None:
                return
            self._number += slot.count
            self._uncounted.popleft()

    def _start(self, count: int) -> None:
        forks = self._context.get_start_method() == "fork"
        arguments = self._task if forks else None, gc.get_threshold()
        try:
            for _ in range(count):
                ours, theirs = self._context.Pipe()
                process = self._context.Process(
                    target=_serve, args=(theirs, *arguments), daemon=True
                )
                with theirs, _interrupts_held(forks):
                    process.start()
                    self._processes[ours] = process
                self._idle.append(ours)
        except OSError as error:
            cause = error.strerror or error
            raise WorkerError(f"cannot start a worker: {cause}; try fewer --jobs") from None
        if not forks:
            # Sent once all have been started, since sending waits for a worker to be up.
            task = pickle.dumps(self._task)
            for connection in self._idle:
                _send(connection, task)

    def _bury(self, connection: Connection) -> int:
        process = self._processes.pop(connection)
        connection.close()
        process.join()
        return process.exitcode or 0


def _start_method() -> str:
    """How to start workers. A fork is quickest, but safe only on Linux with one thread."""
    # PyTorch has threads that Python does not count, and hangs in a forked process.
    if "torch" in sys.modules:
        return "spawn"
    if chosen := multiprocessing.get_start_method(allow_none=True):
        return chosen
    return "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"


@contextmanager
def _interrupts_held(forks: bool) -> Iterator[None]:
    """Blocks Ctrl-C while a worker starts, since it would then print a traceback."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    if not forks:
        from multiprocessing import resource_tracker

        # Start the tracker now, since starting it unblocks the signal.
        resource_tracker.ensure_running()
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _send(connection: Connection, message: object) -> None:
    # If the worker is dead, listening to it will tell.
    with suppress(OSError):
        connection.send(message)


def _cause_of_death(status: int) -> str:
    if status >= 0:
        return f"it exited with status {status}"
    name = next((one.name for one in signal.Signals if one == -status), f"signal {-status}")
    hint = "; if memory ran out, try fewer --jobs" if name == "SIGKILL" else ""
    return f"it was ended by {name}{hint}"


def _serve(connection: Connection, task: Task | None, thresholds: tuple[int, ...]) -> None:
    """The main loop of a worker: receives jobs and sends their results."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    # The collector would write to inherited objects, and so copy the pages that they are on.
    gc.freeze()
    gc.set_threshold(*thresholds)

    def first_number(count: int) -> int:
        connection.send(count)
        return int(connection.recv())

    # These mean that the parent has gone.
    with suppress(EOFError, OSError):
        worker = Worker(task or pickle.loads(connection.recv()))
        while True:
            connection.send(worker.do(connection.recv(), first_number))


def _end_with_parent() -> None:
    """Ends this worker when its parent ends, even if the parent was killed."""
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)
