"""A checkout with a stale compiled module refuses to run."""

import os
import shutil
import subprocess
import sys
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

import pytest

import setparse
from setparse._freshness import check_checkout

BUILT = 1_000_000


def date(path, seconds):
    path.touch()
    os.utime(path, (seconds, seconds))


@pytest.fixture
def engine(tmp_path):
    folder = tmp_path / "setparse" / "engine"
    folder.mkdir(parents=True)
    (tmp_path / "setup.py").touch()
    (tmp_path / "patterns").mkdir()
    for name in ("matcher.py", "matcher.pxd", "matcher" + EXTENSION_SUFFIXES[0]):
        date(folder / name, BUILT)
    return folder


@pytest.mark.parametrize("source", ["matcher.py", "matcher.pxd"])
def test_importing_a_stale_checkout_says_make_build(engine, source):
    for name in ("__init__.py", "_startup.py", "_freshness.py"):
        shutil.copy(Path(setparse.__file__).with_name(name), engine.parent)
    date(engine / source, BUILT + 5)
    command = [sys.executable, "-c", "import setparse"]
    done = subprocess.run(command, cwd=engine.parents[1], capture_output=True, text=True)
    assert done.returncode == 1
    assert f"({Path('setparse/engine', source)}); run `make build`" in done.stderr


def test_only_a_compiled_module_in_a_checkout_can_be_stale(engine):
    package = str(engine.parent)
    date(engine / "machine.py", BUILT + 5)
    check_checkout(package)
    date(engine / "matcher.py", BUILT + 5)
    with pytest.raises(ImportError, match=r"matcher\.py"):
        check_checkout(package)
    (engine.parents[1] / "setup.py").unlink()
    check_checkout(package)
