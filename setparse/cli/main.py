"""The `setparse` command, and how it ends."""

import gc
import io
import os
import sys
from typing import Any

import click

from setparse import __version__
from setparse.cli.brackets import iceparser_command
from setparse.cli.check import check_command
from setparse.cli.draw import draw_command
from setparse.cli.evaluate import eval_command
from setparse.cli.explain import explain_command
from setparse.cli.inflect import inflect_command
from setparse.cli.lint import lint_command
from setparse.cli.parse import parse_command
from setparse.cli.serve import serve_command
from setparse.cli.tag import tag_command
from setparse.cli.train import train_command
from setparse.engine.machine import COMPILED
from setparse.errors import SetparseError

BAD_INPUT = 2
# What a shell reports for a program that SIGINT or SIGPIPE has ended.
INTERRUPTED = 130
PIPE_CLOSED = 141


class _Program(click.Group):
    def main(self, *args: Any, **kwargs: Any) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        # The caches hold many small objects and no cycles, which the collector would keep visiting.
        gc.set_threshold(100_000)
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
    commands=[
        parse_command,
        tag_command,
        inflect_command,
        check_command,
        draw_command,
        explain_command,
        lint_command,
        eval_command,
        train_command,
        serve_command,
        iceparser_command,
    ],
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
