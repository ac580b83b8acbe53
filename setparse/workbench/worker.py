"""Runs jobs in a child process, since only a process can be stopped inside compiled code."""

import contextlib
import math
import multiprocessing
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import Any, ParamSpec, TypeVar, cast

from setparse.errors import SetparseError

MEMORY_LIMIT = 2 << 30
START_SECONDS = 60
# How long after its timeout a job ends itself, if the server has not stopped it.
_GRACE_SECONDS = 5
# The limits for a job that loads a neural encoder, and may first have to download it.
_LOADING_SECONDS = 1800
_ENCODER_MEMORY_LIMIT = 8 << 30
_ADVICE = "look for a slow regular expression, or a rule that matches in very many ways"
# In the child: the pipe to the server, and the timeout of the job that is running.
_JOB: ContextVar[tuple[Connection, float] | None] = ContextVar("job", default=None)

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


class OverrunError(SetparseError):
    """A job took too much time or memory."""


class Worker:
    """A child process that runs one job at a time, within limits of time and memory.

    It starts when it is first needed, and again after an overrun.
    """

    def __init__(self, timeout: float) -> None:
        self.timeout = timeout
        self._lock = threading.Lock()
        self._child: tuple[BaseProcess, Connection] | None = None

    def run(
        self, job: Callable[Arguments, Result], *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> Result:
        """Calls `job` in the child, and returns its result or raises its error.

        `job` must be a module's function, and its arguments and result must pickle.
        """
        with self._lock:
            try:
                pipe = self._pipe()
                pipe.send((job, args, kwargs, self.timeout))
                # Before its answer, a job may send a new timeout.
                answer: Any = self.timeout
                while not isinstance(answer, tuple):
                    if not pipe.poll(answer):
                        self.close()
                        raise OverrunError(f"stopped after {answer:g} seconds; {_ADVICE}")
                    answer = pipe.recv()
                result, error = answer
            except (EOFError, OSError):
                self.close()
                raise OverrunError(f"the parser's process ended; {_ADVICE}") from None
        if error is not None:
            raise error
        return cast(Result, result)

    def close(self) -> None:
        """Ends the child process, if there is one."""
        child, self._child = self._child, None
        if child:
            child[0].kill()
            child[0].join()
            child[1].close()

    def _pipe(self) -> Connection:
        if self._child is None:
            # Forking is unsafe beside the server's threads.
            context = multiprocessing.get_context("spawn")
            ours, theirs = context.Pipe()
            process = context.Process(target=_work, args=(theirs,), daemon=True)
            process.start()
            theirs.close()
            self._child = process, ours
            # Starting does not count against the job's time.
            if not ours.poll(START_SECONDS):
                raise EOFError
            ours.recv()
        return self._child[1]


def _work(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _limit_memory(MEMORY_LIMIT)
    with contextlib.suppress(EOFError, OSError):
        pipe.send(None)
        while True:
            job, args, kwargs, timeout = pipe.recv()
            _JOB.set((pipe, timeout))
            # Ends a stuck job even if the server has been killed meanwhile.
            _alarm(math.ceil(timeout) + _GRACE_SECONDS)
            answer = _attempt(job, args, kwargs)
            _alarm(0)
            pipe.send(answer)


@contextlib.contextmanager
def loading_encoder() -> Iterator[None]:
    """In a job: a context whose time does not count, and after which more memory is allowed."""
    job = _JOB.get()
    if job is None:
        yield
        return
    pipe, timeout = job
    _limit_memory(_ENCODER_MEMORY_LIMIT)
    _allow(pipe, _LOADING_SECONDS)
    try:
        yield
    finally:
        _allow(pipe, timeout)


def renew_timeout() -> None:
    """In a job: starts its time anew, since it has made progress."""
    if job := _JOB.get():
        _allow(*job)


def _allow(pipe: Connection, seconds: float) -> None:
    pipe.send(seconds)
    _alarm(math.ceil(seconds) + _GRACE_SECONDS)


def _limit_memory(size: int) -> None:
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            most = resource.getrlimit(resource.RLIMIT_DATA)[1]
            resource.setrlimit(resource.RLIMIT_DATA, (size, most))


def _alarm(seconds: int) -> None:
    if sys.platform != "win32":
        signal.alarm(seconds)


def _attempt(
    job: Callable[..., object], args: tuple[object, ...], kwargs: dict[str, object]
) -> tuple[object, Exception | None]:
    try:
        return job(*args, **kwargs), None
    except SetparseError as error:
        return None, error
    except (MemoryError, RecursionError):
        return None, OverrunError(f"stopped for lack of memory; {_ADVICE}")
    except Exception:
        return None, RuntimeError(traceback.format_exc())
