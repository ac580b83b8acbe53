"""Finds what a grammar could do without."""

from collections.abc import Hashable, Iterator
from dataclasses import fields
from pathlib import Path

from setparse.display import location
from setparse.grammar.language import Language, prelude_file
from setparse.grammar.model import Grammar, Rule
from setparse.lint.report import Finding

# By exclusion, so that a new kind of action is compared as soon as a Rule holds it.
_COMPARED = [f.name for f in fields(Rule) if f.name not in ("name", "place", "text", "examples")]


def unused_findings(language: Language) -> Iterator[Finding]:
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
    for layer in grammar.layers:
        seen: dict[Hashable, Rule] = {}
        for rule in layer.rules:
            first = seen.setdefault(_substance(rule), rule)
            if first is not rule:
                place = location(first.place.source, first.place.line)
                message = f"rule {rule.name} is a duplicate of {first.name}, at {place}"
                yield Finding("duplicate", rule.place, message)


def _substance(rule: Rule) -> Hashable:
    # PROB counts: at a lower one, a rule's tests see more of the tree, and may hold only then.
    values = (getattr(rule, name) for name in _COMPARED)
    unordered = (frozenset(v) if isinstance(v, list | tuple) else v for v in values)
    return *unordered, tuple(rule.marks)
