"""The hybrid tree in flat form: the one result of parsing, from which all views derive."""

from dataclasses import dataclass, field

from setparse.sentence import Sentence

ROOT = -1
FALLBACK = "fallback"


@dataclass(slots=True)
class HybridTree:
    """A parsed sentence: a dependency tree with phrases on some of its words.

    Every list has an entry for each token, and tokens count from 0. A phrase is stored on its head
    word, so `heads` and `labels` alone are the dependency tree. A word can head two phrases at
    once: a group of members (`coord`, `name`), and a wrapper (`relclause`, `ends`) around itself,
    its group and all that depends on it.
    """

    sentence: Sentence
    # The governing token, or ROOT. Several tokens may hang on the root.
    heads: list[int]
    # Final labels, suffixes included. Empty where the grammar gives none.
    labels: list[str]
    # The name of the rule that attached the token, or FALLBACK.
    rules: list[str]
    # Whether the token is a member of its head's group, not a dependent.
    members: list[bool]
    # Phrase names without angle brackets, by head token.
    groups: dict[int, str]
    wrappers: dict[int, str]
    # The heads of groups that keep their own dependents, as a first conjunct does.
    open_groups: set[int] = field(default_factory=set)
    # By token: the rule that gave its label, where that is not the rule that attached it.
    label_rules: dict[int, str] = field(default_factory=dict)
