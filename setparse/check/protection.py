"""The words that no check may change: foreign ones, headings and code."""

from collections.abc import Sequence

from setparse.tagging.lookup import Lookup

_HEADING, _CODE = "#", "`"
# A stretch is foreign if at least this many of its words are unknown, and this share of them.
_FEWEST_UNKNOWN, _UNKNOWN_SHARE = 2, 0.5
# The words on each side by which a foreign phrase is told in a native sentence.
_NEIGHBOURS = 2


def is_foreign(lookups: Sequence[Lookup], names: bool = False) -> bool:
    """Whether words seem to be of another language. Capitalised ones count only with `names`."""
    known = [
        lookup.known
        for lookup in lookups
        if lookup.token.word.isalpha() and (names or lookup.token.word.islower())
    ]
    unknown = known.count(False)
    return unknown >= _FEWEST_UNKNOWN and unknown >= _UNKNOWN_SHARE * len(known)


def is_protected(token: int, forms: Sequence[str], lookups: Sequence[Lookup]) -> bool:
    """Whether a word of a sentence must stay as it is. With no `lookups`, none is foreign."""
    if not forms[0].strip(_HEADING) or _is_code(token, forms):
        return True
    if not lookups:
        return False
    near = [*lookups[max(token - _NEIGHBOURS, 0) : token], *lookups[token + 1 :][:_NEIGHBOURS]]
    return is_foreign(lookups) or is_foreign(near, forms[token].istitle())


def _is_code(token: int, forms: Sequence[str]) -> bool:
    """Whether a word follows an opening backtick. A stop in the code may end the sentence."""
    return "".join(forms[:token]).count(_CODE) % 2 == 1
