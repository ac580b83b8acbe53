"""Suggestions as changes to the original text, which leave every other character alone."""

import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from setparse.check.finding import Suggestion
from setparse.sentence import Span

_SPACES = (" ", "\t", "\xa0")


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
        # Two deleted neighbours may both claim the space between them.
        edits.append(Edit(max(start, edits[-1].end) if edits else start, end, form))
    return edits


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
