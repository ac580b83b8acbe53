"""The inflection database of the islenska package. A table turns its marks into tags."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Any

from setparse.analyse.model import Candidate, Source
from setparse.analyse.settings import Table, expand
from setparse.errors import UsageError

_FIELD = re.compile(r"\{(\w+)\}")
_LABELS = ("hluti", "einkunn", "beinkunn", "malsnid", "bmalsnid", "birting")


@cache
def _database(extra: str) -> Any:
    try:
        from islenska.bincompress import BinCompressed
    except ImportError:
        raise UsageError(
            f'analysing words needs the islenska package; install it with pip install ".[{extra}]"'
        ) from None
    # The layer above this one guesses compounds and capitals, which the analyser does itself.
    return BinCompressed()


class _Rule:
    def __init__(self, row: Table, categories: Sequence[str]) -> None:
        row.allow(["class", "lemmas", "capital", "mark", "tags", "weight"])
        self.classes = row.text("class").split()
        self.lemmas = frozenset(row.words("lemmas"))
        self.capital = row.get("capital", False)
        self.mark = row.regex("mark")
        self.tags = row.text("tags")
        self.weight = row.positive("weight", 1)
        for name in _FIELD.findall(self.tags):
            if name not in categories:
                raise row.error(f"unknown category {name}")


class Islenska(Source):
    lexical = True

    def __init__(self, table: Table, extra: str) -> None:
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
        weights = table.table("weights")
        weights.allow(_LABELS)
        self._weights = [
            {value: weights.table(name).positive(value, 1) for value in weights.table(name).values}
            for name in _LABELS
        ]
        self._tags = cache(self._tags_of)
        self._weight = cache(self._weight_of)
        self._database = _database(extra)

    def candidates(self, word: str, outside: bool) -> Sequence[Candidate]:
        return self._read(self._database.lookup_ksnid(word))

    def forms(self, lemma: str, tag: str) -> list[str]:
        ids = {entry.bin_id for entry in self._database.lookup_ksnid(lemma) if entry.ord == lemma}
        scored = [
            (candidate.weight, entry.bmynd)
            for number in sorted(ids)
            for entry in self._database.lookup_id(number)
            for candidate in self._read([entry])
            if candidate.tag == tag
        ]
        return list(dict.fromkeys(form for _, form in sorted(scored, key=lambda pair: -pair[0])))

    def _read(self, entries: list[Any]) -> list[Candidate]:
        found = []
        for e in entries:
            lemma = e.ord
            weight = self._weight(e.hluti, e.einkunn, e.beinkunn, e.malsnid, e.bmalsnid, e.birting)
            listed = lemma if lemma in self._listed else ""
            for tag, share in self._tags(e.ofl, e.mark, listed, lemma[0].isupper()):
                found.append(Candidate(lemma, tag, weight * share))
        return found

    def _weight_of(self, *labels: object) -> float:
        weight = 1.0
        for weights, label in zip(self._weights, labels, strict=True):
            weight *= weights.get(str(label), 1.0)
        return weight

    def _tags_of(self, kind: str, mark: str, lemma: str, capital: bool) -> list[tuple[str, float]]:
        def letter(field: re.Match[str]) -> str:
            values = self._categories[field[1]]
            return next((value for test, value in values if test.search(f"{kind} {mark}")), "")

        for rule in self._rules:
            if (
                kind in rule.classes
                and (not rule.lemmas or lemma in rule.lemmas)
                and (capital or not rule.capital)
                and rule.mark.search(mark)
            ):
                # A second form, as in ÞGFET2, is the rarer one.
                weight = rule.weight * (0.9 if mark[-1:].isdigit() else 1)
                return [(tag, weight) for tag in expand(_FIELD.sub(letter, rule.tags))]
        return []
