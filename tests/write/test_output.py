import bz2
import errno
import gzip
import io
import lzma
import os
import signal
import subprocess
import sys

import pytest

from setparse.errors import SetparseError
from setparse.write.output import open_output

TEXT = "žluťoučký Þórður\n"


def write(path, then=None):
    with open_output(path) as output:
        output.write(TEXT)
        if then:
            output.flush()
            raise then


@pytest.mark.parametrize(
    ("name", "unpack"),
    [("a", bytes), ("a.gz", gzip.decompress), ("a.bz2", bz2.decompress), ("a.xz", lzma.decompress)],
)
def test_the_suffix_chooses_the_compression(tmp_path, name, unpack):
    write(tmp_path / name)
    assert unpack((tmp_path / name).read_bytes()) == TEXT.encode()
    assert os.listdir(tmp_path) == [name]


@pytest.mark.parametrize("name", ["a", "a.gz"])
@pytest.mark.parametrize(
    ("fault", "seen"),
    [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(errno.ENOSPC, "full"), SetparseError)],
)
def test_a_fault_leaves_the_old_file(tmp_path, name, fault, seen):
    (tmp_path / name).write_text("old")
    with pytest.raises(seen):
        write(tmp_path / name, then=fault)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_link_and_its_target_mode_survive(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.touch(mode=0o600)
    link.symlink_to(target)
    write(link)
    assert link.is_symlink()
    assert target.read_bytes() == TEXT.encode()
    assert target.stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize("name", ["missing/a", "."])
def test_an_unwritable_path_is_named(tmp_path, name):
    with pytest.raises(SetparseError, match=f"cannot write .*{tmp_path.name}"):
        write(tmp_path / name)


def test_a_pipe_is_written_directly(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write(pipe)
        assert reader.read() == TEXT.encode()
    assert pipe.is_fifo()


def test_a_closed_pipe_is_left_to_the_caller():
    with pytest.raises(BrokenPipeError):
        write(None, then=BrokenPipeError())


@pytest.mark.parametrize("path", [None, "-"])
def test_standard_output_is_utf8_and_stays_open(monkeypatch, path):
    raw = io.BytesIO()
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(raw, encoding="ascii"))
    write(path)
    write(path)
    assert raw.getvalue() == TEXT.encode() * 2


def test_standard_output_may_be_text_only(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.StringIO())
    write(None)
    assert sys.stdout.getvalue() == TEXT


@pytest.mark.parametrize("lacking", ["O_TMPFILE", "link"])
def test_a_system_without_nameless_files_does_as_well(tmp_path, monkeypatch, lacking):
    def refuse(*args, **kwargs):
        raise PermissionError

    if lacking == "link":
        monkeypatch.setattr(os, "link", refuse)
    else:
        monkeypatch.delattr(os, lacking, raising=False)
    (tmp_path / "a").touch(mode=0o600)
    write(tmp_path / "a")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [TEXT.encode()]
    assert (tmp_path / "a").stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_leaves_no_partial_file(tmp_path, name):
    script = f"""
import os, signal, sys
from setparse.write.output import open_output
vars(os).pop("O_TMPFILE", None)
signal.signal(signal.{name}, signal.SIG_DFL)
with open_output(sys.argv[1]):
    assert os.listdir(os.path.dirname(sys.argv[1]))
    signal.raise_signal(signal.{name})
"""
    status = subprocess.run([sys.executable, "-c", script, tmp_path / "a"]).returncode
    assert (status, os.listdir(tmp_path)) == (-getattr(signal, name), [])
