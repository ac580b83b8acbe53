"""Reads the stream format of VISL CG-3, as analysers and constraint grammars write it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, pairwise

from setparse.errors import Fault, InputError, stop
from setparse.read.cohorts import STOP, WORD_LINE, Cohort, unescaped
from setparse.read.limits import MAX_TOKENS, TOO_LONG
from setparse.read.markup import BOUNDARIES, Preamble, glue, read_markup
from setparse.sentence import Sentence, Token

_BOUNDARY = re.compile(r"\s*(?:<STREAMCMD:FLUSH>\s*)?|:(?: *\\n){2,}\s*")
_COMMENT = ("# ", "#\xa0")
_REMOVED = re.compile(r';\s*"')
_READING = re.compile(r'(\s+)(".*)')
_CLAUSE_BOUNDARIES = frozenset(["CLB", "CLBfinal"])
_CLOSING = frozenset(")]}”")
_QUOTES = frozenset('"„“”«»')


def read_cg(
    lines: Iterable[str], name: str, first_line: int = 1, fault: Fault = stop
) -> Iterator[Sentence]:
    """Reads sentences from a stream of cohorts: words, each followed by its readings.

    A sentence ends at a blank line, at markup, where the links' numbers restart, or after a stop
    that is tagged CLB. Lines that begin with a colon hold what stood between the words.
    """
    sentence, stopped, broken = Sentence([], source=name), False, False
    preamble = Preamble(name)
    glued: set[int] = set()
    spaced: set[int] = set()
    for number, item in _items(lines, name, first_line):
        if isinstance(item, str):
            if not (markup := read_markup(item)):
                preamble.comment(item, number)
                continue
            if markup.name not in BOUNDARIES:
                if sentence.tokens:
                    sentence.markup.setdefault(len(sentence.tokens), []).append(item.strip())
                else:
                    preamble.keep(item)
                if markup.name == "g":
                    glued.add(len(sentence.tokens))
                continue
            preamble.element(markup, item)
            item = None
        if isinstance(item, InputError):
            if not broken:
                fault(item)
            if not sentence.tokens:
                preamble.open(sentence)
            broken = True
            continue
        if item is None or (sentence.tokens and _opens(item, sentence, stopped)):
            if sentence.tokens and not broken:
                # With no colon line, the stream does not tell of spaces.
                if spaced:
                    glued |= _may_touch(sentence.words) - spaced
                yield glue(sentence, glued - {0}) if glued - {0} else sentence
            sentence, stopped, broken = Sentence([], source=name), False, False
            glued, spaced = set(), set()
        if isinstance(item, Cohort):
            if not sentence.tokens:
                preamble.open(sentence).line = item.line
            for token, has_space in item.tokens():
                stopped = _is_stop(token) or (stopped and not token.word[0].isalnum())
                if len(sentence.tokens) < MAX_TOKENS:
                    sentence.tokens.append(token)
                elif not broken:
                    fault(InputError(TOO_LONG, name, sentence.line))
                    broken = True
                if has_space:
                    spaced.add(len(sentence.tokens))


def _may_touch(words: Sequence[str]) -> set[int]:
    """The numbers of the words that need no space before the next, since one of them is a mark."""
    pairs = enumerate(pairwise(words), 1)
    return {number for number, (one, other) in pairs if not (one[-1] + other[0]).isalnum()}


def _is_stop(token: Token) -> bool:
    tags = (tag for reading in token.readings for tag in reading.tag.split("+"))
    return bool(STOP.fullmatch(token.word)) and not _CLAUSE_BOUNDARIES.isdisjoint(tags)


def _opens(cohort: Cohort, sentence: Sentence, stopped: bool) -> bool:
    """Whether a cohort begins the next sentence. A link's number counts for more than a stop."""
    if cohort.position in (1, len(sentence.tokens) + 1):
        return cohort.position == 1
    word = cohort.word
    if not stopped or word in _CLOSING or STOP.fullmatch(word):
        return False
    return word not in _QUOTES or sum(other in _QUOTES for other in sentence.words) % 2 == 0


def _items(
    lines: Iterable[str], name: str, first_line: int
) -> Iterator[tuple[int, Cohort | InputError | str | None]]:
    """Yields, with line numbers: cohorts, errors, comments and markup, and None for a boundary."""
    cohort: Cohort | None = None
    # A fault in a cohort follows it, since only then is it known whose sentence that is.
    error: InputError | None = None
    number = first_text = 0
    has_cohorts = False
    for number, line in enumerate(chain(lines, [""]), first_line):
        word = WORD_LINE.fullmatch(line)
        reading = None if word else _READING.fullmatch(line)
        is_note = not (word or reading) and _is_note(line, cohort)
        if word or is_note or (not reading and _BOUNDARY.fullmatch(line)):
            if cohort:
                cohort.following = (word[1] or word[2] or "") if word else ""
                yield cohort.line, cohort
            if error:
                yield number, error
            cohort = error = None
            if not word:
                yield number, line if is_note else None
                continue
        try:
            if word:
                has_cohorts = True
                cohort = Cohort(_word(word[1] or word[2] or ""), number)
            elif reading:
                if not cohort:
                    raise ValueError('a reading must follow its word, written as "<word>"')
                cohort.add(reading[1], reading[2])
            elif line.startswith(_COMMENT):
                yield number, line
            elif cohort and line.startswith(":"):
                cohort.spaced = True
            elif not _REMOVED.match(line):
                _check_text(line, cohort)
                if not line.startswith((":", "<")):
                    first_text = first_text or number
        except ValueError as cause:
            error = error or InputError(str(cause), name, number)
    if first_text and not has_cohorts:
        raise InputError('expected cohorts, but no line is a "<word>"', name, first_text)


def _is_note(line: str, cohort: Cohort | None) -> bool:
    """Whether the line is markup or a comment that ends the current cohort."""
    if line.startswith(_COMMENT):
        return not cohort or bool(cohort.readings)
    markup = read_markup(line) if "<" in line else None
    if markup is None or markup.name in (*BOUNDARIES, "g"):
        return markup is not None
    # CG-3's commands look like elements.
    return (not cohort or bool(cohort.readings)) and not markup.name.startswith("streamcmd:")


def _word(text: str) -> str:
    if not text.strip():
        raise ValueError("the word is empty")
    return unescaped(text.strip())


def _check_text(line: str, cohort: Cohort | None) -> None:
    """Refuses a damaged word or reading. Any other text may stand between cohorts."""
    if line.startswith(('"<', "“<", "”<", "„<")):
        raise ValueError('expected a word between "< and >", with straight quotation marks')
    if cohort and line.startswith('"') and (not cohort.readings or line.count('"') == 2):
        raise ValueError("a reading must be indented")
    if cohort and line[0].isspace() and not cohort.readings:
        raise ValueError('expected a lemma in quotation marks and then tags: "lemma" N Sg')
