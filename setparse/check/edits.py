"""Suggestions as changes to the original text, which leave every other character alone."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from setparse.check.finding import Suggestion
from setparse.sentence import Span

_SPACES = (" ", "\t", "\xa0")
# Where a word is divided, or may be.
_DIVISION = re.compile(r"([-\u2010\xad][ \t]*[\r\n]\s*|\xad)")


class Edit(NamedTuple):
    """A replacement: `text` takes the place of the characters from `start` to `end`."""

    start: int
    end: int
    text: str


def edits_of(suggestion: Suggestion, spans: Sequence[Span], text: str) -> list[Edit]:
    """A suggestion as edits to `text`. `spans` are those of all the sentence's words."""
    sentence = text[spans[0].start : spans[-1].end]
    edits: list[Edit] = []
    for token, form in suggestion.edits:
        start, end = spans[token][:2]
        if not form:
            start, end = _with_space(text, start, end)
        elif _decomposed(sentence if text[start:end].isascii() else text[start:end]):
            form = unicodedata.normalize("NFD", form)
        form = _divided_like(form, text[start:end])
        # Two deleted neighbours may both claim the space between them.
        edits.append(Edit(max(start, edits[-1].end) if edits else start, end, form))
    return edits


def _divided_like(form: str, written: str) -> str:
    """The form with the soft hyphens and line ends of the word that it replaces.

    A soft hyphen is kept only if the letters up to it stay the same.
    """
    parts = _DIVISION.split(written)
    before = divided = ""
    at = 0
    for part, division in zip(parts[::2], parts[1::2], strict=False):
        before += part
        if not at < len(before) < len(form):
            break
        if division != "\xad" or form.startswith(before):
            divided += form[at : len(before)] + division
            # A real hyphen is in the form too.
            before += "-" * form.startswith("-", len(before))
            at = len(before)
    return divided + form[at:]


def _decomposed(text: str) -> bool:
    return not unicodedata.is_normalized("NFC", text)


def _with_space(text: str, start: int, end: int) -> tuple[int, int]:
    """The span of a word that is deleted, widened by one of the spaces beside it."""
    before, after = text[max(start - 1, 0) : start], text[end : end + 1]
    if before in _SPACES and not after.isalnum():
        return start - 1, end
    # The space after a mark that clings to a word still has to part two words.
    clings = before.strip() and not text[start].isalnum()
    return (start, end + 1) if after in _SPACES and not clings else (start, end)


def applied(text: str, edits: Iterable[Edit], start: int = 0, end: int | None = None) -> str:
    """The text from `start` to `end`, with edits that lie in it and do not overlap."""
    parts = []
    for edit in sorted(edits):
        parts += [text[start : edit.start], edit.text]
        start = edit.end
    return "".join([*parts, text[start:end]])


def corrected(text: str, suggestions: Iterable[Sequence[Edit]]) -> str:
    """The text with suggestions applied. One that overlaps an earlier one is left out whole."""
    taken: set[int] = set()
    kept: list[Edit] = []
    for edits in suggestions:
        places = {place for edit in edits for place in range(edit.start, edit.end)}
        if taken.isdisjoint(places):
            taken |= places
            kept += edits
    return applied(text, kept)
