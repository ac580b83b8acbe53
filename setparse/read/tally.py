"""What reading passed over: malformed sentences, unknown tags and unknown parts of tags."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, TypeVar

from setparse.display import counted, printable
from setparse.errors import InputError

MAX_TAGS = 1000
EXAMPLES = 5

T = TypeVar("T")


@dataclass(slots=True)
class Tally:
    """The counts of skipped sentences and unknown tags.

    Tallies can be added with +, and are pickled without their `report`.
    """

    # Gets a message for each skipped sentence at once. Without it, they gather in `errors`.
    report: Callable[[str], object] | None = field(default=None, compare=False)
    skipped: int = 0
    errors: list[InputError] = field(default_factory=list)
    # The words that have no known tag, and the first MAX_TAGS of their tags.
    unknown: int = 0
    unknown_tags: Counter[str] = field(default_factory=Counter)
    # Doubts about a whole file.
    doubts: list[str] = field(default_factory=list)
    # The first MAX_TAGS parts of known tags that were not understood, with their words' counts.
    unknown_parts: Counter[str] = field(default_factory=Counter)

    def __reduce__(self) -> tuple[Any, ...]:
        counts = self.skipped, self.errors, self.unknown, self.unknown_tags, self.doubts
        return Tally, (None, *counts, self.unknown_parts)

    def __iadd__(self, other: "Tally") -> "Tally":
        self.skipped += other.skipped - len(other.errors)
        for error in other.errors:
            self.skip(error)
        self.unknown += other.unknown - other.unknown_tags.total()
        for tag, count in other.unknown_tags.items():
            self.count_unknown(tag, count)
        for part, count in other.unknown_parts.items():
            self.count_part(part, count)
        for doubt in other.doubts:
            self.doubt(doubt)
        return self

    def __add__(self, other: "Tally") -> "Tally":
        total = Tally()
        total += self
        total += other
        return total

    def skip(self, error: InputError) -> None:
        """Counts a skipped sentence, and reports or keeps its error."""
        self.skipped += 1
        if self.report:
            self.report(f"{error}; the sentence is skipped")
        else:
            # A traceback would keep the sentence alive.
            self.errors.append(InputError(error.cause, error.source, error.line))

    def count_unknown(self, tag: str, count: int = 1) -> None:
        """Counts words that have this unknown tag."""
        self.unknown += count
        if tag in self.unknown_tags or len(self.unknown_tags) < MAX_TAGS:
            self.unknown_tags[tag] += count

    def count_part(self, part: str, count: int = 1) -> None:
        """Counts words whose tag has this unknown part."""
        if part in self.unknown_parts or len(self.unknown_parts) < MAX_TAGS:
            self.unknown_parts[part] += count

    def doubt(self, message: str) -> None:
        """Keeps a warning about a whole file, once."""
        if message not in self.doubts:
            self.doubts.append(message)

    def warnings(self) -> list[str]:
        """The lines to show when the input has ended."""
        return [f"warning: {line}" for line in self.notes()]

    def notes(self) -> list[str]:
        """The lines of `warnings`, without the prefix "warning:"."""
        lines = list(self.doubts)
        if self.unknown:
            lines.append(
                f"{counted(self.unknown, 'word')} had an unknown tag, and so no features: "
                f"{_examples(self.unknown_tags)}; check --lang, --tagset and --columns"
            )
        if self.unknown_parts:
            parts = counted(self.unknown_parts.total(), "unknown part")
            lines.append(f"{parts} of tags had no effect: {_examples(self.unknown_parts)}")
        if self.skipped:
            lines.append(f"skipped {counted(self.skipped, 'malformed sentence')}")
        return lines


def _examples(counts: Counter[str]) -> str:
    commonest = counts.most_common(EXAMPLES)
    more = ", …" if len(counts) > EXAMPLES else ""
    return ", ".join(f"{printable(text[:40])} ({count:,})" for text, count in commonest) + more


def logged(items: Iterator[T], tally: Tally, wanted: bool = True) -> Iterator[T]:
    """Passes items on and, if `wanted`, logs the tally's warnings for a caller who has no tally."""
    return _logging(items, tally) if wanted else items


def _logging(items: Iterator[T], tally: Tally) -> Iterator[T]:
    tally.report = log_warning
    yield from items
    for warning in tally.notes():
        log_warning(warning)


def log_warning(message: str) -> None:
    """Sends a warning to the logger named "setparse"."""
    import logging

    logging.getLogger("setparse").warning(message)
