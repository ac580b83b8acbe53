"""The result of a run."""

from dataclasses import dataclass, field

from setparse.read import Tally


@dataclass(slots=True)
class Outcome:
    """What a run came to. The lists are filled where each input has an output of its own."""

    tally: Tally = field(default_factory=Tally)
    findings: int = 0
    # The outputs that this run wrote, and those that an earlier one had finished.
    written: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    # Why an input has no new output.
    failed: dict[str, str] = field(default_factory=dict)
