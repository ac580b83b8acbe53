"""Sentences as VISL CG-3 cohorts, with or without functions and links."""

import re
from collections.abc import Sequence

from setparse.sentence import Reading, Sentence
from setparse.write.fields import markup_text, one_field

# CG-3 takes a backslash as an escape, and ends a lemma at a quotation mark before a space.
_SPECIAL = re.compile(r'\\|"(?=\s)')


def cohorts_text(sentence: Sentence, syntax: Sequence[str] = ()) -> str:
    """Formats a sentence as cohorts. `syntax` holds, for each word, what follows its tags."""
    lines = [*sentence.comments, *_markup(sentence, 0)]
    for index, (word, readings) in enumerate(sentence.tokens):
        lines.append(f'"<{_escaped(word)}>"')
        for reading in readings or (Reading(),):
            lemma = f'\t"{_escaped(reading.lemma or word)}"'
            lines.append(" ".join([lemma, *_tags(reading), *syntax[index : index + 1]]))
        if index + 1 in sentence.markup:
            lines += _markup(sentence, index + 1)
    return "\n".join(lines) + "\n\n"


def linked_text(sentence: Sentence, heads: Sequence[int], functions: Sequence[str]) -> str:
    """Formats cohorts with functions, which may be empty, and links. Heads count from 0."""
    syntax = [
        f"{function} #{word}->{head + 1}".lstrip()
        for word, (head, function) in enumerate(zip(heads, functions, strict=True), 1)
    ]
    return cohorts_text(sentence, syntax)


def _markup(sentence: Sentence, place: int) -> list[str]:
    return markup_text(sentence.markup.get(place, ()), "cg").split("\n")[:-1]


def _escaped(text: str) -> str:
    return _SPECIAL.sub(r"\\\g<0>", one_field(text))


def _tags(reading: Reading) -> list[str]:
    tag = reading.tag or f"{reading.upos}|{reading.feats}".strip("|")
    parts = tag.split("|" if "|" in tag and "=" in tag else "+")
    return " ".join(parts if all(parts) else [tag]).split() or ["?"]
