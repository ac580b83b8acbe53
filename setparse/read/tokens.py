"""Sentences from the tokens that a Python caller has at hand."""

import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set

from setparse.display import printable
from setparse.errors import UsageError
from setparse.read.alternatives import readings_of
from setparse.read.languages import Conventions, is_tag
from setparse.read.tally import EXAMPLES, log_warning
from setparse.sentence import Reading, Sentence, Token

TokenLike = Token | str | Sequence[str]
Tokens = Sentence | Iterable[TokenLike]

CACHE_SIZE = 20_000
_FORMS = "a word, (word, tag), (word, lemma, tag) or a Token"
_NOT_STRINGS = "a word, a lemma and a tag must be strings"
_CHANCE_LETTERS = 3


class GivenTokens:
    """Makes sentences of a caller's tokens, and checks their tags against a language's tagsets."""

    def __init__(self, language: Conventions) -> None:
        self._language = language
        # Whether a tagset has each (tag, UPOS) met so far. An unknown one is warned of once.
        self._known: dict[tuple[str, ...], bool] = {}

    def sentence(self, tokens: Tokens) -> Sentence:
        """As `sentence_from`. It also refuses fields in the wrong order, and logs unknown tags."""
        sentence = sentence_from(tokens)
        if sentence is tokens:
            _check_made(sentence)
        elif len(sentence.tokens) == 1 and " " in sentence.words[0]:
            log_warning(f"{sentence.words[0]!r:.80} is taken as one word; parse_text splits text")
        if self._language.tagsets:
            self._check_tags(sentence.tokens)
        return sentence

    def sentences(self, items: Iterable[Tokens]) -> Iterator[Sentence]:
        """Streams the `sentence` of each item. One that a reader made has a line, and is sound."""
        for index, item in enumerate(items):
            if isinstance(item, Sentence) and item.line:
                yield item
                continue
            try:
                sentence = self.sentence(item)
            except UsageError as error:
                raise UsageError(f"sentence {index}: {error}") from None
            if index == 0 and self._is_one_token(sentence):
                log_warning(
                    f"{item!r:.80} is taken as a sentence, but looks like a word with its tag; "
                    "give a list of sentences, each a list of tokens"
                )
            yield sentence

    def _is_one_token(self, sentence: Sentence) -> bool:
        bare = all(token.readings == (Reading(),) for token in sentence.tokens)
        return bare and len(sentence.tokens) in (2, 3) and self._is_tag(sentence.words[-1])

    def _is_tag(self, field: str) -> bool:
        # A punctuation mark may be its own tag, and so shows nothing.
        return any(map(str.isalpha, field)) and is_tag(field, self._language.tagsets)

    def _check_tags(self, tokens: list[Token]) -> None:
        if len(self._known) > CACHE_SIZE:
            self._known = {}
        known, tagsets = self._known, self._language.tagsets
        new: dict[tuple[str, ...], bool] = {}
        strange = []
        for token in tokens:
            for reading in token.readings:
                key = reading.tag, reading.upos
                verdict = known.get(key)
                if verdict is None:
                    tags = Reading("", *key)
                    verdict = new[key] = not any(key) or any(one.accepts(tags) for one in tagsets)
                if not verdict and reading is token.readings[0]:
                    strange.append(token)
        if strange:
            self._check_order(strange, tokens)
        known.update(new)
        if unknown := [tag or upos for (tag, upos), verdict in new.items() if not verdict]:
            examples = ", ".join(printable(tag[:40]) for tag in unknown[:EXAMPLES])
            log_warning(
                f"unknown tags, which give their words no features: {examples}"
                f"{', …' if len(unknown) > EXAMPLES else ''}; a token is {_FORMS}, and the "
                f"tagsets of {self._language.name} are {', '.join(one.name for one in tagsets)}"
            )

    def _check_order(self, strange: list[Token], tokens: list[Token]) -> None:
        """Refuses a sentence in which most words have their tag in another field."""
        tagged = sum(any(map(str.isalpha, token.readings[0].tag)) for token in tokens)
        for place, fields in (
            ("lemma", [token.readings[0].lemma for token in strange]),
            ("word", [token.word for token in strange]),
        ):
            tags = list(filter(self._is_tag, fields))
            # One short word may be spelt like a tag by chance.
            if 2 * len(tags) > tagged and len("".join(tags)) > _CHANCE_LETTERS:
                raise UsageError(
                    f"the tag {tags[0]!r:.40} stands where the {place} belongs; "
                    "the order is (word, lemma, tag) or (word, tag)"
                )


def _check_made(sentence: Sentence) -> None:
    """Checks the types in a Sentence that a caller has put together."""
    tokens: object = sentence.tokens
    if not isinstance(tokens, list | tuple) or not all(isinstance(one, Token) for one in tokens):
        raise UsageError("a Sentence holds a list of Tokens; give words or tuples as a plain list")
    for index, token in enumerate(tokens):
        try:
            _fields(token)
        except ValueError as error:
            raise UsageError(f"token {index}: {error}, found {token!r:.80}") from None


def sentence_from(tokens: Tokens) -> Sentence:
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


def _fields(token: Token) -> list[str]:
    """The word and the fields of all its readings. Raises ValueError for a wrong type."""
    readings: object = token.readings
    if not (
        isinstance(readings, tuple)
        and readings
        and all(isinstance(reading, Reading) for reading in readings)
    ):
        raise ValueError("a Token needs a tuple of one or more Readings")
    fields = [token.word, *(field for reading in readings for field in reading)]
    if not all(isinstance(field, str) for field in fields):
        raise ValueError(_NOT_STRINGS)
    return fields


def _token(item: object) -> Token:
    if isinstance(item, Token):
        _check(_fields(item))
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
            raise ValueError(_NOT_STRINGS)
        if "\t" in field or "\n" in field or "\r" in field:
            raise ValueError("a tab or a line break cannot be part of a token")
    if not str(fields[0]).strip():
        raise ValueError("the word must not be empty")
