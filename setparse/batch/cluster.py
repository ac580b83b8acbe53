"""Runs on a Dask cluster, a file to a task.

A worker writes into a scratch folder, and only this process moves the result into place. So a
worker that dies, or goes on after the run has ended, leaves nothing among the outputs.
"""

import logging
import os
import shutil
import threading
import time
from collections.abc import Generator, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any

from setparse.batch.inputs import size_of
from setparse.batch.loop import Loop
from setparse.batch.outcome import Outcome
from setparse.batch.parcel import Parcel
from setparse.batch.progress import INTERVAL, Progress
from setparse.batch.records import Record, output_stem
from setparse.batch.tasks import Task
from setparse.errors import MissingExtraError, SetparseError
from setparse.read import Tally
from setparse.write.cleanup import cleaned_up
from setparse.write.output import open_output, reported

CONNECT_SECONDS = 10
# Skipped sentences of one file that are reported one by one. All are counted.
MAX_REPORTS = 1000
_LOGGERS = ("distributed", "distributed.client")

# On a worker: the task of the latest run, whose caches stay warm from file to file.
_latest: dict[str, Task] = {}
_unpacking = threading.Lock()


class ClusterError(SetparseError):
    """A fault of the cluster, which ends the run since every file would meet it."""


def run_on_cluster(
    task: Task, records: list[Record], address: str, progress: Progress
) -> Generator[tuple[Record, Outcome | str], None, None]:
    """Runs a task on a cluster. Yields each file as it ends, with its outcome or its error."""

    def sweep() -> None:
        for record in records:
            shutil.rmtree(_scratch(record), ignore_errors=True)

    with _connected(address) as client, cleaned_up(sweep):
        records[0].make_folder()
        # Remove the scratch folders that a killed run may have left.
        sweep()
        if not client.nthreads():
            progress.say(f"the cluster at {address} has no workers yet; waiting for them")
        run = f"setparse-{os.urandom(6).hex()}"
        # Unlike scattered data, a task's result is made again if its worker dies.
        parcel = client.submit(Parcel, *Parcel.of(task), key=f"{run}-task")
        ended: SimpleQueue[Any] = SimpleQueue()
        waiting = {}
        for index, record in enumerate(records):
            with reported(str(record.target)):
                _scratch(record).mkdir(exist_ok=True)
            paths = os.getcwd(), record.source, os.path.abspath(_scratch(record))
            future = client.submit(
                _do_file,
                *(run, parcel, *paths, record.target.name),
                key=f"{run}-{index}",
                # The largest first, so that none is left to run alone at the end.
                priority=size_of(record.source) or 0,
            )
            waiting[future] = record
            future.add_done_callback(ended.put)
        done = 0
        while waiting:
            with suppress(Empty):
                future = ended.get(timeout=INTERVAL)
                record = waiting.pop(future)
                yield record, _collect(future, record, address)
                done += size_of(record.source) or 0
            if progress.is_due():
                progress.show(done, f"{len(records) - len(waiting):,} of {len(records):,} files")


def _scratch(record: Record) -> Path:
    return record.path.with_suffix(".work")


@contextmanager
def _connected(address: str) -> Iterator[Any]:
    try:
        from distributed import Client
    except ImportError:
        raise MissingExtraError(
            '--scheduler needs Dask; install it with pip install ".[dask]"'
        ) from None
    # Dask would log each fault that is reported here, with a traceback.
    levels = {log: log.level for log in map(logging.getLogger, _LOGGERS)}
    for log in levels:
        log.setLevel(logging.CRITICAL + 1)
    try:
        try:
            client: Any = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
        except (OSError, ValueError, TypeError) as error:
            raise ClusterError(
                f"no Dask scheduler answers at {address}: {error}; "
                "give the address that dask scheduler prints, as in tcp://HOST:8786"
            ) from None
        try:
            yield client
        finally:
            client.close()
    finally:
        for log, level in levels.items():
            log.setLevel(level)


def _collect(future: Any, record: Record, address: str) -> Outcome | str:
    from distributed import KilledWorker

    try:
        name, outcome = future.result()
    except ClusterError:
        raise
    except SetparseError as error:
        return record.failure(error)
    except KilledWorker:
        return record.failure("several workers died on this file; they may need more memory")
    except Exception as error:
        if future.cancelled() or isinstance(error, OSError):
            raise ClusterError(
                f"lost the scheduler at {address}; run the command again to do the rest"
            ) from None
        if isinstance(error, ImportError) or "deserializ" in str(error):
            raise ClusterError(
                f"the cluster at {address} cannot load the task; "
                "install this version of setparse on the scheduler and on every worker"
            ) from None
        return record.failure(f"a worker failed: {error!r}")
    target = Path(os.path.realpath(record.target))
    try:
        with reported(str(record.target)):
            if target.exists():
                # A rename would go ahead even where the file is write-protected.
                target.open("ab").close()
                shutil.copymode(target, _scratch(record) / name)
            (_scratch(record) / name).replace(target)
    except SetparseError as error:
        return record.failure(error)
    assert isinstance(outcome, Outcome)
    return outcome


class _Watch(Progress):
    """Shows nothing, but ends the work once the run has removed its scratch folder."""

    def __init__(self, scratch: str) -> None:
        super().__init__([], Tally(), wanted=False)
        self._scratch = scratch

    def is_due(self, words: int = 0) -> bool:
        if (now := time.monotonic()) >= self._due:
            self._due = now + 1
            if not os.path.isdir(self._scratch):
                raise SetparseError("the run has ended")
        return False


class _Capped(Tally):
    def skip(self, error: Any) -> None:
        super().skip(error)
        del self.errors[MAX_REPORTS:]


def _do_file(
    run: str, parcel: Parcel, base: str, source: str, scratch: str, target: str
) -> tuple[str, Outcome]:
    """Does one file, on a worker. Returns the result's name in `scratch`, and the outcome."""
    if not os.path.isdir(scratch):
        raise ClusterError(
            f"a worker cannot see {Path(scratch).parent.parent}; the inputs and the output folder "
            "must be on a file system that all share, at the same paths"
        )
    with _unpacking:
        if run not in _latest:
            _latest.clear()
            try:
                _latest[run] = parcel.unpack()
            except SetparseError as error:
                raise ClusterError(str(error)) from None
        task = _latest[run]
    # A name of its own, since a worker that was given up for dead may still be writing.
    name, outcome = os.urandom(6).hex() + Path(target).suffix, Outcome(_Capped())
    with (
        Loop(task, [source], 1, _Watch(scratch), base=base) as loop,
        open_output(os.path.join(scratch, name)) as stream,
    ):
        loop.write([0], stream, outcome, name=output_stem(target))
    return name, outcome
