"""Pattern files held in memory, which stand in for those on disk while a grammar is loaded."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field


@dataclass(slots=True)
class Overlay:
    """The texts of pattern files, which the loader reads in place of those on disk.

    Until it is `sealed`, it records each file that INCLUDE or FROM names. After that it allows only
    those, so that an edited text cannot read other files.
    """

    # By path, as the loader spells it.
    texts: dict[str, str] = field(default_factory=dict)
    # Each pattern file with a name that it gives after INCLUDE or FROM.
    named: set[tuple[str, str]] = field(default_factory=set)
    sealed: bool = False

    def admits(self, source: str, name: str) -> bool:
        """Whether the file `source` may name the file `name`. If not sealed, it records that."""
        if not self.sealed:
            self.named.add((source, name))
        return (source, name) in self.named

    @contextmanager
    def applied(self) -> Iterator[None]:
        """Makes the loader use this overlay within the block."""
        token = OVERLAY.set(self)
        try:
            yield
        finally:
            OVERLAY.reset(token)


OVERLAY: ContextVar[Overlay | None] = ContextVar("overlay", default=None)
