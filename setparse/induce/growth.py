"""Grows a rule on a table, test by test, and then drops the tests that do not earn their place."""

from collections.abc import Iterator
from dataclasses import replace
from heapq import nlargest
from typing import NamedTuple

from setparse.grammar.model import AGREEMENT_LETTERS
from setparse.induce.draft import ANYTHING, Context, Draft, Gap, Kind, TreeTest
from setparse.induce.spelling import value_text
from setparse.induce.survey import BASES, Survey
from setparse.induce.table import OWN_WORDS, Table, Test
from setparse.trees.hybrid import ROOT

MOST_TESTS = 6
MOST_LEMMAS = 8
# What a test must win to stay, in units of the search's `price`. Classes and features of the
# rule's own words are the cheapest, so that they are preferred where tests do equally well.
_PRICES = {
    "adjacent": 0.5,
    "agree": 0.7,
    "dependent": 0.8,
    "head": 0.8,
    "before": 1.5,
    "after": 1.5,
}
_LEMMA_PRICE = 0.5
_NEGATION_PRICE = 0.1
# Of other words than the rule's own, no other feature is likely to matter.
_CONTEXT_FEATURES = ("Case", "VerbForm")
# The beam keeps the best rule by wins times precision to each of these powers.
_PRECISION_POWERS = (0.5, 1.0, 2.0, 4.0)
# After the first step, only so many of the best tests are tried again.
_SHORTLIST = 250


class Grown(NamedTuple):
    """Some tests, the rows that pass them all, and their estimated gain less their price."""

    worth: float
    tests: tuple[Test, ...]
    rows: int


class Grower:
    """A beam search for the tests that make the best rule of a table."""

    def __init__(self, survey: Survey, table: Table, price: float, needed: int = 0) -> None:
        """If `needed` has rows, every rule must choose one of them."""
        self._survey = survey
        self._table = table
        self._price = price
        self._needed = needed
        self._columns = self._usable_columns()
        self._seed: tuple[Test, ...] = ()
        self._seed_columns: dict[Test, int] = {}
        self._lemmas = table.lemma_columns(1 if needed else 2)

    def grow(self, seed: tuple[Test, ...] = (), most_tests: int = MOST_TESTS) -> list[Grown]:
        """The best rule of each length, pruned, and the best of them first. All keep the `seed`."""
        table = self._table
        self._seed = seed
        for test in seed:
            self._seed_columns[test] = table.column(test)
        beam = [self._grown(seed)]
        found = beam[:]
        tests = [(test, column, self._cost(test)) for test, column in self._columns.items()]
        for depth in range(most_tests):
            steps = [step for parent in beam for step in self._steps(parent, tests)]
            if not steps:
                break
            if depth == 1:
                ranked = nlargest(len(steps), steps, key=lambda s: s[0] * s[0] / (s[0] + s[1]))
                kept = set(list(dict.fromkeys(step[4] for step in ranked))[:_SHORTLIST])
                tests = [entry for entry in tests if entry[0] in kept]
            best = max(steps, key=lambda s: s[0] - s[1] - s[2])
            found.append(self._grown((*best[3].tests, best[4])))
            floor = max(grown.worth for grown in found)
            steps = [s for s in steps if s[1] and (s[0] - s[2] > floor)]
            picks = [
                max(steps, key=lambda s: (s[0] - s[2]) * (s[0] / (s[0] + s[1])) ** power)
                for power in (_PRECISION_POWERS if steps else ())
            ]
            grown = (self._grown((*step[3].tests, step[4])) for step in picks)
            beam = list({one.rows: one for one in grown}.values())
        pruned = {table.chosen(one.rows): one for one in map(self._pruned, reversed(found))}
        able = (one for one in pruned.values() if self._serves(one.rows))
        return sorted(able, key=lambda one: -one.worth)

    def _serves(self, rows: int) -> bool:
        return not self._needed or bool(self._table.chosen(rows) & self._needed)

    def _steps(
        self, parent: Grown, tests: list[tuple[Test, int, float]]
    ) -> Iterator[tuple[float, float, float, Grown, Test]]:
        """Each test that narrows a rule, with the wins, losses and price of the result."""
        count, needed = self._table.count, self._needed
        paid = sum(map(self._cost, parent.tests))
        has_only = any(test.place == "only" for test in parent.tests)
        for test, column, cost in [*tests, *self._lemma_tests(parent)]:
            rows = parent.rows & column
            if rows == parent.rows or (has_only and test.place == "only"):
                continue
            if not needed or (rows & needed and self._serves(rows)):
                won, lost = count(rows)
                if won:
                    yield won, lost, paid + cost, parent, test

    def _lemma_tests(self, parent: Grown) -> Iterator[tuple[Test, int, float]]:
        """For each of the rule's words, the best lemma, and all those that earn their place."""
        for place in OWN_WORDS:
            if any(
                t.place == place and t.kind and t.kind.lemmas and not t.negated
                for t in parent.tests
            ):
                continue
            gains = []
            for (own, lemma), column in self._lemmas.items():
                if own == place and (rows := parent.rows & column):
                    won, lost = self._table.count(rows)
                    gains.append((won - lost, won * won / (won + lost or 1), lemma, rows))
            paying = [
                g for g in nlargest(MOST_LEMMAS, gains) if g[0] > 1 + _LEMMA_PRICE * self._price
            ]
            promising = nlargest(1, gains, key=lambda gain: gain[1])
            required = [gain for gain in gains if gain[3] & self._needed][:1]
            for chosen in (paying + required, required or promising):
                if lemmas := tuple(sorted({gain[2] for gain in chosen})):
                    test = Test(place, Kind(lemmas=lemmas))
                    # Lemmas share no row.
                    self._columns[test] = sum(self._lemmas[place, lemma] for lemma in lemmas)
                    yield test, self._columns[test], self._cost(test)

    def _cost(self, test: Test) -> float:
        lemmas = len(test.kind.lemmas) if test.kind else 0
        cost = _PRICES.get(test.place, 1.0) + _LEMMA_PRICE * lemmas + _NEGATION_PRICE * test.negated
        return self._price * cost

    def _grown(self, tests: tuple[Test, ...]) -> Grown:
        rows = self._table.all
        for test in tests:
            rows &= self._seed_columns[test] if test in self._seed else self._columns[test]
        won, lost = self._table.count(rows)
        return Grown(won - lost - sum(map(self._cost, tests)), tests, rows)

    def _pruned(self, grown: Grown) -> Grown:
        for test in grown.tests[len(self._seed) :]:
            shorter = self._grown(tuple(other for other in grown.tests if other != test))
            if shorter.worth >= grown.worth and self._serves(shorter.rows):
                return self._pruned(shorter)
        return grown

    def _usable_columns(self) -> dict[Test, int]:
        """The tests and their negations that tell rows apart; of equal ones, the cheapest."""
        table = self._table
        good = self._needed or table.mended | table.relabelled
        unnoted = table.shape.placement.overrules
        found: dict[int, Test] = {}
        for test, column in table.columns.items():
            if column in (0, table.all):
                continue
            if unnoted and test.kind and not self._survey.noted.isdisjoint(test.kind.classes):
                continue
            for choice, rows in table.choices(test):
                cheapest = rows not in found or self._cost(choice) < self._cost(found[rows])
                if rows & good and cheapest and not _is_accidental(choice):
                    found[rows] = choice
        return {test: rows for rows, test in found.items()}

    def draft(self, grown: Grown) -> Draft:
        """The rule that some tests make."""
        shape, tests = self._table.shape, grown.tests
        only = tuple(t.kind for t in tests if t.place == "only" and t.kind)
        barred = tuple(t.kind for t in tests if t.place == "between" and t.kind)
        contexts = [
            Context(t.place in ("left", "before"), t.kind, t.negated, None if near else ANYTHING)
            for t in tests
            if (near := t.place in ("left", "right")) or t.place in ("before", "after")
        ]
        tree_tests = [
            TreeTest(
                t.place.startswith("head"),
                t.place.endswith("governs"),
                labels=(t.value,) if t.value else (),
                negated=t.negated,
            )
            for t in tests
            if t.place.endswith(("governs", "depends"))
        ]
        return Draft(
            self._kind("dependent", shape.dependent, tests),
            None if shape.head == ROOT else self._kind("head", shape.head, tests),
            shape.head_first,
            None if Test("adjacent") in tests or shape.head == ROOT else Gap(only, barred),
            "".join(letter for letter in AGREEMENT_LETTERS if Test("agree", value=letter) in tests),
            tuple(contexts),
            tuple(tree_tests),
            (shape.label,) if shape.label else (),
            shape.placement.prob,
            shape.placement.layer,
            shape.placement.options,
            (shape.action,) if shape.action else (),
        )

    def _kind(self, place: str, base: int, tests: tuple[Test, ...]) -> Kind:
        kind = Kind(classes=BASES[base])
        for test in tests:
            if test.place != place or (part := test.kind) is None:
                continue
            pairs = (*part.features, *(("pos", pos) for pos in part.pos))
            if test.negated:
                lemmas = (("lemma", value_text(lemma)) for lemma in part.lemmas)
                without = (*kind.without, *pairs, *lemmas)
                kind = replace(kind, without=without, unless=kind.unless + part.classes)
            elif part.classes and kind.classes == BASES[base] and self._survey.within(part, base):
                kind = replace(kind, classes=part.classes)
            elif part.pos and not kind.pos:
                kind = replace(kind, pos=part.pos)
            else:
                kind = replace(kind, also=kind.also + part.classes, features=kind.features + pairs)
                kind = replace(kind, lemmas=part.lemmas or kind.lemmas)
        return kind


def _is_accidental(test: Test) -> bool:
    """Whether a test of a third word would only fit the accidents of a treebank."""
    kind = test.kind
    if kind is None or test.place in OWN_WORDS:
        return False
    # Far from the arc, all that matters is whether a verb is still to be had.
    if test.place in ("before", "after"):
        return kind.classes != ("verb",)
    if test.place in ("left", "right") and test.negated and kind.lemmas:
        return True
    return any(name not in _CONTEXT_FEATURES for name, _ in kind.features)
