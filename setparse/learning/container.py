"""The file that holds weights of any kind.

It is a line with its kind and format version, a line with the SHA-256 of the rest, and then a zlib
stream of a JSON line and the tables.
"""

import hashlib
import json
import re
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from setparse.errors import InputError

# Limits on what a file may ask for: the bits of a hash, and the templates in a group.
MIN_BITS, MAX_BITS = 2, 26
MAX_TEMPLATES = 512
_MAX_BYTES = 1 << 27
_MALFORMED = (zlib.error, ValueError, TypeError, AttributeError, OverflowError, RecursionError)
_Loaded = TypeVar("_Loaded")


class UnknownFeatureError(Exception):
    """Raised for weights that use a fact which this release lacks.

    A later release may add facts without changing the format.
    """


def pack(kind: str, version: int, header: dict[str, Any], tables: bytes) -> bytes:
    """The contents of a weights file with this header and these tables."""
    body = zlib.compress(json.dumps(header).encode() + b"\n" + tables)
    return f"setparse {kind} {version}\n{hashlib.sha256(body).hexdigest()}\n".encode() + body


def load(
    path: Path, kind: str, newest: int, build: Callable[[dict[str, Any], bytes], _Loaded]
) -> _Loaded:
    """Reads a weights file of one kind. Raises InputError if it is damaged or too new.

    `build` makes the weights of the header and the tables, and raises if they are unsound.
    """

    def fault(cause: str, remedy: str = "restore it or train again") -> InputError:
        return InputError(f"{cause}; {remedy}, or use --ranking manual", str(path))

    try:
        data = path.read_bytes()
    except OSError as error:
        raise fault(f"cannot read the weights: {error.strerror}") from None
    heading = re.match(rb"setparse %b ([1-9][0-9]{0,8})\r?\n" % kind.encode(), data)
    if not heading:
        raise fault(f"this is not a setparse {kind} file" if data else "the weights file is empty")
    if (version := int(heading[1])) > newest:
        cause = f"these weights have format {version}, and this setparse reads up to {newest}"
        raise fault(cause, "upgrade setparse")
    digest, _, body = data[heading.end() :].partition(b"\n")
    if hashlib.sha256(body).hexdigest().encode() != digest:
        how = "their line ends were converted" if b"\r" in heading[0] else "their checksum is wrong"
        raise fault(f"the weights are damaged or cut short: {how}")
    try:
        header, _, tables = zlib.decompressobj().decompress(body, _MAX_BYTES).partition(b"\n")
        return build(json.loads(header), tables)
    except UnknownFeatureError as error:
        cause = f"these weights use a feature that this setparse lacks, {error}"
        raise fault(cause, "upgrade setparse") from None
    except _MALFORMED as error:
        raise fault(f"the weights are malformed ({error})") from None
