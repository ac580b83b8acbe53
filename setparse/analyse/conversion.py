"""Converts an analyser's tags to another tagset, which may need a look at the sentence."""

import re
from collections.abc import Sequence
from typing import Protocol

from setparse.analyse.settings import Settings
from setparse.sentence import Reading, Token

# How far a rule looks to either side, in tokens.
REACH = 12


class _Look:
    """A search to one side for a word whose tag fits, over words that may be skipped."""

    def __init__(self, table: Settings, step: int) -> None:
        table.allow(["tag", "lemmas", "skip"])
        self._step = step
        self._tag = table.regex("tag", ".*")
        self._lemmas = frozenset(table.words("lemmas"))
        self._skip = table.regex("skip", "(?!)")

    def find(self, tokens: Sequence[Token], index: int) -> re.Match[str] | None:
        end = min(max(index + self._step * REACH, -1), len(tokens))
        for at in range(index + self._step, end, self._step):
            reading = tokens[at].readings[0]
            found = self._tag.fullmatch(reading.tag)
            if found and (not self._lemmas or reading.lemma in self._lemmas):
                return found
            if not self._skip.fullmatch(reading.tag):
                break
        return None


class _Rule:
    def __init__(self, row: Settings, spellings: dict[str, dict[str, str]]) -> None:
        row.allow(["tag", "into", "word", "words", "lemma", "before", "after"])
        self._spellings = spellings
        self._word = row.regex("word", "(?s).*")
        self.tag = row.regex("tag")
        self._into = row.text("into")
        self._words = frozenset(row.words("words"))
        self._lemma = row.regex("lemma", ".*")
        sides = (("before", -1), ("after", 1))
        self._looks = [_Look(row.table(side), step) for side, step in sides if side in row.values]
        patterns = [self.tag, *(row.table(side).regex("tag") for side, _ in sides)]
        try:
            self._into.format(word="", **{name: "" for p in patterns for name in p.groupindex})
        except (KeyError, IndexError, ValueError, TypeError, AttributeError):
            raise row.error("into names no group", "write {word} or a group's {name}") from None

    def apply(self, tokens: Sequence[Token], index: int, reading: Reading) -> str | None:
        word = tokens[index].word
        if (self._words and word.lower() not in self._words) or not self._lemma.fullmatch(
            reading.lemma
        ):
            return None
        if not self._word.fullmatch(word):
            return None
        fields = {"word": word}
        looks = (look.find(tokens, index) for look in self._looks)
        for found in (self.tag.fullmatch(reading.tag), *looks):
            if found is None:
                return None
            fields |= found.groupdict("")
        for name in fields.keys() & self._spellings.keys():
            fields[name] = self._spellings[name].get(fields[name], fields[name])
        return self._into.format(**fields)


class Conversion:
    """The rules that convert tags to one other tagset. The first rule that fits is used."""

    def __init__(self, table: Settings | None) -> None:
        self._rules: list[_Rule] = []
        if table:
            table.allow(["rules", "spellings"])
            listed = table.table("spellings")
            groups = {name: listed.table(name) for name in listed.values}
            spellings = {n: {key: g.get(key, "") for key in g.values} for n, g in groups.items()}
            self._rules = [_Rule(row, spellings) for row in table.tables("rules")]
        self._by_tag: dict[str, list[_Rule]] = {}

    def convert(self, tokens: Sequence[Token], index: int, reading: Reading) -> str:
        """The new tag for a reading of `tokens[index]`; its old tag if no rule fits."""
        rules = self._by_tag.get(reading.tag)
        if rules is None:
            rules = [rule for rule in self._rules if rule.tag.fullmatch(reading.tag)]
            self._by_tag[reading.tag] = rules
        for rule in rules:
            if (tag := rule.apply(tokens, index, reading)) is not None:
                return tag
        return reading.tag


class _Converts(Protocol):
    def conversion(self, tagset: str) -> Conversion: ...


def convert_tag(
    analyser: _Converts,
    tagset: str,
    tokens: Sequence[Token],
    index: int,
    reading: Reading | None = None,
) -> str:
    """Converts one reading's tag, by default the first's, in the context of first readings."""
    return analyser.conversion(tagset).convert(tokens, index, reading or tokens[index].readings[0])


def convert_tags(analyser: _Converts, tagset: str, tokens: Sequence[Token]) -> list[Token]:
    """A tagged sentence with all its readings converted."""
    convert = analyser.conversion(tagset).convert
    converted = []
    for index, token in enumerate(tokens):
        readings = (r._replace(tag=convert(tokens, index, r)) for r in token.readings)
        converted.append(Token(token.word, tuple(dict.fromkeys(readings))))
    return converted
