"""The words that no check may change: foreign ones, unknown names, headings and code."""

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
    """Whether a word of a sentence must stay as it is. Tagged input has no `lookups`."""
    if not forms[0].strip(_HEADING) or _is_code(token, forms):
        return True
    if not lookups:
        return False
    # A guessed reading is no ground for a correction.
    if forms[token].isalpha() and not lookups[token].known:
        return True
    near = [*lookups[max(token - _NEIGHBOURS, 0) : token], *lookups[token + 1 :][:_NEIGHBOURS]]
    return is_foreign(lookups) or is_foreign(near, forms[token].istitle())


def _is_code(token: int, forms: Sequence[str]) -> bool:
    """Whether a word stands between Markdown's backticks."""
    before, after = ("".join(part).count(_CODE) for part in (forms[:token], forms[token:]))
    return before % 2 == 1 and after > 0
