"""The record of what each layer found and selected, and why the other matches lost."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from setparse.display import numbered
from setparse.engine.code import Program
from setparse.engine.matches import Matches
from setparse.engine.once import RoleAssigner
from setparse.grammar.model import ROOT_ELEMENT, Rule
from setparse.trees.hybrid import ROOT

REASONS = {
    "taken": "a word of it is already taken",
    "repeated": "the same arc is already there",
    "cycle": "it would make a cycle",
    "crossing": "it would cross an arc",
    "filled": "its head already has a dependent with that label, and takes only one",
    "grouped": "its members are already in one phrase",
    "overlap": "it overlaps a clause that is already set aside",
    "everything": "it would set the whole segment aside",
    "forbidden": "an arc that it forbids is already there",
    "unmet": "an arc that it needs is not there",
    "noted": "its notes are already there",
    "idle": "the words that it would mark are absent",
}


# The topic of the part of a score that is the rule's own.
RULE_TOPIC = "the rule"


class Part(NamedTuple):
    """What all the features on one topic, such as "agreement", add to an arc's score.

    `seen` says in words the main facts that they saw.
    """

    topic: str
    seen: str
    weight: float


class ArcScore(NamedTuple):
    """The score of attaching one word to `head`. Its parts add up to it; the rule's is first."""

    head: int
    score: float
    parts: tuple[Part, ...]


class Difference(NamedTuple):
    """By how much one arc leads another on a topic, and what was seen of each."""

    topic: str
    lead: float
    own: str
    rival: str


class LabelOption(NamedTuple):
    """A label that a word could have, without any suffix such as _Co.

    `match` offers it; None means a DEFAULT line or no label. `score` is None unless the weights
    chose among several labels. `held_by` is the word that kept it from this one, under ONCE.
    """

    label: str
    score: float | None
    match: "Match | None"
    held_by: int | None = None


@dataclass(eq=False, slots=True, repr=False)
class Match:
    """One place where a rule's template fits. Tokens count from 0."""

    rule: Rule
    layer: str
    # The words that the layer saw together. Matches of one round share this object.
    segment: tuple[int, ...]
    # The token at each template index that an action refers to.
    elements: dict[int, int]
    first: int
    last: int
    length: int
    score: float
    selected: bool = False
    reason: str = ""
    # Where the weights scored it: the dependent and head that they saw, the rule's share of the
    # score, and the strongest features in words.
    weighed: tuple[int, int] | None = None
    share: float | None = None
    features: tuple[tuple[str, float], ...] = ()
    beaten_by: "Match | None" = None
    # By dependent, each of its arcs that the weights scored. `weighed` is one of these.
    arc_scores: dict[int, ArcScore] = field(default_factory=dict)
    # By each word whose arc it made: the label that the word got, then those that lost, best first.
    # Where the first option's match is another, the arc is by this rule and the label by that one.
    labels: dict[int, tuple[LabelOption, ...]] = field(default_factory=dict)
    # All the words of the sentence.
    words: Sequence[str] = ()
    # Under neural ranking, by each word in `arc_scores`: the probability of that head, among all
    # the heads that matches propose for the word.
    probabilities: dict[int, float] = field(default_factory=dict)

    def __repr__(self) -> str:
        words = list(self.words)
        shown = [numbered(words, token) if words else str(token) for token in sorted(self.tokens)]
        return f"<Match {self.name}: {' '.join(shown)}, {'selected' if self.selected else 'lost'}>"

    def contrast(self, rival: "Match", token: int) -> list[Difference]:
        """Where its score for a word's arc differs from a rival's, the largest difference first.

        The leads add up to the difference of the scores. Empty unless the weights scored both.
        """
        if token not in self.arc_scores or token not in rival.arc_scores:
            return []
        pairs = zip(self.arc_scores[token].parts, rival.arc_scores[token].parts, strict=True)
        differences = [
            Difference(own.topic, own.weight - other.weight, own.seen, other.seen)
            for own, other in pairs
            if own.weight != other.weight
        ]
        return sorted(differences, key=lambda difference: -abs(difference.lead))

    @property
    def name(self) -> str:
        """The name of the rule."""
        return self.rule.name

    @property
    def tokens(self) -> tuple[int, ...]:
        """The tokens that the rule's actions refer to."""
        return tuple(self.elements.values())

    @property
    def arcs(self) -> list[tuple[int, int]]:
        """The pairs of dependent and head that it proposes; the root is -1."""
        arcs = []
        for mark in self.rule.marks:
            marked = [self.elements[index] for index in mark.elements if index in self.elements]
            if marked and (mark.phrase or mark.head is not None):
                head = marked[-1] if mark.head is None else self.elements.get(mark.head, marked[-1])
                if not self.rule.sets_aside(mark):
                    arcs += [(token, head) for token in marked if token != head]
                marked = [head]
            if mark.governor == ROOT_ELEMENT:
                arcs += [(token, ROOT) for token in marked]
            elif mark.governor in self.elements:
                arcs += [(token, self.elements[mark.governor]) for token in marked]
        return arcs


def record_matches(
    rules: list[Rule],
    program: Program,
    found: Matches,
    rounds: list[tuple[int, list[int], list[tuple[int, str, int]]]],
    words: Sequence[str] = (),
) -> dict[int, Match]:
    """Returns a Match for each match in the selector's rounds, keyed by its number.

    They are in the order of layers, segments and rank.
    """
    records: dict[int, Match] = {}
    indices: dict[int, list[int]] = {}
    for layer, tokens, verdicts in rounds:
        segment = tuple(tokens)
        for number, reason, rival in verdicts:
            code = program.rules[found.rule[number]]
            rule = rules[code.rule]
            if code.rule not in indices:
                indices[code.rule] = rule.bound_elements()
            slots = (found.token(number, slot) for slot in range(code.slot_count))
            records[number] = Match(
                rule,
                program.layers[layer].name,
                segment,
                {
                    i: token
                    for i, token in zip(indices[code.rule], slots, strict=True)
                    if token >= 0
                },
                found.first[number],
                found.last[number],
                found.length[number],
                score=rule.prob,
                selected=not reason,
                reason=REASONS.get(reason, ""),
                beaten_by=records.get(rival),
                words=words,
            )
    return records


def record_labels(records: dict[int, Match], roles: RoleAssigner) -> None:
    """Tells each match of a labelled tree which words it attached, and what gave their labels."""
    labeller, partial = roles.labeller, roles.labeller.partial
    for token in range(partial.matrix.size):
        if maker := records.get(partial.match[token]):
            label = partial.program.label_names[labeller.label[token]]
            maker.labels[token] = (LabelOption(label, None, records.get(labeller.giver[token])),)
    for token, lost, giver, holder in roles.displaced:
        if maker := records.get(partial.match[token]):
            name, held_by = partial.program.label_names[lost], holder if holder >= 0 else None
            maker.labels[token] += (LabelOption(name, None, records.get(giver), held_by),)
