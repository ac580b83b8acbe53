"""Running text, and text with a sentence a line. Each token keeps its place in the original."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import chain, pairwise

import regex

from setparse.errors import Fault, InputError, stop
from setparse.read.capitals import sentence_case
from setparse.read.limits import MAX_LINE_LENGTH, MAX_TOKENS, TOO_LONG
from setparse.read.lines import block_ends, word_gaps
from setparse.read.markup import Markup, Preamble, read_boundary
from setparse.read.source import LINE_END
from setparse.read.tokenisers import Bounds, Tokeniser, WithHyphens, spaced_sentence
from setparse.sentence import Annotation, Sentence, Span, Token

# A longer paragraph is read in parts, so that a file with no blank lines streams too.
PART_LENGTH = 20_000

_SPACE = re.compile(r"[^\S ]|[\x00-\x1f\x7f\u200b]")
_INVISIBLE = re.compile("[\xad\u200e\u200f\u2060\ufeff]")
_LAST_HYPHEN = re.compile(r"[-\u2010\xad][ \t]*[\r\n]")
_CLUSTER = regex.compile(r"[ \xad\u200e\u200f\u2060\ufeff]|.[\p{M}\p{HST=V}\p{HST=T}]*")


def read_text(
    lines: Iterable[str],
    name: str,
    tokenise: Tokeniser,
    first_line: int = 1,
    offset: int = 0,
    fault: Fault = stop,
) -> Iterator[Sentence]:
    """Reads running text. `lines` keep their line ends, and a blank one ends a paragraph."""
    passage = _Passage(name, first_line, offset, fault)
    due = PART_LENGTH
    for line in lines:
        if markup := _boundary(line):
            yield from passage.take(tokenise)
            passage.pass_over(markup, line)
            due = PART_LENGTH
            continue
        passage.text += line
        blank = not line.lstrip("\ufeff").strip()
        if blank or len(passage.text) > due:
            yield from passage.take(tokenise, unfinished=not blank)
            due = len(passage.text) + PART_LENGTH
    yield from passage.take(tokenise)


def read_tokens(
    lines: Iterable[str], name: str, first_line: int = 1, offset: int = 0, fault: Fault = stop
) -> Iterator[Sentence]:
    """Reads a sentence from each line, split at spaces. `lines` keep their line ends."""
    passage = _Passage(name, first_line, offset, fault)
    for line in lines:
        if markup := _boundary(line):
            passage.pass_over(markup, line)
        else:
            passage.text = line
            yield from passage.take(spaced_sentence)


def _boundary(line: str) -> Markup | None:
    return read_boundary(_tidy(line)) if "<" in line else None


def _tidy(line: str) -> str:
    return unicodedata.normalize("NFC", line.lstrip("\ufeff"))


class _Passage:
    """Text that waits to be tokenised, and where in the original it begins."""

    def __init__(self, name: str, line: int, offset: int, fault: Fault) -> None:
        self.text = ""
        self._name = name
        self._offset = offset
        self._line = line
        # The offset of that line's first column.
        self._margin = offset
        self._fault = fault
        self._preamble = Preamble(name)
        # Whether the text begins with the rest of a sentence that was too long.
        self._skipping = False

    def pass_over(self, markup: Markup, line: str) -> None:
        self._preamble.element(markup, _tidy(line))
        self._line += 1
        self._offset = self._margin = self._offset + len(line)

    def take(self, tokenise: Tokeniser, unfinished: bool = False) -> Iterator[Sentence]:
        """Yields the sentences of the waiting text.

        If the paragraph is `unfinished`, its last sentence is kept back, since it may go on.
        """
        text = self.text
        margins = [self._margin - self._offset, *(end.end() for end in LINE_END.finditer(text))]
        # An editor shows no column for a byte-order mark.
        if not self._offset and text.startswith("\ufeff"):
            margins[0] = 1
        taken = len(text)
        gaps = _gaps(text, tokenise)
        found = _sentence_bounds(text, tokenise, gaps, mid_line=margins[0] < 0)
        for bounds, following in pairwise(chain(found, [[]])):
            stays = unfinished and not following
            start = bounds[0][0]
            too_long = len(bounds) > MAX_TOKENS or (stays and taken - start > MAX_LINE_LENGTH)
            if too_long and not self._skipping:
                self._preamble = Preamble(self._name)
                line = self._line + bisect_right(margins, start) - 1
                self._fault(InputError(TOO_LONG, self._name, line))
            if too_long or self._skipping:
                # Its last token stays, since it may be the stop.
                self._skipping = stays and taken - bounds[-1][0] <= PART_LENGTH
                taken = bounds[-1][0] if self._skipping else taken
            elif stays:
                taken = start
            else:
                sentence = self._sentence(bounds, margins, gaps)
                sentence.splittable = tokenise is not spaced_sentence
                yield self._preamble.open(sentence)
        row = max(bisect_right(margins, taken) - 1, 0)
        self._line += row
        self._margin = self._offset + margins[row]
        self._offset += taken
        self.text = text[taken:]

    def _sentence(self, bounds: Bounds, margins: list[int], gaps: set[int]) -> Sentence:
        text, offset = self.text, self._offset
        tokens, annotations, spans, shown = [], [], [], []
        for start, end in bounds:
            word = unicodedata.normalize("NFC", text[start:end])
            if not word.isprintable():
                if gaps:
                    kept = (text[at] for at in range(start, end) if at not in gaps)
                    word = unicodedata.normalize("NFC", "".join(kept))
                # A number such as 10 000 may hold a no-break space or a line end.
                word = _SPACE.sub(" ", word)
            row = bisect_right(margins, start) - 1
            glued = end < len(text) and text[end] != " " and not _SPACE.match(text, end)
            glued = glued or end in gaps
            misc = f"TokenRange={offset + start}:{offset + end}"
            tokens.append(Token(word))
            annotations.append(
                Annotation("_", "_", "_", "SpaceAfter=No|" + misc if glued else misc)
            )
            spans.append(
                Span(offset + start, offset + end, self._line + row, start - margins[row] + 1)
            )
            shown.append(word if glued else word + " ")
        comments = ["# text = " + "".join(shown).rstrip(" ")]
        original = text[bounds[0][0] : bounds[-1][1]]
        return Sentence(
            tokens, annotations, comments, {}, self._name, spans[0].line, spans, original
        )


def sentence_starts(text: str, tokenise: Tokeniser) -> list[int]:
    """The offsets at which the sentences of running text start."""
    lines = text.splitlines(keepends=True)
    starts = []
    start = end = 0
    for line in [*lines, ""]:
        end += len(line)
        if not line.strip():
            paragraph = text[start:end]
            found = _sentence_bounds(paragraph, tokenise, _gaps(paragraph, tokenise))
            starts += [start + bounds[0][0] for bounds in found]
            start = end
    return starts


def _gaps(text: str, tokenise: Tokeniser) -> set[int]:
    """The offsets of the hyphens and line ends that only divide a word."""
    if not _LAST_HYPHEN.search(text):
        return set()
    known = (
        (tokenise.hyphenated, tokenise.conjunctions) if isinstance(tokenise, WithHyphens) else ()
    )
    return {at for gap in word_gaps(text, *known) for at in range(*gap)}


def _sentence_bounds(
    text: str, tokenise: Tokeniser, gaps: set[int], mid_line: bool = False
) -> Iterator[Bounds]:
    """Tokenises a paragraph, with each heading or list item on its own."""
    ends = [end for end in block_ends(text, mid_line) if end not in gaps]
    if gaps:
        text = "".join("\xad" if at in gaps else one for at, one in enumerate(text))
    if not ends:
        yield from _tokenised(text, tokenise)
        return
    for first, last in pairwise([0, *ends, len(text)]):
        for bounds in _tokenised(text[first:last], tokenise):
            yield [(first + start, first + end) for start, end in bounds]


def _tokenised(text: str, tokenise: Tokeniser) -> Iterator[Bounds]:
    """Tokenise a tidy copy of the text, and give the bounds in the text itself."""
    text = _SPACE.sub(" ", text)
    if not text.strip():
        return
    if unicodedata.is_normalized("NFC", text) and not _INVISIBLE.search(text):
        yield from tokenise(sentence_case(text))
        return
    tidy: list[str] = []
    # Where each character of the tidy copy starts and ends.
    places: Bounds = []
    for cluster in _CLUSTER.finditer(text):
        if not _INVISIBLE.match(cluster[0]):
            composed = unicodedata.normalize("NFC", cluster[0])
            start, end = cluster.span()
            tidy.append(composed)
            places += [(start, end)] + [(end, end)] * (len(composed) - 1)
    for bounds in tokenise(sentence_case("".join(tidy))):
        placed = ((places[start][0], places[end - 1][1]) for start, end in bounds)
        if kept := [(start, end) for start, end in placed if start < end]:
            yield kept
