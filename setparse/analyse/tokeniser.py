"""A language's tokeniser, from its morphology, its tokeniser.toml and its abbreviations."""

import unicodedata
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

import regex

from setparse.analyse.settings import Settings, find_settings
from setparse.errors import PatternError
from setparse.grammar.language import Language
from setparse.grammar.source import read_text
from setparse.read.plain_tokeniser import Abbreviations, PlainTokeniser
from setparse.read.tokenisers import (
    Tokeniser,
    WithHyphens,
    package_sentences,
    plain_sentences,
    with_abbreviations,
)

SETTINGS_FILE = "tokeniser.toml"
ABBREVIATIONS_FILE = "abbreviations.txt"
# Opens a line of abbreviations that may end a sentence.
_FINAL = "FINAL"
_KEYS = """split_stops split_hyphens whole sentence_openers before_ordinals epithets
hyphenated conjunctions multiwords clitics"""


def load_tokeniser(language: Language, can_tag: Callable[[], bool] = bool) -> Tokeniser | None:
    """The language's tokeniser. None if it has no morphology, unless it `can_tag` without one."""
    morphology = find_settings(language.folders)
    if morphology is None and not can_tag():
        return None
    settings = tokeniser_settings(language)
    tokenise = _tokeniser(morphology, settings, _read_abbreviations(language.folders))
    hyphenated = [_checked(settings, "hyphenated", one) for one in settings.get("hyphenated", [""])]
    conjunctions = map(regex.escape, settings.words("conjunctions"))
    known = "|".join(hyphenated), "|".join(conjunctions)
    return WithHyphens(tokenise, *known) if any(known) else tokenise


def _tokeniser(
    morphology: Settings | None, settings: Settings, abbreviations: Abbreviations
) -> Tokeniser:
    if morphology is None or "tokeniser" not in morphology.values:
        plain = _plain_tokeniser(settings, abbreviations)
        return plain_sentences if plain == plain_sentences else plain
    table = morphology.table("tokeniser")
    table.allow(["package", "extra"])
    if (package := table.text("package")) != "tokenizer":
        raise table.error(f"unknown package {package}", 'write "tokenizer", or name no tokeniser')
    tokenise = partial(package_sentences, extra=table.text("extra"))
    if abbreviations == Abbreviations():
        return tokenise
    return partial(with_abbreviations, tokenise=tokenise, known=abbreviations)


def tokeniser_settings(language: Language) -> Settings:
    """The nearest tokeniser.toml among the language's folders; empty if there is none."""
    path = language.find_file(SETTINGS_FILE)
    if path is None:
        return Settings({}, Path(SETTINGS_FILE), language.folders)
    settings = Settings.read(path, language.folders)
    settings.allow(_KEYS.split())
    return settings


def _plain_tokeniser(settings: Settings, abbreviations: Abbreviations) -> PlainTokeniser:
    whole: list[str] = settings.get("whole", [])
    return PlainTokeniser(
        abbreviations,
        settings.get("split_stops", False),
        settings.get("split_hyphens", False),
        tuple(_checked(settings, "whole", pattern) for pattern in whole),
        frozenset(settings.words("sentence_openers")),
        frozenset(settings.words("before_ordinals")),
        _checked(settings, "epithets", settings.get("epithets", "")),
    )


def _checked(settings: Settings, key: str, pattern: object) -> str:
    if not isinstance(pattern, str):
        raise settings.error(f"bad value for {key}", "give a list of strings")
    try:
        compiled = regex.compile(pattern)
    except regex.error as error:
        raise settings.error(f"{key} is not a regular expression ({error})") from None
    if key == "whole" and compiled.match(""):
        raise settings.error(f"{pattern!r} in whole matches an empty token")
    return pattern


def _read_abbreviations(folders: Sequence[Path]) -> Abbreviations:
    """Joins the lists of all the folders. Where two list a word, the nearer one decides."""
    may_end: dict[str, bool] = {}
    for path in (folder / ABBREVIATIONS_FILE for folder in reversed(folders)):
        if not path.is_file():
            continue
        for number, line in enumerate(read_text(path).split("\n"), 1):
            words = unicodedata.normalize("NFC", line).partition("#")[0].split()
            final = words[:1] == [_FINAL]
            for word in words[final:]:
                if not (word.endswith(".") and word[0].isalnum()):
                    hint = "write each with its full stop, such as etc."
                    raise PatternError(f"{word} is no abbreviation", str(path), number, hint=hint)
                may_end[word] = final
    # A single capital is an initial.
    capitalised = {w[0].upper() + w[1:]: final for w, final in may_end.items() if w[1:] != "."}
    may_end = capitalised | may_end
    return Abbreviations(
        frozenset(word for word, final in may_end.items() if not final),
        frozenset(word for word, final in may_end.items() if final),
    )
