"""The options that say where the work is done and where it goes."""

import functools
import os
from collections.abc import Sequence
from dataclasses import dataclass

import click

from setparse import batch
from setparse.batch.progress import leaves_terminal_free
from setparse.cli import options
from setparse.display import counted
from setparse.errors import SetparseError, UsageError

jobs_option = click.option(
    "-j",
    "--jobs",
    type=click.IntRange(0),
    default=1,
    show_default=True,
    metavar="N",
    help="Worker processes; 0 is one for each core.",
)


@dataclass(frozen=True)
class Running:
    """The options that say where a task runs and where its output goes."""

    output: str | None = None
    jobs: int = 1
    scheduler: str | None = None
    # None shows it where nothing else writes to the terminal.
    progress: bool | None = None

    def __post_init__(self) -> None:
        if self.scheduler is not None and self.output in (None, "-"):
            raise UsageError("--scheduler writes an output for each input; give a folder with -o")

    @property
    def to_folder(self) -> bool:
        """Whether each input gets an output of its own in a folder."""
        if self.output is None or self.output == "-":
            return False
        named = self.output.endswith(("/", os.sep)) or os.path.isdir(self.output)
        return named or self.scheduler is not None

    def run(self, task: batch.Task, files: Sequence[str]) -> batch.Outcome:
        """Runs a task on the files, and reports warnings and totals on standard error."""
        shown = leaves_terminal_free(files, self.output) if self.progress is None else self.progress
        with options.reported_tally() as tally:
            if self.output is None or not self.to_folder:
                return batch.run(task, files, self.output, self.jobs, tally=tally, progress=shown)
            outcome = batch.run_each(
                task,
                files,
                self.output,
                self.jobs,
                scheduler=self.scheduler,
                tally=tally,
                progress=shown,
            )
        summary = f"{self.output}: wrote {counted(len(outcome.written), 'file')}"
        if outcome.kept:
            summary += f", skipped {len(outcome.kept):,} finished before"
        if outcome.failed:
            raise SetparseError(f"{summary}; {len(outcome.failed):,} failed")
        click.echo(summary, err=True)
        return outcome


def running_options(command: options.Command) -> options.Command:
    """Adds -o, --jobs, --scheduler and --progress, and passes them on as `running`."""

    @click.option(
        "-o",
        "--output",
        type=click.Path(readable=False, allow_dash=True),
        help="Write to this file; or into this folder/, a file for each input.",
    )
    @jobs_option
    @click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster, into a folder.")
    @click.option(
        "--progress/--no-progress",
        default=None,
        help="Show a long run's progress on the terminal.  [default: if results go to a file]",
    )
    @functools.wraps(command)
    def with_running(
        output: str | None,
        jobs: int,
        scheduler: str | None,
        progress: bool | None,
        **others: object,
    ) -> None:
        command(running=Running(output, jobs, scheduler, progress), **others)

    return with_running
