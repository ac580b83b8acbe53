"""Says in words what a feature has seen."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations

from setparse.display import counted, numbered
from setparse.engine.partial_tree import PartialTree
from setparse.engine.trace import Part
from setparse.grammar.model import AGREEMENT_LETTERS, Rule
from setparse.learning.hashing import ranking_code
from setparse.morphology.tagset import Features
from setparse.ranking.features import PAIR_PLACES, WORD_FACTS, atom_place
from setparse.ranking.layout import (
    AWAITED_BASE,
    HEAD_IS_LEFT,
    JOINS,
    LABEL_BITS,
    MEMBER_OF_OTHER,
    MEMBERS_LEFT,
    MEMBERS_RIGHT,
    TO_OTHER,
)
from setparse.ranking.profile import profile_texts
from setparse.ranking.trace.scores import ScoredAction
from setparse.ranking.trace.topics import MANUAL_TREE, TOPICS, topic_of

_CONCURS = "manual ranking makes the same arc"
_VERBS = WORD_FACTS | {
    "handrule": "is attached in manual ranking by",
    "handlabel": "is labelled in manual ranking as",
    "awaited": "still awaits, going by manual ranking,",
}
_DISTANCES = ("0", "1", "2", "3", "4", "5 or 6", "7 to 10", "11 to 19", "20 or more")
_AGREEMENT_BITS = [*(n.lower() for names in AGREEMENT_LETTERS.values() for n in names), "lemma"]
_MEMBERS = ("", "on its left", "on its right", "on both sides")
_MEMBER_SIDES = (MEMBERS_LEFT, MEMBERS_RIGHT, MEMBERS_LEFT | MEMBERS_RIGHT)
_QUOTED = frozenset(["word", "lemma", "ending", "sense", "inner", "clitic"])
# A coordination has these facts from its first member.
_OF_GROUP = frozenset(["class", "case", "form", "tag", "sense", "inner", "innertag"])
_ABSENT = {
    "case": "has no case",
    "form": "has no gender, number or person",
    "details": "has no further features",
    "notes": "has no notes",
    "members": "heads no coordination",
    "before": "begins the sentence",
    "handrule": "is left to the fallback by manual ranking",
    "handlabel": "gets no label from its rule in manual ranking",
    "awaited": "awaits no dependent, going by manual ranking",
    "clitic": "has no reflexive",
    "llabel": "has no labelled dependent on its left",
    "rlabel": "has no labelled dependent on its right",
    **dict.fromkeys(["inner", "innertag"], "goes with no function word"),
    **dict.fromkeys(["lchild", "first"], "has nothing on its left yet"),
    **dict.fromkeys(["rchild", "last"], "has nothing on its right yet"),
    **dict.fromkeys(["valency", "size"], "has no dependents yet"),
}
# In the order of the views in `layout`.
_MANUAL_VIEWS = (
    "",
    "attaches {0} to {1}",
    "makes {0} a member under {1}",
    "hangs {0} on the root",
    "gives {0} and {1} one head",
    "attaches {0} to a word below {1}",
    "attaches {0} to a word now below it",
    "attaches {0} further left",
    "attaches {0} further right",
)


class FeatureWording:
    """Describes the features of a sentence's actions. Its partial tree must be finished."""

    def __init__(
        self,
        partial: PartialTree,
        analyses: Sequence[tuple[str, str, Features]],
        notes: Sequence[str],
        rules: Sequence[Rule],
    ) -> None:
        self._partial = partial
        self._words = [word for word, _, _ in analyses]
        texts = [text for analysis in analyses for text in profile_texts(*analysis)]
        names = (*partial.program.label_names, *notes)
        self._texts = {ranking_code(text): text for text in (*texts, *names)}
        self._texts |= {ranking_code(rule.weights_key): rule.name for rule in rules}
        self._texts |= {
            ranking_code(a) ^ ranking_code(b): f"{a}, {b}" for a, b in combinations(notes, 2)
        }

    def by_topic(self, features: list[tuple[float, str]], scored: ScoredAction) -> list[Part]:
        """An action's features, given as weights and templates, added up for each topic."""
        grouped: dict[str, dict[str, float]] = {topic: defaultdict(float) for topic in TOPICS}
        for weight, template in features:
            topic, atoms = topic_of(template)
            grouped[topic][atoms] += weight
        parts = []
        for topic, weights in grouped.items():
            total = sum(weights.values())
            # The feature that stands for the topic is the one that pulls hardest the same way.
            atoms = (max if total >= 0 else min)(weights, key=weights.__getitem__, default="")
            if topic == MANUAL_TREE:
                seen = self._manual_view(scored)
            else:
                seen = self._describe(atoms, scored)
            parts.append(Part(topic, seen, total))
        return parts

    def _manual_view(self, scored: ScoredAction) -> str:
        """Where manual ranking attaches an action's dependent."""
        view = "R>L" if scored.choice & HEAD_IS_LEFT else "L>R"
        same_arc = MEMBER_OF_OTHER if scored.choice & JOINS else TO_OTHER
        if scored.atoms[atom_place(view, False)] == same_arc:
            return _CONCURS
        return self._describe(view, scored)

    def _describe(self, template: str, scored: ScoredAction) -> str:
        """That a place is empty is said only if there is nothing else to say."""
        said: dict[str, list[str]] = defaultdict(list)
        for atom in template.split():
            subject, predicate = self._atom(atom, scored)
            if predicate and predicate not in said[subject]:
                said[subject].append(predicate)
        empty = said.pop("", None) or ["any arc in this direction"]
        clauses = [f"{subject} {' and '.join(parts)}" for subject, parts in said.items()]
        return "; ".join(clauses or empty)

    def _name(self, place: str, scored: ScoredAction) -> str:
        """Empty where the place holds no word."""
        token, size = scored.places[PAIR_PLACES.index(place)], len(self._words)
        return "" if token > size else numbered(self._words, token if token < size else -1)

    def _atom(self, atom: str, scored: ScoredAction) -> tuple[str, str]:
        """A subject and what is said of it."""
        value = scored.atoms[atom_place(atom, False)]
        if "." in atom:
            place, _, fact = atom.partition(".")
            return self._word_fact(place, fact, value, scored)
        if atom == "skip":
            passed = self._name("M", scored)
            return ("the arc", f"passes over {passed}") if passed else _empty("M")
        if atom == "distance" and value:
            return "the distance", f"is {_DISTANCES[value]}"
        if atom.startswith("agree") and value:
            one, other = (
                self._name(p, scored) for p in (atom.removeprefix("agree") or "L-R").split("-")
            )
            return f"{one} and {other}", _agreement(value)
        if ">" in atom and value:
            one, other = (self._name(place, scored) for place in atom.split(">"))
            return "manual ranking", _MANUAL_VIEWS[value].format(one, other)
        return "", ""

    def _word_fact(
        self, place: str, fact: str, value: int, scored: ScoredAction
    ) -> tuple[str, str]:
        name, token = self._name(place, scored), scored.places[PAIR_PLACES.index(place)]
        if not name:
            return _empty(place)
        if token == len(self._words):
            return ("the head", "is the root") if place == "R" else _empty(place)
        members = scored.atoms[atom_place(f"{place}.members", False)]
        if members and fact == "role":
            fact, value = "tag", value ^ members
        if members and fact in _OF_GROUP:
            name = f"the group at {name}"
        if fact == "after" and token == len(self._words) - 1:
            return name, "ends the sentence"
        if not value and fact in _ABSENT:
            return name, _ABSENT[fact]
        return name, f"{_VERBS[fact]} {self._value(fact, value, token)}"

    def _value(self, fact: str, value: int, token: int) -> str:
        if fact == "size":
            return f"{_DISTANCES[value]} more word{'s' * (value != 1)}"
        if fact == "members":
            return _MEMBERS[value]
        if fact == "awaited":
            sides = zip(divmod(value, AWAITED_BASE), ("left", "right"), strict=True)
            return " and ".join(
                f"{counted(n, 'word')}{' or more' * (n > 1)} on its {side}"
                for n, side in sides
                if n
            )
        if fact == "valency":
            # Labels share bits, so only those that the word really has are named.
            labels = (
                name
                for name in self._labels_below(token)
                if value >> ranking_code(name) % LABEL_BITS & 1
            )
            return ", ".join(dict.fromkeys(name or "an unlabelled word" for name in labels))
        if value in self._texts:
            text = self._texts[value] or "untagged"
            return f"“{text}”" if fact in _QUOTED else text
        groups = (self._texts.get(value ^ members) for members in _MEMBER_SIDES)
        return next((f"a group of {text}" for text in groups if text), "several")

    def _labels_below(self, token: int) -> list[str]:
        partial = self._partial
        labels, heads = [], [token]
        for head in heads:
            for other in range(partial.low[head], partial.high[head] + 1):
                if partial.head[other] == head:
                    labels.append(partial.program.label_names[partial.label[other]])
                    heads += [other] if partial.member[other] else []
        return labels


def _empty(place: str) -> tuple[str, str]:
    if place == "M":
        return "", "no unattached word stands between the two"
    few = "no unattached word" if len(place) == 2 else "at most one unattached word"
    return "", f"{few} stands further {'left' if 'L' in place else 'right'}"


def _agreement(value: int) -> str:
    differing = [
        name for i, name in enumerate(reversed(_AGREEMENT_BITS)) if i and not value >> i & 1
    ]
    how = f"differ in {', '.join(reversed(differing))}" if differing else "agree"
    return how + (" and have one lemma" if value & 1 else "")
