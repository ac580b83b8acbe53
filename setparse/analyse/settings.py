"""Reads the TOML files of a morphology, with errors that say where a value is wrong."""

import re
import tomllib
from collections.abc import Iterable, Sequence
from itertools import product
from pathlib import Path
from typing import Any, TypeVar

from setparse.errors import PatternError
from setparse.grammar.source import read_text, suggest

FILE_NAME = "morphology.toml"

T = TypeVar("T")

_CHOICE = re.compile(r"\[([^\]]+)\]")
_TYPE_NAMES = {
    bool: "true or false",
    int: "a whole number",
    float: "a number",
    str: "a string",
    list: "a list",
    dict: "a table",
}


def expand(tags: str) -> list[str]:
    """Expands a list of tags, in which `nve[oþe]` stands for nveo, nveþ and nvee.

    Spaces separate the tags. Bars separate choices of several letters: `N+[Nom|Acc]`.
    """
    if "[" not in tags:
        return tags.split()
    expanded = []
    for tag in tags.split():
        parts = [
            [part] if i % 2 == 0 else part.split("|") if "|" in part else list(part)
            for i, part in enumerate(_CHOICE.split(tag))
        ]
        expanded += ["".join(letters) for letters in product(*parts)]
    return expanded


class Settings:
    """A TOML table of a morphology. Each value is checked when it is asked for."""

    def __init__(
        self, values: dict[str, Any], path: Path, folders: Sequence[Path], name: str = ""
    ) -> None:
        self.values = values
        self._path = path
        self._folders = folders
        self._name = name

    @classmethod
    def read(cls, path: Path, folders: Sequence[Path]) -> "Settings":
        """Reads a whole file. The files that it names are looked for in `folders`."""
        try:
            return cls(tomllib.loads(read_text(path)), path, folders)
        except tomllib.TOMLDecodeError as error:
            raise PatternError(f"not valid TOML: {error}", str(path)) from None

    def error(self, cause: str, hint: str = "") -> PatternError:
        """Makes an error that names the file and this table."""
        place = f" in {self._name}" if self._name else ""
        return PatternError(cause + place, str(self._path), hint=hint)

    def allow(self, keys: Iterable[str]) -> None:
        """Refuses any key but these."""
        keys = list(keys)
        for key in self.values:
            if key not in keys:
                raise self.error(f"unknown key {key}", suggest(key, keys))

    def get(self, key: str, default: T) -> T:
        """The value of a key, which must have the type of the default."""
        value = self.values.get(key, default)
        if type(default) is float and type(value) is int:
            value = float(value)
        if not isinstance(value, type(default)):
            raise self.error(f"bad value for {key}", f"give {_TYPE_NAMES[type(default)]}")
        return value

    def positive(self, key: str, default: float) -> float:
        """The number under a key, which must be above 0."""
        if not (value := self.get(key, float(default))) > 0:
            raise self.error(f"bad value for {key}", "give a number above 0")
        return value

    def text(self, key: str) -> str:
        """The string under a required key."""
        if key not in self.values:
            raise self.error(f"{key} is missing")
        return self.get(key, "")

    def words(self, key: str) -> list[str]:
        """The string under a key, split at spaces; empty if the key is absent."""
        return self.get(key, "").split()

    def regex(self, key: str, default: str = "") -> re.Pattern[str]:
        """The regular expression under a key."""
        try:
            return re.compile(self.get(key, default))
        except re.error as error:
            raise self.error(f"{key} is not a regular expression ({error})") from None

    def rewrite(self, key: str, into: str) -> tuple[re.Pattern[str], str]:
        """An expression, and a replacement that may name its groups."""
        pattern, replacement = self.regex(key), self.text(into)
        try:
            pattern.sub(replacement, "")
        except (re.error, IndexError) as error:
            raise self.error(f"{into} does not fit {key} ({error})") from None
        return pattern, replacement

    def table(self, key: str) -> "Settings":
        """The table under a key; empty if the key is absent."""
        values: dict[str, Any] = self.get(key, {})
        return Settings(values, self._path, self._folders, f"{self._name}.{key}".lstrip("."))

    def tables(self, key: str) -> list["Settings"]:
        """The list of tables under a key; empty if the key is absent."""
        rows: list[Any] = self.get(key, [])
        if not all(isinstance(row, dict) for row in rows):
            raise self.error(f"bad value for {key}", "give a list of tables")
        name = f"{self._name}.{key}".lstrip(".")
        return [
            Settings(row, self._path, self._folders, f"{name} {number}")
            for number, row in enumerate(rows, 1)
        ]

    def file(self, key: str) -> Path:
        """The file that a key names: the language's own, or else that of one it extends."""
        return self._find(self.text(key))

    def files(self, key: str) -> list[Path]:
        """The files that a key lists, each found as by `file`."""
        return [self._find(name) for name in self.words(key)]

    def _find(self, name: str) -> Path:
        for folder in self._folders:
            if (folder / name).is_file():
                return folder / name
        raise self.error(f"no such file: {name}", "paths start at the language's folder")

    def included(self, key: str) -> "Settings":
        """Reads the TOML file that a key names."""
        return Settings.read(self.file(key), self._folders)


def find_settings(folders: Sequence[Path]) -> Settings | None:
    """Reads morphology.toml from the first folder that has one. Returns None if none has."""
    paths = (folder / FILE_NAME for folder in folders)
    return next((Settings.read(path, folders) for path in paths if path.exists()), None)
