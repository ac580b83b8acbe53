"""Reads constituent trees in Penn Treebank brackets, on one line each or on several."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from setparse.errors import Fault, InputError, stop
from setparse.read.limits import MAX_TOKENS, TOO_LONG
from setparse.sentence import Sentence, Token

_ITEM = re.compile(r"[()]|[^\s()]+")
# Two opening brackets, with at most a label between them. A tab would be a vertical file's.
_START = re.compile(r"\s*\( *[^\s()]*[ \n]*\([^\t]")
_SAMPLE_LINES = 2
_ESCAPE = re.compile("-[LR][RSC]B-")
_BRACKETS = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}"}
# The tag of a trace, which is no word of the sentence.
_EMPTY = "-NONE-"


class Constituent(NamedTuple):
    """A phrase over the tokens from `start` up to, but not including, `end`."""

    label: str
    start: int
    end: int


class GoldTree(NamedTuple):
    """The bare words of a tree, and its phrases."""

    sentence: Sentence
    constituents: list[Constituent]


@dataclass(slots=True)
class _OpenNode:
    start: int
    # The label, and after it the word if the node is a leaf.
    texts: list[str] = field(default_factory=list)
    has_children: bool = False


def looks_like_ptb(lines: Iterable[str]) -> bool:
    """Whether a file starts as a tree in round brackets does."""
    return bool(_START.match("\n".join(islice(filter(str.strip, lines), _SAMPLE_LINES))))


def read_ptb(lines: Iterable[str], name: str, fault: Fault = stop) -> Iterator[GoldTree]:
    """Yields the trees of a file. `fault` gets the error for each malformed one."""
    for items in _split(lines):
        try:
            yield _tree(items, name)
        except InputError as error:
            fault(error)


def _split(lines: Iterable[str]) -> Iterator[list[tuple[str, int]]]:
    """Each tree's items, with their lines. A bracket in the first column starts a new tree."""
    items: list[tuple[str, int]] = []
    depth = 0
    for number, line in enumerate(lines, 1):
        if items and line.startswith("("):
            yield items
            items, depth = [], 0
        for item in _ITEM.findall(line):
            if item == "(" and items and not depth and items[-1][1] < number:
                yield items
                items = []
            items.append((item, number))
            depth += (item == "(") - (item == ")")
    if items:
        yield items


def _tree(items: list[tuple[str, int]], name: str) -> GoldTree:
    first_line = items[0][1]
    tokens: list[Token] = []
    constituents: list[Constituent] = []
    stack: list[_OpenNode] = []
    for position, (item, line) in enumerate(items):
        if not stack and (position or item != "("):
            cause = f"{item[:40]!r} stands outside the tree; is there a ')' too many before it?"
            raise InputError(cause, name, line)
        if item == "(":
            if stack:
                _check_leaf(stack[-1].texts[1:], name, line)
                stack[-1].has_children = True
            stack.append(_OpenNode(len(tokens)))
        elif item != ")":
            if stack[-1].has_children or len(stack[-1].texts) > 1:
                _check_leaf([item], name, line)
            stack[-1].texts.append(item)
        elif (node := stack.pop()).has_children:
            constituents.append(Constituent("".join(node.texts), node.start, len(tokens)))
        elif len(node.texts) < 2:
            cause = f"({''.join(node.texts)[:40]}) holds nothing; write a word as (TAG word)"
            raise InputError(cause, name, line)
        elif node.texts[0] != _EMPTY:
            tokens.append(Token(_ESCAPE.sub(lambda found: _BRACKETS[found[0]], node.texts[1])))
    if stack:
        cause = f"this tree lacks {len(stack)} ')'; if it goes on, indent its further lines"
        raise InputError(cause, name, first_line)
    if not 0 < len(tokens) <= MAX_TOKENS:
        raise InputError(TOO_LONG if tokens else "this tree has no words", name, first_line)
    return GoldTree(Sentence(tokens, source=name, line=first_line), constituents)


def _check_leaf(words: list[str], name: str, line: int) -> None:
    if words:
        cause = f"the word {words[0][:40]!r} needs brackets of its own, as in (TAG word)"
        raise InputError(cause, name, line)
