"""Makes Ctrl-C quiet while the `setparse` command is starting.

Python imports the whole package before any of the command's code runs, so this cannot wait for
`cli`. A program that only imports setparse keeps its own handling of Ctrl-C.
"""

import os
import sys

# What a shell reports for a program that SIGINT has ended.
INTERRUPTED = 130

_SCRIPTS = ("setparse", "setparse.exe", "setparse-script.py")


def _is_command() -> bool:
    """Whether this process is the command, or one of the workers that it has started."""
    program = sys.argv[0] if sys.argv else ""
    if program == "-m":
        # Python is still looking for the module, whose name comes just before the arguments.
        return sys.orig_argv[-len(sys.argv) :][0] in ("setparse", "-msetparse")
    module = os.path.join(os.path.dirname(__file__), "__main__.py")
    return program == module or os.path.basename(program) in _SCRIPTS


def _leave(*_: object) -> None:
    # Nothing needs saving yet, and an import may swallow an exception or turn it into another.
    os._exit(INTERRUPTED)


def _begin() -> None:
    try:
        import signal

        if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, _leave)
    except KeyboardInterrupt:
        _leave()


def end_startup() -> None:
    """Lets Ctrl-C raise KeyboardInterrupt again, so that a command can tidy up."""
    import signal

    if signal.getsignal(signal.SIGINT) is _leave:
        signal.signal(signal.SIGINT, signal.default_int_handler)


if _is_command():
    _begin()
