"""Reads the tables of a morphology, and says where one is wrong."""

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
    """Tags separated by spaces, where `nve[oþe]` stands for nveo, nveþ and nvee.

    Bars separate choices of several letters: `N+[Nom|Acc]`.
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


class Table:
    """A TOML table whose values are checked as they are taken."""

    def __init__(
        self, values: dict[str, Any], path: Path, folders: Sequence[Path], name: str = ""
    ) -> None:
        self.values = values
        self._path = path
        self._folders = folders
        self._name = name

    @classmethod
    def read(cls, path: Path, folders: Sequence[Path]) -> "Table":
        try:
            return cls(tomllib.loads(read_text(path)), path, folders)
        except tomllib.TOMLDecodeError as error:
            raise PatternError(f"not valid TOML: {error}", str(path)) from None

    def error(self, cause: str, hint: str = "") -> PatternError:
        place = f" in {self._name}" if self._name else ""
        return PatternError(cause + place, str(self._path), hint=hint)

    def allow(self, keys: Iterable[str]) -> None:
        keys = list(keys)
        for key in self.values:
            if key not in keys:
                raise self.error(f"unknown key {key}", suggest(key, keys))

    def get(self, key: str, default: T) -> T:
        value = self.values.get(key, default)
        if type(default) is float and type(value) is int:
            value = float(value)
        if not isinstance(value, type(default)):
            raise self.error(f"bad value for {key}", f"give {_TYPE_NAMES[type(default)]}")
        return value

    def positive(self, key: str, default: float) -> float:
        if not (value := self.get(key, float(default))) > 0:
            raise self.error(f"bad value for {key}", "give a number above 0")
        return value

    def text(self, key: str) -> str:
        if key not in self.values:
            raise self.error(f"{key} is missing")
        return self.get(key, "")

    def words(self, key: str) -> list[str]:
        return self.get(key, "").split()

    def regex(self, key: str, default: str = "") -> re.Pattern[str]:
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

    def table(self, key: str) -> "Table":
        values: dict[str, Any] = self.get(key, {})
        return Table(values, self._path, self._folders, f"{self._name}.{key}".lstrip("."))

    def tables(self, key: str) -> list["Table"]:
        rows: list[Any] = self.get(key, [])
        if not all(isinstance(row, dict) for row in rows):
            raise self.error(f"bad value for {key}", "give a list of tables")
        name = f"{self._name}.{key}".lstrip(".")
        return [
            Table(row, self._path, self._folders, f"{name} {number}")
            for number, row in enumerate(rows, 1)
        ]

    def file(self, key: str) -> Path:
        """A folder's own file hides that of the language which it extends."""
        return self._find(self.text(key))

    def files(self, key: str) -> list[Path]:
        return [self._find(name) for name in self.words(key)]

    def _find(self, name: str) -> Path:
        for folder in self._folders:
            if (folder / name).is_file():
                return folder / name
        raise self.error(f"no such file: {name}", "paths start at the language's folder")

    def included(self, key: str) -> "Table":
        return Table.read(self.file(key), self._folders)


def find_settings(folders: Sequence[Path]) -> Table | None:
    paths = (folder / FILE_NAME for folder in folders)
    return next((Table.read(path, folders) for path in paths if path.exists()), None)
