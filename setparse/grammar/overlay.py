"""Pattern files held in memory, which stand in for those on disk while a grammar is loaded."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field


@dataclass(slots=True)
class Overlay:
    """An open one records what loading reads. A sealed one allows only what was recorded."""

    # By path, as the loader spells it.
    texts: dict[str, str] = field(default_factory=dict)
    # Each pattern file with a name that it gives after INCLUDE or FROM.
    named: set[tuple[str, str]] = field(default_factory=set)
    sealed: bool = False

    def admits(self, source: str, name: str) -> bool:
        if not self.sealed:
            self.named.add((source, name))
        return (source, name) in self.named

    @contextmanager
    def applied(self) -> Iterator[None]:
        token = OVERLAY.set(self)
        try:
            yield
        finally:
            OVERLAY.reset(token)


OVERLAY: ContextVar[Overlay | None] = ContextVar("overlay", default=None)
