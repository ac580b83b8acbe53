"""A line of a concordance: matched words in their sentence, aligned on the first of them."""

from collections.abc import Callable, Collection, Sequence
from itertools import groupby

from setparse.display import is_narrow, printable, width_of

# The columns on the left of the first matched word.
WIDTH = 28
_OMISSION = "…"
# A longer stretch between two matched words loses its middle.
_MAX_GAP, _GAP_EDGE = 6, 2
_MATCHED, _PLACE, _PLAIN = "\x1b[1;31m", "\x1b[2m", "\x1b[0m"


def marked(words: Sequence[str], tokens: Collection[int], shorten: bool = False) -> list[str]:
    """The stretch from the first matched word to the last, as runs of words.

    The runs of matched words, which are the first and every other one, are in square brackets.
    """
    runs = []
    span = range(min(tokens), max(tokens) + 1) if tokens else ()
    for matched, indices in groupby(span, tokens.__contains__):
        run = [words[index] for index in indices]
        if shorten and not matched and len(run) > _MAX_GAP:
            run[_GAP_EDGE:-_GAP_EDGE] = [_OMISSION]
        runs.append(f"[{' '.join(run)}]" if matched else " ".join(run))
    return runs


def concordance_line(
    words: Sequence[str],
    tokens: Collection[int],
    place: str,
    width: int = WIDTH,
    colour: bool = False,
) -> str:
    """Formats a hit. Its left context takes `width` columns, and the rest twice as many.

    The place comes last, since its width is not known while the lines stream.
    """
    text = "".join(words)
    if not text.isprintable():
        words = list(map(printable, words))
        text = "".join(words)
    measure = len if is_narrow(text) else width_of
    first, last = min(tokens, default=0), max(tokens, default=-1)
    left = " ".join(reversed(_fitting(words[:first][::-1], width, measure)))
    runs = marked(words, tokens, shorten=True)
    right = _fitting(words[last + 1 :], 2 * width - measure(" ".join(runs)) - 1, measure)
    padding = " " * (2 * width - measure(" ".join(runs + right)))
    place = printable(place)
    if colour:
        runs[::2] = [f"{_MATCHED}{run}{_PLAIN}" for run in runs[::2]]
        place = f"{_PLACE}{place}{_PLAIN}"
    return f"{' ' * (width - measure(left))}{left} {' '.join(runs + right)}{padding}  {place}\n"


def _fitting(words: Sequence[str], room: int, measure: Callable[[str], int]) -> list[str]:
    """The first words that fit into `room` columns, with a mark if there are more."""
    for index, word in enumerate(words):
        room -= measure(word) + 1
        # The last word needs no room for a space and the mark.
        if room < len(_OMISSION) and (room < -1 or index + 1 < len(words)):
            return [*words[:index], _OMISSION]
    return list(words)
