"""Finds where a rule of the grammar took effect."""

from collections.abc import Iterator

from setparse.errors import UsageError
from setparse.grammar.model import Grammar, Mode, Rule
from setparse.grammar.source import suggest
from setparse.parse import Parse
from setparse.search.given import recorded_rules
from setparse.trees.hybrid import FALLBACK, ROOT, HybridTree

Elements = dict[str, int]


def find_rule(grammar: Grammar, name: str) -> Rule | None:
    """The rule that has or had a name; None for the fallback. Raises UsageError, with a hint."""
    for rule in grammar.rules:
        if name in (rule.name, *rule.names):
            return rule
    if name == FALLBACK:
        return None
    names = [FALLBACK, *(rule.name for rule in grammar.rules)]
    hint = suggest(name, names, "setparse parse gives each word's rule in MISC")
    raise UsageError(f"unknown rule {name!r}; {hint}")


def recorded_uses(tree: HybridTree, name: str) -> Iterator[Elements]:
    """The arcs of a given tree whose MISC names the rule."""
    return _arcs(tree, recorded_rules(tree.sentence), name)


def uses(parse: Parse, rule: Rule | None) -> Iterator[Elements]:
    """The words of each match of a rule that took effect, or of each arc of the fallback."""
    if rule is None:
        yield from _arcs(parse.tree, parse.tree.rules, FALLBACK)
    elif rule.mode is Mode.REPORT:
        for finding in parse.findings:
            if finding.rule == rule.name:
                yield {str(at): token for at, token in enumerate(finding.tokens)}
    elif rule.mode is Mode.DISAMBIGUATE:
        yield from (_named(rule, x.elements) for x in parse.removals if x.name == rule.name)
    else:
        yield from _selected(parse, rule)


def _selected(parse: Parse, rule: Rule) -> Iterator[Elements]:
    """A match counts if it was selected, or if it gave its label to another rule's arc."""
    matches = parse.parser.find_matches(parse.sentence, False)
    givers = {options[0].match for match in matches for options in match.labels.values()}
    for match in matches:
        if match.name == rule.name and (match.selected or match in givers):
            yield _named(rule, match.elements)


def _named(rule: Rule, elements: dict[int, int]) -> Elements:
    return {rule.element_name(index): token for index, token in elements.items()}


def _arcs(tree: HybridTree, rules: list[str], name: str) -> Iterator[Elements]:
    for word, head in enumerate(tree.heads):
        if rules[word] == name:
            yield {"dependent": word} if head == ROOT else {"dependent": word, "head": head}
