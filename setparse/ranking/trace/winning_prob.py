"""Finds the PROB at which a match that lost would win, by parsing its sentence again."""

from collections.abc import Callable
from copy import copy
from dataclasses import replace

from setparse.engine.machine import Machine
from setparse.engine.trace import Match
from setparse.grammar.language import Language
from setparse.grammar.model import MAX_PROB, OVERRULING_PROB, Rule
from setparse.sentence import Sentence


def winning_prob(
    machine: Machine,
    rebuild: Callable[[Rule, int], Machine],
    sentence: Sentence,
    match: Match,
    token: int | None,
) -> int | None:
    """A PROB for its rule with which a match is selected, or attaches `token`; or None.

    Below the overruling PROB, the match loses with one point less. `rebuild` makes a machine in
    which a rule has another PROB.
    """
    rule = match.rule
    number = machine.rules.index(rule)

    def wins(trial: Machine) -> bool:
        return any(
            other.rule is trial.rules[number]
            and (other.arcs or other.elements) == (match.arcs or match.elements)
            and (other.selected if token is None else token in other.labels)
            for other in trial.trace(sentence, scores=False)
        )

    def wins_at(prob: int) -> bool:
        machine.set_prob(number, prob)
        return wins(machine)

    if wins(machine):
        return rule.prob
    try:
        least = _least(wins_at, rule.prob, OVERRULING_PROB - 1)
    finally:
        machine.set_prob(number, rule.prob)
    if least is not None:
        return least
    # An overruling rule runs in a layer of its own, so the grammar must be compiled again.
    above_all = min(max(other.prob for other in machine.rules) + 1, MAX_PROB)
    for prob in sorted({OVERRULING_PROB, max(above_all, OVERRULING_PROB)}):
        if prob > rule.prob and wins(rebuild(rule, prob)):
            return prob
    return None


def _least(wins_at: Callable[[int], bool], losing: int, most: int) -> int | None:
    """Where `wins_at` turns true above `losing`, if it does by `most`.

    It climbs in doubling steps before it bisects, since a PROB can also be too high: the rule's
    other matches rise with it.
    """
    step = 1
    while losing < most:
        winning = min(losing + step, most)
        if wins_at(winning):
            while winning - losing > 1:
                middle = (losing + winning) // 2
                losing, winning = (losing, middle) if wins_at(middle) else (middle, winning)
            return winning
        losing, step = winning, 2 * step
    return None


def with_prob(language: Language, rule: Rule, prob: int) -> Language:
    """A copy of a language in which one rule has another PROB."""
    changed = replace(rule, prob=prob)
    layers = [
        replace(layer, rules=[changed if other == rule else other for other in layer.rules])
        for layer in language.grammar.layers
    ]
    edited = copy(language)
    edited.grammar = replace(language.grammar, layers=layers)
    return edited
