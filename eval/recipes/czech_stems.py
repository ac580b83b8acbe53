"""Induces the Czech stem lists from the free corpora in DATA/cs and from wordfreq.

It needs the package wordfreq, which setparse itself does not: pip install wordfreq==3.1.1
"""

import argparse
import gc
import math
import re
import tomllib
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path

from eval.corpora import czech_corpus
from eval.corpora import czech_evidence as evidence
from eval.corpora.czech_corpus import DEGREE, fitting
from eval.corpora.czech_evidence import Row
from eval.paths import ROOT
from eval.recipes.czech_induction import Model, Prior, is_name, lexeme, lexeme_of, pattern, suits
from eval.recipes.stem_lists import choices, write_stems
from setparse.analyse.classes import Classes
from setparse.analyse.inflection import Inflection
from setparse.analyse.settings import Settings
from setparse.analyse.stems import Stem, read_stems

FOLDER = ROOT / "patterns" / "cs" / "morphology"
NAMES = Path(__file__).with_name("czech_names.toml")
CORPORA = "UD_Czech-CAC, -CLTT and -Poetry"
WORDFREQ = "wordfreq (Robyn Speer); CC BY-SA 4.0"
HEADERS = {
    "corpora": f"{CORPORA}, the Corpus of Czech Verse, czech_names.toml and {WORDFREQ}",
    "rare": f"one or two tokens of {CORPORA}, and {WORDFREQ}",
    "wordfreq": WORDFREQ,
}
MOST_STEMS = 100_000
HELD_OUT = 0.1
# A stem is rare if it has no more tokens than this, and would not be listed without them.
RARE = 2
# The classes' shares and priors are first learned from lemmas with this many tokens.
WELL_ATTESTED = 12
# The weight of a tagged form that wordfreq lacks.
OUT_OF_USE = 0.1
# A lemma's word class or gender is a slip if it has under one in this many of its verse tokens.
MINORITY = 10
# A class is not tried for a known lemma if one that fits as well is this many times likelier.
LONG_ODDS = 30
# A noun that gains less than this is left to the guesser, unless its suffix vouches for it.
LEAST_NOUN = 5
_SUFFIXED = re.compile("([nt]í|ost|ství|ismus|ace)$")
_SYLLABLE = re.compile("[aeiouyáéěíóúůý]|.[rl].")
COMMON_ENDINGS = ("a", "u", "y", "e", "em", "ou")
# Forms of an adjective in -ový that no surname in -ová has.
ADJECTIVE_ENDINGS = ("ový", "ového", "ovém")
# Lower-case nouns that decline as adjectives cannot be told from them by their forms.
ADJECTIVAL = {"vrátný", "průvodčí", "Nováková", "vedoucí", "vstupné"}
# Loanwords, which are longer than this, are spelt with either of these letters.
SHORT = 4
_VARIANT_LETTERS = str.maketrans("áéíóúýz", "aeiouys")
# The treebanks spell the lemma of realismus with z.
_ISM = re.compile("(?<=i)smus$")

# What each kind of evidence adds to a stem's gain, in units of log likelihood.
CERTAIN = 1000  # A person gave the lemma.
VERSE = 1.5  # For each unit of log count in the verse, which a tagger lemmatised.
TAGGED_FORM = 5  # For each tagged form that the class makes.
NEW_STEM = 1.5  # For every stem that only wordfreq suggests.
CAPITALS = 4  # For a name, if the raw texts have it with a capital; against it, if without.
SURNAME = 3  # For a man's name, if there is a woman's in -ová.
ADJECTIVE = 4  # Against a name, if there is an adjective in -ový.
INTERNATIONAL = 2  # For a name, if English has it too, and no less than this share as often:
ENGLISH_SHARE = 0.02

# The counts of a lemma's pairs of form and tag, by the lemma and its `lexeme`.
Lexemes = dict[tuple[str, str], Counter[tuple[str, str]]]


def lexemes(rows: Iterable[Row]) -> Lexemes:
    found: Lexemes = defaultdict(Counter)
    for form, lemma, tag, count in evidence.open_class(rows):
        found[_ISM.sub("zmus", lemma), lexeme(tag)][form, tag] += count
    return dict(found)


def fitted(
    model: Model, lemma: str, start: str, sure: Counter, unsure: Counter
) -> list[tuple[Stem, float]]:
    """The entries that make most of a lemma's tagged forms, each with the cost of its misses."""
    forms = sure + unsure
    # A form counts less if it is out of use, or if only the verse's tagger has seen it.
    weights: Counter[tuple[str, str]] = Counter()
    for form, tag in forms:
        weight = min(1, sure[form, tag] + unsure[form, tag] / WELL_ATTESTED)
        weight *= 1 if form in model.frequencies else OUT_OF_USE
        weights[form, _cell(tag)] = max(weight, weights[form, _cell(tag)])
    kinds = {tag[:2] for _, tag in forms}
    compared = Counter({form: n for (form, tag), n in forms.items() if tag[DEGREE] == "2"})
    scored = []
    for stem in choices(model.classes, lemma, start):
        kind = model.classes.by_name[stem.class_name]
        if lexeme_of(model.classes, stem) != start or not _is_likely(stem, kinds, model.classes):
            continue
        if not suits(model.classes, stem):
            continue
        stem = _with_comparative(model, stem, compared)
        tables = zip(model.variants(stem), kind.endings.values(), strict=True)
        made = {
            (variant + ending, _cell(tag))
            for variant, endings in tables
            for ending, tags in endings.items()
            for tag in (tags if start[0] == "N" else tags[:: len(tags) - 1 or 1])
        }
        hits = sum(weight for pair, weight in weights.items() if pair in made)
        if hits or not forms:
            scored.append((stem, hits))
    best = max((hits for _, hits in scored), default=0)
    return [(stem, TAGGED_FORM * (best - hits)) for stem, hits in scored if hits > best - 1]


def _cell(tag: str) -> str:
    """As much of a tag as tells the classes apart."""
    return tag[:5] if tag[0] == "N" else tag[:2] if tag[0] != "V" else "V"


def _is_likely(stem: Stem, attested: set[str], classes: Classes) -> bool:
    """Short and compounding forms look like nouns, so an adjective needs a reason to have them."""
    cells = classes.by_name[stem.class_name].cells
    if "ACYS------A----" in cells:
        return "AC" in attested
    if "A2--------A----" in cells:
        return "A2" in attested or stem.lemma.endswith(("ský", "cký"))
    if "VsYS---XX-AP---" in cells:
        return "Vs" in attested or stem.lemma.endswith(("aný", "ený", "ěný", "utý", "itý", "ytý"))
    return True


def _with_comparative(model: Model, stem: Stem, compared: Counter[str]) -> Stem:
    """The stem with its attested comparative, if its class would make a rarer one."""
    cells = model.classes.by_name[stem.class_name].cells
    for tag, mark, ending in (
        ("AAFS1----2A----", "comparative", "í"),
        ("Dg-------2A----", "adverb-comparative", ""),
    ):
        if tag in cells:
            forms = [*stem.forms(model.classes, tag), *(f for f in compared if f.endswith(ending))]
            best = max(forms, key=lambda form: model.frequencies.get(form, 0))
            if best != forms[0]:
                return stem._replace(marks={**stem.marks, mark: best.removesuffix(ending)})
    return stem


def with_irregular(model: Model, stem: Stem, sure: Counter, unsure: Counter) -> Stem:
    """The stem, with the attested forms that its class lacks and that are still in use."""
    cells = model.classes.by_name[stem.class_name].cells
    frequency = model.frequencies.get
    irregular: dict[str, list[str]] = {}
    own = model.predict(stem)
    for form, tag in sorted(sure + unsure):
        if tag not in cells or not frequency(form) or tag[0] in "AD":
            continue
        # A form of the paradigm under another tag is more often a slip.
        if form in own and sure[form, tag] <= RARE:
            continue
        spelt = form.capitalize() if is_name(stem) else form
        regular = stem.forms(model.classes, tag)
        if spelt in regular:
            continue
        commonest = max(frequency(each.lower(), 0) for each in regular)
        usual = unsure[form, tag] > RARE and frequency(form) > commonest and model.is_open(form)
        # Balkon is a word of its own beside balkón.
        variant = _spelling(form) in map(_spelling, regular) and len(form) > SHORT
        if sure[form, tag] or (usual and not variant):
            used = [each for each in regular if frequency(each.lower())]
            irregular.setdefault(tag, used).append(spelt)
    return stem._replace(irregular=irregular)


def _spelling(form: str) -> str:
    return form.lower().translate(_VARIANT_LETTERS)


def from_lemmas(
    model: Model,
    sure: Lexemes,
    verse: Lexemes,
    keys: Iterable[tuple[str, str]],
    prior: Prior | None,
) -> Iterator[tuple[Stem, float]]:
    """Gives each lemma a class. A lemma of the verse must also explain something in wordfreq."""
    rivals, taken, none = [], set(), Counter()
    for key in sorted(keys):
        # A name must not take the forms of the common word that it is made from.
        certain = key in sure or (key[0].capitalize(), key[1]) in sure
        trust = CERTAIN if certain else VERSE * math.log(verse[key].total())
        shares = prior(key[0].lower()) if prior else {}
        found = fitted(model, *key, sure.get(key, none), verse.get(key, none))
        likeliest = max((shares.get(pattern(stem), 0) for stem, c in found if not c), default=0)
        for stem, cost in found:
            odds = (shares.get(pattern(stem), 0) + 0.001) / (likeliest + 0.001)
            if odds * LONG_ODDS > 1:
                rivals.append((stem, trust - cost + math.log(min(odds, LONG_ODDS))))

    for stem, worth in model.choose(rivals, lambda stem: _key(model, stem) not in taken):
        taken.add(key := _key(model, stem))
        stem = with_irregular(model, stem, sure.get(key, none), verse.get(key, none))
        for form in chain.from_iterable(stem.irregular.values()):
            model.explain(form.lower(), model.frequencies[form.lower()])
        yield stem, worth


def name_odds(model: Model, stem: Stem, spellings: Counter[str], english: dict) -> float:
    """The log odds that a noun is a name, beyond what its class and its ending say."""
    frequency = model.frequencies.get
    lemma, start = stem.lemma.lower(), lexeme_of(model.classes, stem)
    if start[0] != "N":
        return 0
    base = _before_vowel(model, stem)
    odds = CAPITALS * _capitals(spellings, [lemma, *(base + end for end in COMMON_ENDINGS)])
    if any(frequency(base + end) for end in ADJECTIVE_ENDINGS):
        return odds - ADJECTIVE
    if start == "NNM" and frequency(base + "ová"):
        odds += SURNAME
    if english.get(lemma, 0) > ENGLISH_SHARE * frequency(lemma, math.inf):
        odds += INTERNATIONAL
    return odds


def _before_vowel(model: Model, stem: Stem) -> str:
    """A noun's stem as it is before a suffix, in lower case: zámk, for zámek."""
    fleeting = ("fleeting-e",)
    steps = fleeting if fleeting in model.classes.by_name[stem.class_name].endings else ()
    return model.classes.variant(stem.base(model.classes), steps, {}).lower()


def _capitals(spellings: Counter[str], forms: Iterable[str]) -> float:
    """From -1, if the raw texts have the forms in lower case, to 1, if with a capital."""
    counts = [(spellings[form.capitalize()], spellings[form]) for form in set(forms)]
    return sum(upper - lower for upper, lower in counts) / (sum(map(sum, counts)) + 0.5)


def derived(model: Model, stem: Stem) -> Iterator[Stem]:
    """The words made from a stem that have too few forms of their own to be found."""
    lemma, start, frequency = stem.lemma, lexeme_of(model.classes, stem), model.frequencies.get
    # Natření is also the plural of natřený, and Thomasové that of Thomas.
    noun = re.sub("aní$", "ání", lemma[:-1] + "í")
    if stem.class_name == "dělaný" and frequency(noun) and not noun.endswith("atí"):
        yield Stem(noun, "stavení", {}, {})
    if start == "NNM" and is_name(stem):
        base = _before_vowel(model, stem)
        if frequency(base + "ová") and not any(frequency(base + e) for e in ADJECTIVE_ENDINGS):
            yield Stem(base.capitalize() + "ová", "Nováková", {}, {})
    if start == "A" and lemma.endswith(("ý", "ní")):
        ending = "y" if lemma.endswith(("ský", "cký")) else "e" if lemma[-2] == "l" else "ě"
        if model.is_open(adverb := lemma[:-1] + ending):
            yield Stem(adverb, "česky", {}, {})


def from_frequencies(model: Model, known: list[Stem], spellings: Counter[str]) -> list[Stem]:
    """New stems for the forms that the known ones leave, the commonest first."""
    english = evidence.frequencies("en")
    prior = Prior(known, {form for stem in known for form in model.attested(stem)})
    taken = {_key(model, stem) for stem in known}

    def bonus(stem: Stem, share: float) -> float:
        odds = name_odds(model, stem, spellings, english)
        return NEW_STEM + math.log(share) + (odds if is_name(stem) else -odds) / 2

    def is_affirmative(stem: Stem) -> bool:
        lemma, start = _key(model, stem)
        bare = re.sub("^nej?", "", lemma)
        return start[0] == "N" or bare == lemma or (bare, start) not in taken

    rivals = (
        (stem, bonus(stem, share))
        for stem, share in model.proposals(prior)
        if is_name(stem) or stem.class_name not in ADJECTIVAL
    )
    chosen = []
    for stem, worth in model.choose(rivals, is_affirmative):
        doubtful = lexeme_of(model.classes, stem)[0] == "N" and not _SUFFIXED.search(stem.lemma)
        if _SYLLABLE.search(stem.lemma.lower()) and (worth > LEAST_NOUN or not doubtful):
            taken.add(_key(model, stem))
            chosen.append(stem)
    chosen = [_respelt(stem, taken) for stem in chosen]
    more = (new for stem in known + chosen for new in derived(model, stem))
    chosen += [stem for stem in more if _key(model, stem) not in taken]
    listed = {(stem.lemma, stem.class_name) for stem in known}
    fresh = {s.line(): s for s in chosen if (s.lemma, s.class_name) not in listed}.values()
    return sorted(fresh, key=lambda stem: -sum(map(model.frequencies.get, model.attested(stem))))


def _key(model: Model, stem: Stem) -> tuple[str, str]:
    return stem.lemma, lexeme_of(model.classes, stem)


def _respelt(stem: Stem, taken: set[tuple[str, str]]) -> Stem:
    """The stem with the treebanks' lemma: realizmus, and a possessive with its owner's capital."""
    if stem.class_name == "cyklus" and _ISM.search(stem.lemma):
        return Stem(_ISM.sub("zmus", stem.lemma), "realizmus", {}, {})
    if stem.class_name == "otcův":
        base = stem.lemma.lower().removesuffix("ův")
        owners = (base, base + "a", base + "e", base[:-1] + "e" + base[-1])
        common = any((owner, "NNM") in taken for owner in owners)
        return stem._replace(lemma=(base if common else base.capitalize()) + "ův")
    return stem


def induce(classes: Classes, written: list[Stem], data: Path, rows: list[Row]) -> dict[str, list]:
    """The stem lists, by name. `rows` are the tokens of the annotated corpora."""
    model = Model(classes, evidence.frequencies("cs"))
    sure, verse = lexemes(rows), lexemes(czech_corpus.verse(data))
    listed = tomllib.loads(NAMES.read_text(encoding="utf-8"))
    names = {(name, start): Counter() for start in listed for name in listed[start].split()}
    # The verse's tagger often takes a word at the start of a line for a name.
    totals = Counter()
    for (lemma, _), forms in verse.items():
        totals[lemma] += forms.total()
    spellings = evidence.inner_words(data)
    verse = {
        key: forms
        for key, forms in verse.items()
        if totals[key[0].lower()] <= totals[key[0]] < MINORITY * forms.total()
        and (key[0].islower() or _capitals(spellings, (form for form, _ in forms)) >= 0)
    }
    sure = names | sure
    keys = (sure.keys() | verse.keys()) - {(s.lemma, lexeme_of(classes, s)) for s in written}
    keys -= {("být", "V")}

    common = [key for key in keys if key in verse and verse[key].total() >= WELL_ATTESTED]
    closed = tomllib.loads((FOLDER / "closed-classes.toml").read_text(encoding="utf-8"))
    others = {*evidence.WORD.findall(str(closed)), *evidence.intruders(model.frequencies)}
    aside = {word: count for word, count in model.frequencies.items() if word in others}
    model.explained = dict(aside)
    first = [stem for stem, _ in from_lemmas(model, sure, verse, common, None)]
    model.estimate(first)
    prior = Prior(first, {form for stem in first for form in model.attested(stem)})

    model.explained = dict(aside)
    for stem in written:
        model.accept(stem)
    lists: dict[str, list[Stem]] = {"corpora": [], "rare": []}
    for stem, worth in from_lemmas(model, sure, verse, keys, prior):
        key = stem.lemma, lexeme_of(classes, stem)
        alone = key not in verse and key not in names and worth < CERTAIN + LEAST_NOUN
        lists["rare" if alone and sure[key].total() <= RARE else "corpora"].append(stem)
    known = [*written, *lists["corpora"], *lists["rare"]]
    model.estimate(known)
    new = from_frequencies(model, known, spellings)
    return lists | {"wordfreq": new[: MOST_STEMS - len(known)]}


def measure(source: Inflection, rows: list[Row]) -> None:
    """Prints how often the stems offer the lemma and tag of a word that inflects by class."""
    held = [row for row in evidence.open_class(rows) if row[1] != "být"]
    known = right = 0
    for form, lemma, tag, _ in held:
        found = [*source.candidates(form, False), *source.candidates(form.capitalize(), False)]
        known += bool(found)
        right += bool(fitting(tag, [each[1] for each in found if each[0] == lemma]))
    print(f"Held out: {len(held)} tokens; {known / len(held):.1%} analysed,", end=" ")
    print(f"{right / len(held):.1%} with the gold lemma and tag")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of Czech data")
    parser.add_argument("--measure", action="store_true", help="hold out a tenth; write nothing")
    options = parser.parse_args()
    gc.disable()  # Millions of small objects, and no cycles.
    classes = Classes(Settings.read(FOLDER / "inflection.toml", [FOLDER]))
    written = list(read_stems(FOLDER / "stems-irregular.txt", classes))
    used, held = [], []
    for rows in evidence.corpus_rows(options.data):
        cut = round(len(rows) * (1 - HELD_OUT * options.measure))
        used += rows[:cut]
        held += rows[cut:]
    lists = induce(classes, written, options.data, used)
    if options.measure:
        measure(Inflection(classes, chain(written, *lists.values())), held)
        return
    for name, stems in lists.items():
        write_stems(FOLDER / f"stems-{name}.txt", stems, "czech_stems.py", HEADERS[name])


if __name__ == "__main__":
    main()
