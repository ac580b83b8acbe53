"""The layers of a first grammar, in terms of UD's relations. They hold for any language."""

from collections.abc import Collection
from typing import NamedTuple

from setparse.induce.first.outline import Statement

# The classes that rules are written in, each with its comment.
CLASSES = {
    "nominal": ("[pos NOUN|PROPN|PRON|NUM|SYM|X]", "What can head a noun group."),
    "modifier": ("[pos ADJ|DET|ADV]", ""),
    "function-word": ("[pos ADP|CCONJ|SCONJ|PART|INTJ]", ""),
    "determiner": ("[pos DET]", ""),
    "auxiliary": ("[pos AUX]", ""),
    "coordinator": ("[pos CCONJ]", ""),
    "subordinator": ("[pos SCONJ]", ""),
    "word": ("!punctuation", ""),
    "finite": ("verb[VerbForm=Fin]", ""),
    "relative": ("[PronType=Rel|Int]", ""),
    "separator": ("punctuation | conjunction", "What may end a phrase or a clause."),
    "boundary": ("separator | verb", ""),
}
# The classes that rest on notes. Each exists once a rule gives its note.
NOTED_CLASSES = {
    "attribute": "A word that a rule has attached inside a noun group.",
    "has-adposition": "The head of a group to which a rule has given an adposition.",
    "main-predicate": "A word that a rule has made the root.",
    "subordinate": "A word to which a rule has given a subordinator.",
}


def classes(notes: Collection[str]) -> dict[str, Statement]:
    """The CLASS lines by name, for a grammar whose rules give these notes."""
    found = CLASSES | {n: (f"[note {n}]", why) for n, why in NOTED_CLASSES.items() if n in notes}
    if "attribute" in notes:
        found["group-modifier"] = "attribute | modifier", "What may stand inside a noun group."
        found["group-part"] = "attribute | preposition", ""
    found["predicate"] = "[pos VERB]", ""
    if "predicate" in notes:
        why = "The head of a clause: a main verb, or a word to which a rule has given a copula."
        found["predicate"] = "[pos VERB] | [note predicate]", why
    found["noun-group"] = "nominal & !predicate", "The head of a noun group within a clause."
    return {name: Statement(f"CLASS {name} = {text}", why) for name, (text, why) in found.items()}


class Step(NamedTuple):
    """A layer to be drafted."""

    phenomenon: str
    name: str
    comment: str
    # The relations that its rules give, with spaces between them.
    relations: str
    # The classes that its rules start from. A word counts for the first one that it is of.
    bases: str
    # The classes that its rules' heads may start from; any of the bases if empty.
    heads: str = ""
    # The notes that its rules give to their dependents, and to their heads.
    dependent_note: str = ""
    head_note: str = ""
    # The relations that its rules may ask their dependent to govern.
    marks: str = ""
    # Whether a rule may attach to the top of the phrase that its head is in.
    climbs: bool = False
    # Whether its rules should rather guess than leave a word to later layers.
    bold: bool = False


_WORDS = "nominal determiner adjective verb adverb particle preposition coordinator subordinator"
_IN_CLAUSE = _WORDS.replace("nominal", "predicate noun-group")

STEPS = (
    Step(
        "fixed-expressions", "fixed-expressions",
        "Words that act as one. They are joined first, so that later rules see one head.",
        "fixed flat compound goeswith", _WORDS, dependent_note="attribute",
    ),
    Step(
        "noun-groups", "joined-adjectives",
        "Coordinated adjectives are joined first, so that only their head looks for a noun.",
        "conj cc", _WORDS, "adjective", dependent_note="attribute",
    ),
    Step(
        "noun-groups", "attributes",
        "Adjectives, determiners and numerals go to their noun, and get the note `attribute`.",
        "amod det nummod clf", _WORDS, dependent_note="attribute",
    ),
    Step(
        "noun-groups", "degree-words",
        "Adverbs and particles that modify one word, and not a clause.",
        "advmod", _WORDS, "nominal determiner adjective adverb", dependent_note="attribute",
    ),
    Step(
        "adpositions", "adpositions",
        "An adposition goes to the head of its noun group, which gets the note `has-adposition`.",
        "case", _WORDS, head_note="has-adposition", climbs=True,
    ),
    Step(
        "verb-groups", "auxiliaries",
        "An auxiliary goes to its main verb.",
        "aux", f"auxiliary {_WORDS}",
    ),
    Step(
        "verb-groups", "copulas",
        "A copula goes to its complement, which from now on is a `predicate`.",
        "cop", f"auxiliary {_WORDS}", head_note="predicate", bold=True,
    ),
    Step(
        "nominal-modifiers", "nominal-modifiers",
        "A noun group that modifies another, such as a possessor.",
        "nmod appos", _WORDS, marks="case",
    ),
    Step(
        "coordination", "coordinators",
        "A coordinating conjunction goes to its conjunct.",
        "cc", _IN_CLAUSE, climbs=True, bold=True,
    ),
    Step(
        "coordination", "conjuncts",
        "A later conjunct goes to the first one. Whole clauses are joined among the clauses.",
        "conj", _IN_CLAUSE, "noun-group determiner adjective adverb", marks="cc", climbs=True,
    ),
    Step(
        "subordinators", "subordinators",
        "A subordinator goes to the predicate of its clause, which becomes `subordinate`.",
        "mark", _IN_CLAUSE, head_note="subordinate", bold=True,
    ),
    Step(
        "arguments", "core-arguments",
        "Subjects, objects and expletives go to their predicate.",
        "nsubj obj iobj expl", _IN_CLAUSE,
    ),
    Step(
        "arguments", "obliques",
        "The other noun groups of a clause, and the complements that share its subject.",
        "obl xcomp vocative dislocated", _IN_CLAUSE, bold=True,
    ),
    Step(
        "adverbials", "adverbials",
        "The adverbs and particles that are left.",
        "advmod discourse", f"{_IN_CLAUSE} interjection", bold=True,
    ),
    Step(
        "clauses", "dependent-clauses",
        "A clause goes to the word that it modifies, completes or is joined to.",
        "acl advcl ccomp csubj conj parataxis", _IN_CLAUSE, marks="cc nsubj", climbs=True,
        bold=True,
    ),
    Step(
        "clauses", "main-predicate",
        "One of the words that still have no head is the root.",
        "root", _IN_CLAUSE, dependent_note="main-predicate", marks="cc nsubj", bold=True,
    ),
    Step(
        "punctuation", "punctuation",
        "A mark goes to the head of the phrase or clause that it sets off.",
        "punct", "punctuation main-predicate word", "main-predicate word", climbs=True, bold=True,
    ),
)  # fmt: skip
