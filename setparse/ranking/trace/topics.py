"""Sorts the features into a few topics, so that an explanation can account for a whole score.

An arc has over a hundred features, each of small weight. A feature that combines facts of several
topics belongs to the first of them in `TOPICS`.
"""

from functools import cache

MANUAL_TREE = "the manual tree"
AWAITED = "missing dependents"
NEIGHBOURS = "the words around"
AGREEMENT = "agreement"
DISTANCE = "distance"
DEPENDENTS = "dependents so far"
WORDS = "the words themselves"
TAGS = "their tags"
TOPICS = (MANUAL_TREE, AWAITED, NEIGHBOURS, AGREEMENT, DISTANCE, DEPENDENTS, WORDS, TAGS)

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
        return TAGS if atom in ("skip", "none") else _OF_PAIR.get(atom, NEIGHBOURS)
    return _OF_WORD.get(fact, TAGS) if place in _PAIR else NEIGHBOURS


@cache
def topic_of(template: str) -> tuple[str, str]:
    """A template's topic, and the part of the template that is on that topic."""
    # Whether the arc passes over a word only refines a feature, unless it is all that it sees.
    atoms = [atom for atom in template.split() if atom != "skip"]
    if not atoms:
        return DISTANCE, "distance skip"
    topic = min(map(_atom_topic, atoms), key=TOPICS.index)
    return topic, " ".join(atom for atom in atoms if _atom_topic(atom) == topic)
