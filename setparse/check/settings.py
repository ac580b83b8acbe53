"""Reads checks/settings.toml: what the checker knows of a language, besides its rules."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from pathlib import Path

from setparse.grammar.language import Language
from setparse.morphology.tables import TomlTable
from setparse.resources import patterns_root

FILE_NAME = "checks/settings.toml"
# Folders that were made before the file existed have none, and were checked with these settings.
DEFAULT_LANGUAGE = "is"
# The names of features in UD, into which every tagset is decoded.
CASE, NUMBER = "Case", "Number"
NGRAM_PACKAGE = "icegrams"
FIRST, BOTH, EITHER = _AROUND = ("first", "both", "either")


@dataclass(frozen=True, slots=True)
class Mark:
    """One kind of error mark on a bracket. The shipped file explains the fields."""

    letter: str
    bracket: str
    around: str
    not_in: tuple[str, ...]
    features: tuple[str, ...]
    unless: tuple[str, ...]
    functions: bool


@dataclass(frozen=True, slots=True)
class CheckSettings:
    """The contents of a settings file. The shipped file explains the fields."""

    nominal: tuple[str, ...]
    nominal_if_present: tuple[str, ...]
    subject_case: str
    verbal: tuple[str, ...]
    word_class: int
    subclass: int
    inflection: int
    preposition_label: str
    silent_final_doubling: bool
    feature_letters: dict[str, str]
    marks: tuple[Mark, ...]
    # The package that has counts of n-grams, or "".
    ngram_package: str = ""
    subject_label: str = ""
    unknown_is_foreign: bool = False


def find_settings(language: Language) -> CheckSettings:
    """The language's own settings, or those of one that it extends, or else the default ones."""
    if own := language.find_file(FILE_NAME):
        return load_settings(own)
    # Another language's dictionary may be too small to tell what is foreign.
    default = load_settings(patterns_root() / DEFAULT_LANGUAGE / FILE_NAME)
    return replace(default, unknown_is_foreign=False)


def load_settings(path: Path) -> CheckSettings:
    """Reads a settings file. A mistake raises a PatternError with the file and the key."""
    file = TomlTable.read(path)
    file.allow("agreement", "tags", "words", "ngrams", "feature_letters", "mark")
    agreement, tags, words = map(file.table, ("agreement", "tags", "words"))
    agreement.allow("nominal", "nominal_if_present", "subject_case", "verbal")
    tags.allow("word_class", "subclass", "inflection")
    words.allow("preposition_label", "subject_label", "silent_final_doubling", "unknown_is_foreign")
    ngrams = file.table("ngrams")
    ngrams.allow("package")
    if ngrams.text("package") not in ("", NGRAM_PACKAGE):
        raise ngrams.fault("package", "unknown package", f'write "{NGRAM_PACKAGE}", or name none')
    letters = file.table("feature_letters")
    for name in letters:
        _check_features(letters, name, [name])
    subject_case = agreement.text("subject_case", required=True)
    _check_features(agreement, "subject_case", [CASE], subject_case)
    return CheckSettings(
        nominal=_features(agreement, "nominal", required=True),
        nominal_if_present=_features(agreement, "nominal_if_present"),
        subject_case=subject_case,
        verbal=_features(agreement, "verbal", required=True),
        word_class=_length(tags, "word_class"),
        subclass=_length(tags, "subclass"),
        inflection=_length(tags, "inflection"),
        preposition_label=words.text("preposition_label", required=True),
        silent_final_doubling=_flag(words, "silent_final_doubling"),
        feature_letters={name: letters.text(name) for name in letters},
        marks=tuple(map(_mark, file.tables("mark"))),
        ngram_package=ngrams.text("package"),
        subject_label=words.text("subject_label"),
        unknown_is_foreign=_flag(words, "unknown_is_foreign"),
    )


def _mark(table: TomlTable) -> Mark:
    table.allow("letter", "bracket", "around", "not_in", "features", "unless", "functions")
    around = table.text("around", required=True)
    if around not in _AROUND:
        raise table.fault(
            "around", f"unknown value {around!r}", f"choose from {', '.join(_AROUND)}"
        )
    return Mark(
        letter=table.text("letter", required=True),
        bracket=table.text("bracket", required=True),
        around=around,
        not_in=tuple(table.text("not_in").split()),
        features=_features(table, "features"),
        unless=_features(table, "unless"),
        functions=_flag(table, "functions"),
    )


def _features(table: TomlTable, key: str, required: bool = False) -> tuple[str, ...]:
    names = tuple(table.text(key, required).split())
    _check_features(table, key, names)
    return names


def _check_features(table: TomlTable, key: str, names: Collection[str], value: str = "") -> None:
    """Refuses a misspelt feature or value, in the same way as a tagset file does."""
    written = " ".join(f"{name}={value}" for name in names)
    TomlTable({key: written}, table.path, table.place).features(key)


def _length(table: TomlTable, key: str) -> int:
    value = table.entries.get(key)
    if type(value) is not int or value < 1:
        raise table.fault(key, "expected a number of letters, 1 or more")
    return value


def _flag(table: TomlTable, key: str) -> bool:
    value = table.entries.get(key, False)
    if not isinstance(value, bool):
        raise table.fault(key, "expected true or false")
    return value
