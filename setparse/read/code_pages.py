"""Chooses among legacy code pages by how well each spells the words."""

import codecs
import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from itertools import islice

from setparse.read.languages import Conventions, shipped_conventions

SAMPLE_WORDS = 500
# The costs of a character: a little odd, a letter of another language, and all but impossible.
ODD, FOREIGN, WRONG = 1, 2, 4
RARE = 0.5
# A lead that more text is unlikely to overturn.
CLEAR_LEAD = 4

_WORD = re.compile(rb"[A-Za-z]{0,20}[\x80-\xff][A-Za-z\x80-\xff]{0,40}")
_HIGH = re.compile(rb"[\x80-\xff]")
_EVERY_HIGH = bytes(range(128, 256))
_JOINERS = frozenset("–—’…\xa0\xad")
_QUOTES = frozenset("„“”‚‘")
_SYMBOLS = frozenset("©®°±§€£×²³½¼¾‰™•´")
_PAIRS = {"«": "»", "»": "«", "‹": "›", "›": "‹"}


class CodePages:
    """The legacy code pages that fit the text so far, narrowed as more text is read.

    Windows-1250 and ISO 8859-2 agree on most letters, so the choice may come late in a file.
    """

    def __init__(self, language: Conventions, doubt: Callable[[str], object] = str) -> None:
        self._doubt = doubt
        self._language = language
        self._alphabets: dict[str, list[Conventions]] = {}
        # Other languages' code pages are tried too, so that a wrong --lang is reported as that.
        for one in (language, *shipped_conventions().values()):
            for name in (*one.encodings, *one.rare_encodings) if one.letters else ():
                self._alphabets.setdefault(name, []).append(one)
        self.names = list(self._alphabets)
        self._chosen = False

    def choose(self, data: bytes, last: bool) -> bool:
        """Narrows `names` to the best code pages, which decode the data alike.

        Returns False if more data is needed. Raises UnicodeError if the data is the `last` and the
        choice is still open.
        """
        if self._chosen and len(self.names) == 1:
            return True
        high = b"".join(set(_HIGH.findall(data)))
        readings = {name: text for name in self.names if (text := _spelt(high, name)) is not None}
        if self._chosen and len(set(readings.values())) <= 1:
            # With none left, decoding fails and says where.
            self.names = list(readings) or self.names[:1]
            return True
        words = _sample(data, _disputed(high, readings.values()) if self._chosen else high)
        costs = {name: self._cost(words, name) for name in readings}
        ranked = sorted(costs, key=costs.__getitem__)
        alike = [name for name in ranked if readings[name] == readings[ranked[0]]]
        rivals = [name for name in ranked if name not in alike]
        size = len(_HIGH.findall(b"".join(words)))
        if not ranked or not (self._chosen or costs[ranked[0]] <= FOREIGN + size / 3):
            return last and self._ask_library(data)
        lead = costs[rivals[0]] - costs[alike[0]] if rivals else CLEAR_LEAD
        if lead < CLEAR_LEAD and not last:
            return False
        if not lead:
            raise UnicodeError(_ambiguity(words, alike[0], rivals[0]))
        if not self._chosen and not self._language.letters and costs[ranked[0]] > RARE + size / 10:
            # The letters are those of some other language, for which a near fit proves nothing.
            return last and self._ask_library(data)
        # A rare code page that wins narrowly is as doubtful as a common one that wins by default.
        if lead <= RARE or (lead < CLEAR_LEAD and costs[alike[0]] % 1 == RARE):
            self._doubt(f"read as {alike[0]}: {_ambiguity(words, alike[0], rivals[0])}")
        self.names, self._chosen = alike, True
        return True

    def spell_well(self, data: bytes) -> bool:
        """Whether one of the code pages decodes the data's words with nothing odd in them."""
        words = _sample(data, _EVERY_HIGH)
        names = (name for name in self.names if _spelt(b"".join(words), name) is not None)
        return any(self._cost(words, name) < ODD for name in names)

    def _cost(self, words: Sequence[bytes], name: str) -> float:
        text = b" ".join(words).decode(name)
        own = self._language
        # The language's own code pages win a tie: the byte of Czech ř is that of Faroese ø.
        return min(
            _oddness(text, one.letters)
            + (FOREIGN if own.letters and one is not own else 0)
            + (RARE if name in one.rare_encodings else 0)
            for one in self._alphabets[name]
        )

    def _ask_library(self, data: bytes) -> bool:
        """Asks charset_normalizer, as a last resort.

        Its guess is taken only if the language lists code pages but no letters. Otherwise it is a
        hint in the error.
        """
        from charset_normalizer import from_bytes

        text = b" ".join(_sample(data, _EVERY_HIGH))
        own = () if self._language.letters else self._language.encodings
        guesses = list(from_bytes(text, cp_isolation=[codecs.lookup(one).name for one in own]))
        # It merges the code pages that read the text alike.
        if own and guesses and all(one.chaos > guesses[0].chaos for one in guesses[1:]):
            self.names, self._chosen = [guesses[0].encoding], True
            return True
        hint = f" (it may be {guesses[0].encoding})" if guesses else ""
        raise UnicodeError(
            f"the text is not UTF-8, and its encoding is not clear{hint}; name it with --encoding"
        )


def _spelt(data: bytes, name: str) -> str | None:
    """Decodes the bytes. Returns None if one of them is unassigned or a control code."""
    try:
        text = data.decode(name)
    except UnicodeError:
        return None
    return None if any("\x80" <= one <= "\x9f" for one in text) else text


def _disputed(high: bytes, readings: Iterable[str]) -> bytes:
    spellings = zip(high, *readings, strict=False)
    return bytes(byte for byte, *letters in spellings if len(set(letters)) > 1)


def _sample(data: bytes, wanted: bytes) -> list[bytes]:
    """The first distinct words that hold one of the bytes."""
    bytes_wanted = frozenset(wanted)
    words = dict.fromkeys(_WORD.findall(data))
    return list(islice((one for one in words if not bytes_wanted.isdisjoint(one)), SAMPLE_WORDS))


def _oddness(text: str, letters: str) -> int:
    """Scores how unlikely the text is in a language with these letters; 0 is faultless."""
    cost = 0
    padded = f" {text} "
    for before, one, after in zip(padded, text, padded[2:], strict=False):
        if one.isascii():
            continue
        touching = before.isalpha() + after.isalpha()
        if unicodedata.category(one) in ("Ll", "Lu"):
            cost += FOREIGN * (one.lower() not in letters)
            cost += WRONG * (
                one.isupper() and (before.islower() or (touching == 2 and after.islower()))
            )
            cost += FOREIGN * (one.islower() and after.isupper())
        elif one in _JOINERS:
            cost += ODD * (touching == 2)
        elif one in _QUOTES or one in _PAIRS:
            cost += WRONG * (touching == 2) + FOREIGN * (_PAIRS.get(one, one) not in text)
        elif one in _SYMBOLS:
            cost += FOREIGN * touching
        else:
            cost += WRONG if touching else FOREIGN
    return cost


def _ambiguity(words: Sequence[bytes], first: str, second: str) -> str:
    word = next(word for word in words if word.decode(first) != word.decode(second))
    return (
        f"the text is not UTF-8, and has {word.decode(first)!r} in {first} but "
        f"{word.decode(second)!r} in {second}; choose with --encoding"
    )
