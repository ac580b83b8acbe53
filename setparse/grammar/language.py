"""A language folder: its manifest, its pattern files, and the language that it extends."""

import os
import re
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from os import PathLike
from pathlib import Path
from typing import Any

from setparse.errors import PatternError, UsageError
from setparse.grammar.builder import build_grammar
from setparse.grammar.keywords import CONVERTING
from setparse.grammar.model import Grammar
from setparse.grammar.source import Place, read_text, spelt_on_disk, suggest, written_in
from setparse.grammar.statements import read_statements
from setparse.grammar.treebank_features import FEATURE
from setparse.morphology.tagset import Features, Tagset, load_tagset, tagset_names, valid_features
from setparse.read.languages import Conventions
from setparse.read.tally import log_warning
from setparse.resources import patterns_root

MANIFEST = "language.toml"
PATTERN_FORMAT = 1
MAX_REACH = 1000
MAX_EXTENDS = 1000
PRAGUE, UD = STYLES = ("prague", "ud")
_KEYS = {
    "format": int,
    "name": str,
    "extends": str,
    "files": list,
    "tagsets": list,
    "reach": int,
    "single_root": bool,
    "complete_tagged": bool,
    "style": str,
    "letters": str,
    "encodings": list,
    "rare_encodings": list,
    "features": dict,
}
_TYPE_NAMES = {
    bool: "true or false",
    int: "a whole number",
    str: "a string",
    list: "a list of strings",
    dict: "a table",
}
_STRING_OR_SPACE = re.compile(
    r"""(#.*|"{3}[\s\S]*?"{3}|'{3}[\s\S]*?'{3}|"(?:\\.|[^"\\\n])*"|'[^'\n]*')|[^\S\n\t ]"""
)
_TOML_PLACE = re.compile(r"(.*) \(at line (\d+), column (\d+)\)")


@dataclass(slots=True)
class Language:
    """A loaded language: its manifest's settings and its grammar."""

    name: str = ""
    # The language's own folder first, then those that it extends.
    folders: tuple[Path, ...] = ()
    files: tuple[Path, ...] = ()
    # Tried in order on each reading. Empty stands for all that there are.
    tagsets: tuple[str, ...] = ()
    # The tagsets in which [tag …] conditions may be written, whatever the input's is fixed to.
    notations: tuple[str, ...] = ()
    # The most tokens that one match spans, which keeps the time linear in sentence length.
    reach: int = 250
    # Whether just one word may hang on the root.
    single_root: bool = False
    # The scheme that the grammar's own trees follow.
    style: str = UD
    grammar: Grammar = field(default_factory=Grammar)
    # The small letters beyond ASCII and the legacy code pages, by which an encoding is detected.
    letters: str = ""
    encodings: tuple[str, ...] = ()
    rare_encodings: tuple[str, ...] = ()
    # Whether the analyser adds the lemmas and features that tagged input lacks.
    complete_tagged: bool = False
    # Its own features and values, beyond UD's common ones. One with no values may have any.
    features: Features = field(default_factory=dict)

    def find_file(self, name: str) -> Path | None:
        """Finds a file in its folder, or in one it extends. A broken link counts as found."""
        return next(filter(os.path.lexists, (folder / name for folder in self.folders)), None)

    def load_tagsets(self) -> list[Tagset]:
        """The tagsets that the input's tags may be in, in the order in which they are tried."""
        loaded = self._load_tagsets(self.tagsets)
        # Many treebanks have a bare N or V as XPOS, which must not hide their UPOS and FEATS.
        return loaded if self.tagsets else sorted(loaded, key=lambda tagset: tagset.lists_parts)

    def load_notations(self) -> list[Tagset]:
        """The tagsets in which the grammar's [tag …] conditions may be written."""
        return self._load_tagsets(self.notations)

    def conventions(self) -> Conventions:
        """What a reader needs to know of the language: its letters, code pages and tagsets."""
        tagsets = tuple(self.load_tagsets()) if self.tagsets else ()
        given = self.tagsets != self.notations
        pages = self.encodings, self.rare_encodings
        tested = self.grammar.tested_features()
        others = tuple(self.load_tagsets()) if tested and not tagsets else ()
        own = frozenset(tested - valid_features().keys())
        own |= {name for name, values in self.features.items() if not values}
        own |= {f"{name}={value}" for name, values in self.features.items() for value in values}
        return Conventions(self.name, self.letters, *pages, tagsets, given, others, own)

    def _load_tagsets(self, names: Sequence[str]) -> list[Tagset]:
        folders = [folder / "tagsets" for folder in self.folders]
        return [load_tagset(name, folders) for name in names or tagset_names(folders)]


def shipped_languages() -> list[str]:
    """The codes of the languages that come with setparse."""
    return sorted(path.parent.name for path in patterns_root().glob(f"*/{MANIFEST}"))


def prelude_file() -> Path:
    """The pattern file that is read before those of every language."""
    return patterns_root() / "common.set"


def load_language(
    language: str | PathLike[str], patterns: Sequence[str | PathLike[str]] = ()
) -> Language:
    """Loads a shipped language by its code, a folder or one pattern file, and adds `patterns`."""
    path = locate_language(language)
    loaded = _read_folder(path) if path.is_dir() else Language(path.stem, files=(path,))
    loaded.notations = loaded.tagsets
    distinct: dict[str, Path] = {}
    for file in (*loaded.files, *map(Path, patterns)):
        distinct.setdefault(os.path.realpath(file), file)
    loaded.files = tuple(distinct.values())
    files = (prelude_file(), *loaded.files)
    with written_in(Conventions(loaded.name, loaded.letters, loaded.encodings)):
        loaded.grammar = build_grammar([read_statements(file) for file in files], loaded.features)
    for warning in loaded.grammar.warnings:
        log_warning(warning)
    converting = [line for line in loaded.grammar.conversions if line.step in CONVERTING]
    if loaded.style == UD and converting:
        hint = f'if its trees are not UD yet, write style = "prague" in {MANIFEST}'
        raise converting[0].place.error("this language needs no conversion", hint)
    return loaded


def locate_language(language: str | PathLike[str], base: Path = Path()) -> Path:
    """The path of a shipped language's code, or of a folder or file relative to `base`."""
    if language in shipped_languages():
        return patterns_root() / language
    if not language or not os.path.exists(base / language):
        shipped = ", ".join(shipped_languages())
        raise UsageError(f"unknown language '{language}'; choose from {shipped}, or give a folder")
    return base / language


def _read_folder(folder: Path) -> Language:
    manifests = {os.path.realpath(folder): _Manifest(folder / MANIFEST)}
    while "extends" in (manifest := next(reversed(manifests.values()))).values:
        parent = _parent(manifest)
        if os.path.realpath(parent) in manifests:
            raise manifest.error("extends", "the language extends itself", "break the circle")
        if len(manifests) > MAX_EXTENDS:
            cause = f"languages are nested too deeply; the limit is {MAX_EXTENDS:,} folders"
            raise manifest.error("extends", cause, "extend the first one directly")
        manifests[os.path.realpath(parent)] = _Manifest(parent / MANIFEST)
    language = reduce(_extended, reversed(manifests.values()), Language())
    known = tagset_names(folder / "tagsets" for folder in language.folders)
    for name in language.tagsets:
        if name not in known:
            manifest = next(each for each in manifests.values() if "tagsets" in each.values)
            raise manifest.error("tagsets", f"unknown tagset {name!r}", suggest(name, known))
    return language


def _parent(manifest: "_Manifest") -> Path:
    try:
        parent = locate_language(manifest.values["extends"], manifest.folder)
    except UsageError as error:
        raise manifest.error("extends", str(error), "a folder is relative to this one") from None
    if not parent.is_dir():
        raise manifest.error("extends", f"{parent.name} is not a folder", "list it in files")
    return parent


def _extended(base: Language, manifest: "_Manifest") -> Language:
    folder = manifest.folder
    names = manifest.values.get("files", sorted(path.name for path in folder.glob("[!.]*.set")))
    files = [spelt_on_disk(folder, name) for name in names]
    for name, file in zip(names, files, strict=True):
        if not os.path.isfile(file):
            raise manifest.error("files", f"no such file: {name}", "paths start at this folder")
    if not names and not base.files:
        raise UsageError(f"{folder} holds no pattern files (*.set)")
    return replace(
        base,
        name=manifest.values.get("name", base.name or folder.resolve().name),
        folders=(folder, *base.folders),
        files=(*base.files, *files),
        tagsets=tuple(manifest.values.get("tagsets", base.tagsets)),
        single_root=manifest.values.get("single_root", base.single_root),
        complete_tagged=manifest.values.get("complete_tagged", base.complete_tagged),
        style=manifest.values.get("style", base.style),
        reach=manifest.values.get("reach", base.reach),
        letters=manifest.values.get("letters", base.letters),
        encodings=tuple(manifest.values.get("encodings", base.encodings)),
        rare_encodings=tuple(manifest.values.get("rare_encodings", base.rare_encodings)),
        features=_merged(base.features, manifest.features()),
    )


def _merged(one: Features, other: Features) -> Features:
    empty: frozenset[str] = frozenset()
    return {name: one.get(name, empty) | other.get(name, empty) for name in [*one, *other]}


def _plain_spaces(toml: str) -> str:
    """Replaces no-break spaces outside strings. TOML forbids them, but pasted text has them."""
    return _STRING_OR_SPACE.sub(lambda found: found[1] or " ", toml)


class _Manifest:
    def __init__(self, path: Path) -> None:
        self._path = path
        self.folder = path.parent
        self._text = read_text(path) if os.path.exists(path) else ""
        try:
            self.values: dict[str, Any] = tomllib.loads(_plain_spaces(self._text))
        except RecursionError:
            raise self._syntax_error("it is nested too deeply") from None
        except ValueError as error:  # also a number of thousands of digits
            raise self._syntax_error(str(error)) from None
        version = self.values.get("format")
        if isinstance(version, int) and version > PATTERN_FORMAT:
            raise self.error("format", "this folder needs a newer setparse", "upgrade setparse")
        for key, value in self.values.items():
            if key not in _KEYS:
                raise self.error(key, f"unknown key {key}", suggest(key, _KEYS))
            items = value if isinstance(value, list) else []
            if type(value) is not _KEYS[key] or not all(isinstance(i, str) for i in items):
                raise self.error(key, f"bad value for {key}", f"give {_TYPE_NAMES[_KEYS[key]]}")
        if version is not None and version < 1:
            raise self.error("format", f"there is no format {version}", "write format = 1")
        if (style := self.values.get("style", UD)) not in STYLES:
            raise self.error("style", f"unknown style {style}", suggest(style, STYLES))
        if not 2 <= self.values.get("reach", 2) <= MAX_REACH:
            raise self.error("reach", "reach is out of range", f"give 2 to {MAX_REACH}")
        for key in ("encodings", "rare_encodings"):
            self._check_encodings(key)

    def features(self) -> Features:
        """The table [features]: each feature with its values, in a string or a list."""
        declared = {}
        for name, values in self.values.get("features", {}).items():
            values = values.split() if isinstance(values, str) else values
            if not FEATURE.fullmatch(name):
                hint = "spell it as in FEATS" if name not in _KEYS else "put it before [features]"
                raise self.error(name, f"{name} cannot be a feature", hint)
            if not isinstance(values, list) or not all(isinstance(v, str) for v in values):
                raise self.error(name, f"bad values for {name}", f'write {name} = "One Other"')
            declared[name] = frozenset(values)
        return declared

    def _check_encodings(self, key: str) -> None:
        for name in self.values.get(key, ()):
            try:
                "a".encode(name)
            except (LookupError, ValueError):
                hint = 'write a name such as "windows-1250"'
                raise self.error(key, f"unknown encoding {name}", hint) from None

    def _syntax_error(self, message: str) -> PatternError:
        hint = 'write key = "text", key = 1 or key = ["a", "b"]'
        found = _TOML_PLACE.fullmatch(message)
        if not found:
            lines = self._text.rstrip().split("\n")
            place = Place(str(self._path), len(lines), lines[-1], len(lines[-1]) + 1)
            return place.error(f"not valid TOML: {message}", hint)
        line, column = int(found[2]), int(found[3])
        place = Place(str(self._path), line, self._text.split("\n")[line - 1], column)
        return place.error(f"not valid TOML: {found[1]}", hint)

    def error(self, key: str, cause: str, hint: str) -> PatternError:
        for number, line in enumerate(self._text.split("\n"), 1):
            if re.match(rf"""\s*\[*\s*["']?{re.escape(key)}(?!\w)""", line):
                return Place(str(self._path), number, line).error(cause, hint)
        return PatternError(cause, str(self._path), hint=hint)
