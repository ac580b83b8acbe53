"""What training tells its user as it goes."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count
from time import monotonic
from typing import TextIO

from setparse.ranking.training import Settings

# The least time between two lines of `shares`.
_QUIET_SECONDS = 20


class Progress:
    """Reports on training: as a bar on a terminal, or a line a pass on any other stream.

    With no stream it is silent.
    """

    def __init__(self, stream: TextIO | None = None) -> None:
        self._stream = stream

    def say(self, message: str) -> None:
        """Prints a line."""
        if self._stream is not None:
            print(message, file=self._stream, flush=True)

    @contextmanager
    def passes(self, sentences: int, settings: Settings) -> Iterator[Callable[[], object]]:
        """A context that shows progress. It yields the function to call after each sentence."""
        if self._stream is not None and self._stream.isatty():
            from tqdm import tqdm

            total = sentences * settings.epochs * settings.runs
            with tqdm(total=total, desc="Training", unit=" sentences", file=self._stream) as bar:
                yield bar.update
            return
        counter = count(1)

        def advance() -> None:
            passes, within = divmod(next(counter), sentences)
            if not within:
                run, epoch = divmod(passes - 1, settings.epochs)
                self.say(f"Run {run + 1} of {settings.runs}, pass {epoch + 1} of {settings.epochs}")

        yield advance

    @contextmanager
    def shares(self, title: str) -> Iterator[Callable[[int, int], None]]:
        """Like `passes`, for a function that gets the steps done and their total.

        Away from a terminal it prints a line only after a while, so a short run prints none.
        """
        if self._stream is not None and self._stream.isatty():
            from tqdm import tqdm

            layout = "{l_bar}{bar}| {elapsed}"
            with tqdm(total=1, desc=title, bar_format=layout, file=self._stream) as bar:

                def move(done: int, total: int) -> None:
                    bar.total = total
                    bar.update(done - bar.n)

                yield move
            return
        last = monotonic()

        def report(done: int, total: int) -> None:
            nonlocal last
            if monotonic() - last >= _QUIET_SECONDS:
                last = monotonic()
                self.say(f"{title}: {done / total:.0%}")

        yield report
