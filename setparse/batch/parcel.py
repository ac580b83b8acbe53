"""A task packed for another machine, where setparse may be installed at another path."""

import io
import os
import pickle
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from setparse import __version__
from setparse.batch.guard import data_files
from setparse.batch.records import digests
from setparse.batch.tasks import Task
from setparse.errors import SetparseError
from setparse.resources import patterns_root


class Parcel(NamedTuple):
    """A pickled task, with what a worker needs to check that it has the same files.

    The rules and the ranking's weights are in the pickle. The worker reads the language's other
    files from its own disk.
    """

    version: str
    folders: Sequence[str]
    digests: list[str]
    pickled: bytes

    @classmethod
    def of(cls, task: Task) -> "Parcel":
        """Packs a task."""
        stream = io.BytesIO()
        _Packer(stream).dump(task)
        language = task.parser.language
        folders = [os.path.abspath(folder) for folder in language.folders]
        own = [folder for folder in folders if not Path(folder).is_relative_to(patterns_root())]
        return cls(__version__, own, digests(data_files(language)), stream.getvalue())

    def unpack(self) -> Task:
        """The task. Raises an error if this machine's version or language files differ."""
        if self.version != __version__:
            raise SetparseError(
                f"a worker has setparse {__version__}, and this is {self.version}; "
                "install the same version on all"
            )
        for folder in self.folders:
            if not os.path.isdir(folder):
                raise SetparseError(
                    f"a worker cannot see the language folder {folder}; "
                    "put it on a file system that all share"
                )
        task: Task = pickle.loads(self.pickled)
        if digests(data_files(task.parser.language)) != self.digests:
            raise SetparseError(
                f"a worker has other files for {task.parser.language.name} than this machine"
            )
        return task


class _Packer(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        if not isinstance(value, Path):
            return NotImplemented
        path = Path(os.path.abspath(value))
        if path.is_relative_to(patterns_root()):
            return _shipped, (path.relative_to(patterns_root()).as_posix(),)
        return Path, (str(path),)


def _shipped(path: str) -> Path:
    return patterns_root() / path
