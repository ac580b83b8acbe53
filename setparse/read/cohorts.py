"""The lines of a VISL CG-3 stream that make one cohort: a word and its readings."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from setparse.read.alternatives import MAX_READINGS
from setparse.read.limits import MAX_DEPTH
from setparse.sentence import Reading, Token

# Static tags may follow the word.
WORD_LINE = re.compile(r'"<(.*)>"(?:\s.*)?|\s+"<(.*)>"\s*')
UNKNOWN = "?"
# The tags of a reading that says nothing.
_NO_TAGS = ([UNKNOWN], [UNKNOWN * 2])
STOP = re.compile(r"[.!?…]+")
# An abbreviation that needs a word after it, and so ends no sentence.
_TRANSITIVE = re.compile(r"Gram/T(?:Num)?Abbr")
_FORM = re.compile(r'"<(.+)>"')

_CLOSING_QUOTE = re.compile(r'"(?=\s|$)')
_ESCAPED = re.compile(r'\\([\\"])')
_TAG = re.compile(r'".+?"\S*|\S+')
_LINK = re.compile(r"#(\d{1,9})(?:->|→)\d+")
_WEIGHT = re.compile(r"<W:(-?\d+(?:\.\d+)?)>")
# Functions, secondary and quoted tags, relations, and the rule names that --trace adds.
_NOT_MORPHOLOGY = re.compile(r'@.+|<.+>|".+"\S*|[A-Z]{2,}(?:\(.*\))?:\d+(?::.*)?|R:.+:\d+')
_FEATURE = re.compile(r"[A-Z][\w\[\]]*=[\w,]+")


@dataclass(slots=True)
class Cohort:
    """A word and its weighted readings, gathered line by line."""

    word: str
    line: int
    # The word's number in its sentence according to a link, or 0.
    position: int = 0
    readings: list[tuple[float, Reading]] = field(default_factory=list)
    # Whether a line that begins with a colon gives the space after it.
    spaced: bool = False
    # The next cohort's word, if no boundary comes first.
    following: str = ""
    # By a reading's index: the forms and readings of the words that it divides the cohort into.
    _words: dict[int, list[tuple[str, Reading]]] = field(default_factory=dict)
    _indent: str = ""
    _depth: int = 0

    def add(self, indent: str, text: str) -> None:
        """Adds a reading from its line. Raises ValueError if it is malformed or one too many."""
        weight, form, reading = self._read(text)
        if self.readings and indent != self._indent and indent.startswith(self._indent):
            self._depth += 1
            if self._depth > MAX_DEPTH:
                raise ValueError(
                    f"the reading has over {MAX_DEPTH:,} sub-readings, which is the limit"
                )
            # A sub-reading is an earlier part of a compound, whose last part gives the tags.
            weight, whole = self.readings[-1]
            self.readings[-1] = weight, _compound(reading, whole)
            # With a form of its own and no compound tag, it is an earlier word.
            if words := self._words.get(len(self.readings) - 1):
                if form and "Cmp" not in reading.tag.split("+"):
                    words.insert(0, (form, reading))
                else:
                    words[0] = form + words[0][0], _compound(reading, words[0][1])
            return
        if len(self.readings) == MAX_READINGS:
            raise ValueError(f"the word has more than {MAX_READINGS} readings")
        self._indent, self._depth = indent, 0
        if form:
            self._words[len(self.readings)] = [(form, reading)]
        self.readings.append((weight, reading))

    def _read(self, text: str) -> tuple[float, str, Reading]:
        """The weight, the word form if it has one, and the reading of a line."""
        lemma, rest = _split(text)
        weight, form, tags = 0.0, "", []
        for tag in _TAG.findall(rest):
            if found := _LINK.fullmatch(tag):
                self.position = int(found[1])
            elif found := _WEIGHT.fullmatch(tag):
                weight = float(found[1])
            elif not _NOT_MORPHOLOGY.fullmatch(tag):
                tags.append(tag)
            elif (found := _FORM.fullmatch(tag)) and found[1].strip():
                form = unescaped(found[1])
        # In some tagsets a mark is its own tag.
        unknown = tags in _NO_TAGS and self.word != tags[0]
        return weight, form, Reading() if unknown else Reading(lemma, _joined(tags))

    def tokens(self) -> list[tuple[Token, bool]]:
        """Makes its tokens, mostly one, each with whether a space follows it.

        The reading with the lowest weight comes first, and so wins a tie.
        """
        if not self._words:
            return [(_token(self.word, self.readings), self.spaced)]
        # The readings of each word, for each way to divide the cohort.
        ways: dict[tuple[str, ...], list[list[tuple[float, Reading]]]] = {}
        for index, (weight, whole) in enumerate(self.readings):
            words = self._words.get(index, [])
            spelt = "".join(form for form, _ in words)
            # A link numbers the cohort as one word.
            if len(words) < 2 or self.position or spelt.split() != self.word.split():
                words = [(self.word, whole)]
            way = ways.setdefault(tuple(form for form, _ in words), [[] for _ in words])
            for readings, (_, reading) in zip(way, words, strict=True):
                readings.append((weight, reading))
        forms = min(ways, key=lambda way: (self._doubt(way), min(ways[way][0])[0], len(way)))
        spaces = [one[-1].isspace() or other[0].isspace() for one, other in pairwise(forms)]
        tokens = map(_token, map(str.strip, forms), ways[forms])
        return list(zip(tokens, [*spaces, self.spaced], strict=True))

    def _doubt(self, forms: tuple[str, ...]) -> int:
        """For a division that ends in a stop: -1 if a sentence seems to end there, else 1."""
        if len(forms) == 1 or not STOP.fullmatch(forms[-1]):
            return 0
        if not self.following:
            return -1
        goes_on = any(_TRANSITIVE.search(reading.tag) for _, reading in self.readings)
        return -1 if self.following[0].isupper() and not goes_on else 1


def _token(word: str, weighted: list[tuple[float, Reading]]) -> Token:
    ordered = sorted(weighted, key=lambda pair: pair[0])
    readings = dict.fromkeys(reading for _, reading in ordered if any(reading))
    return Token(word, tuple(readings) or (Reading(),))


def _compound(first: Reading, last: Reading) -> Reading:
    return last._replace(lemma=f"{first.lemma}#{last.lemma}")


def unescaped(text: str) -> str:
    """Removes the backslash before a quotation mark or another backslash."""
    return _ESCAPED.sub(r"\1", text)


def _split(text: str) -> tuple[str, str]:
    """Splits a reading into its lemma and the rest. The lemma may hold unescaped quotes."""
    end = counted = quotes = 0
    for found in _CLOSING_QUOTE.finditer(text, 1):
        end = found.start()
        part = _ESCAPED.sub("", text[counted : end + 1])
        quotes, counted = quotes + part.count('"'), end + 1
        if part.endswith('"') and quotes % 2 == 0:
            break
    else:
        # An odd mark, as in """ or "\", belongs to the lemma.
        first = _CLOSING_QUOTE.search(text, 1)
        if not first:
            raise ValueError('expected a lemma in quotation marks and then tags: "lemma" N Sg')
        end = first.start()
    return unescaped(text[1:end]), text[end + 1 :]


def _joined(tags: list[str]) -> str:
    """Joins tags with +, or with | if they are UD's features, as in vertical text."""
    return ("|" if all(map(_FEATURE.fullmatch, tags[1:])) else "+").join(tags)
