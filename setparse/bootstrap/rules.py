"""Puts a drafted grammar's rules into words, with their evidence."""

from collections.abc import Sequence
from dataclasses import replace

from setparse.display import counted
from setparse.grammar.language import Language
from setparse.induce.first import DraftedLayer, DraftedRule, FirstGrammar
from setparse.induce.wording import Evidenced, Witness, word_rules
from setparse.sentence import Sentence


def worded_rules(grammar: FirstGrammar, sentences: Sequence[Sentence], bare: Language) -> list[str]:
    """The text of each rule, in the grammar's order. `bare` is loaded from its `bare_text`."""
    # The classes do not load alone, as they test notes that the rules give.
    layers = [replace(layer, rules=[]) for layer in bare.grammar.layers]
    base = replace(bare, grammar=replace(bare.grammar, layers=layers))
    drafts = [
        Evidenced(
            rule.draft,
            _witnesses(rule, sentences),
            _evidence(rule, layer),
        )
        for layer in grammar.layers
        for rule in layer.rules
    ]
    return [rule.text for rule in word_rules(base, drafts)]


def _witnesses(rule: DraftedRule, sentences: Sequence[Sentence]) -> list[Witness]:
    """The rule's arcs; if possible only those with its first label, which an example shows."""
    found = [Witness(sentences[number], word, head) for number, word, head in rule.arcs]
    first = rule.draft.labels[:1]
    return [x for x in found if x.sentence.annotations[x.word].label in first] or found


def _evidence(rule: DraftedRule, layer: DraftedLayer) -> str:
    right = len(rule.arcs)
    if "loose" in layer.options.split():
        return f"The treebank has {counted(right, 'such arc')}."
    return f"In the treebank: {right:,} right, {rule.wrong:,} wrong."
