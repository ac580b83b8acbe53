"""An input file, with how far it has been read and whether more of it has arrived."""

import os
import select
import stat
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass

from setparse.read.source import Source, name_of

# Seconds to wait for more input. A fast writer refills a pipe sooner than this.
PATIENCE = 0.005


@dataclass(frozen=True, slots=True)
class Input:
    """An open input: a file, a pipe or a terminal."""

    source: Source
    name: str
    descriptor: int | None = None
    # A pipe or a terminal, whose writer may be waiting for an answer.
    is_live: bool = False

    def position(self) -> int:
        """How many bytes of the stored file have been read; 0 if that is not known."""
        if self.descriptor is not None and not self.is_live:
            with suppress(OSError):
                return os.lseek(self.descriptor, 0, os.SEEK_CUR)
        return 0

    def stalled(self, patience: float = PATIENCE) -> bool:
        """Whether a pipe or a terminal has nothing to read within `patience` seconds."""
        if self.descriptor is None or not self.is_live:
            return False
        try:
            return not select.select([self.descriptor], [], [], patience)[0]
        except (OSError, ValueError):
            # Windows can only ask this of a socket.
            return True


@contextmanager
def open_input(file: str, base: str = "") -> Iterator[Input]:
    """Opens a file or "-". A relative path starts at `base`, which messages leave out."""
    path = file if file == "-" else os.path.join(base, file)
    with ExitStack() as stack:
        try:
            stream = sys.stdin if file == "-" else stack.enter_context(open(path, "rb"))
            descriptor = stream.fileno()
            is_live = not stat.S_ISREG(os.fstat(descriptor).st_mode)
            opened = Input(file if file == "-" else stream, name_of(file), descriptor, is_live)
        except (OSError, ValueError, AttributeError):
            # If the file is at fault, the reader will say why.
            opened = Input(path, name_of(file))
        yield opened


def size_of(file: str) -> int | None:
    """A file's size in bytes; None for a pipe, or a file that cannot be found."""
    try:
        status = os.fstat(sys.stdin.fileno()) if file == "-" else os.stat(file)
    except (OSError, ValueError, AttributeError):
        return None
    return status.st_size if stat.S_ISREG(status.st_mode) else None
