"""Sorts the features into a few topics, so that an explanation can account for a whole score.

An arc has over a hundred features, each of small weight. A feature that combines facts of several
topics belongs to the first of them in `TOPICS`.
"""

from functools import cache

MANUAL_TREE = "the manual tree"
AWAITED = "missing dependents"
BETWEEN = "the words between"
NEIGHBOURS = "the words around"
AGREEMENT = "agreement"
DISTANCE = "distance"
DEPENDENTS = "dependents so far"
WORDS = "the words themselves"
TAGS = "their tags"
TOPICS = (MANUAL_TREE, AWAITED, BETWEEN, NEIGHBOURS, AGREEMENT, DISTANCE, DEPENDENTS, WORDS, TAGS)

_PAIR = frozenset("LR")
_OF_PAIR = {"L>R": MANUAL_TREE, "R>L": MANUAL_TREE, "agree": AGREEMENT, "distance": DISTANCE}
_FACTS = {
    MANUAL_TREE: "handrule handlabel",
    AWAITED: "awaited",
    NEIGHBOURS: "before after",
    DEPENDENTS: "lchild rchild llabel rlabel valency first last size members",
    WORDS: "word lemma ending sense inner clitic",
}
_OF_WORD = {fact: topic for topic, facts in _FACTS.items() for fact in facts.split()}


def _atom_topic(atom: str) -> str:
    place, dot, fact = atom.partition(".")
    if not dot:
        return _OF_PAIR.get(atom, NEIGHBOURS)
    if place in _PAIR:
        return _OF_WORD.get(fact, TAGS)
    return BETWEEN if place == "M" else NEIGHBOURS


@cache
def topic_of(template: str) -> str:
    """The topic of a feature template."""
    # Whether the arc passes over a word only refines a feature, unless it is all that it sees.
    topics = [_atom_topic(atom) for atom in template.split() if atom != "skip"]
    return min(topics, key=TOPICS.index, default=BETWEEN)
