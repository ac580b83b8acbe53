"""The stream format of VISL CG-3, as analysers and constraint grammars write it."""

import re
from collections.abc import Iterable, Iterator

from setparse.errors import InputError
from setparse.read.cohorts import WORD_LINE, Cohort, unescaped
from setparse.sentence import Sentence, Token

_BOUNDARY = re.compile(r"\s*(?:<STREAMCMD:FLUSH>|</s>)?\s*")
_REMOVED = re.compile(r';\s*"')
_READING = re.compile(r'(\s+)(".*)')
_STOP = re.compile(r"[.!?…]+")
_CLAUSE_BOUNDARY = "CLB"
_CLOSING = frozenset(")]}”")
_QUOTES = frozenset('"„“”«»')


def read_cg(lines: Iterable[str], name: str, first_line: int = 1) -> Iterator[Sentence]:
    sentence, stopped = Sentence([], source=name), False
    comments: list[str] = []
    for item in _items(lines, name, first_line):
        if isinstance(item, str):
            comments.append(item)
            continue
        if sentence.tokens and (item is None or _opens(item, sentence, stopped)):
            yield sentence
            sentence, stopped = Sentence([], source=name), False
        if item is not None:
            if not sentence.tokens:
                sentence.line, sentence.comments, comments = item.line, comments, []
            sentence.tokens.append(token := item.token())
            stopped = _is_stop(token) or (stopped and not token.word[0].isalnum())


def _is_stop(token: Token) -> bool:
    tags = (tag for reading in token.readings for tag in reading.tag.split("+"))
    return bool(_STOP.fullmatch(token.word)) and _CLAUSE_BOUNDARY in tags


def _opens(cohort: Cohort, sentence: Sentence, stopped: bool) -> bool:
    """Whether a cohort begins the next sentence. Links know better than stops."""
    if cohort.position in (1, len(sentence.tokens) + 1):
        return cohort.position == 1
    word = cohort.word
    if not stopped or word in _CLOSING or _STOP.fullmatch(word):
        return False
    return word not in _QUOTES or sum(other in _QUOTES for other in sentence.words) % 2 == 0


def _items(lines: Iterable[str], name: str, first_line: int = 1) -> Iterator[Cohort | str | None]:
    """Complete cohorts, comments, and None for a boundary."""
    cohort: Cohort | None = None
    first_text, has_cohorts = 0, False
    for number, line in enumerate(lines, first_line):
        try:
            word = WORD_LINE.fullmatch(line)
            if word or _BOUNDARY.fullmatch(line):
                if cohort:
                    yield cohort
                if word:
                    cohort, has_cohorts = Cohort(_word(word[1] or word[2] or ""), number), True
                else:
                    cohort = None
                    yield None
            elif reading := _READING.fullmatch(line):
                if not cohort:
                    raise ValueError('a reading must follow its word, written as "<word>"')
                cohort.add(reading[1], reading[2])
            elif line.startswith(("# ", "#\xa0")):
                # The cohort goes first, or it might take the next sentence's comment.
                if cohort and cohort.readings:
                    yield cohort
                    cohort = None
                yield line
            elif not _REMOVED.match(line):
                _check_text(line, cohort)
                if not line.startswith((":", "<")):
                    first_text = first_text or number
        except ValueError as error:
            raise InputError(str(error), name, number) from None
    if first_text and not has_cohorts:
        raise InputError('expected cohorts, but no line is a "<word>"', name, first_text)
    if cohort:
        yield cohort
    yield None


def _word(text: str) -> str:
    if not text.strip():
        raise ValueError("the word is empty")
    return unescaped(text.strip())


def _check_text(line: str, cohort: Cohort | None) -> None:
    """Any text may stand between cohorts, but a damaged word or reading must not pass for it."""
    if line.startswith(('"<', "“<", "”<", "„<")):
        raise ValueError('expected a word between "< and >", with straight quotation marks')
    if cohort and line.startswith('"') and (not cohort.readings or line.count('"') == 2):
        raise ValueError("a reading must be indented")
    if cohort and line[0].isspace() and not cohort.readings:
        raise ValueError('expected a lemma in quotation marks and then tags: "lemma" N Sg')
