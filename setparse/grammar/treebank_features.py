"""Tells a treebank's own features and values from misspelt ones.

UD lets each treebank have features and values of its own. So a rule or a query may test whatever
is well formed and is no slip for a known one, with a warning unless UD documents it or the
language's manifest declares it.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from string import digits

import regex

from setparse.grammar.conditions import TEXT_FIELDS
from setparse.grammar.habits import FIELD_HINTS
from setparse.grammar.source import Place, suggest
from setparse.morphology.features import Features, documented_features, valid_features

# As in UD's validator.
FEATURE = re.compile(r"[A-Z][A-Za-z0-9]*(?:\[[a-z0-9]+\])?")
_VALUE = re.compile(r"[A-Z0-9][A-Za-z0-9]*")
# Among shorter names, such as the cases Abl and Obl, one letter is a real difference.
_SHORTEST_WITH_A_TYPO = 4
_DECLARE = "declare it under [features] in language.toml"

Warn = Callable[[Place, str], None]


@dataclass(frozen=True, slots=True)
class Vocabulary:
    """The features and values that patterns may use: UD's, and those that a language declares.

    A declared feature with no values may have any.
    """

    declared: Features = field(default_factory=dict)

    def names(self) -> list[str]:
        """The known features, with "pos" among them."""
        return [*valid_features(), *documented_features(), *self.declared]

    def values(self, feature: str) -> frozenset[str]:
        """The known values of a feature. Number[obj] has those of Number too."""
        return frozenset().union(*self._listed(feature))

    def knows(self, feature: str, value: str = "") -> bool:
        """Whether the feature is known, and also the value if one is given."""
        listed = self._listed(feature)
        if not listed or not value or value in self.values(feature):
            return bool(listed)
        return not all(listed) and bool(_VALUE.fullmatch(value))

    def may_be_feature(self, name: str) -> bool:
        """Whether a name is a known feature, or is well formed and no slip for a known one."""
        if name in self.names():
            return True
        base = name.partition("[")[0]
        if not FEATURE.fullmatch(name):
            return False
        return self.knows(base) or not (
            base.lower() in FIELD_HINTS
            or base.isupper()
            or _slipped(base, [*self.names(), *TEXT_FIELDS])
        )

    def may_be_value(self, feature: str, value: str) -> bool:
        """Whether a value is known, or is well formed and no slip for a known one."""
        if value and self.knows(feature, value):
            return True
        if feature == "pos" or not _VALUE.fullmatch(value):
            return False
        return not _meant_value(value, self.values(feature))

    def is_testable(self, item: str) -> bool:
        """Whether a pattern can test an item of FEATS, such as PronType=Int,Rel, as it is spelt."""
        name, _, values = item.partition("=")
        return self.may_be_feature(name) and all(
            self.may_be_value(name, value) for value in values.split(",")
        )

    def feature_hint(self, name: str, others: Iterable[str] = ()) -> str:
        """The hint for a name that cannot be a feature. `others` may stand in its place too."""
        base, bracket, layer = name.partition("[")
        known = [*others, *self.names()]
        if meant := _slipped(base, known):
            return f"did you mean {meant}{(bracket + layer).lower()}?"
        return suggest(name, known, f"use {', '.join([*others, 'pos', 'Case'])}…")

    def check_feature(self, name: str, place: Place, warn: Warn) -> None:
        """Raises PatternError for a misspelt feature, and warns of one that is not known."""
        if not self.may_be_feature(name):
            hint = self.feature_hint(name)
            if FEATURE.fullmatch(name):
                hint += f" (if the treebank has this feature, {_DECLARE})"
            raise place.error(f"{name} is no feature", hint)
        if not self.knows(name):
            warn(place, _unlisted(name))

    def check_value(
        self, feature: str, value: str, place: Place, warn: Warn, escapable: bool = False
    ) -> None:
        """Raises PatternError for a misspelt value, and warns of one that is not known.

        A value is `escapable` where a backslash before it would have it taken as it stands.
        """
        if self.knows(feature, value):
            return
        known = self.values(feature)
        hint = "write a bare value with a capital, as in FEATS"
        if meant := _meant_value(value, known):
            hint = f"did you mean {meant}?"
        elif known:
            hint = suggest(value, known)
        if self.may_be_value(feature, value):
            warn(place, _unlisted(f"{feature}={value}", hint if known else ""))
            return
        if feature != "pos" and value.isalnum():
            way = f"write \\{value}" if escapable else _DECLARE
            hint += f" (if the treebank has it, {way})"
        raise place.error(f"{feature} has no value {value}", hint)

    def _listed(self, feature: str) -> list[frozenset[str]]:
        tables = valid_features(), documented_features(), self.declared
        names = dict.fromkeys([feature, feature.partition("[")[0]])
        return [table[name] for table in tables for name in names if name in table]


def _unlisted(what: str, hint: str = "") -> str:
    cause = f"{what} is not in UD's common list, so only some treebanks have it"
    return "; ".join(filter(None, [cause, f"if yours does, {_DECLARE}", hint]))


def _meant_value(value: str, known: frozenset[str]) -> str:
    """The known value that this one is a slip for, or a longer or shorter form of; or ""."""
    # Dative for Dat, or Pl for Plur. In CauPass the rest is a value of its own.
    clipped = (
        other
        for other in sorted(known)
        if (other.startswith(value) and other[len(value) :].isalpha())
        or (value.startswith(other) and value[len(other) :].islower())
    )
    return _slipped(value, known) or next(clipped, "")


def _slipped(word: str, known: Iterable[str]) -> str:
    """The known word from which this differs only in capitals, letter order or one letter; or "".

    Words that differ only in their number, such as Bantu1 and Bantu2, are both meant.
    """
    lower, stem = _folded(word), word.rstrip(digits)
    others = {_folded(o): o for o in sorted(known) if o == word or o.rstrip(digits) != stem}
    if lower in others:
        return others[lower]
    for other, spelt in others.items():
        if sorted(lower) == sorted(other) and lower[0] == other[0]:
            return spelt
    near = regex.compile(f"(?:{regex.escape(lower)}){{e<=1}}")
    long = (other for other in others if len(other) >= _SHORTEST_WITH_A_TYPO)
    return next((others[other] for other in long if near.fullmatch(other)), "")


def _folded(word: str) -> str:
    """Many schools spell Acc, Loc and Voc with a k."""
    return word.lower().replace("k", "c")
