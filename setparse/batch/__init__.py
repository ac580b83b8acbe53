"""Runs over whole files: in one process, in several, or on a cluster.

task = Parsing(setparse.load("cs"), to="conllu")
run(task, ["corpus.vert.gz"], "corpus.conllu.gz", jobs=4)
run_each(task, ["a.vert", "b.vert"], "trees", scheduler="tcp://127.0.0.1:8786")
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from setparse.batch.loop import run
from setparse.batch.outcome import Outcome
from setparse.batch.tasks import Parsing, Tagging, Task

if TYPE_CHECKING:
    from setparse.batch.checking import Checking, Fixing
    from setparse.batch.folder import run_each

__all__ = ["Checking", "Fixing", "Outcome", "Parsing", "Tagging", "Task", "run", "run_each"]

# Imported on first use, so that a plain parse starts sooner.
_LATER = {"Checking": "checking", "Fixing": "checking", "run_each": "folder"}


def __getattr__(name: str) -> Any:
    if name not in _LATER:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_LATER[name]}"), name)
