"""The results of lint."""

from dataclasses import dataclass
from typing import Literal

from setparse.display import counted, location
from setparse.grammar.source import Place


@dataclass(frozen=True, slots=True)
class Finding:
    """One fault in a grammar, with its place."""

    kind: Literal["example", "unused", "duplicate"]
    place: Place
    message: str
    details: tuple[str, ...] = ()

    def __str__(self) -> str:
        heading = f"{location(self.place.source, self.place.line)}: {self.message}"
        return "\n    ".join([heading, *self.details])


@dataclass(frozen=True, slots=True)
class LintReport:
    """The findings in one language, with its numbers of rules and examples."""

    language: str
    rules: int
    examples: int
    findings: list[Finding]
    # The reason for each example that did not run.
    skipped: tuple[str, ...] = ()
    # Remarks that are no faults.
    notes: tuple[str, ...] = ()

    def text(self) -> str:
        """The findings, then a line of counts."""
        sizes = f"{counted(self.rules, 'rule')}, {counted(self.examples, 'example')}"
        closing = f"{self.language}: {sizes}, {counted(len(self.findings), 'finding')}"
        notes = [
            f"{self.language}: skipped {counted(self.skipped.count(reason), 'example')}: {reason}"
            for reason in dict.fromkeys(self.skipped)
        ]
        notes += [f"{self.language}: note: {note}" for note in self.notes]
        return "".join(f"{line}\n" for line in (*self.findings, *notes, closing))
