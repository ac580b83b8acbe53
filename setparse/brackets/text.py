"""Brackets as text, laid out as IceParser does."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass

from setparse.brackets.model import Bracket, merge_labels, walk
from setparse.brackets.plain import bracketed_text, opening, tag_of
from setparse.display import one_line_json
from setparse.errors import UsageError
from setparse.sentence import Sentence

__all__ = ["SYNTAXES", "Layout", "tag_of"]

SYNTAXES = ("plain", "paper", "xml", "json")
# XML 1.0 cannot hold these, even as references.
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})

Events = Iterator[int | tuple[str, bool]]
Words = list[tuple[str, str]]


@dataclass(frozen=True)
class Layout:
    """How brackets are written. `paper` closes each with its label, and `json` is JSON Lines."""

    syntax: str = "plain"
    functions: bool = True
    phrase_per_line: bool = False
    merged: bool = False

    def __post_init__(self) -> None:
        if self.syntax not in SYNTAXES:
            raise UsageError.unknown("bracket syntax", self.syntax, SYNTAXES)

    @property
    def header(self) -> str:
        """What a file needs before its first sentence."""
        xml = '<?xml version="1.0" encoding="UTF-8"?>\n<ParsedText>\n'
        return xml if self.syntax == "xml" else ""

    @property
    def footer(self) -> str:
        """What a file needs after its last sentence."""
        return "</ParsedText>\n" if self.syntax == "xml" else ""

    def render(self, sentence: Sentence, brackets: list[Bracket]) -> str:
        """Returns a sentence with its brackets as text."""
        if not self.functions:
            brackets = [bracket for bracket in brackets if not bracket.is_function]
        elif self.merged:
            brackets = merge_labels(brackets)
        if self.syntax not in ("xml", "json"):
            return bracketed_text(
                sentence.tokens, brackets, self.syntax == "paper", self.phrase_per_line
            )
        words = [(token.word, tag_of(token)) for token in sentence.tokens]
        events = walk(brackets, len(words))
        # Other comments are left out, as IceParser's layouts have none.
        comments = sentence.comments if 0 in sentence.markup else []
        glued = {place - 1 for place in sentence.markup} & sentence.glued_words()
        return (_xml if self.syntax == "xml" else _json)(words, events, comments, glued)


def _escape(text: str) -> str:
    return _NOT_XML.sub("\ufffd", text).translate(_ENTITIES)


def _xml(words: Words, events: Events, comments: list[str], glued: set[int]) -> str:
    said = "&#10;".join(map(_escape, comments)).replace('"', "&quot;")
    lines = [f'\t<SENTENCE comments="{said}">' if said else "\t<SENTENCE>"]
    indent = "\t\t"
    in_words = False
    for event in events:
        if in_words != isinstance(event, int):
            lines.append(indent + ("</WORDS>" if in_words else "<WORDS>"))
            in_words = not in_words
        if isinstance(event, int):
            word, tag = map(_escape, words[event])
            space = ' space_after="no"' * (event in glued)
            lines += [f"{indent}\t<WORD{space}> {word}", f"{indent}\t\t<TAG>{tag}</TAG>"]
            lines.append(f"{indent}\t</WORD>")
            continue
        label, opens = event
        element = "FUNC" if label[0] == "*" else "PHRASE"
        if opens:
            lines.append(f"{indent}<{element}> {_escape(opening(label))}")
            indent += "\t"
        else:
            indent = indent[:-1]
            lines.append(f"{indent}</{element}>")
    if in_words:
        lines.append(f"{indent}</WORDS>")
    return "\n".join([*lines, "\t</SENTENCE>\n"])


def _json(words: Words, events: Events, comments: list[str], glued: set[int]) -> str:
    """Written piece by piece, because json.dumps limits the depth."""
    parts = ['{"sentence": [']
    for event in events:
        comma = "" if parts[-1].endswith("[") else ", "
        if isinstance(event, int):
            word, tag = words[event]
            space = {"space_after": False} if event in glued else {}
            parts.append(comma + one_line_json({"word": word, "tag": tag, **space}))
        elif event[1]:
            key = "function" if event[0][0] == "*" else "phrase"
            parts.append(f'{comma}{{"{key}": {json.dumps(event[0])}, "children": [')
        else:
            parts.append("]}")
    said = f', "comments": {one_line_json(comments)}' if comments else ""
    return f"{''.join(parts)}]{said}}}\n"
