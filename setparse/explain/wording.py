"""The phrases that all kinds of explanation share: places, runs of words, arcs and rules."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import PurePath

from setparse.display import location, numbered, printable
from setparse.explain.colour import coloured
from setparse.grammar.model import Rule
from setparse.resources import patterns_root
from setparse.sentence import Sentence, Token
from setparse.trees.attributes import joined_reading

# A longer run of words is shown by its two ends.
_RUN_SHOWN = 10
# A tag of up to this length, such as Det, says little more than the part of speech.
_BARE_TAG = 3


def cited(rule: Rule) -> str:
    """A rule's name and place. A shipped file is named from its language on: cs/clauses.set:12."""
    source = rule.place.source
    return f"{rule.name} ({_shipped_name(source) or location(source)}:{rule.place.line})"


@cache
def _shipped_name(source: str) -> str:
    path, root = PurePath(source), patterns_root()
    return path.relative_to(root).as_posix() if path.is_relative_to(root) else ""


def heading(sentence: Sentence, number: int) -> str:
    """The line that opens a sentence's explanation."""
    place = f" ({location(sentence.source, sentence.line)})" if sentence.line else ""
    return f"Sentence {number}{place}: {' '.join(sentence.words)}"


def span(tokens: Iterable[int], words: Sequence[str]) -> str:
    """The words in sentence order, with an ellipsis where others come between."""
    parts: list[str] = []
    previous = None
    for token in sorted(tokens):
        if previous is not None and token > previous + 1:
            parts.append("…")
        parts.append(numbered(words, token))
        previous = token
    return " ".join(parts)


def short_span(tokens: Iterable[int], words: Sequence[str]) -> str:
    """As `span`, but with only the two ends of a long one."""
    ordered, half = sorted(tokens), _RUN_SHOWN // 2
    return span(ordered[:half] + ordered[-half:] if len(ordered) > _RUN_SHOWN else ordered, words)


def arrows(arcs: Iterable[tuple[int, int]], words: Sequence[str]) -> str:
    """Arcs as `dog[1] -> barks[2]`, with semicolons between them."""
    return "; ".join(f"{numbered(words, token)} -> {numbered(words, head)}" for token, head in arcs)


def tag_of(token: Token) -> str:
    """A token's tag, with its UD features if the tag is absent, or too short to hold them."""
    reading = joined_reading(token)
    if len(reading.tag) > _BARE_TAG:
        return reading.tag
    return f"{reading.tag or reading.upos} {reading.feats}".strip()


def shown_lines(lines: Iterable[str], colour: bool = False) -> Iterator[str]:
    """The lines made safe to print, with their line ends."""
    for line in map(printable, lines):
        yield f"{coloured(line) if colour else line}\n"
