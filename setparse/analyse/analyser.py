"""The analyser of one language."""

import unicodedata
from collections.abc import Sequence
from functools import cache, cached_property, lru_cache
from operator import itemgetter
from pathlib import Path
from typing import Any

from setparse.analyse.conversion import Conversion
from setparse.analyse.counts import Counts, Profile
from setparse.analyse.model import Analysis, Candidate
from setparse.analyse.odds import Odds
from setparse.analyse.settings import FILE_NAME, Settings, find_settings
from setparse.analyse.stages import ALWAYS, UNKNOWN, Stage, build_stages
from setparse.errors import UsageError
from setparse.grammar.language import Language
from setparse.sentence import Reading, Token

# A word in capitals up to this length is taken for an acronym, and a longer one for emphasis.
LONGEST_ACRONYM = 3
# The tagger has a cache of its own.
CACHE_SIZE = 2_000

_WEIGHT = itemgetter(2)
_KEYS = """tagset tokeniser counts lemma_counts jackknife unanalysed guess_mark odds names
    source gaps conversions homonyms"""
# Soft hyphens, joiners and direction marks, which are no part of a word's spelling.
INVISIBLE = dict.fromkeys(map(ord, "\xad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"))


def load_analyser(language: Language) -> "Analyser | None":
    """Loads the language's analyser. Returns None if none of its folders has a morphology."""
    if any((folder / FILE_NAME).exists() for folder in language.folders):
        return Analyser(language.folders)
    return None


class Analyser:
    """Gives a word its readings, and a lemma its forms, as morphology.toml describes.

    It can be pickled, and shared between threads.
    """

    def __init__(self, folders: Sequence[Path], held_out: Sequence[tuple[str, str]] = ()) -> None:
        """Loads the morphology. `held_out` has training words, with tags, to leave uncounted."""
        settings = find_settings(folders)
        if settings is None:
            raise UsageError(f"there is no {FILE_NAME} in {', '.join(map(str, folders))}")
        settings.allow(_KEYS.split())
        self._folders = tuple(folders)
        self._settings = settings
        self.tagset = settings.text("tagset")
        self._unanalysed = settings.text("unanalysed")
        self._counts = _counts(settings, "counts")
        self._held_out = held_out
        self._counts.leave_out(held_out)
        self.jackknife = settings.get("jackknife", False)
        self._homonyms = settings.get("homonyms", False)
        self.guess_mark = settings.get("guess_mark", "")
        self._lemma_counts = _counts(settings, "lemma_counts")
        self._stages = build_stages(settings, self._counts)
        self._stages_for = [
            [s for s in self._stages if s.capital in (None, c)] for c in (False, True)
        ]
        names = settings.table("names")
        names.allow(["rewrite", "weight", "lower_weight"])
        self._name_rules = [row.rewrite("tag", "into") for row in names.tables("rewrite")]
        self._name_weight = names.positive("weight", 1)
        self._lower_weight = names.positive("lower_weight", 0.05)
        self._name_tag = cache(self._as_name)
        self._odds = cache(self._odds_of)
        self._conversions: dict[str, Conversion] = {}
        self._cached = lru_cache(CACHE_SIZE)(self._analyse)

    def __reduce__(self) -> tuple[Any, ...]:
        return Analyser, (self._folders, self._held_out)

    def analyse(self, word: str, initial: bool = False, outside: bool = False) -> Analysis:
        """Finds a word's readings, the likeliest first.

        `initial` says that the word starts its sentence, so that a capital need not mean a name.
        `outside` leaves out all that was derived from the training sentences.
        """
        return self._cached(word, initial and word[:1].isupper(), outside)

    def inflect(self, lemma: str, tag: str, like: str = "") -> list[str]:
        """The forms of a lemma that have the tag, best first, with the capitals of `like`."""
        forms = self._forms(lemma, tag)
        if not forms:
            # A name that is a common word: Þjóðleikhúsið.
            common = self._common_tags.get(tag, ())
            lower = lemma[:1].lower() + lemma[1:]
            forms = [_capitalised(form) for t in common for form in self._forms(lower, t)]
        if len(like) > 1 and like.isupper():
            forms = [form.upper() for form in forms]
        elif like[:1].isupper():
            forms = list(map(_capitalised, forms))
        return list(dict.fromkeys(forms))

    @cached_property
    def _common_tags(self) -> dict[str, list[str]]:
        """By the tag of a name: the tags of the common words that get it when they are names."""
        common: dict[str, list[str]] = {}
        for tag in self.tags:
            if (name := self._name_tag(tag)) != tag:
                common.setdefault(name, []).append(tag)
        return common

    def paradigm(self, lemma: str) -> list[tuple[str, str]]:
        """The tags and forms of a lemma, from the first source that has any, and with prefixes."""
        lemma = unicodedata.normalize("NFC", lemma)
        for source in (stage.source for stage in self._stages):
            # A source that cannot list a paradigm is asked for every tag in turn.
            if found := source.paradigm(lemma) or [
                (tag, form) for tag in sorted(self.tags) for form in source.forms(lemma, tag)
            ]:
                others = [
                    stage.source
                    for stage in self._stages
                    if stage.source.inflects or (self._homonyms and stage.source.lexical)
                ]
                more = (cell for other in others for cell in other.paradigm(lemma))
                return list(dict.fromkeys([*found, *more]))
        return []

    @property
    def tags(self) -> list[str]:
        """Every tag that the word counts know."""
        return list(self._counts.totals(False))

    @property
    def tagsets(self) -> tuple[str, ...]:
        """Its own tagset, and those that its tags can be converted to."""
        return tuple(dict.fromkeys([self.tagset, *self._settings.table("conversions").values]))

    def conversion(self, tagset: str) -> Conversion:
        """The conversion of its tags to one of `tagsets`. Raises UsageError for any other."""
        if tagset not in self._conversions:
            if tagset not in self.tagsets:
                raise UsageError.unknown("output tagset", tagset, self.tagsets)
            files = self._settings.table("conversions")
            table = files.included(tagset) if tagset in files.values else None
            self._conversions[tagset] = Conversion(table)
        return self._conversions[tagset]

    def _forms(self, lemma: str, tag: str) -> list[str]:
        return next(filter(None, (stage.source.forms(lemma, tag) for stage in self._stages)), [])

    def _odds_of(self, outside: bool) -> Odds:
        return Odds(self._settings.table("odds"), self._counts, self._lemma_counts, outside)

    def _as_name(self, tag: str) -> str:
        """The tag that a common word has as a name, or nothing."""
        rules = self._name_rules
        return next(
            (found.expand(into) for test, into in rules if (found := test.fullmatch(tag))), ""
        )

    def _analyse(self, written: str, initial: bool, outside: bool) -> Analysis:
        word = written
        if not word.isalpha():
            word = unicodedata.normalize("NFC", word.translate(INVISIBLE)).strip()
        odds = self._odds(outside)
        profile = self._counts.profile(word, outside) if word else {}
        counts: dict[str, float] = {tag: pair[1] for tag, pair in profile.items()}
        spellings = _spellings(word)
        # In a word that is all capitals, as at the start of a sentence, a capital means no name.
        initial = initial or (len(word) > LONGEST_ACRONYM and word.isupper())
        for spelling in spellings[1:]:
            other = self._counts.profile(spelling, outside)
            scale = 1.0
            if initial or not spelling.islower():
                profile = _merged(profile, other)
            elif other:
                # However common the word, a capital in mid-sentence is likely to mean a name.
                scale = min(self._lower_weight, 1 / sum(count for _, count in other.values()))
            for tag, (_, count) in other.items():
                counts[tag] = counts.get(tag, 0) + count * scale
        found, stage = self._search(spellings, initial, outside) if word else ([], None)
        if stage is None:
            token = Token(written, (Reading(written, self._unanalysed),))
            return Analysis(token, (0,), (0,), "unanalysed", False, (1.0,))
        lemmas, tags, shares = zip(*odds.rank(found, counts), strict=True)
        outside_counts, whole = zip(*[profile.get(tag, (0, 0)) for tag in tags], strict=True)
        if "" in lemmas:
            pairs = zip(lemmas, tags, strict=True)
            lemmas = tuple(lemma or self._lemma(word, tag, found, odds) for lemma, tag in pairs)
        token = Token(written, tuple(map(Reading, lemmas, tags)))
        return Analysis(token, whole, outside_counts, stage.name, not stage.guess, shares)

    def _search(
        self, spellings: list[str], initial: bool, outside: bool
    ) -> tuple[list[Candidate], Stage | None]:
        word = spellings[0]
        capital = word[0].isupper()
        found: list[Candidate] = []
        first = None
        evidence = 0.0
        for stage in self._stages_for[capital]:
            if evidence >= stage.below:
                continue
            if first and stage.when != ALWAYS and not (stage.when == UNKNOWN and first.guess):
                continue
            if stage.match and not stage.match.fullmatch(word):
                continue
            if more := self._ask(stage, spellings, initial, outside):
                if not stage.guess:
                    evidence += sum(map(_WEIGHT, more))
                elif initial and evidence and stage.source.as_written:
                    more = [(lemma, tag, w * self._lower_weight) for lemma, tag, w in more]
                found += more
                first = first or stage
                if stage.final:
                    break
        return found, first

    def _ask(
        self, stage: Stage, spellings: list[str], initial: bool, outside: bool
    ) -> list[Candidate]:
        """A stage's readings of the word as written, and as a common word that has a capital."""
        source = stage.source
        found = []
        if source.as_written:
            # A name in capitals has the suffixes of any name.
            spellings = [next(filter(str.istitle, spellings), spellings[0])]
        for spelling in spellings if source.lexical or source.guesses else spellings[:1]:
            lowered = spelling is not spellings[0] and spelling.islower()
            # The parts of a compound are common words, so it is taken apart in lower case.
            if len(spellings) > 1 and source.guesses and not source.weighted and not lowered:
                continue
            more = source.candidates(spelling, outside)
            if not more:
                continue
            if source.weighted:
                more = [(lemma, tag, weight * stage.weight) for lemma, tag, weight in more]
            else:
                more = self._odds(outside).weigh(more, stage.weight)
            found += self._with_capital(more, spellings[0], initial) if lowered else more
        return found

    def _with_capital(self, common: list[Candidate], word: str, initial: bool) -> list[Candidate]:
        """The readings that a common word has when it is written with a capital."""
        if initial:
            as_common, as_name = 1.0, self._name_weight * self._lower_weight
        else:
            scale = 1 / max(sum(weight for _, _, weight in common), 1)
            as_common, as_name = self._lower_weight * scale, self._name_weight * scale
        found = []
        for lemma, tag, weight in common:
            found.append((lemma, tag, weight * as_common))
            if name := self._name_tag(tag):
                found.append((_cased(lemma, word), name, weight * as_name))
        return found

    def _lemma(self, word: str, tag: str, found: list[Candidate], odds: Odds) -> str:
        """Finds a lemma for a tag with none: that of a reading of its class, or else the word."""
        lexeme = odds.lexeme(tag)
        kin = [
            (odds.lexeme(other) == lexeme, weight, lemma)
            for lemma, other, weight in found
            if lemma and other[0] == tag[0]
        ]
        if kin:
            return max(kin)[2]
        lower = word.lower()
        return lower if tag in self._counts.profile(lower) else word


def _counts(settings: Settings, key: str) -> Counts:
    return Counts(settings.file(key) if key in settings.values else None)


def _spellings(word: str) -> list[str]:
    if not word[:1].isupper():
        return [word]
    titled = [word.capitalize()] if len(word) > LONGEST_ACRONYM and word.isupper() else []
    return list(dict.fromkeys([word, *titled, word.lower()]))


def _merged(one: Profile, other: Profile) -> Profile:
    merged = dict(one)
    for tag, (outside, whole) in other.items():
        before = merged.get(tag, (0, 0))
        merged[tag] = (before[0] + outside, before[1] + whole)
    return merged


def _capitalised(word: str) -> str:
    return word[:1].upper() + word[1:]


def _cased(lemma: str, word: str) -> str:
    """The lemma with the word's capitals, as in NATO-ríki."""
    first, hyphen, _ = word.rpartition("-")
    if hyphen and lemma.startswith(first.lower()):
        return first + lemma[len(first) :]
    return _capitalised(lemma)
