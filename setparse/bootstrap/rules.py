"""Puts a drafted grammar's rules into words."""

from collections.abc import Sequence

from setparse.induce.first import FirstGrammar
from setparse.induce.spelling import rule_text
from setparse.sentence import Sentence


def worded_rules(grammar: FirstGrammar, sentences: Sequence[Sentence]) -> list[str]:
    """The text of each rule, in the grammar's order."""
    return [
        rule_text(rule.draft, f"{layer.name}-{number}")
        for layer in grammar.layers
        for number, rule in enumerate(layer.rules, 1)
    ]
