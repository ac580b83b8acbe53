"""The XML-like lines that give a vertical file its structure."""

import re
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from setparse.errors import InputError
from setparse.read.columns import CONLLU, header_columns, is_declaration, unquoted
from setparse.read.limits import MAX_COMMENTS, TOO_MANY_COMMENTS
from setparse.sentence import Annotation, Sentence

_ELEMENT = re.compile(r"<(/?)([A-Za-z_][\w:.-]*)(\s.*|/)?>|<[?!].+>")
_ATTRIBUTE = re.compile(r"""(?<![\w:.-])([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+))""")
_GLUE = re.compile(r"</?[gG][\s/>]")
_ENTITY = re.compile(r"&#?\w{1,10};")
_OPENINGS = {"doc": "newdoc", "p": "newpar"}
_COMMENTS = {"s": ("# sent_id", "# s_"), "p": ("# newpar", "# p_"), "doc": ("# newdoc", "# doc_")}
_PLAIN, _GLUED = Annotation(), Annotation(misc="SpaceAfter=No")

BOUNDARIES = frozenset(["s", *_OPENINGS])
# What a reader may add after its last line, to end the last sentence. It is not kept.
END_OF_INPUT = "</s end-of-input>"
_LATEST: ContextVar[list["Preamble"] | None] = ContextVar("latest", default=None)


class Markup(NamedTuple):
    """A start or end tag on a line of its own, such as <s id="1"> or </p>."""

    name: str
    closes: bool
    attributes: str

    def comments(self) -> list[str]:
        """What an opening <doc>, <p> or <s> says, as CoNLL-U comments."""
        if self.closes or self.name not in BOUNDARIES:
            return []
        values = {
            name: _unescaped(double or single or bare)
            for name, double, single, bare in _ATTRIBUTE.findall(self.attributes)
        }
        identifier = values.pop("id", "")
        if self.name == "s":
            comments = [f"# sent_id = {identifier}"] if identifier else []
        else:
            comments = [f"# {_OPENINGS[self.name]}" + (f" id = {identifier}" if identifier else "")]
        return comments + [f"# {self.name}_{key} = {text}" for key, text in values.items() if text]


class Preamble:
    """The comments and markup that have been read since the last sentence."""

    def __init__(self, name: str) -> None:
        self._name = name
        self.comments: list[str] = []
        self._elements: set[str] = set()
        # The markup lines, by the number of words that precede them.
        self.lines: dict[int, list[str]] = {}
        if (latest := _LATEST.get()) is not None:
            latest[:] = [self]

    def keep(self, line: str, place: int = 0) -> None:
        """Keeps a markup line that follows `place` words of the next sentence."""
        if line != END_OF_INPUT:
            self.lines.setdefault(place, []).append(line.strip())

    def take_back(self, skipped: Sentence) -> None:
        """Keeps the markup of a skipped sentence, so that no element is left half."""
        if skipped.markup:
            self.lines[0] = [line for lines in skipped.markup.values() for line in lines]

    def comment(self, line: str, number: int) -> None:
        """Keeps a comment line for the next sentence."""
        if len(self.comments) >= MAX_COMMENTS:
            raise InputError(TOO_MANY_COMMENTS, self._name, number)
        # Among the output's comments, it would misname the output's columns.
        if not is_declaration(line) or header_columns(line) == CONLLU:
            self.comments.append(line)

    def element(self, markup: Markup, line: str) -> None:
        """Keeps a <doc>, <p> or <s>. An earlier one with no words loses its comments."""
        self.keep(line)
        if markup.name in self._elements:
            self._elements.remove(markup.name)
            ended = _COMMENTS[markup.name]
            self.comments = [one for one in self.comments if not one.startswith(ended)]
        if not markup.closes and (markup.attributes or markup.name != "s"):
            self.comments += markup.comments()
            self._elements.add(markup.name)

    def open(self, sentence: Sentence) -> Sentence:
        """Moves the comments and markup to the sentence, and returns it."""
        if self.comments:
            sentence.comments[:0] = self.comments
            self.comments = []
        if self.lines:
            sentence.markup, self.lines = self.lines, {}
            self._elements.clear()
        return sentence


@contextmanager
def trailing_markup() -> Iterator[Callable[[], list[str]]]:
    """Yields a function that gives the markup after the last sentence read within the block.

    A sentence is passed on as soon as it ends, so a file's last </doc> has none to carry it.
    """
    latest: list[Preamble] = []
    outer = _LATEST.get()
    _LATEST.set(latest)
    try:
        yield lambda: [line for one in latest for line in one.lines.get(0, ())]
    finally:
        _LATEST.set(outer)


def glue(sentence: Sentence, places: Collection[int]) -> Sentence:
    """Sets SpaceAfter=No on the words that a <g/> follows. `places` number them from 1."""
    sentence.annotations = [_PLAIN] * len(sentence.tokens)
    for place in places:
        sentence.annotations[place - 1] = _GLUED
        lines = sentence.markup.setdefault(place, [])
        if "<g/>" not in lines and not any(map(_GLUE.match, lines)):
            lines.append("<g/>")
    return sentence


def read_boundary(line: str) -> Markup | None:
    """Parses a line that is only a <doc>, <p> or <s> tag. Returns None for any other."""
    markup = read_markup(line) if "<" in line else None
    return markup if markup and markup.name in BOUNDARIES and "<" not in markup.attributes else None


def read_markup(line: str) -> Markup | None:
    """The element on a line; None if the line is a word, such as < or <3."""
    line = line.strip()
    found = _ELEMENT.fullmatch(line)
    # A word that looks like an element has its other columns after it.
    if not found or ">\t" in line:
        return None
    return Markup((found[2] or "").lower(), bool(found[1]), (found[3] or "").removesuffix("/"))


def unquoted_structure(line: str) -> str | None:
    """The markup or comment that a spreadsheet put in quotation marks; None for other lines."""
    if not line.startswith(('"<', '"#')) or "\t" in (cell := line.rstrip()):
        return None
    (text,) = unquoted([cell])
    return text if text.startswith("# ") or read_markup(text) else None


def _unescaped(value: str) -> str:
    if "&" not in value:
        return " ".join(value.split())
    import html

    # Only whole entities: html.unescape alone would also change the &copy=1 of an address.
    return " ".join(_ENTITY.sub(lambda entity: html.unescape(entity[0]), value).split())
