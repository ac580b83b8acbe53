"""Where results go: standard output, or a file that appears whole or not at all."""

import io
import os
import shutil
import stat
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from typing import BinaryIO, TextIO, cast

from setparse.errors import SetparseError
from setparse.write.cleanup import cleaned_up

# /dev/stdout and its kin may lead to a regular file, which the shell holds open.
_DESCRIPTOR_FOLDERS = (Path("/dev"), Path("/dev/fd"), Path("/proc/self/fd"))


@contextmanager
def open_output(path: str | os.PathLike[str] | None = None) -> Iterator[TextIO]:
    """Opens the output for UTF-8 text with Unix line ends. None or "-" is standard output.

    OS errors become SetparseError, except BrokenPipeError: a reader that has seen enough is no
    fault, and the caller should end quietly.
    """
    if path is not None and path != "-":
        with open_binary(path) as stream, _as_text(stream) as text:
            yield text
        return
    with reported("standard output"):
        sys.stdout.flush()
        # A notebook's standard output takes text only.
        buffer = getattr(sys.stdout, "buffer", None)
        with nullcontext(sys.stdout) if buffer is None else _as_text(buffer) as text:
            yield text


@contextmanager
def open_binary(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """Opens a file as `open_output` does, for bytes. A .gz, .bz2 or .xz file is compressed."""
    target = Path(path)
    with reported(os.fspath(path)):
        direct = target.parent in _DESCRIPTOR_FOLDERS or (target.exists() and not target.is_file())
        with (
            target.open("ab") if direct else _replacing(target) as raw,
            _compressing(raw, target.suffix.lower()) as stream,
        ):
            yield stream


@contextmanager
def reported(name: str) -> Iterator[None]:
    """Turns a failure to write into a message that names the place."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise SetparseError(f"cannot write {name}: {error.strerror or error}") from error


@contextmanager
def _replacing(path: Path) -> Iterator[BinaryIO]:
    # Write through a link, and beside the target: a rename is atomic only within a file system.
    target = Path(os.path.realpath(path))
    partial = target.with_name(f".setparse-{os.urandom(6).hex()}.part")
    with cleaned_up(partial.unlink):
        nameless = _nameless_file(target.parent)
        with nameless or partial.open("xb") as stream:
            if target.exists():
                # A rename would go ahead even where the file is write-protected.
                target.open("ab").close()
                os.chmod(stream.fileno() if nameless else partial, _mode(target))
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
            if nameless:
                _give_name(nameless, partial)
        partial.replace(target)


def _mode(file: Path | int) -> int:
    return stat.S_IMODE(os.stat(file).st_mode)


def _nameless_file(folder: Path) -> BinaryIO | None:
    """Opens a file with no name, which not even SIGKILL leaves behind. None if unsupported."""
    try:
        return open(os.open(folder, os.O_TMPFILE | os.O_RDWR, 0o666), "r+b")
    except (AttributeError, OSError):
        return None


def _give_name(stream: BinaryIO, path: Path) -> None:
    descriptor = stream.fileno()
    try:
        # Without a folder's descriptor, even an unused one, Python would not follow the link.
        os.link(f"/proc/self/fd/{descriptor}", path, src_dir_fd=descriptor)
    except OSError:
        stream.seek(0)
        with path.open("xb") as copy:
            path.chmod(_mode(descriptor))
            shutil.copyfileobj(stream, copy)
            copy.flush()
            os.fsync(copy.fileno())


def _compressing(raw: BinaryIO, suffix: str) -> AbstractContextManager[BinaryIO]:
    # Imported on demand, since a Python build may lack any of the three.
    if suffix == ".gz":
        import gzip

        # With no name and no time, equal text gives equal bytes.
        return cast(BinaryIO, gzip.GzipFile("", "wb", compresslevel=6, fileobj=raw, mtime=0))
    if suffix == ".bz2":
        import bz2

        return cast(BinaryIO, bz2.BZ2File(raw, "wb"))
    if suffix == ".xz":
        import lzma

        return cast(BinaryIO, lzma.LZMAFile(raw, "wb"))
    return nullcontext(raw)


class _BorrowedText(io.TextIOWrapper):
    """Text over a stream that has another owner, and so must stay open."""

    def close(self) -> None:
        pass


@contextmanager
def _as_text(stream: BinaryIO) -> Iterator[TextIO]:
    text = _BorrowedText(stream, encoding="utf-8", newline="\n", line_buffering=stream.isatty())
    try:
        yield text
    finally:
        text.flush()
