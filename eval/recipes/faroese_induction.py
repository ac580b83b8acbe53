"""Chooses the stems and classes that explain a set of tagged forms."""

import heapq
import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator

from eval.corpora.faroese_evidence import Form, genderless
from eval.recipes.stem_lists import choices, ends
from setparse.analyse.classes import Classes
from setparse.analyse.inflection import Inflection
from setparse.analyse.stems import Stem

# Ways to undo an alternation. They only propose: a stem counts if it generates the form.
_UNDO = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        ("[øoe](?=[^aeiouyáíóúýæø]+$)", "a"),
        *(("a(?=[^aeiouyáíóúýæø]+$)", vowel) for vowel in "øo"),
        *(("(?<=[^aeiouyáíóúýæø])(?=[lnr]$)", vowel) for vowel in "aiu"),
        ("(?<=[kg])j$", ""),
        ("(?<=[kg])$", "j"),
        *(("(?<=[lnrsfp])$", letter) for letter in "dt"),
        ("(.)$", r"\1\1"),
        ("(tt|d)$", "ð"),
        ("t$", ""),
    ]
]
_CITATION = re.compile(r"(N\+Sg|N\+Pl|A\+Msc\+Sg)\+Nom\+Indef|V\+Inf")
# What one more explained form is worth, against the log probability of a class.
FORM_WORTH = 4.0
# What a known last part is worth in place of that probability, and the letters it must have.
HEAD_WORTH = 2.0
SHORTEST_HEAD = 4


def fit(classes: Classes, lemma: str, start: str, forms: set[Form]) -> Stem | None:
    """The class that regenerates most of a full paradigm."""
    # UniMorph repeats some paradigms under an inflected form, and misspells others.
    if not any(form == lemma and _CITATION.fullmatch(tag) for tag, form in forms):
        return None
    tags = {tag for tag, _ in forms}

    def hits(stem: Stem) -> int:
        cells = (tag for tag in classes.by_name[stem.class_name].cells if genderless(tag) in tags)
        return sum((genderless(t), f) in forms for t in cells for f in stem.forms(classes, t))

    # A plural with no singular is listed under the singular that it would have.
    singulars = [lemma[:-2] + end for end in ("", "a", "ur", "i")]
    lemmas = [*singulars, lemma] if all("+Pl" in tag for tag in tags) else [lemma]
    stems = [stem for each in lemmas for stem in choices(classes, each, start)]
    umlaut = classes.alternations["u-umlaut"]
    stems += [
        stem._replace(marks={"u-umlaut": base})
        for stem in stems
        if not stem.marks and umlaut.apply(base := stem.base(classes)) != base
    ]
    return max(stems, key=hits, default=None)


def with_irregular(classes: Classes, stem: Stem, forms: set[Form]) -> Stem:
    """The stem, with the given forms listed where its class does not make them."""
    irregular = {}
    for tag in classes.by_name[stem.class_name].cells:
        listed = sorted(form for other, form in forms if other == genderless(tag))
        if listed and not set(listed) <= set(stem.forms(classes, tag)):
            irregular[tag] = listed
    return stem._replace(irregular=irregular)


class Prior:
    """How likely a class is for a lemma, by the known lemmas that end as it does."""

    def __init__(self, stems: Iterable[Stem]) -> None:
        self._counts: Counter[tuple[str, ...]] = Counter()
        self._totals: Counter[tuple[str, str]] = Counter()
        for stem in stems:
            for end in ends(stem.lemma):
                self._counts[end, stem.class_name, *stem.marks] += 1
                self._totals[end, stem.class_name[0]] += 1

    def __call__(self, stem: Stem) -> float:
        share = 0.01
        for end in ends(stem.lemma):
            total = self._totals[end, stem.class_name[0]]
            share = (self._counts[end, stem.class_name, *stem.marks] + 2 * share) / (total + 2)
        # A lemma that ends like no other is probably a wrong cut.
        familiar = self._totals[stem.lemma[-3:], stem.class_name[0]]
        return math.log(share) + 0.3 * math.log(familiar + 0.1)


def proposals(classes: Classes, tag: str, form: str) -> Iterator[Stem]:
    """The stems that could have this form for this tag."""
    lemmas = set()
    for kind in classes.by_name.values():
        for cell in kind.cells.get(tag, ()):
            if form.endswith(cell.ending):
                cut = form.removesuffix(cell.ending)
                bases = [cut, *(rule.sub(into, cut, 1) for rule, into in _UNDO if cell.chain)]
                lemmas |= {b + kind.lemma_ending for b in bases if re.search("[aeiouyá-ý]", b)}
    for lemma in sorted(lemmas):
        for stem in choices(classes, lemma, tag[:5] if tag[0] == "N" else tag[0]):
            if len(lemma) > 1 and form in stem.forms(classes, tag):
                yield stem


def compound(first: str, head: Stem) -> Stem:
    """The stem of a compound, which inflects as its last part does."""
    marks = {name: stem and first + stem for name, stem in head.marks.items()}
    irregular = {tag: [first + form for form in forms] for tag, forms in head.irregular.items()}
    return Stem(first + head.lemma, head.class_name, marks, irregular)


def compounds(
    classes: Classes, source: Inflection, heads: dict[str, list[Stem]], tag: str, form: str
) -> Iterator[Stem]:
    """Stems that inflect as a known last part does, irregular forms and all."""
    for cut in range(2, len(form) - 2):
        for lemma, other, _ in source.candidates(form[cut:], False):
            if other == tag and len(lemma) >= SHORTEST_HEAD:
                fitting = (head for head in heads[lemma] if form[cut:] in head.forms(classes, tag))
                yield from (compound(form[:cut], head) for head in fitting)


def vote(
    classes: Classes, known: list[Stem], tokens: Counter[Form], words: Counter[str]
) -> list[tuple[Stem, int]]:
    """New stems for the forms that the known ones leave, each with its number of tokens.

    The stem that explains most goes first and takes its forms from its rivals.
    """
    source, prior = Inflection(classes, known), Prior(known)
    left = {pair for pair in tokens if not _is_explained(source, *pair)}
    rivals: dict[str, tuple[Stem, set[Form]]] = {}
    heads: dict[str, list[Stem]] = {}
    for stem in known:
        heads.setdefault(stem.lemma, []).append(stem)
    headed = set()
    for pair in sorted(left):
        joined = list(compounds(classes, source, heads, *pair))
        headed |= {stem.line() for stem in joined}
        for stem in [*joined, *proposals(classes, *pair)]:
            rivals.setdefault(stem.line(), (stem, set()))[1].add(pair)

    def cost(line: str) -> float:
        stem, forms = rivals[line]
        spellings = {form for _, form in forms & left}
        worth = FORM_WORTH * (len(spellings) + 0.2 * len(forms & left))
        return -(worth + (HEAD_WORTH if line in headed else prior(stem)) + (stem.lemma in words))

    queue = sorted((cost(line), line) for line in rivals)
    chosen = []
    while queue:
        before, line = heapq.heappop(queue)
        stem, forms = rivals[line]
        if not forms & left:
            continue
        if cost(line) > before:
            heapq.heappush(queue, (cost(line), line))
            continue
        chosen.append((stem, sum(tokens[pair] for pair in forms & left)))
        left -= forms
    return chosen


def _is_explained(source: Inflection, tag: str, form: str) -> bool:
    """Another cell of the same word class will do: a slip of the corpus must not found a stem."""
    start = tag[:5] if tag[0] == "N" else tag[0]
    return any(other.startswith(start) for _, other, _ in source.candidates(form, False))
