"""Removes unfinished files however the work ends, also by a signal that raises no exception."""

import os
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

# A shell reports death by a signal as this plus the signal's number.
_SIGNAL_EXIT_BASE = 128
_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
# With the process that each belongs to, since a fork inherits the list.
_pending: list[tuple[int, Callable[[], object]]] = []


@contextmanager
def cleaned_up(remove: Callable[[], object]) -> Iterator[None]:
    """Calls `remove` when the block ends, or on SIGTERM or SIGHUP if they have no handler."""
    is_main = threading.current_thread() is threading.main_thread()
    fatal = [one for one in _SIGNALS if is_main and signal.getsignal(one) == signal.SIG_DFL]
    entry = os.getpid(), remove
    _pending.append(entry)
    try:
        for number in fatal:
            signal.signal(number, _end)
        yield
    finally:
        with suppress(OSError):
            remove()
        _pending.remove(entry)
        for number in fatal:
            signal.signal(number, signal.SIG_DFL)


def _end(number: int, frame: object) -> None:
    # An exception would flush the output on its way up, and hang if nobody reads it.
    for process, remove in _pending[::-1]:
        if process == os.getpid():
            with suppress(OSError):
                remove()
    signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)
    # The first process of a container outlives a signal that it does not handle.
    os._exit(_SIGNAL_EXIT_BASE + number)
