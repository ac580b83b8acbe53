"""Finds rules that make one correction: another head or label for one word."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice

from setparse.errors import UsageError
from setparse.induce.draft import Draft, Gap, Kind
from setparse.induce.growth import Grower
from setparse.induce.learner import Mend, Suggestion, gold_of, price_for
from setparse.induce.survey import BASES, Scene, Survey
from setparse.induce.table import SHARED, TOP, Stage, Table, Test
from setparse.induce.trial import Arcs, Bench, Effect, Outcome
from setparse.parser import Parser
from setparse.sentence import Sentence
from setparse.trees.hybrid import ROOT

MOST_RULES = 3
# So that a click is soon answered: the words of the treebank that are consulted, the shapes that
# are searched, and the drafts that the real parser tries on the corrected sentence.
EVIDENCE_WORDS = 4000
_MOST_SHAPES = 2
_MOST_TRIALS = 6
# The words whose lemma is named, in each of the rules that are offered.
_LEXICAL = ((), ("head",), ("dependent",))
# A rule adds so many tests to its seed at most, and each must win more than one arc.
_MOST_TESTS = 3
_LEAST_PRICE = 1.5
# A gap is closed to these classes, unless the corrected arc passes over them.
_BARRIERS = ("verb", "punctuation")
CASE = "Case"


def correct(
    parser: Parser,
    sentence: Sentence,
    word: int,
    head: int,
    label: str = "",
    treebank: Iterable[Sentence] = (),
    *,
    style: str | None = None,
) -> list[Suggestion]:
    """Up to three rules, the best first, each of which gives a word this head and label.

    Words count from 0, and the root is -1. With no `label`, any will do. The arc and the gold
    sentences of `treebank` are in `style`, by default the parser's. The rules are drawn from the
    treebank's first few thousand words, so `held_out` is empty.
    """
    size = len(sentence.tokens)
    if not 0 <= word < size or not ROOT <= head < size:
        raise UsageError(f"the sentence has only {size} words")
    if head == word:
        raise UsageError("a word cannot be its own head")
    evidence = list(_evidence(treebank, sentence))
    gold = [Arcs([], []), *map(gold_of, evidence)]
    bench = Bench(parser, [sentence, *evidence], gold, style or parser.style)
    return _Correction(bench, word, head, label).rules()


def _evidence(treebank: Iterable[Sentence], corrected: Sentence) -> Iterator[Sentence]:
    words = 0
    for sentence in treebank:
        if sentence.tokens and sentence.tokens != corrected.tokens:
            yield sentence
            words += len(sentence.tokens)
            if words >= EVIDENCE_WORDS:
                return


class _Correction:
    """The search on a bench whose first sentence is the corrected one."""

    def __init__(self, bench: Bench, word: int, head: int, label: str) -> None:
        self._bench, self._word, self._head, self._label = bench, word, head, label
        # The sentence's other arcs are taken to be right.
        arcs = bench.outcomes[0].arcs
        heads, labels = list(arcs.heads), list(arcs.labels)
        if _is_below(heads, head, word):
            heads[head] = heads[word]
        heads[word], labels[word] = head, label or labels[word]
        bench.gold[0] = Arcs(heads, labels)

    def rules(self) -> list[Suggestion]:
        bench = self._bench
        if self._is_made(bench.outcomes[0]):
            return []
        survey = Survey(bench, bench.everything)
        self._relabel(survey.scenes[0], survey.scenes[1:])
        found: list[tuple[float, Suggestion]] = []
        offered: set[Draft] = set()
        for drafts in [*self._grown(survey), self._literal(survey)]:
            harmless = any(suggestion.drawn.gain >= 0 for _, suggestion in found)
            if len(found) >= MOST_RULES and harmless:
                break
            for draft in islice(drafts, _MOST_TRIALS):
                unplaced = replace(draft, prob=0, layer="", layer_options="")
                if unplaced not in offered and (mend := self._mend(draft)):
                    offered.add(unplaced)
                    effect = bench.effect(bench.run([draft], bench.everything))[0]
                    found.append((effect.gain, Suggestion(draft, Effect(), effect, (mend,))))
                    break
        found.sort(key=lambda pair: -pair[0])
        return [suggestion for _, suggestion in found[:MOST_RULES]]

    def _relabel(self, scene: Scene, evidence: Sequence[Scene]) -> None:
        """Gives a moved word the label that such arcs most often have, unless one was asked for.

        The old label belongs to the old head: the attribute of a noun is no attribute of a verb.
        """
        # A label such as AuxP leaves the function open, since that stands on another word.
        if self._label and (self._bench.converts or self._label == scene.wanted[self._word]):
            return
        for word in [word for word in scene.errors() if scene.gold[word] != scene.tree.heads[word]]:
            kind = _arc_kind(scene, word)
            labels = Counter(
                other.wanted[one]
                for other in evidence
                for one in range(len(other.gold))
                if _arc_kind(other, one) == kind
            )
            if labels:
                scene.wanted[word] = labels.most_common(1)[0][0]

    def _is_made(self, outcome: Outcome) -> bool:
        heads, labels = outcome.arcs
        return heads[self._word] == self._head and self._label in ("", labels[self._word])

    def _mend(self, draft: Draft) -> Mend | None:
        """The arc by which a draft makes the correction, if the real parser says that it does."""
        outcome = self._bench.run([draft], [0])[0]
        tree = outcome.tree
        known = self._bench.rule_names()
        own = [word for word, rule in enumerate(tree.rules) if rule not in known]
        if not own or not self._is_made(outcome):
            return None
        word = min(own, key=lambda word: abs(word - self._word))
        return Mend(tree.sentence, word, tree.heads[word], tree.labels[word])

    def _grown(self, survey: Survey) -> list[Iterable[Draft]]:
        """For each degree of generality, its rules by their estimated worth."""
        price = max(_LEAST_PRICE, price_for(sum(len(gold.heads) for gold in self._bench.gold)))
        tiers: list[list[tuple[float, Draft]]] = [[] for _ in _LEXICAL]
        for table, row in self._tables(survey):
            grower = Grower(survey, table, price, row)
            for tier, places in zip(tiers, _LEXICAL, strict=True):
                for grown in grower.grow(_seed(survey, table, row, places), _MOST_TESTS)[:2]:
                    tier.append((grown.worth, grower.draft(grown)))
        return [[draft for _, draft in sorted(tier, key=lambda pair: -pair[0])] for tier in tiers]

    def _tables(self, survey: Survey) -> Iterator[tuple[Table, int]]:
        """Tables of the shapes that could make the correction, each with the row that would."""
        scene, schedule = survey.scenes[0], survey.schedule
        errors = sorted(scene.errors(), key=lambda word: abs(word - self._word))
        placements = schedule.for_weights()[::-1]
        if not survey.learned:
            turns = [scene.turns[word] for word in errors]
            placements = [*map(schedule.before, turns), schedule.overruling()]
        for placement in dict.fromkeys(placements):
            stages = [Stage(survey, one, placement) for one in survey.scenes]
            shapes = {s: word for word in errors for s in stages[0].shapes(placement, word)}
            # A rule that names the new head itself is the plainest.
            for shape in sorted(shapes, key=lambda s: s.action in (SHARED, TOP))[:_MOST_SHAPES]:
                table = Table(survey, stages, shape)
                own = sum(1 << at for at, row in enumerate(table.rows) if row == (0, shapes[shape]))
                if rows := own & (table.mended | table.relabelled):
                    yield table, rows & -rows

    def _literal(self, survey: Survey) -> Iterator[Draft]:
        """Overruling rules for just these two lemmas, in case no wider rule works."""
        scene, placement = survey.scenes[0], survey.schedule.overruling()
        words = scene.tree.sentence.plain_tokens

        def kind(word: int) -> Kind:
            lemma = scene.lemmas[word]
            return Kind(lemmas=(lemma,)) if lemma else Kind(words=(words[word].word,))

        arcs = [(word, scene.gold[word], scene.wanted[word]) for word in scene.errors()]
        for word, head, label in [*arcs, (self._word, self._head, self._label)]:
            between = range(min(word, head) + 1, max(word, head))
            gaps = [Gap(only=tuple(dict.fromkeys(map(kind, between)))), Gap()]
            gaps = gaps if len(between) <= _MOST_TESTS else gaps[::-1]
            draft = Draft(
                kind(word),
                None if head == ROOT else kind(head),
                ROOT < head < word,
                labels=(label,) if label else (),
                prob=placement.prob,
                layer=placement.layer,
            )
            for gap in gaps if between and head != ROOT else [None]:
                yield replace(draft, gap=gap)


def _arc_kind(scene: Scene, word: int) -> tuple[int, int, str]:
    head = scene.gold[word]
    return scene.bases[word], ROOT if head == ROOT else scene.bases[head], scene.relays[word]


def _seed(survey: Survey, table: Table, row: int, lexical: Sequence[str]) -> tuple[Test, ...]:
    """The tests that a linguist would start from, for the two words of a row.

    One example cannot show that a rule needs them, and yet it would seldom be true without them.
    """
    shape = table.shape
    lemmas = {place: lemma for (place, lemma), rows in table.lemma_columns(1).items() if rows & row}
    holding = [test for test, rows in table.columns.items() if rows & row]
    seed = []
    for place, base in (("dependent", shape.dependent), ("head", shape.head)):
        if base == ROOT:
            continue
        kinds = [test.kind for test in holding if test.place == place and test.kind]
        classes = [kind for kind in kinds if set(kind.classes) & set(BASES[base])]
        seed += [Test(place, kind) for kind in classes[:1]]
        if place in lexical and lemmas.get(place):
            seed.append(Test(place, Kind(lemmas=(lemmas[place],))))
        if place == "dependent":
            seed += [Test(place, kind) for kind in kinds if CASE in dict(kind.features)][:1]
    if Test("adjacent") in holding:
        seed.append(Test("adjacent"))
    elif shape.head != ROOT:
        barriers = (Test("between", Kind(classes=(name,)), negated=True) for name in _BARRIERS)
        seed += [
            test for test in barriers if test.kind in survey.kinds and table.column(test) & row
        ]
    return tuple(seed)


def _is_below(heads: Sequence[int], word: int, above: int) -> bool:
    while word not in (ROOT, above):
        word = heads[word]
    return word == above
