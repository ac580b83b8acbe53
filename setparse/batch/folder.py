"""An output file for each input file, made here or on a cluster."""

import os
from collections.abc import Generator, Iterable
from contextlib import closing
from pathlib import Path

from setparse.batch.guard import identity, pattern_files
from setparse.batch.loop import Loop, PathName, file_names, worker_count
from setparse.batch.outcome import Outcome
from setparse.batch.progress import Progress
from setparse.batch.records import Record, fingerprint
from setparse.batch.tasks import Task
from setparse.errors import SetparseError, UsageError
from setparse.read import Tally
from setparse.write.output import open_output

_ARCHIVES = (".gz", ".bz2", ".xz")
# Any other suffix is a part of the name, as in news.2020.
_FORMATS = (".cg", ".conll", ".conllu", ".tagged", ".tokens", ".tsv", ".txt", ".vert", ".vrt")


def run_each(
    task: Task,
    files: PathName | Iterable[PathName],
    folder: PathName,
    jobs: int = 1,
    *,
    scheduler: str | None = None,
    tally: Tally | None = None,
    progress: bool = False,
) -> Outcome:
    """Writes an output for each file into `folder`, but for those that an earlier run finished.

    `scheduler` is the address of a Dask cluster, whose workers must see the files and the folder.
    A file that fails is listed in the outcome, and the others go on. The rest is as in `run`.
    """
    names = file_names(files)
    worker_count(jobs)
    if scheduler is not None and jobs != 1:
        raise UsageError("--jobs and --scheduler exclude each other; the cluster has the workers")
    targets = _targets(task, names, Path(folder))
    settings = fingerprint(task)
    total, waiting = Outcome(tally or Tally()), []
    for name, target in zip(names, targets, strict=True):
        record = Record(name, target, settings)
        if earlier := record.load():
            _add(total, earlier)
            total.kept.append(str(target))
        else:
            waiting.append(record)
    if not waiting:
        return total
    with Progress([record.source for record in waiting], total.tally, progress) as shown:
        if scheduler is None:
            done = _run_here(task, waiting, jobs, shown, total.tally)
        else:
            from setparse.batch.cluster import run_on_cluster

            done = run_on_cluster(task, waiting, scheduler, shown)
        with closing(done):
            for record, outcome in done:
                if isinstance(outcome, str):
                    total.failed[record.source] = outcome
                    shown.say(outcome)
                else:
                    record.save(outcome)
                    _add(total, outcome)
                    total.written.append(str(record.target))
    return total


def output_name(file: str, suffix: str) -> str:
    """The name of an input's output file. A compressed input gets a compressed output."""
    path, packed = Path(file), ""
    if path.suffix.lower() in _ARCHIVES:
        path, packed = path.with_suffix(""), path.suffix.lower()
    return (path.stem if path.suffix.lower() in _FORMATS else path.name) + suffix + packed


def _add(total: Outcome, one: Outcome) -> None:
    total.tally += one.tally
    total.findings += one.findings


def _targets(task: Task, names: list[str], folder: Path) -> list[Path]:
    if folder.exists() and not folder.is_dir():
        raise UsageError(
            f"{folder} is a file; -o needs a folder here, for an output for each input"
        )
    inputs = {identity(name): name for name in (*pattern_files(task.parser), *names)}
    targets, owners = [], dict[str, str]()
    for name in names:
        if name == "-" or (os.path.exists(name) and not os.path.isfile(name)):
            source = "standard input" if name == "-" else name
            raise UsageError(f"an output for each input needs files, and {source} is not one")
        task.reading_of(name)
        target = folder / output_name(name, task.suffix)
        # Some file systems take A and a for the same name.
        if (key := target.name.casefold()) in owners:
            raise UsageError(
                f"{owners[key]} and {name} would both be written to {target}; "
                "rename one, or run them with different folders"
            )
        if (same := identity(str(target))) and same in inputs:
            raise UsageError(
                f"the output {target} would overwrite the input {inputs[same]}; "
                "choose another folder"
            )
        owners[key] = name
        targets.append(target)
    return targets


def _run_here(
    task: Task, records: list[Record], jobs: int, progress: Progress, total: Tally
) -> Generator[tuple[Record, Outcome | str], None, None]:
    records[0].make_folder()
    with Loop(task, [record.source for record in records], jobs, progress, renumber=True) as loop:
        for index, record in enumerate(records):
            outcome = Outcome(Tally(total.report))
            try:
                with open_output(record.target) as stream:
                    loop.write([index], stream, outcome)
            except SetparseError as error:
                yield record, record.failure(error)
            else:
                yield record, outcome
