"""The inflection database of the islenska package. A table turns its marks into tags."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from math import prod
from typing import Any

from setparse.analyse.model import Candidate, Source
from setparse.analyse.settings import Settings, expand
from setparse.errors import MissingExtraError

_CACHED_PARADIGMS = 2000
_SECOND_FORM_WEIGHT = 0.9
_FIELD = re.compile(r"\{(\w+)\}")
# The places of the labels among an entry's extra fields.
_LABELS = {"einkunn": 0, "malsnid": 1, "birting": 4, "beinkunn": 5, "bmalsnid": 6}
CACHE_SIZE = 20_000

# The numbers of a lemma, of a class with a mark, and of the extra fields.
_Entry = tuple[int, int, int]


@cache
def _database(extra: str) -> Any:
    try:
        from islenska.bincompress import BinCompressed
    except ImportError:
        raise MissingExtraError(
            f'analysing words needs the islenska package; install it with pip install ".[{extra}]"'
        ) from None
    # The layer above this one guesses compounds and capitals, which the analyser does itself.
    return BinCompressed()


class _Rule:
    def __init__(self, row: Settings, categories: Sequence[str]) -> None:
        row.allow(["class", "lemmas", "endings", "domains", "capital", "mark", "tags", "weight"])
        self.classes = row.text("class").split()
        self.lemmas = frozenset(row.words("lemmas"))
        self.endings = tuple(row.words("endings") or [""])
        self.domains = row.words("domains")
        self.capital = row.get("capital", False)
        self.mark = row.regex("mark")
        self.tags = row.text("tags")
        self.weight = row.positive("weight", 1)
        for name in _FIELD.findall(self.tags):
            if name not in categories:
                raise row.error(f"unknown category {name}")

    def fits(self, lemma: str, domain: str) -> bool:
        return (
            (not self.lemmas or lemma in self.lemmas)
            and (not self.domains or domain in self.domains)
            and (not self.capital or lemma[0].isupper())
            and lemma.endswith(self.endings)
        )


class Islenska(Source):
    """A source that looks words up in BÍN, the Database of Icelandic Morphology."""

    lexical = True

    def __init__(self, table: Settings, extra: str) -> None:
        table.allow(["categories", "rules", "weights"])
        categories = table.table("categories")
        self._categories = {
            name: [
                (categories.table(name).regex(key), key) for key in categories.table(name).values
            ]
            for name in categories.values
        }
        self._rules = [_Rule(row, list(self._categories)) for row in table.tables("rules")]
        self._listed = frozenset(lemma for rule in self._rules for lemma in rule.lemmas)
        self._endings = tuple({end for rule in self._rules for end in rule.endings if end})
        weights = table.table("weights")
        weights.allow(_LABELS)
        self._weights = {
            place: {key: weights.table(name).positive(key, 1) for key in weights.table(name).values}
            for name, place in _LABELS.items()
        }
        self._database = _database(extra)
        self._lemma = lru_cache(CACHE_SIZE)(self._lemma_of)
        self._paradigm = lru_cache(_CACHED_PARADIGMS)(self._paradigm_of)
        self._fitting = cache(self._rules_for)
        self._mapped = cache(self._mapping_of)
        self._weight = lru_cache(CACHE_SIZE)(self._weight_of)
        self._tags = lru_cache(CACHE_SIZE)(self._tags_of)

    def candidates(self, word: str, outside: bool) -> Sequence[Candidate]:
        """The readings of the word's entries in the database."""
        # The public look-up decodes seven strings an entry, and takes three times as long.
        return self._read(self._entries(word))

    def forms(self, lemma: str, tag: str) -> list[str]:
        """The lemma's forms that have the tag, the highest weight first."""
        scored = self._paradigm(lemma).get(tag, [])
        return list(dict.fromkeys(form for _, form in sorted(scored, key=lambda pair: -pair[0])))

    def _paradigm_of(self, lemma: str) -> dict[str, list[tuple[float, str]]]:
        paradigm: dict[str, list[tuple[float, str]]] = {}
        numbers = {entry[0] for entry in self._entries(lemma) if self._lemma(entry[0])[0] == lemma}
        for number in sorted(numbers):
            for form in self._database.lemma_forms(number):
                for _, tag, weight in self._read(
                    [e for e in self._entries(form) if e[0] == number]
                ):
                    paradigm.setdefault(tag, []).append((weight, form))
        return paradigm

    def _entries(self, word: str) -> list[_Entry]:
        entries: list[_Entry] = self._database._raw_lookup(word)
        return entries

    def _read(self, entries: list[_Entry]) -> list[Candidate]:
        found = []
        for number, meaning, labels in entries:
            lemma, rules = self._lemma(number)
            for tag, weight in self._tags(rules, meaning, labels):
                found.append((lemma, tag, weight))
        return found

    def _lemma_of(self, number: int) -> tuple[str, int]:
        lemma, domain = self._database.lemma(number)
        if lemma in self._listed:
            return lemma, self._fitting(lemma, domain)
        # Of any other lemma, the rules see only a capital and an ending.
        ending = max(filter(lemma.endswith, self._endings), key=len, default="")
        return lemma, self._fitting(("X" if lemma[0].isupper() else "x") + "-" + ending, domain)

    def _rules_for(self, lemma: str, domain: str) -> int:
        """A bit for each rule that the lemma fits."""
        return sum(1 << bit for bit, rule in enumerate(self._rules) if rule.fits(lemma, domain))

    def _tags_of(self, rules: int, meaning: int, labels: int) -> list[tuple[str, float]]:
        weight = self._weight(labels)
        return [(tag, weight * share) for tag, share in self._mapped(rules, meaning)]

    def _weight_of(self, labels: int) -> float:
        fields = self._database.ksnid_string(labels).split(";")
        return prod(weights.get(fields[place], 1.0) for place, weights in self._weights.items())

    def _mapping_of(self, rules: int, meaning: int) -> list[tuple[str, float]]:
        kind, mark = self._database.meaning(meaning)
        whole = f"{kind} {mark}"

        def letter(field: re.Match[str]) -> str:
            for test, value in self._categories[field[1]]:
                if test.search(whole):
                    return value
            return ""

        for bit, rule in enumerate(self._rules):
            if rules >> bit & 1 and kind in rule.classes and rule.mark.search(mark):
                # A second form, as in ÞGFET2, is the rarer one.
                weight = rule.weight * (_SECOND_FORM_WEIGHT if mark[-1:].isdigit() else 1)
                return [(tag, weight) for tag in expand(_FIELD.sub(letter, rule.tags))]
        return []
