"""Guesses lemmas and tags by written rules, for words that no list can hold, such as names."""

import re
from collections.abc import Sequence

from setparse.analyse.classes import with_sounds
from setparse.analyse.model import Candidate, Source
from setparse.analyse.settings import Settings, expand

# In a rule's lemma, what stands for the word without its suffix.
STEM = "~"


class Suffixes(Source):
    """A source that takes the first of its rules whose suffix the word has."""

    guesses = True
    weighted = True
    as_written = True

    def __init__(self, table: Settings) -> None:
        table.allow(["sounds", "rules"])
        rules = table.table("rules")
        self._rules: list[tuple[re.Pattern[str], list[Candidate]]] = []
        for expression in rules.values:
            try:
                pattern = re.compile(f"(?:{with_sounds(expression, table.table('sounds'))})$")
            except re.error as error:
                raise rules.error(f"{expression} is not a regular expression ({error})") from None
            self._rules.append((pattern, _readings(rules.table(expression))))

    def candidates(self, word: str, outside: bool) -> Sequence[Candidate]:
        """The readings of the first rule that fits. Its first group, if any, is the suffix."""
        for pattern, readings in self._rules:
            if found := pattern.search(word, 1):
                stem = word[: found.start(1)] if found.lastindex else word
                return [(lemma.replace(STEM, stem), tag, weight) for lemma, tag, weight in readings]
        return ()


def _readings(rule: Settings) -> list[Candidate]:
    """Reads a table such as `"~a" = "NNFS7 0.3 NNMS7"`. A number weighs the tags after it."""
    readings = []
    for lemma in rule.values:
        weight = 1.0
        for field in rule.words(lemma):
            if re.fullmatch(r"\d*\.?\d+", field):
                if not (weight := float(field)):
                    raise rule.error(f"bad weight for {lemma}", "give a number above 0")
            else:
                readings += [(lemma, tag, weight) for tag in expand(field)]
    return readings
