"""Notes where SET would read a rule differently."""

from collections.abc import Iterator
from pathlib import Path

from setparse.display import counted, location
from setparse.grammar.model import Grammar, Rule
from setparse.resources import patterns_root

_NAMED_RULES = 3


def portability_notes(grammar: Grammar) -> Iterator[str]:
    """A line for each of the two ways in which SET differs, if a rule of the user's shows it."""
    shipped = patterns_root().resolve()
    rules = [
        rule
        for layer in grammar.layers
        if layer.name == "dependencies"
        for rule in layer.rules
        if not Path(rule.place.source).resolve().is_relative_to(shipped)
    ]
    differences = {
        "SET attaches only the first marked token, and setparse all": filter(_marks_several, rules),
        "SET ignores a rule with no DEP, and setparse applies it": filter(_lacks_dep, rules),
    }
    for difference, concerned in differences.items():
        if places := [location(rule.place.source, rule.place.line) for rule in concerned]:
            named = ", ".join(places[:_NAMED_RULES]) + ", …" * (len(places) > _NAMED_RULES)
            yield f"in dependencies, {difference} ({counted(len(places), 'rule')}: {named})"


def _marks_several(rule: Rule) -> bool:
    return not _lacks_dep(rule) and sum(len(mark.elements) for mark in rule.marks) > 1


def _lacks_dep(rule: Rule) -> bool:
    # A rule with ROOT, or with only a NOTE, is not in SET's syntax at all.
    return bool(rule.marks) and all(mark.governor is None for mark in rule.marks)
