"""The names of a grammar's rules: RULE with FORMERLY, and DISABLE."""

import re
from pathlib import Path

from setparse.grammar.model import Grammar, Layer, Rule
from setparse.grammar.source import Cursor, Place, suggest
from setparse.grammar.statements import Statement
from setparse.trees.hybrid import FALLBACK

_RULE_NAME = re.compile(r"[\w.:+-]+")
_NAME_HINT = "a name is one word, such as adjective-before-noun"


class RuleNames:
    """The rules read so far, by their present and former names, and which of them are disabled."""

    def __init__(self) -> None:
        self._rules: dict[str, Rule] = {}
        # By identity, since a replacement shares its name with the rule that it replaces.
        self._disabled: set[int] = set()

    def new_rule(self, first: Statement, text: str) -> Rule:
        """An empty rule, named by its RULE line or, if `first` is a template, by its place."""
        place = first.start().place()
        if first.keyword == "RULE":
            name, former = _read_names(first.cursor())
        else:
            name = "_".join(_RULE_NAME.findall(Path(place.source).name)) + f":{place.line}"
            former = ()
            while name in self._rules:
                name += "+"
        rule = Rule(name, place, text, names=tuple(dict.fromkeys((*former, name))))
        for own in rule.names:
            self._claim(own, rule)
        self._rules |= dict.fromkeys(rule.names, rule)
        return rule

    def _claim(self, name: str, rule: Rule) -> None:
        if name == FALLBACK:
            raise rule.place.error(f"{name} is a reserved name", "choose another")
        holder = self._rules.get(name)
        if holder is None:
            return
        if holder.place == rule.place:
            raise rule.place.error(f"{name} is read twice", "list or include this file only once")
        if id(holder) in self._disabled:
            # A replacement is an edit of the old rule, so it keeps that rule's names and weights.
            rule.names = tuple(dict.fromkeys((*holder.names, *rule.names)))
        elif name == holder.name != holder.weights_key and holder.place.source != rule.place.source:
            # The later file may be older than the renaming, and must still load.
            holder.names = tuple(other for other in holder.names if other != name)
            holder.name = holder.names[-1]
        else:
            was = "already a rule" if name == holder.name else f"a former name of {holder.name}"
            hint = f"rename it, or write DISABLE {name} before it to replace that rule"
            raise rule.place.error(f"{name} is {was}, at {holder.place}", hint)

    def add(self, rule: Rule, layer: Layer) -> None:
        """Puts a rule at the end of its layer, or in the place of the one that it replaces."""
        for position, other in enumerate(layer.rules if self._disabled else ()):
            if id(other) in self._disabled and self._rules[other.name] is rule:
                layer.rules.insert(position, rule)
                return
        layer.rules.append(rule)

    def disable(self, cursor: Cursor) -> None:
        """Reads a DISABLE line."""
        while True:
            cursor.skip_space()
            place = cursor.place()
            rule = self._earlier(cursor.expect(_RULE_NAME, "a rule's name", _NAME_HINT), place)
            self._disabled.add(id(rule))
            if cursor.at_end():
                return

    def _earlier(self, name: str, place: Place) -> Rule:
        if name not in self._rules:
            present = {rule.name for rule in self._rules.values()}
            hint = suggest(name, present, "DISABLE comes after the rule; explain prints the names")
            raise place.error(f"no earlier rule is named {name}", hint)
        return self._rules[name]

    def drop_disabled(self, grammar: Grammar) -> None:
        """Takes the disabled rules out of their layers."""
        for layer in grammar.layers:
            layer.rules[:] = [rule for rule in layer.rules if id(rule) not in self._disabled]


def _read_names(cursor: Cursor) -> tuple[str, tuple[str, ...]]:
    name = cursor.expect(_RULE_NAME, "the rule's name", _NAME_HINT)
    former: list[str] = []
    if cursor.accept_word("FORMERLY"):
        while not former or not cursor.at_end():
            former.append(cursor.expect(_RULE_NAME, "the rule's former name", _NAME_HINT))
    cursor.expect_end(_NAME_HINT)
    return name, tuple(former)
