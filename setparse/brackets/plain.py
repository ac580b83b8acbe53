# cython: boundscheck=True
"""The plain and the paper syntax of brackets, which are the bulk path."""

import re
from collections.abc import Sequence

from setparse.brackets.model import Bracket
from setparse.sentence import Token
from setparse.trees.attributes import joined_reading

# Named tuples are read by index here, for speed. A Bracket is (label, start, end), a Token is
# (word, readings), and a Reading is (lemma, tag, upos, feats).

_SPACE = re.compile(r"\s")


def bracketed_text(
    tokens: Sequence[Token], brackets: Sequence[Bracket], paper: bool, lines: bool
) -> str:
    """Returns a sentence as words and tags among brackets.

    `paper` repeats each label at its end, and `lines` gives each top-level phrase a line.
    """
    parts: list[str] = []
    opened: list[Bracket] = []
    waiting, count = 0, len(brackets)
    for index, token in enumerate(tokens):
        while waiting < count:
            bracket = brackets[waiting]
            start = bracket[1]
            if start != index:
                break
            opened.append(bracket)
            parts.append("{" if _is_function(bracket[0]) else "[")
            parts.append(bracket[0])
            parts.append(" ")
            waiting += 1
        parts.append(_one_item(token[0]))
        parts.append(" ")
        parts.append(_one_item(tag_of(token)))
        parts.append("\n" if lines and not opened else " ")
        while opened:
            end = opened[len(opened) - 1][2]
            if end != index + 1:
                break
            label = opened.pop()[0]
            if paper:
                parts.append(label)
            if lines and not opened:
                parts.append("}\n" if _is_function(label) else "]\n")
            else:
                parts.append("} " if _is_function(label) else "] ")
    parts.append("\n")
    return "".join(parts)


def tag_of(token: Token) -> str:
    """Returns the tag to write for a token, or else its UPOS. Commas join alternatives."""
    readings = token[1]
    reading = readings[0] if len(readings) == 1 else joined_reading(token)
    return reading[1] or reading[2]


def opening(label: str) -> str:
    """Returns the text that opens a bracket, such as [NP or {*SUBJ."""
    return ("{" if _is_function(label) else "[") + label


def _is_function(label: str) -> bool:
    return label[0] == "*"


def _one_item(text: str) -> str:
    """Words and tags alternate, so neither may be empty or hold a space."""
    for letter in f"{text}":
        if letter.isspace():
            return _SPACE.sub("_", text.strip()) or "_"
    return text or "_"
