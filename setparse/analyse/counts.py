"""How often corpora give a word each tag.

Each tag has two counts: in the tagger's training sentences, and outside them. Training uses the
outside count, so that a sentence does not give away its own tags.

A line of the file is the word, a tab, and triples of tag, outside count and training count. The
line of the empty word has the totals. A line is parsed only when its word is asked for.
"""

import gzip
import zlib
from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path

from setparse.errors import PatternError

# By tag: the outside count, and the whole count.
Profile = dict[str, tuple[int, int]]


class Counts:
    """The tag counts of a file's words. With no path, it is empty."""

    def __init__(self, path: Path | None = None) -> None:
        self._path = path
        self._rows = _read_rows(path) if path else {}
        self._jackknifed = False

    def __contains__(self, word: str) -> bool:
        return word in self._rows

    def profile(self, word: str, outside: bool = False) -> Profile:
        """The word's counts by tag. With `outside`, the training sentences are not counted."""
        row = self._rows.get(word)
        if row is None:
            return {}
        outside = outside and not self._jackknifed
        fields = iter(row.split())
        profile = {}
        try:
            for tag, first, second in zip(fields, fields, fields, strict=True):
                count = int(first)
                if whole := count if outside else count + int(second):
                    profile[tag] = (count, whole)
        except ValueError:
            cause = f"expected triples of a tag and two counts after {word!r}"
            raise PatternError(cause, str(self._path)) from None
        return profile

    def leave_out(self, tagged: Iterable[tuple[str, str]]) -> None:
        """Subtracts tagged words from the training counts, as written or else in lower case.

        The remaining counts owe nothing to those words, so from then on `outside` includes them.
        """
        for written, tag in tagged:
            self._jackknifed = True
            for word in (written, written.lower()):
                profile = self.profile(word)
                outside, whole = profile.get(tag, (0, 0))
                if whole > outside:
                    profile[tag] = (outside, whole - 1)
                    cells = (f"{t} {a} {b - a}" for t, (a, b) in profile.items() if b)
                    self._rows[word] = " ".join(cells)
                    if not self._rows[word]:
                        del self._rows[word]
                    break

    def totals(self, outside: bool) -> dict[str, int]:
        """The count of each tag over all words."""
        totals: dict[str, int] = {}
        for word in [""] if "" in self._rows else self._rows:
            for tag, (_, count) in self.profile(word, outside).items():
                totals[tag] = totals.get(tag, 0) + count
        return totals

    def ending_in(self, ending: str, most: int) -> list[str]:
        """An even sample of the words with this ending."""
        backwards, key = self._backwards, ending[::-1]
        start, end = bisect_left(backwards, key), bisect_left(backwards, key + "\U0010ffff")
        return [word[::-1] for word in backwards[start : end : (end - start) // most + 1]]

    @cached_property
    def _backwards(self) -> list[str]:
        return sorted(word[::-1] for word in self._rows if word)


def write_counts(path: Path, counts: Mapping[str, Mapping[str, Sequence[int]]]) -> None:
    """Writes a counts file. `counts[word][tag]` is the outside count and the training count."""
    totals: dict[str, list[int]] = {}
    for profile in counts.values():
        for tag, pair in profile.items():
            totals[tag] = [a + b for a, b in zip(totals.get(tag, (0, 0)), pair, strict=True)]
    rows: dict[str, Mapping[str, Sequence[int]]] = {**counts, "": totals}
    # In the order of their endings, which the guesser then need not sort much.
    lines = (
        word + "\t" + " ".join(f"{tag} {a} {b}" for tag, (a, b) in sorted(rows[word].items()))
        for word in sorted(rows, key=lambda word: word[::-1])
    )
    data = ("\n".join(lines) + "\n").encode()
    path.write_bytes(gzip.compress(data, mtime=0) if path.suffix == ".gz" else data)


def _read_rows(path: Path) -> dict[str, str]:
    try:
        data = path.read_bytes()
        text = (gzip.decompress(data) if path.suffix == ".gz" else data).decode("utf-8-sig")
    except (OSError, EOFError, zlib.error, UnicodeDecodeError) as error:
        raise PatternError(f"cannot read the counts: {error}", str(path)) from None
    text = text.rstrip("\r\n")
    fields = text.replace("\t", "\n").split("\n") if text else []
    if len(fields) != 2 * text.count("\t"):
        line = next(n for n, row in enumerate(text.split("\n"), 1) if row.count("\t") != 1)
        raise PatternError("expected a word, a tab and its counts", str(path), line, 1)
    return dict(zip(fields[::2], fields[1::2], strict=True))
