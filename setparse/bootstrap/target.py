"""The folder that gets the new language: checked beforehand, and filled only at the end."""

import os
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from setparse.errors import UsageError
from setparse.write.cleanup import cleaned_up
from setparse.write.output import reported


def check_target(folder: Path) -> None:
    """Refuses a folder that cannot be written, or that holds anything but hidden files."""
    with reported(str(folder)):
        nearest = next(path for path in (folder, *folder.parents) if os.path.lexists(path))
        if not nearest.is_dir():
            raise UsageError(f"{nearest} is not a folder; name a new folder for the language")
        if nearest == folder and any(not name.startswith(".") for name in os.listdir(folder)):
            raise UsageError(
                f"{folder} is not empty; init overwrites nothing, so name a new folder"
            )
        tempfile.TemporaryFile(dir=nearest).close()


def publish(draft: Path, folder: Path) -> None:
    """Copies the files of `draft` into `folder`: all of them, or none."""
    check_target(folder)
    removals: list[Callable[[], None]] = []

    def undo() -> None:
        for remove in reversed(removals):
            with suppress(OSError):
                remove()

    with reported(str(folder)), cleaned_up(undo):
        for path in reversed((folder, *folder.parents)):
            if not os.path.lexists(path):
                path.mkdir()
                removals.append(path.rmdir)
        for file in sorted(draft.iterdir()):
            copy = folder / file.name
            with copy.open("xb") as stream:
                removals.append(copy.unlink)
                stream.write(file.read_bytes())
        removals.clear()
