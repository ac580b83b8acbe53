"""The plain tokeniser: one regular expression finds the tokens, and each stop is then judged."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import regex

Bounds = list[tuple[int, int]]

_STOPS = frozenset(".!?…")
_CLOSERS = frozenset(")]}\"'“”‘’«»‹›")
_OPENERS = "([{\"'„‚“”‘«»‹›–—-"
# No sentence begins with one of these.
_CONTINUERS = frozenset(",;:")
# How many opening marks may stand between a stop and the word that decides about it.
_MAX_OPENERS = 3
_MAX_ORDINAL_DIGITS = 3
# Brackets and a number, as in "It ended.[12] Then".
_FOOTNOTE_TOKENS = 3
_FOOTNOTE = regex.compile(r"\[\d{1,3}\]")
_ROMAN = regex.compile(r"(?=.)X{0,3}(?:IX|IV|V?I{0,3})")

_ADDRESS = r"(?:https?://|www\.)[^ ]*[\w/]|\w[-\w.+]{0,63}@[-\w]+(?:\.[-\w]+)+"
_WITH_STOP = r"(?:\p{L}\.){2,}|\p{Lu}\.(?=\ \p{Lu})|\d+(?:[.,:]\d+)+|\d{1,3}\.(?=\ \p{Ll})"
# A decimal number, but no part of 5.6.2024, of "5.6. at noon" or of 1,2,3.
_DECIMAL = r"(?<!\d[.,])\d+(?:,\d+(?!,\d)|\.\d+(?!\.\d|\.\ [\p{Ll}\d]))(?!\d)"
_HYPHENATED = r"\w+(?:[-'’]\w+)*(?:-(?=[ ,]))?"
_UNHYPHENATED = r"\w+(?:['’]\w+)*"


@dataclass(frozen=True)
class Abbreviations:
    """A language's abbreviations, each with its stop and in every spelling that counts."""

    # Those that never end a sentence, and those that may.
    inner: frozenset[str] = frozenset()
    final: frozenset[str] = frozenset()

    def __contains__(self, word: str) -> bool:
        return word in self.inner or word in self.final


@dataclass(frozen=True)
class PlainTokeniser:
    """A tokeniser for any language, with settings for the conventions of its treebanks.

    A stop ends a sentence if a space and no small letter follow, unless it belongs to an
    abbreviation, an initial or an ordinal. docs/input.md describes the settings.
    """

    abbreviations: Abbreviations = Abbreviations()
    split_stops: bool = False
    split_hyphens: bool = False
    whole: tuple[str, ...] = ()
    sentence_openers: frozenset[str] = frozenset()
    before_ordinals: frozenset[str] = frozenset()
    epithets: str = ""

    def __call__(self, text: str) -> Iterator[Bounds]:
        """Yields the bounds of each sentence's tokens."""
        tokens = [token.span() for token in self._token.finditer(text)]
        first = after = 0
        for at, (start, end) in enumerate(tokens):
            if text[end - 1] not in _STOPS or at < after:
                continue
            if text[start] not in _STOPS and text[start:end] not in self.abbreviations.final:
                continue
            after = _after_closers(text, tokens, at)
            if after < len(tokens) and self._ends(text, tokens, first, at, after):
                yield tokens[first:after]
                first = after
        if tokens:
            yield tokens[first:]

    @cached_property
    def _token(self) -> regex.Pattern[str]:
        # Most tokens are letters before a space, which no other choice could make longer.
        choices = [] if self.whole else [r"\p{L}++(?=\ )"]
        choices += [_ADDRESS, *(rf"(?:{pattern})(?!\w)" for pattern in self.whole)]
        if self.split_stops:
            choices.append(_DECIMAL)
        else:
            if listed := self.abbreviations.inner | self.abbreviations.final:
                longest_first = sorted(listed, key=lambda word: (-len(word), word))
                spelt = "|".join(map(regex.escape, longest_first))
                choices.append(rf"(?=[^ .]{{1,{len(longest_first[0])}}}\.)(?:{spelt})(?!\p{{L}})")
            choices += [_WITH_STOP, r"[.!?]+"]
        choices += [_UNHYPHENATED if self.split_hyphens else _HYPHENATED, r"(?!\ )\X"]
        return regex.compile(rf"(?!\ )(?:{'|'.join(choices)})")

    def _ends(self, text: str, tokens: Bounds, first: int, stop: int, after: int) -> bool:
        """Whether the sentence from token `first` ends with its `stop`, just before `after`."""
        if tokens[after][0] == tokens[after - 1][1]:
            return False
        ahead, last = after, min(after + _MAX_OPENERS, len(tokens) - 1)
        while ahead < last and text[tokens[ahead][0]] in _OPENERS:
            ahead += 1
        following = text[slice(*tokens[ahead])]
        if following[0].islower() or following in _CONTINUERS:
            return False
        start, end = tokens[stop]
        if text[start] not in _STOPS:
            return following[0].isupper()
        if stop == first:
            # An ellipsis may open a sentence.
            return text[start] not in ".…"
        closed = text[tokens[after - 1][0]] in _STOPS and after > stop + 1
        if text[start:end] != "." or tokens[stop - 1][1] != start or closed:
            return True
        # The K of "J. K. Rowling" is no preposition.
        opens = following in self.sentence_openers and not text.startswith(".", tokens[ahead][1])
        return self._ends_after_word(text, tokens[max(first, stop - 3) : stop], following, opens)

    def _ends_after_word(self, text: str, last: Bounds, following: str, opens: bool) -> bool:
        """Whether a full stop ends a sentence with these `last` tokens, three at most.

        `opens` says that the `following` word is one that often opens a sentence.
        """
        if not self.split_stops:
            return True
        word = text[slice(*last[-1])]
        # With the earlier part of an abbreviation such as Ph.D.
        spellings = {word + ".", text[last[0][0] : last[-1][1] + 1]}
        if not spellings.isdisjoint(self.abbreviations.final):
            return following[0].isupper()
        if not spellings.isdisjoint(self.abbreviations.inner):
            return False
        if len(word) == 1 and word.isupper():
            return opens
        roman = _ROMAN.fullmatch(word)
        if not (roman or (word.isdecimal() and len(word) <= _MAX_ORDINAL_DIGITS)):
            return True
        # The number of an item in a list, or a part of a date.
        if len(last) == 1 or following[0].isdecimal():
            return False
        if text[slice(*last[-2])].lower() in self.before_ordinals:
            return opens
        return not (roman and regex.fullmatch(self.epithets, following))


def _after_closers(text: str, tokens: Bounds, stop: int) -> int:
    """The first token after a stop that is no further stop, closing mark or footnote."""
    at = stop + 1
    while at < len(tokens):
        start = tokens[at][0]
        glued = start == tokens[at - 1][1]
        # A closing bracket or a lone mark cannot open the next sentence, even after a space.
        alone = text[start] in ")]}" or not text[tokens[at][1] : tokens[at][1] + 1].strip()
        if (glued and text[start] in _CLOSERS) or (text[start] in _STOPS and (glued or alone)):
            at += 1
        elif glued and _FOOTNOTE.match(text, start):
            at += _FOOTNOTE_TOKENS
        elif alone and text[start] in ")]}“":
            at += 1
        else:
            break
    return at
