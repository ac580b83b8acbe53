"""Says in words what a feature has seen."""

from collections.abc import Iterable, Sequence
from itertools import combinations

from setparse.display import numbered
from setparse.grammar.model import AGREEMENT_LETTERS
from setparse.morphology.tagset import Features
from setparse.ranking.features import PAIR_PLACES, WORD_FACTS, atom_place
from setparse.ranking.profile import code, profile_texts

_DISTANCES = ("0", "1", "2", "3", "4", "5 or 6", "7 to 10", "11 to 19", "20 or more")
_LIKENESS = [*(n.lower() for names in AGREEMENT_LETTERS.values() for n in names), "lemma"]
_MEMBERS = ("nowhere", "on its left", "on its right", "on both sides")
# By the numbers of Ranker._hand_view.
_HAND_VIEWS = (
    "{0} has no head",
    "{0} depends on {1}",
    "{0} is a member under {1}",
    "{0} hangs on the root",
    "{0} and {1} have one head",
    "{0} depends on a word below {1}",
    "{0} depends on a word now below it",
    "{0} depends on another word to its left",
    "{0} depends on another word to its right",
)


class Wording:
    """For one sentence."""

    def __init__(
        self,
        analyses: Sequence[tuple[str, str, Features]],
        rules: Iterable[str],
        labels: Iterable[str],
        notes: Sequence[str],
    ) -> None:
        self._words = [word for word, _, _ in analyses]
        self._labels = [label for label in labels if label]
        texts = [text for analysis in analyses for text in profile_texts(*analysis)]
        self._texts = {code(text): text for text in (*texts, *rules, *self._labels, *notes)}
        self._texts |= {code(a) ^ code(b): f"{a}, {b}" for a, b in combinations(notes, 2)}
        self._texts |= {0: "nothing", 1: "the root"}

    def describe(self, template: str, atoms: Sequence[int], tokens: Sequence[int]) -> str:
        """`tokens` are the words in PAIR_PLACES."""
        names = dict(zip(PAIR_PLACES, map(self._name, tokens), strict=True))
        parts = (self._atom(a, atoms[atom_place(a, False)], names) for a in template.split())
        return "; ".join(dict.fromkeys(parts))

    def _name(self, token: int) -> str:
        if token > len(self._words):
            return ""
        return numbered(self._words, token if token < len(self._words) else -1)

    def _atom(self, atom: str, value: int, names: dict[str, str]) -> str:
        if atom == "skip":
            return f"the arc passes over {names['M']}" if value else "no unattached word between"
        if atom == "distance":
            return f"distance {_DISTANCES[value]}"
        if atom.startswith("agree"):
            one, other = (names[place] for place in (atom[5:] or "L-R").split("-"))
            return _likeness(value, one, other)
        if ">" in atom:
            one, other = (names[place] or "no word" for place in atom.split(">"))
            return "by PROB, " + _HAND_VIEWS[value].format(one, other)
        place, _, fact = atom.partition(".")
        if not names[place]:
            side = "between" if place == "M" else f"further {'left' if 'L' in place else 'right'}"
            return f"no unattached word {side}"
        if names[place] == self._name(len(self._words)):
            return "the root comes next" if place != "R" else "the head is the root"
        return f"{names[place]} {WORD_FACTS[fact]} {self._value(fact, value)}"

    def _value(self, fact: str, value: int) -> str:
        if fact == "size":
            return f"{_DISTANCES[value]} more words"
        if fact == "members":
            return _MEMBERS[value]
        if fact == "awaited":
            return f"{value // 3} dependents on its left and {value % 3} on its right"
        if fact == "valency":
            labels = (label for label in self._labels if value >> code(label) % 29 & 1)
            return " or ".join(labels) or "nothing"
        if fact == "role" and value not in self._texts:
            for members in (1, 2, 3):
                if value ^ members in self._texts:
                    return f"a group of {self._texts[value ^ members]}"
        return self._texts.get(value, "several")


def _likeness(value: int, one: str, other: str) -> str:
    if not value:
        return "no second word to agree with"
    differing = [name for i, name in enumerate(reversed(_LIKENESS)) if i and not value >> i & 1]
    how = f"differ in {', '.join(reversed(differing))}" if differing else "agree"
    return f"{one} and {other} {how}" + (" and have one lemma" if value & 1 else "")
