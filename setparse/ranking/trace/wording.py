"""Adds up an action's features by topic, and says in words what each topic has seen."""

from collections.abc import Sequence

from setparse.display import counted, numbered
from setparse.engine.partial_tree import PartialTree
from setparse.engine.trace import Part
from setparse.grammar.model import AGREEMENT_LETTERS
from setparse.learning.hashing import ranking_code
from setparse.morphology.tagset import Features
from setparse.ranking.features import PAIR_PLACES, atom_place
from setparse.ranking.layout import (
    AWAITED_BASE,
    HEAD_IS_LEFT,
    JOINS,
    LABEL_BITS,
    MEMBER_OF_OTHER,
    TO_OTHER,
)
from setparse.ranking.profile import profile_texts
from setparse.ranking.trace import topics
from setparse.ranking.trace.scores import ScoredAction

_DISTANCES = ("0", "1", "2", "3", "4", "5 or 6", "7 to 10", "11 to 19", "20 or more")
_AGREEMENT_BITS = [*(n.lower() for names in AGREEMENT_LETTERS.values() for n in names), "lemma"]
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

    def __init__(self, partial: PartialTree, analyses: Sequence[tuple[str, str, Features]]) -> None:
        self._partial = partial
        self._words = [word for word, _, _ in analyses]
        texts = (text for analysis in analyses for text in profile_texts(*analysis))
        self._texts = {ranking_code(text): text for text in texts}

    def by_topic(self, features: list[tuple[float, str]], scored: ScoredAction) -> list[Part]:
        """An action's features, given as weights and templates, added up for each topic."""
        sums = dict.fromkeys(topics.TOPICS, 0.0)
        for weight, template in features:
            sums[topics.topic_of(template)] += weight
        seen = self._seen(scored)
        return [Part(topic, seen[topic], total) for topic, total in sums.items()]

    def _seen(self, scored: ScoredAction) -> dict[str, str]:
        """For each topic, the main facts that its features saw."""
        dependent, head = "RL" if scored.choice & HEAD_IS_LEFT else "LR"
        places = [dependent] if scored.head < 0 else [dependent, head]
        both = f"{self._name(dependent, scored)} and {self._name(head, scored)}"
        passed = self._name("M", scored)
        distance = _DISTANCES[_atom("distance", scored)]
        rooted = "the head is the root" if scored.head < 0 else ""
        return {
            topics.MANUAL_TREE: self._manual_view(dependent, head, scored),
            topics.AWAITED: "; ".join(self._awaited(place, scored) for place in places),
            topics.BETWEEN: f"the arc passes over {passed}" if passed else "none is unattached",
            topics.NEIGHBOURS: self._neighbours(scored),
            topics.AGREEMENT: rooted or f"{both} {_agreement(_atom('agree', scored))}",
            topics.DISTANCE: rooted or f"the distance is {distance}",
            topics.DEPENDENTS: "; ".join(self._dependents(place, scored) for place in places),
            topics.WORDS: " and ".join(self._word(place, scored) for place in (dependent, head)),
            topics.TAGS: "; ".join(self._tag(place, scored) for place in places),
        }

    def _name(self, place: str, scored: ScoredAction) -> str:
        """Empty where the place holds no word."""
        token, size = scored.places[PAIR_PLACES.index(place)], len(self._words)
        return "" if token > size else numbered(self._words, token if token < size else -1)

    def _manual_view(self, dependent: str, head: str, scored: ScoredAction) -> str:
        view = _atom(f"{dependent}>{head}", scored)
        if view == (MEMBER_OF_OTHER if scored.choice & JOINS else TO_OTHER):
            return "manual ranking makes the same arc"
        names = self._name(dependent, scored), self._name(head, scored)
        return f"manual ranking {_MANUAL_VIEWS[view].format(*names)}"

    def _awaited(self, place: str, scored: ScoredAction) -> str:
        """The dependents that a word has in the manual tree, and that are still unattached."""
        counts = divmod(_atom(f"{place}.awaited", scored), AWAITED_BASE)
        awaited = [
            f"{counted(count, 'word')}{' or more' * (count > 1)} on its {side}"
            for count, side in zip(counts, ("left", "right"), strict=True)
            if count
        ]
        return f"{self._name(place, scored)} awaits {' and '.join(awaited) or 'none'}"

    def _neighbours(self, scored: ScoredAction) -> str:
        left, right = (
            self._name(place, scored)
            if scored.places[PAIR_PLACES.index(place)] < len(self._words)
            else "no word"
            for place in ("LL", "RR")
        )
        return f"{left} is unattached on the left, {right} on the right"

    def _word(self, place: str, scored: ScoredAction) -> str:
        """A preposition is seen together with its noun, and a noun with its preposition."""
        inner = _atom(f"{place}.inner", scored)
        text = self._texts.get(inner) if inner else None
        return self._name(place, scored) + (f" (with “{text}”)" if text else "")

    def _tag(self, place: str, scored: ScoredAction) -> str:
        """A coordination has the tag of its first member."""
        kind = "a group of " if _atom(f"{place}.members", scored) else ""
        tag = self._texts.get(_atom(f"{place}.tag", scored)) or "untagged"
        return f"{self._name(place, scored)} is {kind}{tag}"

    def _dependents(self, place: str, scored: ScoredAction) -> str:
        bits, token = _atom(f"{place}.valency", scored), scored.places[PAIR_PLACES.index(place)]
        # Labels share bits, so only those that the word really has are named.
        labels = dict.fromkeys(
            label or "an unlabelled word"
            for label in self._labels_below(token)
            if bits >> ranking_code(label) % LABEL_BITS & 1
        )
        unnamed = "some" if _atom(f"{place}.size", scored) else "none"
        return f"{self._name(place, scored)} has {', '.join(labels) or unnamed}"

    def _labels_below(self, token: int) -> list[str]:
        partial = self._partial
        labels, heads = [], [token]
        for head in heads:
            for other in range(partial.low[head], partial.high[head] + 1):
                if partial.head[other] == head:
                    labels.append(partial.program.label_names[partial.label[other]])
                    heads += [other] if partial.member[other] else []
        return labels


def _atom(name: str, scored: ScoredAction) -> int:
    return scored.atoms[atom_place(name, False)]


def _agreement(value: int) -> str:
    differing = [
        name for i, name in enumerate(reversed(_AGREEMENT_BITS)) if i and not value >> i & 1
    ]
    how = f"differ in {', '.join(reversed(differing))}" if differing else "do not disagree"
    return how + (" and have one lemma" if value & 1 else "")
