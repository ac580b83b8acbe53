"""Tokenisers: from a paragraph to where its sentences' tokens start and end."""

import re
from collections.abc import Callable, Iterator
from functools import cache

import regex

from setparse.errors import UsageError

Bounds = list[tuple[int, int]]
# It is given composed text with no invisible characters, and plain spaces only.
Tokeniser = Callable[[str], Iterator[Bounds]]

_PIECE = re.compile(r"[^ ]+")
_LISTED = re.compile(r"[^ ]+-(?=,)|[^ ]+")
_JOINT = re.compile("[\u200d\ufe0f\U0001f3fb-\U0001f3ff]|(?<=\u200d)")
_STOPS = frozenset(".!?…")
_CLOSERS = frozenset(")]}\"'“”‘’«»")
# The tokenizer package takes quadratic time over a long run with no space.
_LONG_RUN = re.compile(r"(?<![^ ])[^ ]{500,}")


@cache
def _plain_token() -> regex.Pattern[str]:
    return regex.compile(
        r"""(?x)
        (?:https?://|www\.)[^ ]*[\w/]
      | \w[-\w.+]{0,63}@[-\w]+(?:\.[-\w]+)+
      | (?:\p{L}\.){2,} | \p{Lu}\.(?=\ \p{Lu})
      | \d+(?:[.,:]\d+)+ | \d{1,3}\.(?=\ \p{Ll})
      | \w+(?:[-'’]\w+)*(?:-(?=[ ,]))?
      | [.!?]+
      | (?!\ )\X
        """
    )


def plain_sentences(text: str) -> Iterator[Bounds]:
    """Tokenises any language. A stop ends a sentence if a space and no small letter follow."""
    sentence: Bounds = []
    stopped = False
    for token in _plain_token().finditer(text):
        start, end = token.span()
        first = text[start]
        if stopped and start > sentence[-1][1] and not first.islower():
            yield sentence
            sentence, stopped = [], False
        stopped = first in _STOPS or (stopped and first in _CLOSERS)
        sentence.append((start, end))
    if sentence:
        yield sentence


def spaced_sentence(text: str) -> Iterator[Bounds]:
    """Splits text that is tokenised already at its spaces, as one sentence."""
    if sentence := [piece.span() for piece in _PIECE.finditer(text)]:
        yield sentence


def package_sentences(text: str, extra: str) -> Iterator[Bounds]:
    """Tokenises with the tokenizer package, and splits its dates and other phrases into words."""
    try:
        from tokenizer import TOK, tokenize
    except ImportError:
        raise UsageError(
            f'reading text needs the tokenizer package; install it with pip install ".[{extra}]"'
        ) from None
    text = _LONG_RUN.sub(lambda run: "x" * len(run[0]), text)
    sentence: Bounds = []
    at = 0
    for token in tokenize(text):
        if token.kind == TOK.S_END and sentence:
            yield sentence
            sentence = []
        original = token.original or ""
        for piece in _LISTED.findall(original) if "-," in original else original.split():
            start = text.find(piece, at)
            if start >= 0:
                # Whatever the package left out is a token too, so that no character is lost.
                if start > at + 1 or (start > at and text[at] != " "):
                    sentence += [lost.span() for lost in _PIECE.finditer(text, at, start)]
                at = start + len(piece)
                # The package takes an emoji apart.
                if sentence and sentence[-1][1] == start and _JOINT.match(text, start):
                    start = sentence.pop()[0]
                sentence.append((start, at))
    sentence += [lost.span() for lost in _PIECE.finditer(text, at)]
    if sentence:
        yield sentence
