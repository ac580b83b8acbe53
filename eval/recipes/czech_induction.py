"""Finds the stems whose paradigms best explain a list of word frequencies.

A stem predicts a frequency for each of its forms: its own frequency times the share that the
form's ending has in its class. It is worth as much as those predictions lower the list's cost,
a negative log likelihood. Frequencies are in units of the least that the list records.
"""

import copy
import heapq
import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache

from eval.recipes.stem_lists import CONTEXT, ends, markings
from setparse.analyse.classes import Alternation, Classes
from setparse.analyse.stems import Stem

# The frequency assumed for a form that the list lacks.
UNSEEN = 0.3
# How far a log frequency typically is from its prediction.
SPREAD = 1.3
# The cost of a predicted form that is missing, for each unit of log frequency.
MISSING = 1.1
# A form that is more than this many times its prediction owes the rest to another word.
OUTLIER = 12
# The cost of an unexplained form grows with its length, as short ones match by accident.
LETTER_COST, MOST_LETTERS, FREQUENCY_COST = 0.75, 8, 0.4
# How many words' worth of weight a shorter ending has in the prior of a longer one.
BACK_OFF = 6
# The prior that a class needs to be tried for a lemma at all, on two forms, and on one.
LEAST_PRIOR, LEAST_PRIOR_OF_TWO, LEAST_PRIOR_OF_ONE = 0.001, 0.02, 0.2
# How many stems' worth of weight a tag's share in all classes has in one class.
POOLED = 3

# The alternations that hide many forms of a stem from a search by its letters.
STEM_CHANGES = frozenset({"fleeting-e", "shorten", "passive", "iotate"})
# What the lemmas of some classes end in.
SHAPES = {
    name: re.compile(shape)
    for names, shape in {
        "svědek zámek leden": "[eě][^aeiouyáéíóúůýcčřšžjň]$",
        "chlapec konec píseň": "[eě][^aeiouyáéíóúůý]$",
        "pán student syn občan hrad pokus les zákon": "[^aeiouyáéěíóúůýčřšžjďťň]$",
        "muž hráč učitel stroj": "[cčřšžjďťňlszx]$",
        "pramen": "en$",
        "Verdi": "[eiyí]$",
        "matčin": "in$",
        "jet přijet": "jet$",
        "dělaný": "[nt]ý$",
        "větev": "ev$",
        "Lucia": "ia$",
        # These are only for stems-irregular.txt.
        "člověk rok dítě oko ruka peníze rád více lze ponese poběží jít mít síla": "^$",
    }.items()
    for name in names.split()
}

# A class, whether the lemma is a name, and its marks.
Pattern = tuple[str | bool, ...]


def is_name(stem: Stem) -> bool:
    return stem.lemma[0].isupper()


def lexeme(tag: str) -> str:
    """What the tags of one lemma share: a noun's class and gender, or else the word class."""
    return tag[:3] if tag[0] == "N" else "A" if tag.startswith("Vs") else tag[0]


def lexeme_of(classes: Classes, stem: Stem) -> str:
    return lexeme(next(iter(classes.by_name[stem.class_name].cells)))


def suits(classes: Classes, stem: Stem) -> bool:
    """Whether the lemma is shaped like its class's model word, as few forms may not show."""
    name, lemma = stem.class_name, stem.lemma
    if (shape := SHAPES.get(name)) and not shape.search(lemma):
        return False
    return lexeme_of(classes, stem) != "V" or lemma[-2] in name[-2] + "ě" * (name[-2] == "e")


def pattern(stem: Stem) -> Pattern:
    return (stem.class_name, is_name(stem), *(name for name, own in stem.marks.items() if not own))


class Prior:
    """The probability that a word is a lemma of a class, by the known words that end as it does."""

    def __init__(self, stems: Iterable[Stem], words: Iterable[str]) -> None:
        self._words = Counter(end for word in words for end in ends(word))
        self._lemmas: dict[str, Counter] = defaultdict(Counter)
        for stem in stems:
            for end in ends(stem.lemma.lower()):
                self._lemmas[end][pattern(stem)] += 1
        self._cache: dict[str, dict[Pattern, float]] = {}

    def __call__(self, lemma: str) -> dict[Pattern, float]:
        """The probability of each class and set of marks, where it is not negligible."""
        end = lemma[-CONTEXT:]
        while end and end not in self._words:
            end = end[1:]
        if end not in self._cache:
            counts = self._lemmas.get(end, {})
            shorter = self(end[1:]) if end else {}
            total = self._words[end] + BACK_OFF
            shares = {
                key: (counts.get(key, 0) + BACK_OFF * shorter.get(key, 0)) / total
                for key in {**shorter, **counts}
            }
            self._cache[end] = {k: p for k, p in shares.items() if p > LEAST_PRIOR or len(end) < 2}
        return self._cache[end]


class _Remembered(Alternation):
    """An alternation that keeps its results, as rival stems have the same letters."""

    def __init__(self, *_: object) -> None:
        self.apply = lru_cache(maxsize=1 << 16)(super().apply)


class Model:
    """A frequency list, and how much of it the stems accepted so far explain."""

    def __init__(self, classes: Classes, frequencies: Mapping[str, float]) -> None:
        self.classes, self.frequencies = copy.copy(classes), frequencies
        self.classes.alternations = {
            name: _Remembered(*each) for name, each in classes.alternations.items()
        }
        self.explained: dict[str, float] = {}
        self._shares: dict[tuple[str, bool], list[list[tuple[str, float]]]] = {}
        self.estimate([])

    def variants(self, stem: Stem) -> list[str]:
        """The stem's variant for each chain of alternations of its class, in lower case."""
        base, chains = stem.base(self.classes), self.classes.by_name[stem.class_name].endings
        return [self.classes.variant(base, chain, stem.marks).lower() for chain in chains]

    def estimate(self, stems: Iterable[Stem]) -> None:
        """Learns the share of each ending in each class, apart for names and common words."""
        # Square roots are averaged, so that a homonym of one form counts for little.
        sums, sizes = defaultdict(float), Counter()
        for stem in stems:
            tables = self.classes.by_name[stem.class_name].endings.items()
            slots = [
                (variant + ending, (stem.class_name, chain, ending), tags[0])
                for variant, (chain, endings) in zip(self.variants(stem), tables, strict=True)
                for ending, tags in endings.items()
            ]
            repeats = Counter(form for form, _, _ in slots)
            total = sum(self.frequencies.get(form, 0) for form in repeats)
            if total > OUTLIER:
                for form, *keys in slots:
                    root = math.sqrt(self.frequencies.get(form, 0) / total / repeats[form])
                    for key in keys:
                        sums[key, is_name(stem)] += root
                        sizes[key, is_name(stem)] += 1

        def share(slot: tuple, tag: str, name: bool) -> float:
            pooled = (sums[tag, name] + 0.1) / (sizes[tag, name] + 1)
            return ((sums[slot, name] + POOLED * pooled) / (sizes[slot, name] + POOLED)) ** 2

        for class_name, kind in self.classes.by_name.items():
            for name in (False, True):
                rows = [
                    [(end, share((class_name, chain, end), tags[0], name)) for end, tags in row]
                    for chain, row in ((c, table.items()) for c, table in kind.endings.items())
                ]
                total = sum(p for row in rows for _, p in row)
                self._shares[class_name, name] = [[(e, p / total) for e, p in row] for row in rows]

    def attested(self, stem: Stem) -> set[str]:
        """The stem's regular forms that the list has."""
        tables = self.classes.by_name[stem.class_name].endings.values()
        pairs = zip(self.variants(stem), tables, strict=True)
        forms = (variant + ending for variant, table in pairs for ending in table)
        return {form for form in forms if form in self.frequencies}

    def predict(self, stem: Stem) -> dict[str, float]:
        """The frequency that the stem predicts for each of its forms."""
        shares: dict[str, float] = {}
        rows = self._shares[stem.class_name, is_name(stem)]
        for variant, row in zip(self.variants(stem), rows, strict=True):
            for ending, share in row:
                form = variant + ending
                shares[form] = shares.get(form, 0) + share
        seen = [(self.frequencies.get(form, 0), share) for form, share in shares.items()]
        ratios = sorted(((count or UNSEEN) / share, share**0.5) for count, share in seen)
        half = sum([weight for _, weight in ratios]) / 2
        most = OUTLIER * next(ratio for ratio, weight in ratios if (half := half - weight) <= 0)
        total = sum([min(count, most * share) for count, share in seen if count]) or UNSEEN
        return {form: total * share for form, share in shares.items()}

    def gain(self, stem: Stem, predicted: Mapping[str, float]) -> float:
        """How much the stem lowers the cost of the list, less the cost of spelling it once."""
        spelling = LETTER_COST * min(len(stem.base(self.classes)) + 1, MOST_LETTERS)
        gain = -spelling
        for form, more in predicted.items():
            if count := self.frequencies.get(form):
                before = self.explained.get(form, 0)
                most = spelling + FREQUENCY_COST * math.log(count)
                gain += _cost(count, before, most) - _cost(count, before + more, most)
            else:
                gain -= MISSING * math.log1p(more)
        return gain

    def explain(self, form: str, count: float) -> None:
        self.explained[form] = self.explained.get(form, 0) + count

    def is_open(self, form: str) -> bool:
        """Whether the form is much commoner than the accepted stems predict."""
        count = self.frequencies.get(form, 0)
        before = self.explained.get(form, 0)
        return count > (OUTLIER * (before + 1) if before else 0)

    def accept(self, stem: Stem) -> None:
        """Counts the stem's forms as explained, and with them their negations and superlatives."""
        start = lexeme_of(self.classes, stem)
        prefixes = {"V": ("ne",), "A": ("ne", "nej", "nejne"), "D": ("ne", "nej")}.get(start, ())
        predicted = self.predict(stem)
        for form in (form for forms in stem.irregular.values() for form in forms):
            predicted[form.lower()] = self.frequencies.get(form.lower(), 0)
        for form, count in predicted.items():
            if form in self.frequencies:
                self.explain(form, count)
            for prefix in prefixes:
                if prefixed := self.frequencies.get(prefix + form):
                    self.explain(prefix + form, min(prefixed, OUTLIER * (count + 1)))

    def proposals(self, prior: Prior) -> Iterator[tuple[Stem, float]]:
        """The stems that might explain open forms, each with its prior."""
        kinds = self.classes.by_name
        tails = {
            name: {end for table in kind.endings.values() for end in table}
            for name, kind in kinds.items()
        }
        endings = set().union(*tails.values())
        longest = max(map(len, endings))
        attested: dict[str, set[str]] = defaultdict(set)
        words = set(filter(self.is_open, self.frequencies))
        for word in words:
            for cut in range(max(len(word) - longest, 2), len(word) + 1):
                if word[cut:] in endings:
                    attested[word[:cut]].add(word[cut:])
        # A lemma is an open word, or is made from a stem that has several open forms.
        lemmas = set(words)
        by_ending: dict[str, set[str]] = defaultdict(set)
        for name, kind in kinds.items():
            by_ending[kind.lemma_ending] |= tails[name]
        for base, found in attested.items():
            if len(found) > 1:
                lemmas.update(base + e for e, ends in by_ending.items() if len(found & ends) > 1)
        # The short passive (dělán) is often all that shows of a participle.
        lemmas.update(base[:-2] + "aný" for base in attested if base.endswith("án"))
        steps = {name: set().union(*kind.endings) for name, kind in kinds.items()}
        nouns = {name for name, kind in kinds.items() if next(iter(kind.cells))[0] == "N"}
        for lemma in sorted(lemmas):
            for (name, capital, *marks), share in prior(lemma).items():
                if share < LEAST_PRIOR or not lemma.endswith(kinds[name].lemma_ending):
                    continue
                if name in nouns and lemma not in self.frequencies:
                    continue
                stem = Stem(lemma, name, dict.fromkeys(marks, ""), {})
                base = lemma.removesuffix(kinds[name].lemma_ending)
                if len(base) < 2 or not suits(self.classes, stem):
                    continue
                if marks and stem not in markings(self.classes, lemma, name):
                    continue
                variants = {base} | {
                    self.classes.variant(base, (step,), stem.marks)
                    for step in STEM_CHANGES.intersection(steps[name])
                    if marks or step != "shorten"
                }
                forms = sum(len(attested[v] & tails[name]) for v in variants if v in attested)
                needed = 1 if share > LEAST_PRIOR_OF_ONE and lemma in words else 2
                if forms >= needed + (share < LEAST_PRIOR_OF_TWO) + (lemma not in self.frequencies):
                    yield stem._replace(lemma=lemma.capitalize()) if capital else stem, share

    def choose(
        self, rivals: Iterable[tuple[Stem, float]], allowed: Callable[[Stem], bool]
    ) -> Iterator[tuple[Stem, float]]:
        """Accepts stems, the best first, while their gain and their given bonus are positive."""
        queue = []
        for index, (stem, bonus) in enumerate(rivals):
            if (worth := bonus + self.gain(stem, self.predict(stem))) > 0:
                queue.append((-worth, index, stem, bonus))
        heapq.heapify(queue)
        while queue:
            _, index, stem, bonus = heapq.heappop(queue)
            if not allowed(stem) or (worth := bonus + self.gain(stem, self.predict(stem))) <= 0:
                continue
            if queue and worth < -queue[0][0]:
                heapq.heappush(queue, (-worth, index, stem, bonus))
            else:
                self.accept(stem)
                yield stem, worth


def _cost(count: float, predicted: float, most: float) -> float:
    """The cost of an attested form. One that is too common may be another word: it costs `most`."""
    if not predicted:
        return most
    # Below the list's floor, a form is there by luck.
    error = math.log(count / predicted) / SPREAD
    cost = error * error / 2 if abs(error) < 1 else abs(error) - 0.5
    if error < 0:
        return cost
    return min(most - 1 if count < OUTLIER else most, cost + max(error - 2, 0) ** 2)
