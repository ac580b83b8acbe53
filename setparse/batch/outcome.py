"""The result of a run."""

from dataclasses import dataclass, field

from setparse.read import Tally


@dataclass(slots=True)
class Outcome:
    """The result of a run. Only `run_each` fills `written`, `kept` and `failed`."""

    tally: Tally = field(default_factory=Tally)
    findings: int = 0
    # The outputs that this run wrote, and those that an earlier one had finished.
    written: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    # Why an input has no new output.
    failed: dict[str, str] = field(default_factory=dict)
    # How many of the findings a correcting task has left for a person.
    left: int = 0
