"""Drafts the layers of a first grammar, one after another."""

from collections.abc import Callable, Sequence

from setparse.induce.first.loose import BROAD_CLASSES, loose_layer
from setparse.induce.first.outline import FirstGrammar, Statement
from setparse.induce.first.words import flat_words
from setparse.sentence import Sentence


def draft_grammar(
    sentences: Sequence[Sentence], say: Callable[[str], object] = lambda _: None
) -> FirstGrammar:
    """A grammar for sentences with gold UD trees. `say` gets a line for each finished layer."""
    classes = [
        Statement(f"CLASS {name} = [pos {'|'.join(parts)}]")
        for name, parts in BROAD_CLASSES.items()
    ]
    layer = loose_layer(flat_words(sentences))
    say(f"{layer.name}: {len(layer.rules)} rules")
    return FirstGrammar(classes, [Statement("DEFAULT dep = any")], [layer])
