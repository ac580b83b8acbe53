"""Tells a treebank's own features and values from misspelt ones.

A rule may test only the features that the tagsets know. A query runs on any treebank, and UD lets
each have its own, so a query may test whatever is well formed and is no slip for a known one.
"""

import re
from collections.abc import Iterable

import regex

from setparse.grammar.conditions import TEXT_FIELDS
from setparse.grammar.habits import FIELD_HINTS
from setparse.morphology.tagset import valid_features

# As in UD's validator.
_FEATURE = re.compile(r"[A-Z][A-Za-z0-9]*(?:\[[a-z0-9]+\])?")
_VALUE = re.compile(r"[A-Z0-9][A-Za-z0-9]*")
# UD documents these, but they are not in the tagsets' list. AdjType looks like a slip for AdpType.
_DOCUMENTED = ("NounClass", "NounType", "AdjType")
# Among shorter names, such as the cases Abl and Obl, one letter is a real difference.
_SHORTEST_WITH_A_TYPO = 4


def may_be_feature(name: str) -> bool:
    """Whether a name is a well-formed feature, and no slip for a known one."""
    base = name.partition("[")[0]
    if not _FEATURE.fullmatch(name) or base.lower() in FIELD_HINTS:
        return False
    known = [*valid_features(), *_DOCUMENTED]
    return base in known or not (base.isupper() or _is_slip(base, [*known, *TEXT_FIELDS]))


def may_be_value(value: str, feature: str) -> bool:
    """Whether a feature's value is well formed, and no slip for a known one."""
    known = known_values(feature)
    if value in known:
        return True
    if feature == "pos" or not _VALUE.fullmatch(value):
        return False
    # Dative for Dat, or Pl for Plur. In CauPass the rest is a value of its own.
    clipped = (
        other.startswith(value) or (value.startswith(other) and value[len(other) :].islower())
        for other in known
    )
    return not (any(clipped) or _is_slip(value, known))


def is_documented(feature: str, value: str) -> bool:
    """Whether the feature is known to UD, and so is the value, if its values are listed."""
    return value in known_values(feature) or feature.partition("[")[0] in _DOCUMENTED


def known_values(feature: str) -> frozenset[str]:
    """The listed values of a feature. A layered one, such as Number[obj], has those of its base."""
    return valid_features().get(feature.partition("[")[0], frozenset())


def _is_slip(word: str, known: Iterable[str]) -> bool:
    """Whether a word differs from a known one only in capitals, letter order, or one letter."""
    word = word.lower()
    return any(
        (sorted(word) == sorted(other) and word[0] == other[0])
        or (len(other) >= _SHORTEST_WITH_A_TYPO and regex.fullmatch(f"(?:{word}){{e<=1}}", other))
        for other in map(str.lower, known)
    )
