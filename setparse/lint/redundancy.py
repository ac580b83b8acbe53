"""Finds what a grammar could do without."""

from collections.abc import Hashable, Iterator
from dataclasses import fields, is_dataclass
from pathlib import Path

from setparse.display import location
from setparse.engine.conditions.numbering import ConditionTable
from setparse.grammar.conditions import Condition
from setparse.grammar.language import Language, prelude_file
from setparse.grammar.model import Grammar, Report, Rule
from setparse.lint.report import Finding

# By exclusion, so that a new kind of action is compared as soon as a Rule holds it.
_INCIDENTAL = ("name", "names", "place", "text", "examples")
_COMPARED = [f.name for f in fields(Rule) if f.name not in _INCIDENTAL]


def unused_findings(language: Language) -> Iterator[Finding]:
    """A finding for each unused definition, except those that the language inherits."""
    for name, place in language.grammar.unused:
        if not _is_inherited(Path(place.source).resolve(), language):
            yield Finding("unused", place, f"{name} is never used")


def _is_inherited(file: Path, language: Language) -> bool:
    """Whether the file is the prelude, or part of a language that this one extends."""
    folders = [folder.resolve() for folder in language.folders]
    # One language's folder may lie inside another's, so the nearest decides.
    owner = next((folder for folder in file.parents if folder in folders), None)
    return file == prelude_file().resolve() or owner in folders[1:]


def duplicate_findings(grammar: Grammar) -> Iterator[Finding]:
    """A finding for each rule that repeats an earlier one of its layer."""
    conditions = ConditionTable()
    for layer in grammar.layers:
        seen: dict[Hashable, Rule] = {}
        for rule in layer.rules:
            first = seen.setdefault(_substance(rule, conditions), rule)
            if first is not rule:
                place = location(first.place.source, first.place.line)
                message = f"rule {rule.name} is a duplicate of {first.name}, at {place}"
                yield Finding("duplicate", rule.place, message)


def _substance(rule: Rule, conditions: ConditionTable) -> Hashable:
    # PROB counts: at a lower one, a rule's tests see more of the tree, and may hold only then.
    values = (_numbered(getattr(rule, name), conditions) for name in _COMPARED)
    unordered = (frozenset(v) if isinstance(v, list | tuple) else v for v in values)
    return *unordered, tuple(rule.marks)


def _numbered(value: object, conditions: ConditionTable) -> Hashable:
    """Conditions become numbers: they share parts, so comparing them can take exponential time."""
    if isinstance(value, Condition):
        return conditions.bit(value)
    if isinstance(value, list | tuple):
        return tuple(_numbered(item, conditions) for item in value)
    if is_dataclass(value) and not isinstance(value, Report):
        compared = (getattr(value, f.name) for f in fields(value) if f.compare)
        return tuple(_numbered(part, conditions) for part in compared)
    return value
