"""How far a long run has come, as a line on the terminal that is erased at the end."""

import os
import stat
import sys
import threading
import time
from collections.abc import Sequence
from itertools import accumulate
from typing import Any, Self

from setparse.batch.inputs import size_of
from setparse.read import Tally

# Seconds before the line first shows, and between its updates.
DELAY = 2.0
INTERVAL = 0.2

# The terminal's size if it is unknown, and the columns that the line leaves free.
_COLUMNS, _ROWS, _MARGIN = 80, 24, 4
_WITH_SHARE = "{percentage:3.0f}%|{bar}| {elapsed}<{remaining}{postfix}"
_WITHOUT = "{elapsed}{postfix}"


def leaves_terminal_free(files: Sequence[str], output: str | None) -> bool:
    """Whether a run's input, its output and any program after a pipe all avoid the terminal."""
    try:
        if "-" in files and sys.stdin.isatty():
            return False
        if output not in (None, "-", "/dev/stdout"):
            return True
        mode = os.fstat(sys.stdout.fileno()).st_mode
        return not (sys.stdout.isatty() or stat.S_ISFIFO(mode) or stat.S_ISSOCK(mode))
    except (OSError, ValueError, AttributeError):
        return False


def _width() -> int:
    """The line's width. It leaves room for an echoed ^C, as a wrapped line cannot be erased."""
    try:
        return max((os.get_terminal_size(sys.stderr.fileno()).columns or _COLUMNS) - _MARGIN, 1)
    except (OSError, ValueError):
        return _COLUMNS - _MARGIN


class Progress:
    """A progress bar on standard error. While it is open, `tally` reports above it."""

    def __init__(self, files: Sequence[str], tally: Tally, wanted: bool) -> None:
        self._tally, self._report = tally, tally.report
        self._shows = wanted and sys.stderr is not None and sys.stderr.isatty()
        sizes = list(map(size_of, files)) if self._shows else []
        self._ends = list(accumulate((size or 0 for size in sizes), initial=0))
        self._total = None if None in sizes else self._ends[-1]
        self._file = self._words = 0
        self._start = time.monotonic()
        self._due = self._start + DELAY
        self._bar: Any = None

    def __enter__(self) -> Self:
        if self._report:
            self._tally.report = self.say
        return self

    def __exit__(self, kind: object, *error: object) -> None:
        self._tally.report = self._report
        if self._bar is not None:
            self._bar.close()
            if kind is KeyboardInterrupt:
                sys.stderr.write(" " * (_width() + len("^C")) + "\r")

    def say(self, message: str) -> None:
        """Reports a message without spoiling the bar."""
        if self._bar is not None:
            self._bar.clear()
        if self._report:
            self._report(message)
        if self._bar is not None:
            self._bar.refresh()

    def begin(self, file: int) -> None:
        """Notes that the file with this index is now being read."""
        self._file = file

    def is_due(self, words: int = 0) -> bool:
        """Adds `words` to those done, and says whether it is time to call `show`."""
        self._words += words
        return self._shows and time.monotonic() >= self._due

    def show(self, position: int, note: str = "") -> None:
        """Draws the bar. `position` counts bytes from the start of the current file."""
        now = time.monotonic()
        self._due = now + INTERVAL
        if self._bar is None:
            self._bar = self._open_bar(now - self._start)
        rate = self._words / max(now - self._start, 1e-9)
        self._bar.ncols = _width()
        self._bar.n = min(self._ends[self._file] + position, self._total or 0)
        self._bar.set_postfix_str(note or f"{self._words:,} tokens, {rate:,.0f}/s")

    def _open_bar(self, elapsed: float) -> Any:
        from tqdm import tqdm

        class Bar(tqdm):  # type: ignore[type-arg]
            # No thread and no semaphore, which a signal would leave behind.
            monitor_interval = 0
            _lock = threading.RLock()

        layout = _WITH_SHARE if self._total else _WITHOUT
        bar = Bar(total=self._total, bar_format=layout, leave=False, ncols=_width(), nrows=_ROWS)
        bar.start_t -= elapsed
        return bar
