"""What training tells its user as it goes."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count
from typing import TextIO

from setparse.ranking.training import Settings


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
