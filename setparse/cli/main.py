"""The `setparse` command, and how it ends."""

import atexit
import gc
import io
import os
import sys
from collections import UserDict
from importlib import import_module
from typing import Any

import click

from setparse import __version__
from setparse._startup import INTERRUPTED, end_startup
from setparse.cli.completion import add_completions
from setparse.engine.machine import COMPILED
from setparse.errors import SetparseError

BAD_INPUT = 2
# What a shell reports for a program that SIGPIPE has ended.
PIPE_CLOSED = 141
# The new objects between two runs of the garbage collector.
_GC_THRESHOLD = 100_000

# Each command is NAME_command in this module of setparse.cli.
_MODULES = {
    "check": "check",
    "completion": "completion",
    "draw": "draw",
    "eval": "evaluate",
    "explain": "explain",
    "iceparser": "brackets",
    "inflect": "inflect",
    "init": "init",
    "lint": "lint",
    "parse": "parse",
    "search": "search",
    "serve": "serve",
    "suggest": "suggest",
    "tag": "tag",
    "train": "train",
}


class _Commands(UserDict[str, Any]):
    """Imports a command when it is looked up, so that none pays for the others' start."""

    def __getitem__(self, name: str) -> Any:
        found = self.data[name]
        if isinstance(found, str):
            command = getattr(import_module(f"setparse.cli.{found}"), f"{name}_command")
            found = self.data[name] = add_completions(command)
        return found


def __getattr__(name: str) -> Any:
    command = name.removesuffix("_command")
    if command == name or command not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return main.commands[command]


class _Program(click.Group):
    def main(self, *args: Any, **kwargs: Any) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        # The caches hold many small objects and no cycles, which the collector would keep visiting.
        gc.set_threshold(_GC_THRESHOLD)
        if not args and kwargs.get("args") is None:
            # The process is ours, and its last collection would take a tenth of a short run.
            atexit.register(gc.freeze)
        return super().main(*args, **kwargs)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except SetparseError as error:
            click.echo(str(error), err=True)
            status = BAD_INPUT
        except BrokenPipeError:
            status = PIPE_CLOSED
        except KeyboardInterrupt:
            status = INTERRUPTED
        _settle_output()
        raise click.exceptions.Exit(status)


def _settle_output() -> None:
    """Drops what cannot be written, or Python would try again at exit and complain."""
    try:
        if sys.stdout is not None:
            sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@click.group(
    "setparse",
    cls=_Program,
    commands=_Commands(_MODULES),
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(
    __version__,
    message=f"setparse %(version)s ({'compiled' if COMPILED else 'pure Python'} engine)",
)
def main() -> None:
    """A pattern parser for richly inflected languages.

    No FILE, or -, is standard input. Exit status 2 is bad usage or bad input.
    """
    end_startup()
