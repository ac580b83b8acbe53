"""Refuses to run a checkout whose compiled modules are out of date.

Python prefers a compiled module to the source beside it, so an edit would be ignored in silence.
"""

import os
from collections.abc import Iterator
from importlib.machinery import EXTENSION_SUFFIXES

SOURCE_SUFFIXES = (".py", ".pxd")
# Copying a built checkout dates its files in any order, but this close together.
SLACK_SECONDS = 1.0


def stale_sources(package: str) -> Iterator[str]:
    """The source files that were changed after their module was compiled."""
    for folder, subfolders, names in os.walk(package):
        subfolders[:] = [name for name in subfolders if name != "__pycache__"]
        for name in names:
            module = name.partition(".")[0]
            if name[len(module) :] not in EXTENSION_SUFFIXES:
                continue
            built = os.path.getmtime(os.path.join(folder, name))
            for source in (module + suffix for suffix in SOURCE_SUFFIXES):
                path = os.path.join(folder, source)
                if source in names and os.path.getmtime(path) > built + SLACK_SECONDS:
                    yield path


def check_checkout(package: str) -> None:
    """Raises ImportError if the package lies in a checkout and has a stale compiled module.

    An installed package is not checked, since its files are dated by the installer.
    """
    checkout = os.path.dirname(package)
    if not all(os.path.exists(os.path.join(checkout, name)) for name in ("setup.py", "patterns")):
        return
    if stale := sorted(os.path.relpath(path, checkout) for path in stale_sources(package)):
        raise ImportError(
            f"compiled modules are older than their sources ({', '.join(stale)}); "
            f"run `make build` in {checkout}"
        )


check_checkout(os.path.dirname(os.path.abspath(__file__)))
