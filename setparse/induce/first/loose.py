"""The last layer: a few rules that propose nearly every arc, for learned ranking to weigh."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from setparse.induce.draft import ANYTHING, Draft, Kind
from setparse.induce.first.outline import DraftedLayer, DraftedRule
from setparse.induce.first.words import Word, gold_arc
from setparse.trees.hybrid import ROOT

# Each part of speech is in one of these classes.
BROAD_CLASSES = {
    "nominal": ("NOUN", "PROPN", "PRON", "NUM", "SYM", "X"),
    "verb": ("VERB", "AUX"),
    "modifier": ("ADJ", "DET", "ADV"),
    "function-word": ("ADP", "CCONJ", "SCONJ", "PART", "INTJ"),
    "punctuation": ("PUNCT",),
}
_BROAD = {pos: name for name, parts in BROAD_CLASSES.items() for pos in parts}
# A rule needs one arc in so many words.
WORDS_PER_ARC = 4000
HIGHEST_PROB = 90


def loose_layer(words: Sequence[Word]) -> DraftedLayer:
    """A rule for each pair of broad classes and each order that the treebank's arcs show."""
    comment = (
        "Any two words that the treebank links, at any distance. Manual ranking uses these rules "
        "for what is left over; learned ranking weighs all their arcs."
    )
    layer = DraftedLayer("loose", "loose", "attach whole loose", comment)
    groups = defaultdict(list)
    for place, word in enumerate(words):
        head = "" if word.head == ROOT else _BROAD.get(words[word.head].pos, "nominal")
        groups[_BROAD.get(word.pos, "nominal"), head, ROOT < word.head < place].append(place)
    ranked = sorted(groups.items(), key=lambda item: (not item[0][1], -len(item[1])))
    for (dependent, head, head_first), places in ranked:
        if len(places) * WORDS_PER_ARC < len(words):
            continue
        labels = Counter(words[place].label for place in places)
        draft = Draft(
            Kind((dependent,)),
            Kind((head,)) if head else None,
            head_first,
            ANYTHING if head else None,
            labels=tuple(label for label, _ in labels.most_common()),
            prob=HIGHEST_PROB - len(layer.rules),
            layer=layer.name,
            layer_options=layer.options,
        )
        layer.rules.append(DraftedRule(draft, tuple(gold_arc(words, place) for place in places)))
    return layer
