"""From bytes to text, in the encoding that is given, marked or detected."""

import codecs
import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain

from setparse.read.languages import NO_LANGUAGE, Conventions

# The most blocks that are read to finish one word.
_MAX_WORD_BLOCKS = 100
# UTF-16 or UTF-32 with no mark: the bytes that are tried, and the share that must be plain letters.
_WIDE_SAMPLE = 4096
_MIN_PLAIN_SHARE = 0.6
_FIRST_LOW_SURROGATE = 0xDC00
# How far to read on for a byte that tells two code pages apart.
MAX_DOUBT = 1 << 20
UTF_8 = "utf-8"

# UTF-32 comes first, because its mark begins with that of UTF-16.
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_MARKS = tuple(("\ufeff".encode(name), name) for name in (*_WIDE, UTF_8))
_HIGH = re.compile(rb"[\x80-\xff]")
# Latin letters and typographic marks in UTF-8. No word has these bytes in a code page.
_LIKE_UTF_8 = re.compile(rb"[\xc2-\xc5][\x80-\xbf]|\xe2\x80[\x90-\xa6]")
# A character of another script, or an accent that fits no letter, in a Latin word.
_STRAY = r"(?<=[A-Za-z])[^\0-\u02ff\u1e00-\u2fff]|[^\0-\u02ff\u1e00-\u2fff](?=[A-Za-z])"
_KEEP_DAMAGE = "setparse.keep"


def _as_surrogates(error: UnicodeError) -> tuple[str, int]:
    """Decodes a bad byte as a lone surrogate. Unlike surrogateescape it takes any, for UTF-16."""
    assert isinstance(error, UnicodeDecodeError)
    return chr(_FIRST_LOW_SURROGATE + error.object[error.start]), error.end


codecs.register_error(_KEEP_DAMAGE, _as_surrogates)


@dataclass(frozen=True, slots=True)
class Decoding:
    """The settings for decoding one file. With no `encoding`, it is detected."""

    encoding: str | None = None
    language: Conventions = NO_LANGUAGE
    # Whether a bad byte becomes a lone surrogate, so that only its sentence is lost.
    keep_damage: bool = False
    # Called with the name of the encoding, and again if the choice is narrowed.
    found: Callable[[str], object] = str
    # Called with a warning when a code page wins only narrowly.
    doubt: Callable[[str], object] = str

    def text(self, head: bytes, rest: Iterator[bytes]) -> Iterator[str]:
        """Decodes the first block, `head`, and then the `rest`. A byte-order mark is kept.

        At a fault it yields the text so far, and then raises UnicodeError.
        """
        blocks = chain([head], rest)
        if name := self._declared(head):
            yield from self._decoded(name, blocks)
            return
        for data in blocks:
            if data.isascii():
                yield data.decode("ascii")
                continue
            data = _completed(data, blocks)
            if _LIKE_UTF_8.search(data) or (_is_utf_8(data) and not self._is_accident(data)):
                yield from self._decoded(UTF_8, chain([data], blocks))
            else:
                yield from self._legacy(chain([data], blocks))

    def _is_accident(self, data: bytes) -> bool:
        """Whether the data is valid UTF-8 only by chance, as MŮŽE and déšť in Windows-1250 are."""
        text = unicodedata.normalize("NFC", data.decode(UTF_8, "replace"))
        if not re.sub(_STRAY, "", text).isascii():
            return False
        from setparse.read.code_pages import CodePages

        return CodePages(self.language).spell_well(data)

    def _declared(self, head: bytes) -> str | None:
        """The encoding that a byte-order mark, the user or the zero bytes give, if any.

        A mark comes first, since the user may have named the encoding for other files.
        """
        for mark, name in _MARKS:
            if head.startswith(mark):
                return name
        if self.encoding is None:
            return _unmarked(head)
        name = codecs.lookup(self.encoding).name
        if name in ("utf-16", "utf-32"):
            return name + (_unmarked(head) or "-le")[-3:]
        return UTF_8 if name == "utf-8-sig" else self.encoding

    def _decoded(self, name: str, blocks: Iterator[bytes]) -> Iterator[str]:
        self.found(name)
        decoder = codecs.getincrementaldecoder(name)(_KEEP_DAMAGE if self.keep_damage else "strict")
        try:
            yield from map(decoder.decode, blocks)
            yield decoder.decode(b"", final=True)
        except UnicodeDecodeError as error:
            # The good text goes first, so that the fault is counted to its own line.
            yield error.object[: error.start].decode(name, "replace")
            raise UnicodeError(bad_byte(error.object[error.start], name)) from None

    def _legacy(self, blocks: Iterator[bytes]) -> Iterator[str]:
        from setparse.read.code_pages import CodePages

        pages = CodePages(self.language, self.doubt)
        for data in blocks:
            data = _completed(data, blocks)
            if high := _HIGH.search(data):
                # Up to the line's start, since the word is needed whole.
                start = max(data.rfind(end, 0, high.start()) for end in b"\r\n") + 1
                plain, data, last = data[:start], data[start:], False
                try:
                    while not _LIKE_UTF_8.search(data) and not pages.choose(data, last):
                        more = _at_least(len(data) // 2, blocks)
                        data += more
                        last = not more or len(data) > MAX_DOUBT
                except (UnicodeError, OSError, EOFError):
                    yield plain.decode("ascii")
                    raise
                # In one piece, so that the format is not told from the plain lines alone.
                data = plain + data
            if mixed := _LIKE_UTF_8.search(data):
                yield data[: mixed.start()].decode(pages.names[0], "replace")
                raise UnicodeError(
                    "this line is UTF-8, but earlier ones are not; convert the parts of the file "
                    "to one encoding"
                )
            yield from self._decoded(pages.names[0], iter([data]))


def bad_byte(byte: int, encoding: str) -> str:
    """The message for a byte that is not valid in the encoding."""
    return (
        f"byte 0x{byte:02X} is not valid {encoding.upper()}; the file is damaged, "
        "mixes encodings, or needs another --encoding"
    )


def _completed(data: bytes, blocks: Iterator[bytes]) -> bytes:
    """Extends the data with further blocks until it ends on a whole word."""
    for _ in range(_MAX_WORD_BLOCKS):
        if not (data[-1:].isalpha() or data[-1:] >= b"\x80") or len(data) > MAX_DOUBT:
            break
        data += next(blocks, b"")
    return data


def _at_least(size: int, blocks: Iterator[bytes]) -> bytes:
    data = b""
    while len(data) <= size and (more := next(blocks, b"")):
        data += more
    return _completed(data, blocks)


def _is_utf_8(data: bytes) -> bool:
    try:
        codecs.utf_8_decode(data, "strict", len(data) <= MAX_DOUBT)
    except UnicodeDecodeError:
        return False
    return True


def _unmarked(head: bytes) -> str | None:
    """Detects UTF-16 or UTF-32 with no byte-order mark, by which of them gives plain letters."""
    head = head[:_WIDE_SAMPLE]
    if b"\0" not in head and b"\1" not in head:
        return None
    shares = {}
    for name in _WIDE:
        text = head.decode(name, "replace")
        plain = sum(" " <= one < "\u0530" or one in "\t\r\n" for one in text)
        # In the wrong byte order, č is U+0D01 and a is U+6100.
        shares[name] = plain / len(text)
    best = max(shares, key=shares.__getitem__)
    return best if shares[best] >= _MIN_PLAIN_SHARE else None
