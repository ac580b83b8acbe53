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
from setparse.induce.first.plan import Step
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
# What a rule may ask of its own two words, and of others. A test of gender or tense would fit an
# accident of the treebank more often than a fact of the language.
_OWN_FEATURES = {"Case", "VerbForm", "PronType", "Poss", "Reflex", "Polarity", "Definite", "Voice"}
_CONTEXT_FEATURES = {"Case", "VerbForm"}
# Only words of these parts of speech are named in rules.
_LISTED = {"ADP", "AUX", "CCONJ", "SCONJ", "PART", "PRON", "DET", "ADV", "PUNCT"}
_OWN_WORDS = ("dependent", "head")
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
        super().__init__(survey, stages, shape)
        self.by_relation = {name: self._column(rows) for name, rows in self._by_relation.items()}
        self.right = sum(self.by_relation.values())
        self.start = shape
        self.penalty = 1.0
        self._wrong = self._other = 0
        self._rows_of: dict[Place, list[int]] = defaultdict(list)
        for row, place in enumerate(self.rows):
            self._rows_of[place].append(row)
        self.listed: dict[tuple[str, str], int] = {}

    def aim(self, relation: str, penalty: float) -> None:
        """Makes the arcs with this relation the ones to win."""
        self.penalty = penalty
        self.mended = self.by_relation.get(relation, 0) & self.all
        self.relabelled = 0
        self._other, self._wrong = self.right & ~self.mended, self.all & ~self.right

    def count(self, rows: int) -> tuple[float, float]:
        rows = self.chosen(rows)
        lost = (rows & self._wrong).bit_count() + MISLABELLED * (rows & self._other).bit_count()
        return (rows & self.mended).bit_count(), self.penalty * lost

    def strike(self, places: Iterable[Place]) -> None:
        """Leaves out the rows of these words."""
        self.all &= ~self._column(row for one in places for row in self._rows_of.get(one, ()))

    def list_lemmas(self, lemmas: set[str]) -> None:
        """Lets rules name these lemmas."""
        self.listed = {k: self._column(v) for k, v in self._lemmas.items() if k[1] in lemmas}

    def lemma_columns(self, least: int) -> dict[tuple[str, str], int]:
        return {k: v for k, v in self.listed.items() if (v & self.mended).bit_count() >= least}

    def _column(self, rows: Iterable[int]) -> int:
        data = bytearray(len(self.rows) // 8 + 1)
        for row in rows:
            data[row // 8] |= 1 << row % 8
        return int.from_bytes(data, "little")

    def _outcome(self, scene: Scene, word: int, head: int) -> int:
        if head == scene.gold[word]:
            self._by_relation[_relation(scene, word)].append(len(self.rows))
        return super()._outcome(scene, word, head)


class Covering:
    """The search for one layer's rules, on a survey of the parses before that layer."""

    def __init__(self, survey: Survey, step: Step, price: float, options: str) -> None:
        self._survey, self._step, self._price = survey, step, price
        self._bases = step.bases.split()
        self._bits = {kind: 1 << bit for bit, kind in enumerate(survey.kinds)}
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
        self._lemmas = _function_lemmas(survey.scenes)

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
                heappush(queue, (-(table.by_relation.get(relation, 0) & table.all).bit_count(), number))
            while queue and -queue[0][0] >= LEAST_WORTH * self._price:
                _, number = heappop(queue)
                table, relation = aims[number]
                table.aim(relation, penalty)
                grower = Grower(self._survey, table, self._price)
                grown = grower.grow()[0]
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
        heads = [self._bases.index(name) for name in step.heads.split()] or range(count)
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
        table.columns = {t: rows for t, rows in table.columns.items() if self._allows(t, shape)}
        table.list_lemmas(self._lemmas)
        # The grower's bases are not this layer's, so `_kind` adds the classes.
        table.shape = shape._replace(dependent=_NO_BASE, head=min(shape.head, 0) or _NO_BASE)
        return table

    def _allows(self, test: Test, shape: Shape) -> bool:
        """Whether a test could state a fact of the language."""
        if test.place in ("before", "after") and shape.head != ROOT:
            return False
        if test.place == "head governs" or test.place == "dependent governs":
            return test.value not in ("", "dep")
        if test.kind is None:
            return True
        allowed = _OWN_FEATURES if test.place in _OWN_WORDS else _CONTEXT_FEATURES
        features = {name for name, _ in test.kind.features}
        return features <= allowed and self._lemmas.issuperset(test.kind.lemmas)

    def _with_agreement(self, table: _Table, grown: Grown) -> Grown:
        """Adds the agreement that the rule's arcs show, even where no error calls for it."""
        right = table.chosen(grown.rows) & table.mended
        others = table.all & ~table.right
        for letter in AGREEMENT_LETTERS:
            test = Test("agree", value=letter)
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
        for part in parts[:]:
            rest = [self._bits[other] for other in parts if other != part]
            fitting = (mask for mask in self._masks if all(mask & bit for bit in rest))
            if rest and not part.pos and all(mask & self._bits[part] for mask in fitting):
                parts.remove(part)
        classes = tuple(name for part in parts for name in part.classes)
        unless = tuple(dict.fromkeys([*earlier, *kind.unless]))
        return replace(kind, classes=classes[:1], also=classes[1:], unless=unless)


def _relation(scene: Scene, word: int) -> str:
    return "root" if scene.gold[word] == ROOT else scene.wanted[word].partition(":")[0]


def _function_lemmas(scenes: Sequence[Scene]) -> set[str]:
    """The lemmas that are mostly those of function words."""
    votes: Counter[str] = Counter()
    for scene in scenes:
        for lemma, features in zip(scene.lemmas, scene.features, strict=True):
            votes[lemma] += -1 if _LISTED.isdisjoint(features.get("pos", ())) else 1
    return {lemma for lemma, count in votes.items() if count > 0 and lemma not in ("", "_")}
