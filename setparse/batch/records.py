"""What each output in a folder was made from, so that a rerun knows which are finished."""

import hashlib
import json
import os
from collections import Counter
from collections.abc import Iterable
from dataclasses import fields
from pathlib import Path
from typing import Any

from setparse import __version__
from setparse.batch.guard import pattern_files
from setparse.batch.outcome import Outcome
from setparse.batch.tasks import Task
from setparse.errors import InputError
from setparse.grammar.language import prelude_file
from setparse.read import Tally
from setparse.write.output import open_output, reported

FOLDER = ".setparse"


def fingerprint(task: Task) -> str:
    """A hash of a task's version, options, rules and weights. Their paths do not count."""
    parser = task.parser
    options = [getattr(task, one.name) for one in fields(task) if one.name != "parser"]
    choices = parser.ranking, parser.style, parser.language.tagsets
    rules = digests([*map(str, (prelude_file(), *parser.language.files))])
    others = sorted(set(digests(pattern_files(parser))))
    facts = __version__, type(task).__qualname__, options, choices, rules, others
    return hashlib.sha256(repr(facts).encode()).hexdigest()


def digests(files: Iterable[str]) -> list[str]:
    """The SHA-256 of each file that can be read."""
    found = []
    for file in filter(os.path.isfile, files):
        try:
            with open(file, "rb") as stream:
                found.append(hashlib.file_digest(stream, "sha256").hexdigest())
        except OSError:
            continue
    return found


def stamp(path: str | Path) -> list[int] | None:
    """A file's size and time of change; None if it is missing. A corpus is too large to hash."""
    try:
        status = os.stat(path)
    except OSError:
        return None
    return [status.st_size, status.st_mtime_ns]


def output_stem(target: str | Path) -> str:
    """The name of a CoNLL-U output without its suffixes, in characters that can be written."""
    return Path(target).name.rpartition(".conllu")[0].encode(errors="replace").decode()


class Record:
    """The note, kept beside an output, of the input and the task that made it.

    Each output has its own file, so that runs on different inputs can share a folder.
    """

    def __init__(self, source: str, target: Path, settings: str) -> None:
        self.source, self.target = source, target
        self.path = target.parent / FOLDER / f"{target.name}.json"
        # Taken before the work, so that an input which changes meanwhile is done again.
        self._origin = {"input": os.path.realpath(source), "stamp": stamp(source), "task": settings}

    def make_folder(self) -> None:
        """Creates the output folder, and the folder of records in it."""
        with reported(str(self.target.parent)):
            self.path.parent.mkdir(parents=True, exist_ok=True)

    def failure(self, error: Exception | str) -> str:
        """The message for an input that has failed."""
        return str(error) if isinstance(error, InputError) else f"{self.source}: {error}"

    def load(self) -> Outcome | None:
        """The outcome of an earlier run, if its output is still what this run would write."""
        try:
            saved: dict[str, Any] = json.loads(self.path.read_bytes())
            if saved["origin"] != self._origin or saved["output"] != stamp(self.target):
                return None
            tally = Tally(skipped=saved["skipped"], unknown=saved["unknown"])
            tally.unknown_tags, tally.doubts = Counter(saved["tags"]), saved["doubts"]
            tally.unknown_parts = Counter(saved.get("parts", {}))
            return Outcome(tally, saved["findings"], left=saved.get("left", 0))
        except (OSError, ValueError, KeyError, TypeError):
            return None

    def save(self, outcome: Outcome) -> None:
        """Records that the output is finished, with its outcome."""
        tally = outcome.tally
        saved = {
            "origin": self._origin,
            "output": stamp(self.target),
            "findings": outcome.findings,
            "left": outcome.left,
            "skipped": tally.skipped,
            "unknown": tally.unknown,
            "tags": tally.unknown_tags,
            "parts": tally.unknown_parts,
            "doubts": tally.doubts,
        }
        with open_output(self.path) as stream:
            stream.write(json.dumps(saved) + "\n")
