"""Turns a parsed query into variables, constraints, and the order in which to bind them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from setparse.engine.conditions.agreement import AgreementBits
from setparse.engine.conditions.numbering import ConditionTable
from setparse.grammar.conditions import ANY_TOKEN, Condition
from setparse.grammar.model import Agreement, Element, TreeTest
from setparse.grammar.query import Query
from setparse.search.arcs import LabelledArcs
from setparse.search.template import ONE, OPTIONAL, kind_of


class Step(NamedTuple):
    """An element: its kind, the column of its condition, and its edge if it is one."""

    kind: int
    column: int
    edge: str = ""


class Link(NamedTuple):
    """A tree test between the variable `own` and `other`, or else any word of a column."""

    own: int
    other: int | None
    column: int
    upward: bool
    transitive: bool
    negated: bool
    # None without AS.
    arcs: LabelledArcs | None
    # Whether the root will do as the head, as in DEPENDS v AS root.
    takes_root: bool


# Variables that must share one of a feature's agreement bits, and those bits.
Concord = tuple[frozenset[int], int]


@dataclass(slots=True)
class Turn:
    """One variable, with the constraints that can be tested once those before it are bound."""

    variable: int
    # The links to earlier variables: the link's number, that variable, and if it is the head.
    links: list[tuple[int, int, bool]]
    # Whether an AGREE, a DISAGREE or a SAME is to be tested here.
    compares: bool


class Plan:
    """A compiled query. Its variables are the indices of `steps`: the template, then bound words.

    The variables that tests connect are bound one after another, so that each test narrows the
    choice as early as it can. The others come last, where the template leaves no dead ends.
    """

    def __init__(self, query: Query, literal: bool) -> None:
        agreeing = (*query.agreements, *query.disagreements)
        self.conditions = ConditionTable()
        self.agreement = AgreementBits(name for one in agreeing for name in one.features)
        # The condition's bit and scope, for each column of the table of a sentence's tokens.
        self.columns: list[tuple[int, str]] = []
        template, names, self._split_at = _with_a_word(query)
        self.length = len(template)
        self.steps = list(map(self._step, template))
        self.contexts = [(c, list(map(self._step, c.elements))) for c in query.contexts]
        # For a word that a test binds, the variable that it hangs on.
        self.anchors: dict[int, int] = {}
        self.links = [self._link(test, literal) for test in query.tests]
        self.names = {
            at: names[at] for at, step in enumerate(self.steps) if step.kind in (ONE, OPTIONAL)
        }
        self.optional = {at for at in self.names if self.steps[at].kind == OPTIONAL}
        for variable, anchor in self.anchors.items():
            if anchor in self.optional:
                self.optional.add(variable)
        # The columns that some word of the sentence must meet.
        self.required = [self.steps[at].column for at in self.names if at not in self.optional]
        self.concords = self._concords(query.agreements)
        self.discords = [self._concords([one]) for one in query.disagreements]
        self.same = [self._variables(group) for group in query.same]
        self.parts = self._parts()
        self.turns = [turn for part in self.parts for turn in part]

    def _variable(self, index: int) -> int:
        return index + (index > self._split_at)

    def _variables(self, indices: Iterable[int]) -> frozenset[int]:
        return frozenset(map(self._variable, indices))

    def _column(self, condition: Condition, scope: str = "") -> int:
        column = self.conditions.bit(condition), scope
        if column not in self.columns:
            self.columns.append(column)
        return self.columns.index(column)

    def _step(self, element: Element) -> Step:
        return Step(kind_of(element), self._column(element.condition, element.scope), element.edge)

    def _link(self, test: TreeTest, literal: bool) -> Link:
        own, column = self._variable(test.element), self._column(test.condition)
        other = None if test.other is None else self._variable(test.other)
        if test.binds is not None:
            other = self._variable(test.binds)
            self.anchors[other] = own
            self.steps.append(Step(ONE, column))
        arcs = LabelledArcs(test.labels, literal) if test.labels else None
        takes_root = bool(test.labels) and other is None and test.condition == ANY_TOKEN
        return Link(
            own, other, column, test.upward, test.transitive, test.negated, arcs, takes_root
        )

    def _concords(self, agreements: Iterable[Agreement]) -> list[Concord]:
        """As in a rule, AGREEs that share a word and a feature are joined."""
        concords = []
        for feature, mask in self.agreement.masks.items():
            groups = (self._variables(a.elements) for a in agreements if feature in a.features)
            concords += [(group, mask) for group in _joined(groups)]
        return concords

    def _parts(self) -> list[list[Turn]]:
        """The turns, grouped by the tests that connect their variables."""
        pairs = [frozenset([x.own, x.other]) for x in self.links if x.other is not None]
        compared = [group for concords in (self.concords, *self.discords) for group, _ in concords]
        compared += self.same
        alone = [frozenset([variable]) for variable in self.names]
        groups = sorted(_joined([*pairs, *compared, *alone]), key=lambda g: (-len(g), min(g)))
        return [self._turns(group, frozenset().union(*compared)) for group in groups]

    def _turns(self, group: frozenset[int], compared: frozenset[int]) -> list[Turn]:
        turns: list[Turn] = []
        done: set[int] = set()
        while waiting := sorted(group - done):
            ready = [at for at in waiting if at not in self.anchors or self.anchors[at] in done]
            options = [Turn(at, self._links_back(at, done), at in compared) for at in ready]
            turns.append(max(options, key=self._narrowness))
            done.add(turns[-1].variable)
        return turns

    def _links_back(self, variable: int, done: set[int]) -> list[tuple[int, int, bool]]:
        links = []
        for number, link in enumerate(self.links):
            if link.own == variable and link.other is not None and link.other in done:
                links.append((number, link.other, link.upward))
            elif link.other == variable and link.own in done:
                links.append((number, link.own, not link.upward))
        return links

    def _narrowness(self, turn: Turn) -> tuple[int, int]:
        """An arc leaves fewer words to try than a path does."""
        needed = [self.links[at] for at, _, _ in turn.links if not self.links[at].negated]
        return sum(not link.transitive for link in needed), len(needed)


def _with_a_word(query: Query) -> tuple[list[Element], list[str], int]:
    """The template and names, and the index of a gap that was split; if none was, a higher one.

    A hit needs a word. In a template of gaps, such as `noun+`, that is the first word of the gap.
    """
    template, names = list(query.template), list(query.names)
    if any(kind_of(element) == ONE for element in template):
        return template, names, len(names)
    at, gap = next((at, x) for at, x in enumerate(template) if x.repeats and not x.optional)
    template[at : at + 1] = replace(gap, repeats=False), replace(gap, optional=True)
    names.insert(at + 1, "")
    return template, names, at


def _joined(groups: Iterable[frozenset[int]]) -> list[frozenset[int]]:
    """Unites the groups that overlap."""
    joined: list[frozenset[int]] = []
    for group in groups:
        touching = [other for other in joined if other & group]
        joined = [*(other for other in joined if not other & group), group.union(*touching)]
    return joined
