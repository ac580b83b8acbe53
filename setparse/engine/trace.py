"""The record of what each layer found and selected, and why the other matches lost."""

from dataclasses import dataclass, field

from setparse.engine.code import Program
from setparse.engine.matches import Matches
from setparse.grammar.model import ROOT_ELEMENT, Rule
from setparse.trees.hybrid import ROOT

REASONS = {
    "taken": "a word of it is already taken",
    "repeated": "the same arc is already there",
    "cycle": "it would make a cycle",
    "crossing": "it would cross an arc",
    "grouped": "its members are already in one phrase",
    "overlap": "it overlaps a clause that is already set aside",
    "everything": "it would set the whole segment aside",
    "forbidden": "an arc that it forbids is already there",
    "unmet": "an arc that it needs is not there",
    "noted": "its notes are already there",
    "idle": "the words that it would mark are absent",
}


@dataclass(eq=False, slots=True)
class Match:
    """One place where a rule's template fits. Tokens count from 0."""

    rule: Rule = field(repr=False)
    layer: str
    # The words that the layer saw together. Matches of one round share this object.
    segment: tuple[int, ...] = field(repr=False)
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
    features: tuple[tuple[str, float], ...] = field(default=(), repr=False)
    beaten_by: "Match | None" = field(default=None, repr=False)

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
            )
    return records
