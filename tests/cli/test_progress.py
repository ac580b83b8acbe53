"""The progress line, on a real terminal."""

import os
from contextlib import suppress
from subprocess import DEVNULL, PIPE

import pytest

from processes import started
from toy_language import VERTICAL, write

termios = pytest.importorskip("termios")

AT_ONCE = "from setparse.batch import progress; progress.DELAY = progress.INTERVAL = 0"
NEVER = "from setparse.batch import progress; progress.DELAY = 1e9"


def on_terminal(arguments, before=AT_ONCE, stdout=DEVNULL, stdin=b""):
    screen, terminal = os.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    streams = {"stderr": terminal, "stdout": terminal if stdout is None else stdout}
    with started(f"parse --patterns toy {arguments}", before, **streams) as process:
        os.close(terminal)
        process.stdin.write(stdin)
        process.stdin.close()
        shown = b""
        with suppress(OSError):
            while more := os.read(screen, 4096):
                shown += more
    os.close(screen)
    return shown.decode()


def left_over(shown):
    """The lines that are on the screen at the end."""
    lines = []
    for written in shown.split("\n"):
        line = ""
        for part in written.split("\r"):
            line = part + line[len(part) :]
        lines.append(line.rstrip())
    return lines


@pytest.mark.parametrize("options", ["", "--jobs 2", "-o trees"])
def test_the_share_is_shown_and_erased(options):
    shown = on_terminal(f"in.vert in.vert {options}")
    assert " 50%|" in shown
    assert "8 tokens" in shown
    assert left_over(shown) == [""]


def test_a_pipe_has_no_share():
    shown = on_terminal("", stdin=VERTICAL.encode())
    assert "4 tokens" in shown
    assert "%" not in shown


def test_a_message_has_its_line_to_itself(run, folder):
    write(folder / "bad.vert", VERTICAL + "x\n\n" + VERTICAL)
    for options in ("bad.vert", "bad.vert --on-error skip"):
        shown = on_terminal(f"in.vert {options}")
        assert "4 tokens" in shown
        assert left_over(shown) == run(f"parse in.vert {options}").stderr.split("\n")


@pytest.mark.parametrize(
    ("options", "how", "shows"),
    [
        ("", {"before": NEVER}, False),
        ("--no-progress", {}, False),
        ("", {"stdout": None}, False),
        ("", {"stdout": PIPE}, False),
        ("--progress", {"stdout": PIPE}, True),
    ],
)
def test_when_it_shows(options, how, shows):
    assert ("4 tokens" in on_terminal(f"in.vert {options}", **how)) == shows


def test_only_a_terminal_gets_it():
    with started("parse --patterns toy in.vert -o trees --progress", AT_ONCE) as process:
        assert process.communicate() == (b"", b"")
