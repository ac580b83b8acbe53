"""Keeps a grammar's regular expressions from using up the memory or the time."""

import re

import regex

from setparse.errors import SetparseError
from setparse.grammar.source import Place

# An expression above any of these limits is run with a timeout.
_SAFE_REPETITIONS = 2
_SAFE_GROUPS = 8
_SAFE_WAYS = 1000
MAX_UNROLLED = 2_000_000
_PIECE = re.compile(
    r"(?P<plus>\+)[?+]?|\{(?P<least>[0-9 ]{1,20})(?:,[0-9 ]*)?\}[?+]?|[*?][?+]?"
    r"|\\.|\[\^?\]?(?:\\.|[^\]\\])*\]?|\S"
)
# A repeated group, a call, a fuzzy match, or the flag x, under which spaces may hide these.
_RISKY = re.compile(r"\)[*+{]|\(\?[R&P\d+-]|(?<!\\[pPN])\{[^}]*[<deis]|\(\?\w*x")


class Regex(str):
    """An expression that knows where it was written, and the first rule that uses it."""

    place: Place
    rule: str


def checked_regex(text: str, place: Place, rule: str) -> Regex:
    """Returns an expression with its place. Raises PatternError if it is malformed or huge."""
    if _unrolled_size(text) > MAX_UNROLLED:
        cause = f"this regular expression repeats to over {MAX_UNROLLED:,} signs"
        raise place.error(cause, "lower its counts, or use *")
    pattern = Regex(text)
    pattern.place, pattern.rule = place, rule
    try:
        regex.compile(text)
    except Exception as error:  # regex also raises ValueError, KeyError and others
        raise place.error(f"bad regular expression: {error}", "escape a sign with \\") from None
    return pattern


def _unrolled_size(text: str) -> int:
    """Estimates the compiled size: `regex` copies a part for each obligatory repetition."""
    sizes, last = [0], 0
    for piece in _PIECE.finditer(text):
        if piece["plus"] or piece["least"]:
            copies = 1 if piece["plus"] else int(piece["least"].replace(" ", "") or 0)
            sizes[-1] += last * copies
        elif piece[0] == "(":
            sizes.append(0)
            last = 0
        else:
            last = max(sizes.pop(), 1) if piece[0] == ")" and len(sizes) > 1 else 1
            sizes[-1] += last
    return sum(sizes)


def may_blow_up(pattern: str) -> bool:
    """Whether an expression could backtrack for long on a short word, and so needs a timeout."""
    repetitions = sum(map(pattern.count, "*+{"))
    groups = pattern.count("(")
    # The most ways through its choices, were they shared evenly among the groups.
    ways = (1 + pattern.count("|") / max(groups, 1)) ** min(groups, _SAFE_GROUPS + 1)
    many = (
        repetitions > _SAFE_REPETITIONS
        or groups + pattern.count("?") > _SAFE_GROUPS
        or ways > _SAFE_WAYS
    )
    return many or bool(_RISKY.search(pattern))


def too_slow(pattern: str, word: str) -> SetparseError:
    """Makes the error for an expression that ran out of time on a word."""
    cause = f"the regular expression /{pattern}/ is too slow on {word[:40]!r}"
    hint = "avoid a repetition inside a repetition, and choices that match the same text"
    if isinstance(pattern, Regex):
        return pattern.place.error(cause, hint, pattern.rule)
    return SetparseError(f"{cause}; {hint}")
