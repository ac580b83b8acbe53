"""Tokenisers: from a paragraph to where its sentences' tokens start and end."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from setparse.errors import UsageError
from setparse.read.plain_tokeniser import Abbreviations, PlainTokeniser
from setparse.read.plain_tokeniser import Bounds as Bounds

# It is given composed text with no invisible characters, and plain spaces only.
Tokeniser = Callable[[str], Iterator[Bounds]]

_PIECE = re.compile(r"[^ ]+")
_LISTED = re.compile(r"[^ ]+-(?=,)|[^ ]+")
_JOINT = re.compile("[\u200d\ufe0f\U0001f3fb-\U0001f3ff]|(?<=\u200d)")
# The tokenizer package takes quadratic time over a long run with no space.
_LONG_RUN = re.compile(r"(?<![^ ])[^ ]{500,}")

# The tokeniser of a language that has no settings for it.
plain_sentences: Tokeniser = PlainTokeniser()


@dataclass(frozen=True)
class WithHyphens:
    """A tokeniser, with what its language knows of hyphens at a line's end; see `word_gaps`."""

    tokenise: Tokeniser
    hyphenated: str
    conjunctions: str

    def __call__(self, text: str) -> Iterator[Bounds]:
        """Yields the bounds of each sentence's tokens."""
        return self.tokenise(text)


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


def with_abbreviations(text: str, tokenise: Tokeniser, known: Abbreviations) -> Iterator[Bounds]:
    """Mends another tokeniser's result: a listed abbreviation keeps its stop and its sentence."""
    sentence: Bounds = []
    for bounds in tokenise(text):
        for start, end in bounds:
            glued = sentence and sentence[-1][1] == start and text[start:end] == "."
            if glued and text[sentence[-1][0] : end] in known:
                start = sentence.pop()[0]
            sentence.append((start, end))
        if text[slice(*sentence[-1])] not in known.inner:
            yield sentence
            sentence = []
    if sentence:
        yield sentence
