"""Frequency lists of a search's hits, with logDice.

logDice is from Pavel Rychlý, "A lexicographer-friendly association score" (RASLAN 2008).
"""

import json
import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from setparse.display import one_line_json, printable, table
from setparse.errors import UsageError
from setparse.grammar.source import suggest
from setparse.morphology.features import Features, valid_features
from setparse.search.hit import Hit
from setparse.sentence import Token
from setparse.trees.attributes import joined_reading
from setparse.write.tsv import tsv_row

# The score of words that occur only together.
MAX_LOG_DICE = 14
DECIMALS = 2
NO_VALUE = "_"
# The element that stands for all the words of a hit.
WHOLE = ""
FORM, LEMMA, TAG, LABEL, POS = FIELDS = ("form", "lemma", "tag", "label", "pos")
_SYNONYMS = {"word": FORM, "upos": POS, "xpos": TAG, "deprel": LABEL}

# Gives a token's form, lemma and features.
Analyse = Callable[[Token], tuple[str, str, Features]]
Values = tuple[str, ...]


class Column(NamedTuple):
    """What hits are grouped by: a field or a feature of one element."""

    element: str
    attribute: str

    def __str__(self) -> str:
        return f"{self.element}.{self.attribute}" if self.element else self.attribute


def read_columns(text: str, elements: Sequence[str], bare: Sequence[str]) -> tuple[Column, ...]:
    """Reads a list such as v.lemma,o.Case. An attribute alone is that of each of `bare`."""
    columns = []
    for item in text.replace(",", " ").split():
        element, _, attribute = item.rpartition(".")
        if element and element not in elements:
            known = ", ".join(elements)
            raise UsageError(f"--count: there is no element {element!r}; choose from {known}")
        attribute = _checked(attribute, elements)
        columns += [Column(one, attribute) for one in ([element] if element else bare)]
    if not columns:
        raise UsageError("--count needs something to count, such as lemma or v.lemma,o.lemma")
    return tuple(dict.fromkeys(columns))


def _checked(attribute: str, elements: Sequence[str]) -> str:
    attribute = _SYNONYMS.get(attribute.lower(), attribute)
    if attribute.lower() in FIELDS:
        return attribute.lower()
    if attribute in elements:
        raise UsageError(f"--count: say what to count of {attribute}, as in {attribute}.lemma")
    # A treebank may have features of its own, and those too begin with a capital.
    if not attribute[:1].isupper():
        otherwise = f"choose from {', '.join(FIELDS)}, or a feature such as Case"
        hint = suggest(attribute, [*FIELDS, *valid_features()], otherwise)
        raise UsageError(f"--count cannot count {attribute!r}; {hint}")
    return attribute


class Row(NamedTuple):
    """One group of hits. `marginals` are the frequencies that its logDice comes from."""

    values: Values
    frequency: int
    marginals: tuple[int, ...]

    @property
    def log_dice(self) -> float | None:
        """14 + log2(2 f(xy) / (f(x) + f(y))), with n for 2 if there are n words."""
        if not self.marginals:
            return None
        dice = len(self.marginals) * self.frequency / sum(self.marginals)
        return round(MAX_LOG_DICE + math.log2(dice), DECIMALS)


class Counts:
    """How often each combination of values is in the hits, and each element's in the corpus."""

    def __init__(self, columns: Sequence[Column]) -> None:
        self.columns = columns
        self.hits: Counter[Values] = Counter()
        places: dict[str, list[int]] = {}
        for place, column in enumerate(columns):
            places.setdefault(column.element, []).append(place)
        # For each element, the places of its columns and their attributes.
        self._elements = [
            (own, tuple(columns[place].attribute for place in own))
            for own in (() if WHOLE in places else places.values())
        ]
        # Elements with the same attributes share a frequency list of the corpus.
        self._corpus = {attributes: Counter[Values]() for _, attributes in self._elements}

    def add_hits(self, hits: Iterable[Hit], analyse: Analyse) -> None:
        """Counts hits."""
        for hit in hits:
            self.hits[tuple(_of_hit(hit, column, analyse) for column in self.columns)] += 1

    def add_words(self, tokens: Iterable[Token], labels: Iterable[str], analyse: Analyse) -> None:
        """Counts the words of the searched text, which have these labels, for the marginals."""
        if not self._corpus:
            return
        words: Iterable[tuple[tuple[Token, str], int]]
        if any(column.attribute == LABEL for column in self.columns):
            words = Counter(zip(tokens, labels, strict=True)).items()
        else:
            words = [((token, ""), count) for token, count in Counter(tokens).items()]
        for attributes, counts in self._corpus.items():
            for (token, label), count in words:
                values = tuple([_value(token, label, one, analyse) for one in attributes])
                counts[values] = counts.get(values, 0) + count

    def dumps(self) -> str:
        """The counts as a line of text, which is what a worker gives back."""
        counters = self.hits, *self._corpus.values()
        return json.dumps([list(counter.items()) for counter in counters]) + "\n"

    def merge(self, text: str) -> None:
        """Adds the counts in lines that `dumps` made."""
        counters = self.hits, *self._corpus.values()
        for line in text.splitlines():
            for counter, items in zip(counters, json.loads(line), strict=True):
                for values, count in items:
                    counter[tuple(values)] += count

    def rows(self) -> list[Row]:
        """The groups, the most frequent first, and among equals the highest logDice."""
        # One element alone is scored against the query, as a collocate is against a concordance.
        query = (self.hits.total(),) if len(self._elements) == 1 else ()
        rows = []
        for values, frequency in self.hits.items():
            own = tuple(
                self._corpus[attributes][tuple(values[place] for place in places)]
                for places, attributes in self._elements
            )
            rows.append(Row(values, frequency, query + own if all(own) else ()))
        return sorted(rows, key=lambda row: (-row.frequency, sum(row.marginals), row.values))

    def unseen_features(self) -> list[str]:
        """The features that UD does not have and no hit has either, which may be misspelt."""
        return [
            column.attribute
            for place, column in enumerate(self.columns)
            if column.attribute not in (*FIELDS, *valid_features())
            and self.hits
            and all(values[place] in ("", NO_VALUE) for values in self.hits)
        ]

    def lines(self, rows: Sequence[Row], to: str) -> Iterator[str]:
        """Formats rows as tsv, as json, or else as a table."""
        header = [*map(str, self.columns), "frequency", "logDice"]
        if to == "json":
            for row in rows:
                data = zip(header, (*row.values, row.frequency, row.log_dice), strict=True)
                yield one_line_json({**dict(data), "marginals": row.marginals}) + "\n"
        elif to == "tsv":
            yield tsv_row(header)
            yield from (tsv_row([*row.values, row.frequency, row.log_dice]) for row in rows)
        elif rows:
            cells = ([*map(printable, row.values), row.frequency, _score(row)] for row in rows)
            yield from (
                f"{line}\n" for line in table(header, cells, "<" * len(self.columns) + ">>")
            )


def _score(row: Row) -> str:
    return "" if row.log_dice is None else f"{row.log_dice:.{DECIMALS}f}"


def _of_hit(hit: Hit, column: Column, analyse: Analyse) -> str:
    """A column's value; "" if its element is optional and absent."""
    if column.element == WHOLE:
        indices = hit.tokens
    elif column.element in hit.elements:
        indices = (hit.elements[column.element],)
    else:
        return ""
    tokens, labels = hit.tree.sentence.tokens, hit.tree.labels
    return " ".join([_value(tokens[at], labels[at], column.attribute, analyse) for at in indices])


def _value(token: Token, label: str, attribute: str, analyse: Analyse) -> str:
    if attribute == LABEL:
        return label or NO_VALUE
    if attribute == TAG:
        return joined_reading(token).tag or NO_VALUE
    form, lemma, features = analyse(token)
    if attribute == LEMMA:
        return lemma
    if attribute == FORM:
        return form
    return ",".join(sorted(features.get(attribute, ()))) or NO_VALUE
