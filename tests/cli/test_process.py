"""What only a real process shows: pipes, signals and the locale."""

import os
import signal
import subprocess
import sys
from pathlib import Path
from subprocess import PIPE

import pytest

import setparse
from toy_language import VERTICAL, write

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX pipes and signals")

PARSE = [sys.executable, "-m", "setparse", "parse", "--patterns", "toy"]


@pytest.fixture(autouse=True)
def importable(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(setparse.__file__).parent.parent))


def test_a_closed_pipe_ends_quietly(folder):
    write(folder / "long.vert", VERTICAL * 5000)
    with subprocess.Popen([*PARSE, "long.vert"], stdout=PIPE, stderr=PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_trees_come_before_the_input_ends_and_ctrl_c_is_quiet():
    def hear_interrupts():
        # A shell's background job inherits SIGINT as ignored.
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        signal.alarm(60)

    pipes = {"stdin": PIPE, "stdout": PIPE, "stderr": PIPE}
    with subprocess.Popen(PARSE, **pipes, preexec_fn=hear_interrupts) as process:
        process.stdin.write(VERTICAL.encode())
        process.stdin.flush()
        assert process.stdout.readline().startswith(b"1\tmal")
        process.send_signal(signal.SIGINT)
        assert (process.stderr.read(), process.wait()) == (b"", 130)


def test_output_and_messages_are_utf8_in_any_locale(folder):
    write(folder / "bad.set", "TMPL: žádný MARK 0 ROOT")
    plain = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONIOENCODING": "ascii"}
    good = subprocess.run(PARSE, input=VERTICAL.encode(), capture_output=True, env=plain)
    assert "kočka" in good.stdout.decode()
    bad = subprocess.run([*PARSE, "--patterns=bad.set", "in.vert"], capture_output=True, env=plain)
    assert bad.returncode == 2
    assert "žádný" in bad.stderr.decode()


def test_redirected_input_is_not_overwritten(folder):
    with open("in.vert", "rb") as source:
        result = subprocess.run([*PARSE, "-o", "in.vert"], stdin=source, capture_output=True)
    assert result.returncode == 2
    assert (folder / "in.vert").read_text(encoding="utf-8") == VERTICAL


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_is_one_message():
    with open("/dev/full", "wb") as full:
        result = subprocess.run([*PARSE, "in.vert"], stdout=full, stderr=PIPE, text=True)
    assert result.returncode == 2
    assert result.stderr.startswith("cannot write standard output")
    assert result.stderr.count("\n") == 1


# Sends Ctrl-C at the moment when a module is imported.
INTERRUPT = """
import signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
def interrupt(event, arguments):
    if event == "import" and arguments[0] == {module!r}:
        signal.raise_signal(signal.SIGINT)
sys.addaudithook(interrupt)
"""


def interrupted(folder, module, *arguments):
    write(folder / "site" / "sitecustomize.py", INTERRUPT.format(module=module))
    path = os.pathsep.join([str(folder / "site"), os.environ["PYTHONPATH"]])
    result = subprocess.run(
        [sys.executable, *arguments], capture_output=True, env={**os.environ, "PYTHONPATH": path}
    )
    return result.stdout, result.stderr, result.returncode


@pytest.mark.parametrize("module", ["setparse._freshness", "click", "setparse.cli.running"])
@pytest.mark.parametrize("start", ["-m setparse parse in.vert", "bin/setparse --help"])
def test_ctrl_c_is_quiet_while_the_command_starts(folder, module, start):
    write(folder / "bin" / "setparse", "from setparse.cli.main import main\nmain()")
    assert interrupted(folder, module, *start.split()) == (b"", b"", 130)


def test_a_program_that_imports_setparse_keeps_its_ctrl_c(folder):
    program = "try:\n import setparse\nexcept KeyboardInterrupt:\n print('caught')"
    write(folder / "mine" / "__init__.py", program)
    write(folder / "mine" / "__main__.py", "")
    result = interrupted(folder, "setparse.errors", "-m", "mine", "setparse")
    assert result == (b"caught\n", b"", 0)
