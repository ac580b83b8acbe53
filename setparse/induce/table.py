"""The candidate arcs of one shape as columns of bits, on which a rule's effect is estimated.

A row is a word with one of its possible heads. A column is an integer with a bit for each row, so
a test is added to a rule by one AND. The rows of a word run from its nearest head outwards, and
end in a guard row; one subtraction then finds the nearest head that passes, as the parser would.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate
from operator import or_
from typing import NamedTuple

from setparse.grammar.model import AGREEMENT_LETTERS
from setparse.induce.draft import Kind
from setparse.induce.placement import Placement
from setparse.induce.survey import Scene, Survey
from setparse.induce.trial import LABEL_WORTH, same_label
from setparse.trees.hybrid import ROOT

# The farthest head that is tried, in words, and how many heads are tried for one word.
REACH = 25
MOST_HEADS = 3
# The lowest bits of a row's facts: that it is no guard, and what its arc would do.
_OUTCOMES = 5
_ROW, _MENDED, _BROKEN, _RELABELLED, _MISLABELLED = (1 << bit for bit in range(_OUTCOMES))
# With them come adjacency, the two edges and agreement.
_SMALL_FACTS = _OUTCOMES + 3 + len(AGREEMENT_LETTERS)
_UNATTACHED = -2
SHARED, TOP = "SHARED", "TOP"
# The places of the tests of a rule's own two words.
OWN_WORDS = ("dependent", "head")


class Shape(NamedTuple):
    """What a search starts from: two indices of `BASES`, their order, and the rule's actions."""

    placement: Placement
    dependent: int
    # ROOT for a rule that attaches to the root.
    head: int
    head_first: bool
    label: str
    # SHARED, TOP, "RELAY label" or "".
    action: str


class Test(NamedTuple):
    """One test that a rule may make: where it looks, and for what."""

    # dependent, head; left, right (the next word); before, after (any word on that side);
    # between, only; adjacent; agree; or either of the first two with " governs" or " depends".
    place: str
    kind: Kind | None = None
    # A label, or a letter of AGREE.
    value: str = ""
    negated: bool = False


class Stage:
    """A scene as it stands when a rule of some placement has its turn."""

    def __init__(self, survey: Survey, scene: Scene, placement: Placement) -> None:
        self.scene = scene
        tree, size = scene.tree, len(scene.gold)
        if survey.learned:
            # The weights build the tree anew, so any arc but a phrase's may change.
            made = [member and not placement.overrules for member in tree.members]
        else:
            made = [turn < placement.turn for turn in scene.turns]
        self.heads = [h if done else _UNATTACHED for h, done in zip(tree.heads, made, strict=True)]
        self.members = [member and done for member, done in zip(tree.members, made, strict=True)]
        self._closed = {w for w, n in tree.groups.items() if n in survey.closed_phrases}
        self.segments = [list(range(size))] if placement.whole else scene.segments
        # By word: the word that is attached in its place, or -1 if that has its head already.
        self.movers = []
        # By word: a bit for each label of its dependents, one for having any, and one for a head.
        self.arcs = [0] * size
        bits = survey.label_bits
        for word, head in enumerate(self.heads):
            top = word
            while self.members[top]:
                top = self.heads[top]
            free = self.heads[top] == _UNATTACHED
            self.movers.append(top if free else -1)
            if not survey.learned:
                self.arcs[word] |= not free
                if head >= 0:
                    self.arcs[head] |= 2 | bits.get(scene.given[word], 0)

    def landing(self, word: int, head: int, action: str) -> int | None:
        """Where an arc to `head` really ends, as in the linker; None if it would close a cycle."""
        heads = self.heads
        while head >= 0 and heads[head] >= 0 and heads[head] != word:
            above = heads[head]
            climbs = action == TOP and (above < word) == (head < word)
            if self.members[head] and not climbs:
                climbs = above in self._closed or (action == SHARED and self._outside(word, above))
            if not climbs:
                break
            head = above
        above = head
        while above >= 0 and above != word:
            above = heads[above]
        return None if above == word else head

    def _outside(self, word: int, group: int) -> bool:
        words = [group, *(w for w, h in enumerate(self.heads) if h == group and self.members[w])]
        return not min(words) <= word <= max(words)

    def shapes(self, placement: Placement, error: int) -> Iterator[Shape]:
        """The shapes of the rules that could give a word its gold arc."""
        scene = self.scene
        gold, label, relay = scene.gold[error], scene.wanted[error], scene.relays[error]
        for segment in self.segments if self.movers[error] == error else ():
            for word in (word for word in segment if self.movers[word] == error):
                base = scene.bases[word]
                if gold == ROOT:
                    yield Shape(placement, base, ROOT, False, label, "")
                    continue
                for head in segment:
                    if head == word or abs(head - word) > REACH:
                        continue
                    if head != gold and self.heads[head] < 0:
                        continue
                    for action in (f"RELAY {relay}",) if relay else ("", SHARED, TOP):
                        if self.landing(error, head, action) == gold:
                            yield Shape(
                                placement, base, scene.bases[head], head < word, label, action
                            )
                            break


class Table:
    """The rows of a shape, with a column for each test and for each outcome."""

    def __init__(
        self, survey: Survey, stages: Sequence[Stage], shape: Shape, most_rows: int | None = None
    ) -> None:
        """The table takes no further sentence once it has `most_rows`."""
        self.shape = shape
        self._survey = survey
        # By row: the number of its sentence and the word that would be attached.
        self.rows: list[tuple[int, int]] = []
        self._facts: list[int] = []
        self._lemmas: dict[tuple[str, str], list[int]] = defaultdict(list)
        self._tests = self._layout()
        # The share of the sentences that the rows come from.
        self.share = 1.0
        for taken, stage in enumerate(stages):
            if most_rows and len(self.rows) >= most_rows:
                self.share = taken / len(stages)
                break
            if shape.dependent in stage.scene.bases:
                for segment in stage.segments:
                    self._add_segment(stage, segment)
        width = len(self._tests) + _OUTCOMES
        # Written out in binary, a column is a slice with a stride: far quicker than a loop.
        spec = f"0{width}b"
        text = "".join([format(facts, spec) for facts in reversed(self._facts)])
        columns = [int(text[width - 1 - bit :: width] or "0", 2) for bit in range(width)]
        self.all, self.mended, self.broken, self.relabelled, self.mislabelled = columns[:_OUTCOMES]
        self._guards = ~self.all & ((1 << len(self.rows)) - 1)
        self._starts = (self._guards << 1 | 1) & self.all
        self.columns = dict(zip(self._tests, columns[_OUTCOMES:], strict=True))

    def column(self, test: Test) -> int:
        """The rows that pass a test, which may be negated, or ask for any lemma."""
        plain = test._replace(negated=False)
        if plain in self.columns:
            rows = self.columns[plain]
        else:
            lemmas = test.kind.lemmas if test.kind else ()
            rows = sum(1 << row for lemma in lemmas for row in self._lemmas[test.place, lemma])
        return self.all ^ rows if test.negated else rows

    def choices(self, test: Test) -> Iterator[tuple[Test, int]]:
        """A test and its negation, as far as a rule can spell them, each with the rows it keeps."""
        column = self.columns[test]
        if test.place != "between":
            yield test, self.all & column
        if test.place not in ("adjacent", "agree", "only"):
            yield test._replace(negated=True), self.all & ~column

    def chosen(self, rows: int) -> int:
        """Of these rows, the first of each word: the nearest head."""
        return rows & ~((rows | self._guards) - self._starts)

    def count(self, rows: int) -> tuple[float, float]:
        """What a rule that matches these rows would win and lose."""
        rows &= ~((rows | self._guards) - self._starts)
        return (
            (rows & self.mended).bit_count() + LABEL_WORTH * (rows & self.relabelled).bit_count(),
            (rows & self.broken).bit_count() + LABEL_WORTH * (rows & self.mislabelled).bit_count(),
        )

    def words(self, rows: int) -> list[tuple[int, int]]:
        """The sentence and the word of each of these rows."""
        return [self.rows[at] for at, bit in enumerate(reversed(f"{rows:b}")) if bit == "1"]

    def lemma_columns(self, least: int) -> dict[tuple[str, str], int]:
        """By place and lemma, the columns of the lemmas that have so many rows that mend."""
        good = f"{self.mended | self.relabelled:0{len(self.rows)}b}"[::-1]
        return {
            key: sum(1 << row for row in rows)
            for key, rows in self._lemmas.items()
            if len(rows) >= least and sum(good[row] == "1" for row in rows) >= least
        }

    def _layout(self) -> list[Test]:
        """The test that each bit of a row's facts stands for, after the outcomes."""
        survey = self._survey
        near = survey.kinds[: survey.context_kinds]
        tests = [Test("adjacent"), Test("left"), Test("right")]
        tests += [Test("agree", value=letter) for letter in AGREEMENT_LETTERS]
        for place in OWN_WORDS:
            tests += [Test(place, kind) for kind in survey.kinds]
            tests += [Test(f"{place} depends"), Test(f"{place} governs")]
            tests += [Test(f"{place} governs", value=label) for label in survey.label_bits]
        for place in ("left", "right", "before", "after", "between", "only"):
            tests += [Test(place, kind) for kind in near]
        return tests

    def _add_segment(self, stage: Stage, segment: list[int]) -> None:
        survey, shape, scene = self._survey, self.shape, stage.scene
        bases, movers = scene.bases, stage.movers
        starts = [
            at for at, w in enumerate(segment) if bases[w] == shape.dependent and movers[w] >= 0
        ]
        if not starts:
            return
        size, kinds, near = len(segment), len(survey.kinds), survey.context_kinds
        own = kinds + 2 + len(survey.label_bits)
        full = (1 << near) - 1
        masks = [scene.masks[word] & full for word in segment]
        before, after = [0, *accumulate(masks, or_)], [0, *accumulate(masks[::-1], or_)][::-1]
        step = -1 if shape.head_first else 1
        for at in starts:
            word = segment[at]
            mover, count = movers[word], 0
            between, only = 0, full
            end = max(-1, at - REACH - 1) if shape.head_first else min(size, at + REACH + 1)
            for to in (at,) if shape.head == ROOT else range(at + step, end, step):
                head = ROOT if to == at else segment[to]
                fits = head == ROOT or bases[head] == shape.head
                if fits and (landing := stage.landing(mover, head, shape.action)) is not None:
                    first, last = (to, at) if to < at else (at, to)
                    facts = ((only << near | between) << near | after[last + 1]) << near
                    facts = (facts | before[first]) << near | (last + 1 < size and masks[last + 1])
                    facts = (facts << near | (first and masks[first - 1])) << own
                    agreement = 0
                    if head != ROOT:
                        facts |= stage.arcs[head] << kinds | scene.masks[head]
                        agreement = survey.agreement(scene.features[word], scene.features[head])
                        self._lemmas["head", scene.lemmas[head]].append(len(self.rows))
                    self._lemmas["dependent", scene.lemmas[word]].append(len(self.rows))
                    facts = facts << own | stage.arcs[word] << kinds | scene.masks[word]
                    small = agreement << 3 | (last + 1 == size) << 2 | (first == 0) << 1
                    small = (small | (last - first == 1)) << _OUTCOMES
                    small |= self._outcome(scene, mover, landing)
                    self._facts.append(facts << _SMALL_FACTS | small)
                    self.rows.append((scene.number, mover))
                    count += 1
                    if count == MOST_HEADS:
                        break
                between |= masks[to]
                only &= masks[to]
            if count:
                self._facts.append(0)
                self.rows.append((scene.number, mover))

    def _outcome(self, scene: Scene, word: int, head: int) -> int:
        was_right = scene.tree.heads[word] == scene.gold[word]
        if head != scene.gold[word]:
            return _ROW | _BROKEN if was_right else _ROW
        fits = same_label(self.shape.label, scene.wanted[word])
        if not was_right:
            return _ROW | _MENDED
        if fits == same_label(scene.given[word], scene.wanted[word]):
            return _ROW
        return _ROW | (_RELABELLED if fits else _MISLABELLED)
