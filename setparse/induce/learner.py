"""Error-driven rule learning, after Brill's transformation-based learning.

The parser's errors are sorted by the shape of the rule that would mend them. For each common shape
a rule is grown on an estimate of its effect. The real parser then tries the rules, and the best
are adopted one by one, if they also help on sentences that the search never saw.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from heapq import heappop, heappush, nlargest
from itertools import islice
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
ROUNDS = 3
SHAPES = 150
# A rule must mend this many more arcs than it breaks in the sentences that it is drawn from.
LEAST_GAIN = 2
_MOST_MENDS_KEPT = 40
# One arc made right may put others right, so a real gain can be this many times the estimate.
_HOPE = 2


class Mend(NamedTuple):
    """A word that a rule mends: its tagged sentence, and the word's new arc in the grammar's tree."""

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
    """A draft with its estimated gain, the price of its tests, and the sentences that it touches."""

    draft: Draft
    gain: float
    price: float
    numbers: list[int]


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
    """The arcs that a rule new to the bench makes, in sentences where some of `words` are mended."""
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
        self.price = price_for(sum(len(bench.gold[number].heads) for number in self.drawn))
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
        survey = Survey(self.bench, self.drawn)
        turns = [scene.turns[word] for scene in survey.scenes for word in scene.errors()]
        schedule = survey.schedule
        placements = schedule.for_weights() if survey.learned else schedule.for_errors(turns)
        stages = {p: [Stage(survey, scene, p) for scene in survey.scenes] for p in placements}
        for shape in _commonest_shapes(stages):
            table = Table(survey, stages[shape.placement], shape)
            grower = Grower(survey, table, self.price)
            for grown in grower.grow()[:2]:
                won, lost = table.count(grown.rows)
                if grown.worth > 0 and won - lost >= LEAST_GAIN:
                    numbers = sorted({number for number, _ in table.words(grown.rows)})
                    yield Candidate(
                        grower.draft(grown), won - lost, won - lost - grown.worth, numbers
                    )
            self._steps += 1
            self._progress(self._steps, ROUNDS * SHAPES)

    def adopt(self, candidates: Iterable[Candidate]) -> Iterator[Suggestion]:
        """Adopts the candidate that the real parser finds best, again and again."""
        bench = self.bench
        # A gain seldom grows when another rule is adopted, so only the leader is tried again.
        queue: list[tuple[float, int, int, Candidate]] = []
        for order, candidate in enumerate(candidates):
            if candidate.draft not in self._refused:
                heappush(queue, (candidate.price - _HOPE * candidate.gain, order, -1, candidate))
        adopted = 0
        while queue:
            _, order, tried, candidate = heappop(queue)
            draft = candidate.draft
            if tried < adopted:
                gain = bench.effect(bench.run([draft], candidate.numbers))[0].gain
                if gain >= LEAST_GAIN and gain > candidate.price:
                    heappush(queue, (candidate.price - gain, order, adopted, candidate))
                continue
            self._refused.add(draft)
            unseen = bench.run([draft], self.held_out)
            held_out, _ = bench.effect(unseen)
            if held_out.gain <= 0:
                continue
            seen = bench.run([draft], self.drawn)
            drawn, _ = bench.effect(seen)
            outcomes = seen | unseen
            mends = mends_of(bench, outcomes, bench.effect(outcomes)[1])
            if drawn.gain >= LEAST_GAIN and mends:
                bench.adopt(draft, outcomes)
                adopted += 1
                yield Suggestion(draft, held_out, drawn, mends)


def _commonest_shapes(stages: dict[Placement, list[Stage]]) -> list[Shape]:
    counts: dict[Shape, float] = defaultdict(float)
    for placement, each in stages.items():
        for stage in each:
            scene = stage.scene
            for word in scene.errors():
                worth = 1 if scene.gold[word] != scene.tree.heads[word] else LABEL_WORTH
                for shape in dict.fromkeys(stage.shapes(placement, word)):
                    counts[shape] += worth
    return [
        shape
        for shape in nlargest(SHAPES, counts, key=counts.__getitem__)
        if counts[shape] >= LEAST_GAIN
    ]
