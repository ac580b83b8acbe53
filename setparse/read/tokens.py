"""Sentences from the tokens that a Python caller has at hand."""

import unicodedata
from collections.abc import Iterable, Mapping, Sequence, Set

from setparse.errors import UsageError
from setparse.read.alternatives import readings_of
from setparse.sentence import Reading, Sentence, Token

TokenLike = Token | str | Sequence[str]

_FORMS = "a word, (word, tag), (word, lemma, tag) or a Token"


def sentence_from(tokens: Sentence | Iterable[TokenLike]) -> Sentence:
    """Makes a sentence of words, tuples or Tokens. Raises UsageError for a malformed one.

    Lemmas and tags in tuples may hold comma-separated alternatives, as in vertical text.
    """
    if isinstance(tokens, Sentence):
        return tokens
    given: object = tokens
    if isinstance(given, str | bytes):
        raise UsageError("expected a list of tokens, found a string; split it into words first")
    if isinstance(given, Token | Mapping | Set) or not isinstance(given, Iterable):
        raise UsageError(f"expected a list of tokens, found {type(given).__name__}")
    made = []
    for index, item in enumerate(tokens):
        try:
            made.append(_token(item))
        except ValueError as error:
            raise UsageError(f"token {index}: {error}, found {item!r:.80}") from None
    return Sentence(made)


def _token(item: object) -> Token:
    if isinstance(item, Token):
        readings: object = item.readings
        if not (
            isinstance(readings, tuple)
            and readings
            and all(isinstance(reading, Reading) for reading in readings)
        ):
            raise ValueError("a Token needs a tuple of one or more Readings")
        _check([item.word, *(field for reading in readings for field in reading)])
        return item
    fields = [item] if isinstance(item, str) else item
    if not isinstance(fields, tuple | list) or not 1 <= len(fields) <= 3:
        raise ValueError(f"expected {_FORMS}")
    _check(fields)
    word, *rest = (unicodedata.normalize("NFC", field) for field in fields)
    lemma, tag = ["", "", *rest][-2:]
    return Token(word, readings_of(word, lemma, tag))


def _check(fields: Sequence[object]) -> None:
    for field in fields:
        if not isinstance(field, str):
            raise ValueError("a word, a lemma and a tag must be strings")
        if "\t" in field or "\n" in field or "\r" in field:
            raise ValueError("a tab or a line break cannot be part of a token")
    if not str(fields[0]).strip():
        raise ValueError("the word must not be empty")
