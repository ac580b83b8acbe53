"""An output file for each input file, made here or on a cluster."""

import os
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from importlib import import_module
from pathlib import Path

from setparse.batch.guard import identity, pattern_files
from setparse.batch.loop import Loop, PathName, file_names, worker_count
from setparse.batch.outcome import Outcome
from setparse.batch.progress import Progress
from setparse.batch.records import Record, fingerprint, output_stem
from setparse.batch.tasks import Task
from setparse.errors import SetparseError, UsageError
from setparse.read import Tally
from setparse.write.output import open_output, reported
from setparse.write.sentence_ids import SentenceIds

_ARCHIVES = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma"}
_BLOCK_SIZE = 1 << 20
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
    finished = {}
    with Progress([record.source for record in waiting], total.tally, progress) as shown:
        if scheduler is None:
            done = _run_here(task, waiting, jobs, shown, total)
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
                    finished[record] = outcome
    if scheduler is not None and task.format == "conllu":
        _settle_ids({one: finished[one] for one in waiting if one in finished}, total)
    return total


def output_name(file: str, suffix: str) -> str:
    """The name of an input's output file. A compressed input gets a compressed output."""
    path, packed = Path(file), ""
    if path.suffix.lower() in _ARCHIVES:
        path, packed = path.with_suffix(""), path.suffix.lower()
    return (path.stem if path.suffix.lower() in _FORMATS else path.name) + suffix + packed


def _blocks(output: str | Path) -> Iterator[str]:
    """Reads a finished output again, in blocks of whole lines."""
    module = _ARCHIVES.get(Path(output).suffix)
    opener = import_module(module).open if module else open
    with reported(str(output)), opener(output, "rt", encoding="utf-8", newline="\n") as stream:
        while lines := stream.readlines(_BLOCK_SIZE):
            yield "".join(lines)


def _note_ids(outputs: list[str], ids: SentenceIds) -> None:
    for output in outputs:
        for block in _blocks(output):
            ids.unique(block, lambda _: None)


def _settle_ids(finished: dict[Record, Outcome], total: Outcome) -> None:
    """Renames the sent_ids that a cluster's outputs share, since no worker sees another's."""
    # The first looks ahead, so that only an output with a repeated id is written again.
    trial, ids = SentenceIds(), SentenceIds()
    _note_ids(total.kept, trial)
    _note_ids(total.kept, ids)
    for record, outcome in finished.items():
        doubts: list[str] = []
        for block in _blocks(record.target):
            trial.unique(block, doubts.append)
        if not doubts:
            _note_ids([str(record.target)], ids)
            continue
        with open_output(record.target) as stream:
            stream.writelines(ids.unique(b, outcome.tally.doubt) for b in _blocks(record.target))
        record.save(outcome)
        total.tally.doubt(doubts[0])


def _add(total: Outcome, one: Outcome) -> None:
    total.tally += one.tally
    total.findings += one.findings
    total.left += one.left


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
    task: Task, records: list[Record], jobs: int, progress: Progress, total: Outcome
) -> Generator[tuple[Record, Outcome | str], None, None]:
    records[0].make_folder()
    with Loop(task, [record.source for record in records], jobs, progress, renumber=True) as loop:
        if task.format == "conllu":
            _note_ids(total.kept, loop.ids)
        for index, record in enumerate(records):
            outcome = Outcome(Tally(total.tally.report))
            try:
                with open_output(record.target) as stream:
                    loop.write([index], stream, outcome, name=output_stem(record.target))
            except SetparseError as error:
                yield record, record.failure(error)
            else:
                yield record, outcome
