"""Which tests could state a fact of a language, and which would only fit a treebank's accidents.

A rule that asks for a masculine noun, or for no adverb on its left, may win a few arcs. But it
tells its reader nothing, and it wins them only in the sentences that it was drawn from.
"""

from collections import Counter
from collections.abc import Sequence

from setparse.induce.first.plan import Step
from setparse.induce.survey import Scene
from setparse.induce.table import OWN_WORDS, Test

# The relations whose two words may agree.
_AGREEING_RELATIONS = {
    "amod", "det", "nummod", "flat", "appos", "case", "aux", "cop", "conj", "nsubj", "acl",
}  # fmt: skip
_OF_CLAUSES = {"nsubj", "obj", "iobj", "expl", "obl", "advmod", "mark", "cc", "advcl", "ccomp"}
_FEATURES = {"Case", "VerbForm", "PronType", "Poss", "Reflex", "Polarity", "Definite", "Voice"}
_UNMARKED = {("Polarity", "Pos"), ("Voice", "Act")}
_NEGATED_FEATURES = {
    ("Case", "Nom"), ("Case", "Abs"), ("Case", "Gen"), ("VerbForm", "Inf"), ("Reflex", "Yes"),
}  # fmt: skip
# Only words of these parts of speech are named in rules.
_LISTED = {"ADP", "AUX", "CCONJ", "SCONJ", "PART", "PRON", "DET", "ADV", "PUNCT"}
_STATES = {"attribute", "has-adposition", "subordinate", "predicate", "finite"}
_LINKS = {"comma", "coordinator", "subordinator", "separator", "punctuation", "preposition"}
# The classes that a test may ask for, by its place and by whether it is negated.
_OWN_CLASSES = {
    False: _STATES | {"noun", "pronoun", "numeral", "verb", "adjective", "relative", "comma"},
    True: _STATES | {"verb", "comma"},
}
_NEIGHBOURS = {
    False: _LINKS | {"nominal", "attribute", "predicate", "relative"},
    True: {"separator", "coordinator", "nominal", "preposition"},
}
_FAR = {False: set(), True: {"predicate", "finite"}}
_BARRIERS = {
    "boundary", "separator", "punctuation", "verb", "finite", "predicate", "nominal", "noun",
    "subordinator",
}  # fmt: skip
_CLASSES = {
    **dict.fromkeys(OWN_WORDS, _OWN_CLASSES),
    **dict.fromkeys(("left", "right"), _NEIGHBOURS),
    **dict.fromkeys(("before", "after"), _FAR),
    "between": {False: _BARRIERS, True: _BARRIERS},
    "only": {
        False: {"attribute", "group-part", "group-modifier", "modifier", "adverb", "separator"},
        True: set(),
    },
}


def is_plausible(test: Test, step: Step, relation: str) -> bool:
    """Whether a rule for a relation may make a test. `function_lemmas` says which it may name."""
    place, kind = test.place, test.kind
    if place == "agree":
        return relation in _AGREEING_RELATIONS
    if place == "head" and relation == "punct":
        return kind is not None and not test.negated and set(kind.classes) & _STATES != set()
    if place == "dependent governs":
        return test.value in step.marks.split()
    if place.endswith(("governs", "depends")):
        return False
    if place in ("before", "after") and relation != "root":
        return False
    if kind is None:
        return not test.negated
    if kind.classes:
        return kind.classes[0] in _CLASSES[place][test.negated]
    if place not in OWN_WORDS or kind.lemmas:
        return False
    if kind.pos:
        return not test.negated
    if place == "head" and relation in _OF_CLAUSES and kind.features[0][0] == "Case":
        return False
    pairs = set(kind.features)
    if test.negated:
        return pairs <= _NEGATED_FEATURES
    return all(name in _FEATURES for name, _ in pairs) and _UNMARKED.isdisjoint(pairs)


def function_lemmas(scenes: Sequence[Scene]) -> set[str]:
    """The lemmas that are mostly those of function words."""
    votes: Counter[str] = Counter()
    for scene in scenes:
        for lemma, features in zip(scene.lemmas, scene.features, strict=True):
            votes[lemma] += -1 if _LISTED.isdisjoint(features.get("pos", ())) else 1
    return {lemma for lemma, count in votes.items() if count > 0 and lemma not in ("", "_")}
