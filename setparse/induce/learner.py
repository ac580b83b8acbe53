"""Error-driven rule learning, after Brill's transformation-based learning.

The parser's errors are sorted by the shape of the rule that would mend them. For each common shape
a rule is grown on an estimate of its effect. The real parser then tries the rules, and the best
are adopted one by one, if they also help on sentences that the search never saw.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import islice
from math import sqrt
from random import Random
from typing import NamedTuple

from setparse.evaluate.gold import gold_arcs
from setparse.evaluate.style import gold_style
from setparse.induce.draft import Draft
from setparse.induce.growth import Grower
from setparse.induce.placement import Placement
from setparse.induce.survey import Survey
from setparse.induce.table import Shape, Stage, Table
from setparse.induce.trial import LABEL_WORTH, Arcs, Bench, Effect, Outcome
from setparse.parser import Parser
from setparse.sentence import Sentence

DEFAULT_COUNT = 30
# One sentence in so many is held out of the search.
HELD_OUT_EVERY = 4
# How often the errors are surveyed anew, and how many shapes are searched each time.
ROUNDS = 4
SHAPES = 90
# About so many words are surveyed each time; in a large treebank, other ones each time.
SURVEYED_WORDS = 110_000
# The rows of one table, which bound the time of a search.
MOST_ROWS = 40_000
_EARLIER_REACH = 1.4
# The standard deviations by which a held-out gain must exceed none.
_DEVIATIONS = 1.0
# A rule must mend this many more arcs than it breaks in the sentences that it is drawn from.
LEAST_GAIN = 2
_MOST_MENDS_KEPT = 40
# One arc made right may put others right, so a real gain can be this many times the estimate.
_HOPE = 2


class Mend(NamedTuple):
    """A word that a rule mends: its tagged sentence, and its new arc in the grammar's tree."""

    sentence: Sentence
    word: int
    head: int
    label: str


@dataclass(frozen=True, slots=True)
class Suggestion:
    """A rule, with what the real parser did when it was added to the rules before it."""

    draft: Draft
    # On the sentences that the rule was not drawn from, and on those that it was.
    held_out: Effect
    drawn: Effect
    # Words that the rule itself attached rightly, those of the shortest sentences first.
    mends: tuple[Mend, ...]


class Candidate(NamedTuple):
    """A draft with its estimated gain, the price of its tests, and the sentences it touches."""

    draft: Draft
    gain: float
    price: float
    numbers: list[int]
    # The share of the surveyed sentences that these figures come from.
    share: float = 1.0

    def worth(self, gain: float) -> float:
        """What a gain in its sentences promises for all the surveyed ones, less the price."""
        return (gain - self.price) / self.share


def gold_of(sentence: Sentence) -> Arcs:
    """A sentence's gold heads and whole labels. A missing or impossible head is an InputError."""
    heads = [arc.head for arc in gold_arcs(sentence)]
    return Arcs(heads, ["" if one.label == "_" else one.label for one in sentence.annotations])


def suggest(
    parser: Parser,
    sentences: Iterable[Sentence],
    count: int = DEFAULT_COUNT,
    *,
    style: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> list[Suggestion]:
    """Up to `count` rules that mend the parser's errors on gold sentences, the best first.

    With no `style`, the gold labels decide it. `progress` gets the steps done and their total.
    """
    if style is None:
        style, sentences = gold_style(sentences)
    given = [sentence for sentence in sentences if sentence.tokens]
    gold = list(map(gold_of, given))
    return Learner(Bench(parser, given, gold, style), progress).learn(count)


def price_for(words: int) -> float:
    """The arcs that a test must win to stay in a rule. Chance wins more in a larger treebank."""
    return max(0.6, words**0.5 / 150)


def mends_of(
    bench: Bench, outcomes: dict[int, Outcome], words: Iterable[tuple[int, int]]
) -> tuple[Mend, ...]:
    """The arcs that a new rule makes, in sentences where some of `words` are mended."""
    known = bench.rule_names()
    mended = set(words)
    mends = []
    for number in sorted({n for n, _ in mended}, key=lambda n: (len(bench.gold[n].heads), n)):
        tree, old = outcomes[number].tree, bench.outcomes[number].tree
        for word, rule in enumerate(tree.rules):
            right = tree.heads[word] == bench.gold[number].heads[word]
            if bench.converts:
                right = (tree.heads[word], tree.labels) != (old.heads[word], old.labels)
            if rule not in known and right:
                rank = (number, word) not in mended
                mends.append((rank, Mend(tree.sentence, word, tree.heads[word], tree.labels[word])))
    return tuple(mend for _, mend in sorted(mends, key=lambda pair: pair[0])[:_MOST_MENDS_KEPT])


class Learner:
    """Finds and adopts rules on a bench."""

    def __init__(self, bench: Bench, progress: Callable[[int, int], None] | None = None) -> None:
        self.bench = bench
        self._progress = progress or (lambda _done, _total: None)
        self._steps = 0
        self.held_out = [n for n in bench.everything if n % HELD_OUT_EVERY == HELD_OUT_EVERY - 1]
        self.drawn = [n for n in bench.everything if n % HELD_OUT_EVERY != HELD_OUT_EVERY - 1]
        self._surveyed = self.drawn
        self._random = Random(0)
        # The shapes for which a search found nothing.
        self._barren: set[Shape] = set()
        self._refused: set[Draft] = set()

    def learn(self, count: int) -> list[Suggestion]:
        """Adopts up to `count` rules, a share of them after each survey of the errors."""
        found: list[Suggestion] = []
        for left in range(ROUNDS, 0, -1):
            share = -(-(count - len(found)) // left)
            adopted = list(islice(self.adopt(self.candidates()), share)) if share else []
            if not adopted:
                break
            found += adopted
        self._progress(ROUNDS * SHAPES, ROUNDS * SHAPES)
        return found

    def candidates(self) -> Iterator[Candidate]:
        """The best rules for the commonest shapes of the present errors."""
        numbers = self._surveyed = self._sample()
        # Only the surveyed and the held-out sentences are kept up with the adopted rules.
        self.bench.outcomes |= self.bench.run([], numbers)
        survey = Survey(self.bench, numbers)
        words = self._words(numbers)
        turns = [scene.turns[word] for scene in survey.scenes for word in scene.errors()]
        schedule = survey.schedule
        placements = schedule.for_weights() if survey.learned else schedule.for_errors(turns)
        stages = {p: [Stage(survey, scene, p) for scene in survey.scenes] for p in placements}
        shapes = (shape for shape in _commonest_shapes(stages) if shape not in self._barren)
        for shape in islice(shapes, SHAPES):
            table = Table(survey, stages[shape.placement], shape, MOST_ROWS)
            grower = Grower(survey, table, price_for(int(words * table.share)))
            self._barren.add(shape)
            for grown in grower.grow()[:2]:
                won, lost = table.count(grown.rows)
                if grown.worth > 0 and won - lost >= LEAST_GAIN:
                    self._barren.discard(shape)
                    touched = sorted({number for number, _ in table.words(grown.rows)})
                    price = won - lost - grown.worth
                    yield Candidate(grower.draft(grown), won - lost, price, touched, table.share)
            self._steps += 1
            self._progress(self._steps, ROUNDS * SHAPES)

    def _words(self, numbers: Iterable[int]) -> int:
        return sum(len(self.bench.gold[number].heads) for number in numbers)

    def _sample(self) -> list[int]:
        """Some of the sentences to draw from, shuffled so that any first few are a fair sample."""
        numbers = self._random.sample(self.drawn, len(self.drawn))
        return numbers[: len(numbers) * SURVEYED_WORDS // max(1, self._words(numbers))]

    def adopt(self, candidates: Iterable[Candidate]) -> Iterator[Suggestion]:
        """Adopts the candidate that the real parser finds best, again and again."""
        bench = self.bench
        # A gain seldom grows when another rule is adopted, so only the leader is tried again.
        queue: list[tuple[float, int, int, Candidate]] = []
        for order, candidate in enumerate(candidates):
            if candidate.draft not in self._refused:
                heappush(queue, (-candidate.worth(_HOPE * candidate.gain), order, -1, candidate))
        adopted = 0
        while queue:
            _, order, tried, candidate = heappop(queue)
            draft = candidate.draft
            if tried < adopted:
                gain = bench.effect(bench.run([draft], candidate.numbers))[0].gain
                if gain >= LEAST_GAIN and gain > candidate.price:
                    heappush(queue, (-candidate.worth(gain), order, adopted, candidate))
                continue
            self._refused.add(draft)
            if suggestion := self._judged(draft):
                adopted += 1
                yield suggestion

    def _judged(self, draft: Draft) -> Suggestion | None:
        """Adopts a draft if it helps both on the held-out sentences and on the others."""
        bench = self.bench
        unseen = bench.run([draft], self.held_out)
        held_out, _ = bench.effect(unseen)
        if not convinces(held_out):
            return None
        seen = bench.run([draft], self._surveyed)
        drawn, _ = bench.effect(seen)
        outcomes = seen | unseen
        mends = mends_of(bench, outcomes, bench.effect(outcomes)[1])
        if drawn.gain < LEAST_GAIN or not mends:
            return None
        bench.adopt(draft, outcomes)
        return Suggestion(draft, held_out, drawn, mends)


def convinces(effect: Effect) -> bool:
    """Whether a gain stands out from what chance would make of so many changes."""
    labels = effect.labels_mended + effect.labels_broken
    noise = sqrt(effect.mended + effect.broken + LABEL_WORTH**2 * labels)
    return effect.gain > 0 and effect.gain >= _DEVIATIONS * noise and effect.mended >= effect.broken


def _commonest_shapes(stages: dict[Placement, list[Stage]]) -> list[Shape]:
    counts: dict[Shape, float] = defaultdict(float)
    for placement, each in stages.items():
        for stage in each:
            scene = stage.scene
            for word in scene.errors():
                worth = 1 if scene.gold[word] != scene.tree.heads[word] else LABEL_WORTH
                for shape in dict.fromkeys(stage.shapes(placement, word)):
                    counts[shape] += worth
    # An earlier placement risks more right arcs, so it must reach many more errors than a later.
    reached: dict[tuple[object, ...], float] = defaultdict(float)
    kept = []
    for shape in sorted(counts, key=lambda shape: shape.placement, reverse=True):
        if counts[shape] >= max(LEAST_GAIN, _EARLIER_REACH * reached[shape[1:]]):
            reached[shape[1:]] = counts[shape]
            kept.append(shape)
    return sorted(kept, key=lambda shape: -counts[shape])
