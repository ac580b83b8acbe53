"""The lines of a VISL CG-3 stream that make one cohort: a word and its readings."""

import re
from dataclasses import dataclass, field

from setparse.read.alternatives import MAX_READINGS
from setparse.read.limits import MAX_DEPTH
from setparse.sentence import Reading, Token

# Static tags may follow the word.
WORD_LINE = re.compile(r'"<(.*)>"(?:\s.*)?|\s+"<(.*)>"\s*')
UNKNOWN = "?"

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
    _indent: str = ""
    _depth: int = 0

    def add(self, indent: str, text: str) -> None:
        """Adds a reading from its line. Raises ValueError if it is malformed or one too many."""
        lemma, rest = _split(text)
        if self.readings and indent != self._indent and indent.startswith(self._indent):
            self._depth += 1
            if self._depth > MAX_DEPTH:
                raise ValueError(
                    f"the reading has over {MAX_DEPTH:,} sub-readings, which is the limit"
                )
            # A sub-reading is an earlier part of a compound, whose last part gives the tags.
            weight, whole = self.readings[-1]
            self.readings[-1] = weight, whole._replace(lemma=f"{lemma}#{whole.lemma}")
            return
        if len(self.readings) == MAX_READINGS:
            raise ValueError(f"the word has more than {MAX_READINGS} readings")
        self._indent, self._depth = indent, 0
        weight, tags = 0.0, []
        for tag in _TAG.findall(rest):
            if found := _LINK.fullmatch(tag):
                self.position = int(found[1])
            elif found := _WEIGHT.fullmatch(tag):
                weight = float(found[1])
            elif not _NOT_MORPHOLOGY.fullmatch(tag):
                tags.append(tag)
        # In some tagsets a mark is its own tag.
        unknown = tags == [UNKNOWN] and self.word != UNKNOWN
        self.readings.append((weight, Reading() if unknown else Reading(lemma, _joined(tags))))

    def token(self) -> Token:
        """Makes the token. The reading with the lowest weight comes first, and so wins a tie."""
        ordered = sorted(self.readings, key=lambda pair: pair[0])
        readings = dict.fromkeys(reading for _, reading in ordered if any(reading))
        return Token(self.word, tuple(readings) or (Reading(),))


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
