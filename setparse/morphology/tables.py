"""Checked access to the TOML tables of a tagset, or of the checker's settings."""

import tomllib
from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import regex

from setparse.errors import PatternError
from setparse.morphology.features import Draft, valid_features

# How like a UD feature an unknown name must be, from 0 to 1, to count as a typo.
_TYPO_SIMILARITY = 0.8


class TomlTable:
    """A TOML table whose errors name the file and the key."""

    def __init__(self, entries: dict[str, Any], path: Path, place: str = "") -> None:
        self.entries = entries
        self.path = path
        self.place = place

    @classmethod
    def read(cls, path: Path) -> "TomlTable":
        """Reads a whole file. Raises PatternError if it is unreadable or not TOML."""
        try:
            text = path.read_text(encoding="utf-8-sig")
        except OSError as error:
            raise PatternError(f"cannot read the file: {error.strerror}", str(path)) from None
        except UnicodeDecodeError:
            raise PatternError("the file is not UTF-8", str(path)) from None
        try:
            return cls(tomllib.loads(text), path)
        except tomllib.TOMLDecodeError as error:
            found = regex.fullmatch(r"(.*) \(at line (\d+), column (\d+)\)", str(error))
            if not found:
                raise PatternError(f"malformed TOML: {error}", str(path)) from None
            line, column = int(found[2]), int(found[3])
            shown = text.split("\n")[line - 1]
            cause = f"malformed TOML: {found[1]}"
            raise PatternError(cause, str(path), line, column, shown) from None

    def __iter__(self) -> Iterator[str]:
        return iter(self.entries)

    def fault(self, key: str, cause: str, hint: str = "") -> PatternError:
        """Makes the error for a key of this table."""
        return PatternError(f"{self.place}{key}: {cause}", str(self.path), hint=hint)

    def allow(self, *keys: str) -> None:
        """Refuses any key but these."""
        for key in self.entries:
            if key not in keys:
                raise self.fault(key, "unknown key", f"choose from {', '.join(keys)}")

    def text(self, key: str, required: bool = False) -> str:
        """The string under a key; empty if the key is absent and not required."""
        if required and key not in self.entries:
            raise self.fault(key, "this key is required")
        value = self.entries.get(key, "")
        if not isinstance(value, str):
            raise self.fault(key, "expected a string in quotes")
        return value

    def table(self, key: str) -> "TomlTable":
        """The table under a key; empty if the key is absent."""
        value = self.entries.get(key, {})
        if not isinstance(value, dict):
            raise self.fault(key, "expected a table")
        return TomlTable(value, self.path, f"{self.place}{key}.")

    def tables(self, key: str) -> "list[TomlTable]":
        """The [[key]] tables, in order."""
        values = self.entries.get(key, [])
        if not isinstance(values, list) or not all(isinstance(one, dict) for one in values):
            raise self.fault(key, f"expected [[{key}]] tables")
        return [TomlTable(one, self.path, f"{key}[{n}].") for n, one in enumerate(values, 1)]

    def pattern(self, key: str) -> "regex.Pattern[str] | None":
        """The regular expression under a key, or None if there is none."""
        source = self.text(key)
        try:
            return regex.compile(source) if source else None
        except regex.error as error:
            raise self.fault(key, f"malformed regular expression: {error}") from None

    def features(self, key: str) -> Draft:
        """Read "Gender=Fem,Neut Tense=", where no value means that the feature is taken away."""
        valid = valid_features()
        draft: Draft = {}
        for item in self.text(key).split():
            name, equals, listed = item.partition("=")
            if not name or not equals:
                raise self.fault(key, f"expected Feature=Value, found {item!r}")
            values = frozenset(filter(None, listed.split(",")))
            if name not in valid:
                # A language may have features of its own, so only a near miss is a fault.
                for near in get_close_matches(name, valid, 1, _TYPO_SIMILARITY):
                    raise self.fault(key, f"unknown feature {name!r}", f"did you mean {near}?")
            elif unknown := values - valid[name]:
                hint = f"choose from {', '.join(sorted(valid[name]))}"
                raise self.fault(key, f"unknown value {min(unknown)!r} of {name}", hint)
            draft[name] = values
        return draft

    def feature_rows(self) -> dict[str, Draft]:
        """The features under each key of the table."""
        return {key: self.features(key) for key in self}
