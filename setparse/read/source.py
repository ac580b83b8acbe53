"""From a path or a stream to lines: decompression, decoding and line ends."""

import errno
import io
import os
import re
import sys
import unicodedata
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module
from itertools import chain, islice
from typing import IO, Any

from setparse.errors import InputError, UsageError
from setparse.read.decoding import Decoding, bad_byte
from setparse.read.limits import MAX_LINE_LENGTH

Source = str | os.PathLike[str] | IO[str] | IO[bytes]

CHUNK_SIZE = 1 << 16

_MAGIC_SIZE = 6
_ARCHIVES = (
    (re.compile(rb"\x1f\x8b"), "gzip"),
    (re.compile(rb"BZh[1-9](1A|\x17r)"), "bz2"),
    (re.compile(rb"\xfd7zXZ\x00"), "lzma"),
)
_AS_TEXT = "save it as plain text"
_AS_TABLE = "save it as text with tabs between the columns"
_ZIP = rb"PK\x03\x04"
# Files that are no text, by their first bytes. An office document is a zip archive.
_DOCUMENTS = (
    (rb"%PDF-\d", "a PDF document", _AS_TEXT),
    (rb"\{\\rtf\d", "an RTF document", _AS_TEXT),
    (_ZIP + rb".*opendocument\.spreadsheet", "an OpenDocument spreadsheet (.ods)", _AS_TABLE),
    (_ZIP + rb".*opendocument\.text", "an OpenDocument text (.odt)", _AS_TEXT),
    (_ZIP + rb".*application/epub", "an EPUB book", _AS_TEXT),
    (_ZIP + rb".*word/[\w/]+\.xml", "a Word document (.docx)", _AS_TEXT),
    (_ZIP + rb".*xl/[\w/]+\.xml", "an Excel workbook (.xlsx)", _AS_TABLE),
    (_ZIP + rb".*\[Content_Types\]", "an Office document", _AS_TEXT),
    (_ZIP, "a zip archive", "unpack it first"),
    (rb".{257}ustar[ \0]", "a tar archive", "unpack it first"),
    (rb"\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a", "a zstd, 7z or RAR archive", "unpack it first"),
    (rb"\xd0\xcf\x11\xe0", "a Word or Excel document (.doc, .xls)", _AS_TEXT),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a", "a picture", "give its text instead"),
)
_DETECTED = Decoding()
# CR CR LF is a CRLF that was converted twice.
_CARRIAGE_RETURN = re.compile("\r\r?\n|\r")
LINE_END = re.compile("\r\r?\n|[\r\n]")


def name_of(source: Source) -> str:
    """The name of the source in messages."""
    if isinstance(source, str | os.PathLike):
        return "<stdin>" if source == "-" else os.fspath(source)
    if not hasattr(source, "read"):
        raise UsageError(f"expected a path or an open file, found {type(source).__name__}")
    name = getattr(source, "name", "")
    return name if name and isinstance(name, str) else "<input>"


def is_stored(source: Source) -> bool:
    """Whether the source is a file or a string, and so never keeps its reader waiting."""
    if isinstance(source, str | os.PathLike) and source != "-":
        return os.path.isfile(source)
    stream = sys.stdin if source == "-" else source
    try:
        return bool(stream.seekable() and not stream.isatty())  # type: ignore[union-attr]
    except (AttributeError, OSError, ValueError):
        return False


@contextmanager
def open_lines(source: Source, name: str) -> Iterator[Iterator[str]]:
    """The lines of a source, in NFC and without their ends."""
    with open_chunks(source, name) as chunks:
        yield tidy_lines(chunks, name)


@contextmanager
def open_chunks(
    source: Source, name: str, decoding: Decoding = _DETECTED
) -> Iterator[Iterator[str]]:
    """The decoded text in pieces, for `tidy_lines` or `original_lines`."""
    with ExitStack() as stack:
        stream: Any = source
        if source == "-":
            if sys.stdin is None:
                raise InputError("standard input is closed", name)
            stream = getattr(sys.stdin, "buffer", sys.stdin)
        elif isinstance(source, str | os.PathLike):
            try:
                stream = stack.enter_context(open(source, "rb"))
            except (OSError, ValueError) as error:
                raise InputError(f"cannot open the file: {_cause(error)}", name) from None
        yield _text_chunks(stream, decoding)


def tidy_lines(chunks: Iterator[str], name: str, first_line: int = 1) -> Iterator[str]:
    """Splits chunks into lines, in NFC and without line ends or byte-order marks."""
    return chain.from_iterable(_line_blocks(chunks, name, first_line))


def original_lines(chunks: Iterator[str], name: str, first_line: int = 1) -> Iterator[str]:
    """The lines with their ends, and with every character as it is in the source."""
    pending: list[str] = []

    def noted() -> Iterator[str]:
        for chunk in chunks:
            pending.append(chunk)
            yield chunk

    rest = ""
    # The tidy lines say how many are complete, and raise the same errors as for other formats.
    for block in _line_blocks(noted(), name, first_line):
        rest += "".join(pending)
        pending.clear()
        at = 0
        for end in islice(LINE_END.finditer(rest), len(block)):
            yield rest[at : end.end()]
            at = end.end()
        rest = rest[at:]
    if rest := rest + "".join(pending):
        yield rest


class Replay:
    """Chunks that can be read again from their start. Unless they are `stored`, they may wait."""

    def __init__(self, chunks: Iterator[str], stored: bool = False) -> None:
        self._stored = stored
        self._chunks = chunks
        self._seen: list[str] = []
        self._error: Exception | None = None

    def first(self) -> Iterator[str]:
        """Reads from the start, and keeps what it reads. It may be called many times."""
        yield from self._seen[:]
        try:
            for chunk in self._rest():
                self._seen.append(chunk)
                yield chunk
        except Exception as error:
            self._error = error
            raise

    def lines_at_hand(self, name: str) -> Iterator[str]:
        """The lines from the start, as far as they can be had without waiting for a pipe."""
        # A fault is met again, and reported, when the reading gets there.
        with suppress(InputError):
            yield from tidy_lines(self.first() if self._stored else iter(self._seen[:]), name)

    def again(self) -> Iterator[str]:
        """Reads from the start for the last time, and keeps nothing more."""
        return chain(self._seen, self._rest())

    def _rest(self) -> Iterator[str]:
        # A generator that has failed would look as if it had ended.
        if self._error:
            raise self._error
        # With `yield from`, a pass that is given up would close the chunks.
        while (chunk := next(self._chunks, None)) is not None:
            yield chunk


class _Rewound(io.RawIOBase):
    """A stream with its first bytes put back, since a pipe cannot seek."""

    def __init__(self, head: bytes, stream: Any) -> None:
        self._head = head
        self._stream = stream

    def read(self, size: int = -1, /) -> bytes:
        if not self._head:
            return _available(self._stream, size)
        size = len(self._head) if size < 0 else size
        data, self._head = self._head[:size], self._head[size:]
        return data

    def readable(self) -> bool:
        return True


def _available(stream: Any, size: int) -> bytes:
    """Up to `size` bytes, without waiting for a slow pipe to fill them."""
    return bytes(getattr(stream, "read1", stream.read)(size))


def _head(stream: Any) -> bytes:
    head = b""
    while len(head) < _MAGIC_SIZE and (more := _available(stream, CHUNK_SIZE)):
        head += more
    return head


def _text_chunks(stream: Any, decoding: Decoding) -> Iterator[str]:
    if isinstance(stream.read(0), str):
        is_pipe = hasattr(stream, "seekable") and not stream.seekable()
        while text := (stream.readline if is_pipe else stream.read)(CHUNK_SIZE):
            yield text
        return
    data = _head(stream)
    for magic, module in _ARCHIVES:
        if magic.match(data):
            yield from _unpacked(module, _Rewound(data, stream), decoding)
            return
    _refuse_document(data)
    yield from decoding.text(data, _blocks(stream))


def _refuse_document(head: bytes) -> None:
    for magic, kind, advice in _DOCUMENTS:
        if re.match(magic, head, re.DOTALL):
            # It is reported like any other fault in decoding.
            raise UnicodeError(f"this is {kind}, not a text file; {advice}")


def _unpacked(module: str, stream: Any, decoding: Decoding) -> Iterator[str]:
    # Imported on demand, since a Python build may lack any of the three.
    try:
        library = import_module(module)
    except ImportError:
        raise OSError(errno.ENOSYS, f"this Python has no {module} module to unpack it") from None
    try:
        with library.open(stream) as unpacked:
            _refuse_document(head := _head(unpacked))
            yield from decoding.text(head, _blocks(unpacked))
    except (EOFError, zlib.error, getattr(library, "LZMAError", EOFError)) as error:
        raise OSError(str(error)) from None


def _blocks(stream: Any) -> Iterator[bytes]:
    while data := _available(stream, CHUNK_SIZE):
        yield data


def _line_blocks(chunks: Iterator[str], name: str, first_line: int) -> Iterator[list[str]]:
    """Yields each chunk's whole lines. Unlike str.splitlines, it cuts at CR and LF only."""
    count = first_line - 1
    rest = ""
    try:
        for chunk in chunks:
            text = rest + chunk
            # A CR at the end may be the start of a CRLF, so it waits for the next chunk.
            held = min(len(text) - len(text.rstrip("\r")), 2)
            text, waiting = text[: len(text) - held], "\r" * held
            if "\r" in text:
                text = _CARRIAGE_RETURN.sub("\n", text)
            if "\0" in text:
                line = count + text.count("\n", 0, text.index("\0")) + 1
                cause = "a zero byte: this is no text file, or it is damaged or mixes encodings"
                raise InputError(cause, name, line)
            *lines, rest = _cleaned(text).split("\n")
            if len(lines[0] if lines else rest) > MAX_LINE_LENGTH:
                cause = f"the line is longer than {MAX_LINE_LENGTH:,} characters"
                cause += ", which is the limit; are the line breaks missing?"
                raise InputError(cause, name, count + 1)
            rest += waiting
            count += len(lines)
            yield lines
    except (UnicodeError, OSError) as error:
        raise InputError(_read_fault(error), name, count + rest.count("\r") + 1) from None
    # Ctrl-Z is how DOS ended a file.
    if rest := rest.rstrip("\r\x1a"):
        yield [rest]


def _cleaned(text: str) -> str:
    # Joined files have a byte-order mark wherever one of them began.
    if "\ufeff" in text:
        text = text.removeprefix("\ufeff").replace("\n\ufeff", "\n")
    return unicodedata.normalize("NFC", text)


def _read_fault(error: Exception) -> str:
    if isinstance(error, UnicodeDecodeError):
        return bad_byte(error.object[error.start], error.encoding)
    if isinstance(error, UnicodeError):
        return str(error)
    if isinstance(error, io.UnsupportedOperation) or getattr(error, "errno", None):
        return f"cannot read the file: {_cause(error)}"
    return f"the compressed file is damaged: {error}"


def _cause(error: Exception) -> str:
    return getattr(error, "strerror", None) or str(error)
