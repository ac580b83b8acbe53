"""The XML-like lines that give a vertical file its structure."""

import html
import re
from typing import NamedTuple

_ELEMENT = re.compile(r"<(/?)([A-Za-z_][\w:.-]*)(\s.*|/)?>|<[?!].+>")
_ATTRIBUTE = re.compile(r"""(?<![\w:.-])([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+))""")
_ENTITY = re.compile(r"&#?\w{1,10};")
_OPENINGS = {"doc": "newdoc", "p": "newpar"}

BOUNDARIES = frozenset(["s", *_OPENINGS])


class Markup(NamedTuple):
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


def read_markup(line: str) -> Markup | None:
    """The element on a line; None if the line is a word, such as < or <3."""
    line = line.strip()
    found = _ELEMENT.fullmatch(line)
    # A word that looks like an element has its other columns after it.
    if not found or ">\t" in line:
        return None
    return Markup((found[2] or "").lower(), bool(found[1]), (found[3] or "").removesuffix("/"))


def _unescaped(value: str) -> str:
    # Only whole entities: html.unescape alone would also change the &copy=1 of an address.
    return " ".join(_ENTITY.sub(lambda entity: html.unescape(entity[0]), value).split())
