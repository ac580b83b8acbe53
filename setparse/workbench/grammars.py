"""The languages on offer, and their parsers with the page's edits applied."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

from setparse.errors import PatternError, UsageError
from setparse.grammar.language import MANIFEST, Language, load_language, shipped_languages
from setparse.grammar.overlay import Overlay
from setparse.parser import Parser
from setparse.rankings import NEURAL
from setparse.resources import patterns_root
from setparse.workbench.worker import loading_encoder

# The file that the page adds after the language's own. It is never on disk.
ADDED = "my-rules.set"
_ADDED_PATH = os.path.join("<page>", ADDED)

# Pairs of a pattern file's name and its new text.
Edits = tuple[tuple[str, str], ...]


@dataclass(frozen=True, slots=True)
class Setup:
    """A language as the command line gave it. The page can only choose among such setups."""

    language: str
    patterns: tuple[str, ...] = ()
    tagset: str | None = None


def offered(
    language: str | None = None, patterns: Sequence[str] = (), tagset: str | None = None
) -> dict[str, Setup]:
    """The languages on offer, by code: the one asked for, then the other shipped ones."""
    first = Setup("cs" if language is None else language, tuple(patterns), tagset)
    shipped = shipped_languages()
    code = first.language
    if code not in shipped:
        code = Path(code).resolve().name
        code += "-local" if code in shipped else ""
    return {code: first} | {other: Setup(other) for other in shipped if other != code}


def setup_of(setups: Mapping[str, Setup], code: str | None) -> Setup:
    """The setup with this code; by default the first."""
    if code is not None and code not in setups:
        raise UsageError.unknown("language", code, setups)
    return setups[next(iter(setups)) if code is None else code]


def file_names(language: Language, paths: Iterable[str]) -> dict[str, str]:
    """A short, distinct name for each path, which shows nothing of the machine's folders."""
    names: dict[str, str] = {}
    for path in paths:
        full = Path(os.path.abspath(path))
        roots = map(os.path.abspath, (*language.folders, patterns_root()))
        root = next(filter(full.is_relative_to, roots), full.parent)
        name = full.relative_to(root).as_posix()
        while name in names.values() or (name == ADDED and path != _ADDED_PATH):
            name = f"{Path(root).name}/{name}"
        names[path] = name
    return names


class Sources:
    """A language's pattern files, as they were when it was first asked for."""

    def __init__(self, setup: Setup) -> None:
        self._setup = setup
        self._overlay = Overlay({_ADDED_PATH: ""})
        self.language = self._load(self._overlay)
        paths = (path for path in self._overlay.texts if Path(path).name != MANIFEST)
        self.names = file_names(self.language, paths)
        self.texts = {name: self._overlay.texts[path] for path, name in self.names.items()}

    def edited(self, edits: Mapping[str, str]) -> Language:
        """The language with the page's texts in place of its files. `edits` is by file name."""
        paths = {name: path for path, name in self.names.items()}
        texts = dict(self._overlay.texts)
        for name, text in edits.items():
            if name not in paths:
                raise UsageError.unknown("pattern file", name, paths)
            texts[paths[name]] = text
        return self._load(Overlay(texts, self._overlay.named, sealed=True))

    def _load(self, overlay: Overlay) -> Language:
        setup = self._setup
        with overlay.applied():
            language = load_language(setup.language, [*setup.patterns, _ADDED_PATH])
        if setup.tagset is not None:
            language.tagsets = (setup.tagset,)
        return language


@cache
def sources_of(setup: Setup) -> Sources:
    """The pattern files of a setup, which are read only once."""
    return Sources(setup)


@cache
def plain_parser(setup: Setup, ranking: str | None) -> Parser:
    """The cached parser of a setup, with no edits."""
    language = sources_of(setup).language
    with loading_encoder() if ranking == NEURAL else nullcontext():
        return Parser(language, ranking)


@lru_cache(maxsize=2)
def edited_parser(setup: Setup, ranking: str | None, edits: Edits) -> Parser:
    """The parser of a setup with edits."""
    weights = plain_parser(setup, ranking).weights
    return Parser(sources_of(setup).edited(dict(edits)), ranking, weights)


def parser_of(setup: Setup, ranking: str | None, edits: Edits) -> Parser:
    """The parser of a setup, with any edits."""
    return edited_parser(setup, ranking, edits) if edits else plain_parser(setup, ranking)


@contextmanager
def page_names(setup: Setup) -> Iterator[None]:
    """Makes an error in a pattern name its file as the page does."""
    names = sources_of(setup).names
    try:
        yield
    except PatternError as error:
        source = names.get(error.source, Path(error.source).name)
        cause, hint = error.cause, error.hint
        for path, name in names.items():
            cause, hint = cause.replace(path, name), hint.replace(path, name)
        raise PatternError(
            cause, source, error.line, error.column, error.text, hint, error.rule
        ) from None
