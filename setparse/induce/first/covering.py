"""Drafts one layer as a decision list, by sequential covering with the learner's rule growth.

The best rule is adopted, the words that it attaches are struck from every table, and so on. This
is done first for rules that are nearly always right, and then for less sure ones.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from heapq import heappop, heappush

from setparse.grammar.model import AGREEMENT_LETTERS, DEFAULT_PROB
from setparse.induce.draft import Draft, Kind
from setparse.induce.first.plan import NOTED_CLASSES, Step
from setparse.induce.first.plausible import function_lemmas, is_plausible
from setparse.induce.growth import Grower, Grown
from setparse.induce.placement import Placement
from setparse.induce.survey import BASES, Scene, Survey
from setparse.induce.table import REACH, TOP, Shape, Stage, Table, Test
from setparse.trees.hybrid import ROOT

# In each pass, the right arcs that one wrong arc outweighs.
PENALTIES = (4.0, 1.3)
BOLD_PENALTIES = (3.0, 0.7)
# A right head with another relation costs this share of a wrong head.
MISLABELLED = 0.4
# A rule must be worth this many times the price of a test.
LEAST_WORTH = 2.0
# AGREE is stated if it holds for this share of a rule's right arcs, and at most for
# `CHANCE_AGREEMENT` of the other pairs of such words.
AGREEING = 0.97
CHANCE_AGREEMENT = 0.85
# And only if this share of the arcs of its shape have one value on both words.
MARKED = 0.6
# A test must win this share of its rule's arcs, besides its price.
TEST_SHARE = 0.03
# A test of a neighbouring word costs this many times the learner's price.
CONTEXT_PRICE = 2.0
# The index of the learner's base that names no class.
_NO_BASE = BASES.index(())

Place = tuple[int, int]


class _Stage(Stage):
    """A sentence after the layers so far, for a layer whose arcs may cross none of theirs."""

    def landing(self, word: int, head: int, action: str) -> int | None:
        end = super().landing(word, head, action)
        if end is None or end == ROOT:
            return end
        first, last = min(word, end), max(word, end)
        for other, above in enumerate(self.heads):
            inside = first < other < last
            if above >= 0 and (
                not first <= above <= last
                if inside
                else first < above < last and other not in (first, last)
            ):
                return None
        return end


class _Table(Table):
    """A table whose rows are judged for one relation at a time, and can be struck out."""

    def __init__(self, survey: Survey, stages: Sequence[Stage], shape: Shape) -> None:
        self._by_relation: dict[str, list[int]] = defaultdict(list)
        # By relation and letter of AGREE: the gold arcs whose two words have the same value.
        self._agreeing: Counter[tuple[str, str]] = Counter()
        super().__init__(survey, stages, shape)
        self.by_relation = {name: self._column(rows) for name, rows in self._by_relation.items()}
        self.right = sum(self.by_relation.values())
        self.start = shape
        self.relation, self.penalty = "", 1.0
        self._wrong = self._other = 0
        self._rows_of: dict[Place, list[int]] = defaultdict(list)
        for row, place in enumerate(self.rows):
            self._rows_of[place].append(row)
        self.listed: dict[tuple[str, str], int] = {}

    def aim(self, relation: str, penalty: float) -> None:
        """Makes the arcs with this relation the ones to win."""
        self.relation, self.penalty = relation, penalty
        self.mended = self.by_relation.get(relation, 0) & self.all
        self.relabelled = 0
        self._other, self._wrong = self.right & ~self.mended, self.all & ~self.right

    def count(self, rows: int) -> tuple[float, float]:
        rows = self.chosen(rows)
        lost = (rows & self._wrong).bit_count() + MISLABELLED * (rows & self._other).bit_count()
        return (rows & self.mended).bit_count(), self.penalty * lost

    def shows(self, letter: str) -> bool:
        """Whether the arcs aimed at agree in earnest, and not for want of the feature."""
        arcs = len(self._by_relation[self.relation])
        return self._agreeing[self.relation, letter] >= MARKED * arcs

    def strike(self, places: Iterable[Place]) -> None:
        """Leaves out the rows of these words."""
        self.all &= ~self._column(row for one in places for row in self._rows_of.get(one, ()))

    def list_lemmas(self, lemmas: set[str], of_heads: bool) -> None:
        """Lets rules name these lemmas for their dependents, and perhaps for their heads."""
        self.listed = {
            (place, lemma): self._column(rows)
            for (place, lemma), rows in self._lemmas.items()
            if lemma in lemmas and (place == "dependent" or of_heads)
        }

    def lemma_columns(self, least: int) -> dict[tuple[str, str], int]:
        return {k: v for k, v in self.listed.items() if (v & self.mended).bit_count() >= least}

    def _column(self, rows: Iterable[int]) -> int:
        data = bytearray(len(self.rows) // 8 + 1)
        for row in rows:
            data[row // 8] |= 1 << row % 8
        return int.from_bytes(data, "little")

    def _outcome(self, scene: Scene, word: int, head: int) -> int:
        if head == scene.gold[word]:
            relation = _relation(scene, word)
            self._by_relation[relation].append(len(self.rows))
            own, other = scene.features[word], scene.features[head]
            for letter, (name, *_) in AGREEMENT_LETTERS.items():
                if head != ROOT and name in own and name in other and own[name] & other[name]:
                    self._agreeing[relation, letter] += 1
        return super()._outcome(scene, word, head)


class _Grower(Grower):
    """A grower that makes only plausible tests."""

    def __init__(self, survey: Survey, table: _Table, price: float, step: Step) -> None:
        self._step, self._aimed = step, table
        super().__init__(survey, table, price)

    def _usable_columns(self) -> dict[Test, int]:
        table = self._aimed
        found = {}
        for test in table.columns:
            if test.place == "agree" and not table.shows(test.value):
                continue
            for choice, rows in table.choices(test):
                narrows = rows != table.all and rows & table.mended
                if narrows and is_plausible(choice, self._step, table.relation):
                    found[choice] = rows
        return found

    def _cost(self, test: Test) -> float:
        return super()._cost(test) * (CONTEXT_PRICE if test.place in ("left", "right") else 1)

    def best(self) -> Grown:
        """The best rule, less the tests that win too small a share of its arcs. TOP is a test."""
        grown = self.grow()[0]
        while grown.tests:
            rests = (tuple(t for t in grown.tests if t != test) for test in grown.tests)
            shorter = max(map(self._grown, rests), key=lambda one: one.worth)
            if shorter.worth < (1 - TEST_SHARE) * grown.worth:
                break
            grown = shorter
        if self._aimed.start.action:
            return grown._replace(worth=(1 - TEST_SHARE) * grown.worth - self._price)
        return grown


class Covering:
    """The search for one layer's rules, on a survey of the parses before that layer."""

    def __init__(self, survey: Survey, step: Step, price: float, options: str) -> None:
        self._survey, self._step, self._price = survey, step, price
        self._bits = {kind: 1 << bit for bit, kind in enumerate(survey.kinds)}
        self._bases = [name for name in step.bases.split() if Kind((name,)) in self._bits]
        self._masks = {mask for scene in survey.scenes for mask in scene.masks}
        bits = [self._bits[Kind((name,))] for name in self._bases]
        base_of = {
            mask: next((base for base, bit in enumerate(bits) if mask & bit), len(bits))
            for mask in self._masks
        }
        for scene in survey.scenes:
            scene.bases = [base_of[mask] for mask in scene.masks]
        self._placement = Placement(survey.schedule.end, step.name, DEFAULT_PROB, True, options)
        self._stages = [_Stage(survey, scene, self._placement) for scene in survey.scenes]
        self._lemmas = function_lemmas(survey.scenes)

    def drafts(self) -> Iterator[Draft]:
        """The layer's rules, the surest first."""
        tables: dict[Shape, _Table] = {}
        aims = []
        for (shape, relation), count in self._shapes().most_common():
            if count > LEAST_WORTH * self._price + 1:
                if shape not in tables:
                    tables[shape] = self._table(shape)
                aims.append((tables[shape], relation))
        for penalty in BOLD_PENALTIES if self._step.bold else PENALTIES:
            # A rule's worth seldom grows as words are struck out, so only the leader is regrown.
            queue: list[tuple[float, int]] = []
            for number, (table, relation) in enumerate(aims):
                left = table.by_relation.get(relation, 0) & table.all
                heappush(queue, (-left.bit_count(), number))
            while queue and -queue[0][0] >= LEAST_WORTH * self._price:
                _, number = heappop(queue)
                table, relation = aims[number]
                table.aim(relation, penalty)
                grower = _Grower(self._survey, table, self._price, self._step)
                grown = grower.best()
                if grown.worth < LEAST_WORTH * self._price:
                    continue
                heappush(queue, (-grown.worth, number))
                if queue[0][1] == number:
                    grown = self._with_agreement(table, grown)
                    yield self._draft(table, grower, grown, relation)
                    attached = table.words(table.chosen(grown.rows))
                    if table.shape.head == ROOT:
                        rooted = {sentence for sentence, _ in attached}
                        attached = [p for t in tables.values() for p in t.rows if p[0] in rooted]
                    for other in tables.values():
                        other.strike(attached)

    def _shapes(self) -> Counter[tuple[Shape, str]]:
        """How many of the layer's missing arcs a rule of each shape and relation could make."""
        step, count = self._step, len(self._bases)
        relations = step.relations.split()
        heads = [n for n, name in enumerate(self._bases) if name in (step.heads or name).split()]
        found: Counter[tuple[Shape, str]] = Counter()
        for stage in self._stages:
            scene = stage.scene
            for word, head in enumerate(scene.gold):
                base, relation = scene.bases[word], _relation(scene, word)
                if relation not in relations or stage.movers[word] < 0 or base == count:
                    continue
                if head == ROOT:
                    found[Shape(self._placement, base, ROOT, False, "", ""), relation] += 1
                elif scene.bases[head] in heads:
                    shape = Shape(self._placement, base, scene.bases[head], head < word, "", "")
                    found[shape, relation] += abs(head - word) <= REACH
                    if step.climbs:
                        found[shape._replace(action=TOP), relation] += 1
        return found

    def _table(self, shape: Shape) -> _Table:
        table = _Table(self._survey, self._stages, shape)
        table.columns = {
            test: rows
            for test, rows in table.columns.items()
            if any(
                is_plausible(test._replace(negated=negated), self._step, relation)
                for negated in (False, True)
                for relation in self._step.relations.split()
            )
        }
        table.list_lemmas(self._lemmas, "fixed" in self._step.relations.split())
        # The grower's bases are not this layer's, so `_kind` adds the classes.
        table.shape = shape._replace(dependent=_NO_BASE, head=min(shape.head, 0) or _NO_BASE)
        return table

    def _with_agreement(self, table: _Table, grown: Grown) -> Grown:
        """Adds the agreement that the rule's arcs show, even where no error calls for it."""
        right = table.chosen(grown.rows) & table.mended
        others = table.all & ~table.right
        for letter in AGREEMENT_LETTERS:
            test = Test("agree", value=letter)
            if not (table.shows(letter) and is_plausible(test, self._step, table.relation)):
                continue
            column = table.columns[test]
            holds = (right & column).bit_count() >= AGREEING * right.bit_count()
            if holds and (others & column).bit_count() < CHANCE_AGREEMENT * others.bit_count():
                grown = Grown(grown.worth, (*grown.tests, test), grown.rows & column)
        return grown

    def _draft(self, table: _Table, grower: Grower, grown: Grown, relation: str) -> Draft:
        draft, shape = grower.draft(grown), table.start
        return replace(
            draft,
            dependent=self._kind(draft.dependent, shape.dependent),
            head=draft.head and self._kind(draft.head, shape.head),
            labels=(relation,),
            dependent_note=self._step.dependent_note,
            head_note=self._step.head_note,
        )

    def _kind(self, kind: Kind, base: int) -> Kind:
        """A grown condition with its base, less the classes that its other parts imply."""
        name = self._bases[base]
        parts = [Kind((one,)) for one in dict.fromkeys([name, *kind.classes, *kind.also])]
        parts += [Kind(pos=kind.pos)] if kind.pos else []
        masks = [m for m in self._masks if all(m & self._bits[part] for part in parts)]
        earlier = [b for b in self._bases[:base] if any(m & self._bits[Kind((b,))] for m in masks)]
        # A rule for any word needs no exception for the kinds that have rules of their own.
        earlier = [] if name == "word" else earlier
        for part in parts[:]:
            rest = [self._bits[other] for other in parts if other != part]
            fitting = (mask for mask in self._masks if all(mask & bit for bit in rest))
            if rest and not part.pos and all(mask & self._bits[part] for mask in fitting):
                parts.remove(part)
        names = (name for part in parts for name in part.classes)
        classes = tuple(sorted(names, key=lambda name: name in NOTED_CLASSES))
        unless = tuple(dict.fromkeys([*earlier, *kind.unless]))
        return replace(kind, classes=classes[:1], also=classes[1:], unless=unless)


def _relation(scene: Scene, word: int) -> str:
    return "root" if scene.gold[word] == ROOT else scene.wanted[word].partition(":")[0]
