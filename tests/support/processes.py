"""Real setparse processes, and a look at what they have started."""

import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import setparse

# Only a failing test ever waits so long.
PATIENCE = 120


def command(arguments, before=""):
    """`before` is Python that runs first."""
    script = f"{before}\nfrom setparse.cli.main import main\nmain(prog_name='setparse')"
    return [sys.executable, "-c", script, *arguments.split()]


def environment():
    return {**os.environ, "PYTHONPATH": str(Path(setparse.__file__).parent.parent)}


@contextmanager
def started(arguments, before="", **streams):
    """In a process group of its own, as a shell would start it."""
    # A background job inherits SIGINT as ignored.
    hears = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE) | streams
    line = command(arguments, hears + before)
    with subprocess.Popen(line, env=environment(), start_new_session=True, **pipes) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def group_of(process):
    """The others of its group that are still alive."""
    found = []
    for path in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError, ValueError):
            state, _, group = path.read_text().rpartition(")")[2].split()[:3]
            if int(group) == process.pid != int(path.parent.name) and state != "Z":
                found.append(int(path.parent.name))
    return found


def until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.01)
    return value
