"""Requests and matches in the terms of LanguageTool's HTTP interface."""

import json
from collections.abc import Mapping
from itertools import accumulate

from setparse.check.edits import Edit, applied
from setparse.check.located import Located
from setparse.errors import UsageError
from setparse.workbench.view import Data

# The characters of context on each side of a match.
CONTEXT = 40
# In UTF-16 units. With every letter escaped, a text of this length still fits into a request.
MAX_TEXT_LENGTH = 150_000
# All our checks look at one sentence, so this mode has none.
TEXT_LEVEL = "textLevelOnly"
_MODES = ("all", "allButTextLevelOnly", TEXT_LEVEL)
_SHAPE = 'data must be JSON like {"annotation": [{"text": "…"}, {"markup": "<b>"}]}'


class TooLongError(UsageError):
    """A text is longer than MAX_TEXT_LENGTH."""


def check_length(text: str) -> None:
    """Raises TooLongError, which says what to do, for a text that is too long to check at once."""
    if (length := len(text.encode("utf-16-le", "surrogatepass")) // 2) > MAX_TEXT_LENGTH:
        raise TooLongError(
            f"your text has {length:,} characters, and the limit is {MAX_TEXT_LENGTH:,}; "
            "send a part of it at a time, or use setparse check"
        )


def mode_of(form: Mapping[str, str]) -> str:
    """Which checks a request asks for. Clients send each text twice, in two modes."""
    mode = form.get("mode") or _MODES[0]
    if mode not in _MODES:
        raise UsageError.unknown("mode", mode, _MODES)
    return mode


class Submitted:
    """The client's text, and the same without its markup, which is what gets checked."""

    def __init__(self, form: Mapping[str, str]) -> None:
        if ("text" in form) == ("data" in form):
            raise UsageError("send either text or data")
        parts = [(form["text"], form["text"])] if "text" in form else _parts(form["data"])
        self.original = "".join(original for original, _ in parts)
        check_length(self.original)
        self.plain = "".join(plain for _, plain in parts)
        # Where each plain character starts and ends in the original.
        self._places: list[tuple[int, int]] = []
        at = 0
        for original, plain in parts:
            end = at + len(original)
            if original == plain:
                self._places += [(place, place + 1) for place in range(at, end)]
            else:
                self._places += [(at, end)] * len(plain)
            at = end
        # Clients count in UTF-16 code units, as Java and JavaScript do.
        self._units = [0, *accumulate(1 + (c > "\uffff") for c in self.original)]

    def _bounds(self, start: int, end: int) -> tuple[int, int]:
        return self._places[start][0], self._places[end - 1][1]

    def _moved(self, edits: list[Edit]) -> list[Edit]:
        """Edits of the plain text as edits of the original; none if one would swallow markup."""
        moved = [Edit(*self._bounds(edit.start, edit.end), edit.text) for edit in edits]
        pairs = zip(edits, moved, strict=True)
        safe = all(self.plain[a.start : a.end] == self.original[b.start : b.end] for a, b in pairs)
        return moved if safe else []

    def match(self, found: Located, language: str | None) -> Data:
        """A finding as a LanguageTool match.

        A client replaces the whole match, so it spans every word that a suggestion changes.
        """
        finding, text, units = found.finding, self.original, self._units
        suggestions = [moved for edits in found.edits if (moved := self._moved(edits))]
        bounds = [self._bounds(span.start, span.end) for span in finding.spans]
        bounds += [(edit.start, edit.end) for edits in suggestions for edit in edits]
        start, end = min(first for first, _ in bounds), max(last for _, last in bounds)
        left, length = max(start - CONTEXT, 0), units[end] - units[start]
        return {
            "message": found.message(language),
            "shortMessage": "",
            "offset": units[start],
            "length": length,
            "replacements": [{"value": applied(text, edits, start, end)} for edits in suggestions],
            "context": {
                "text": text[left : end + CONTEXT].replace("\n", " ").replace("\r", " "),
                "offset": units[start] - units[left],
                "length": length,
            },
            "sentence": found.sentence.text,
            "type": {"typeName": "Other"},
            "rule": {
                "id": finding.rule,
                "description": finding.rule.replace("-", " "),
                "issueType": "grammar",
                "category": {"id": "GRAMMAR", "name": "Grammar"},
            },
            "ignoreForIncompleteSentence": False,
            "contextForSureMatch": 0,
        }


def _parts(data: str) -> list[tuple[str, str]]:
    try:
        body = json.loads(data)
        items = body["annotation"] if "annotation" in body else [{"text": body["text"]}]
        parts = [
            (item["text"],) * 2 if "text" in item else (item["markup"], item.get("interpretAs", ""))
            for item in items
        ]
    except (ValueError, TypeError, KeyError, RecursionError):
        raise UsageError(_SHAPE) from None
    if not all(isinstance(text, str) for part in parts for text in part):
        raise UsageError(_SHAPE)
    return parts


def disabled_rules(form: Mapping[str, str], rules: Mapping[str, tuple[str, ...]]) -> list[str]:
    """The rules that a request switches off. `rules` has all the names of each.

    Unknown names are ignored, since clients send those of LanguageTool's own rules.
    """

    def named(key: str) -> set[str]:
        return {name.strip() for name in form.get(key, "").split(",")} - {""}

    off, on = named("disabledRules"), named("enabledRules")
    only = form.get("enabledOnly", "").lower() in ("true", "yes")
    if only and not on and not named("enabledCategories"):
        raise UsageError("enabledOnly needs enabledRules or enabledCategories")
    others = "GRAMMAR" not in named("disabledCategories") and (
        not only or "GRAMMAR" in named("enabledCategories")
    )
    return [
        rule for rule, names in rules.items() if off & {*names} or not (others or on & {*names})
    ]
