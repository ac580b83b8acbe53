"""Keeping a value inside its column, and a sentence inside its element."""

from setparse.sentence import Sentence


def one_field(text: str) -> str:
    """Tokens made in Python may hold the characters that end a field or a line."""
    return text.replace("\t", " ").replace("\n", " ").replace("\r", " ")


def closing_markup(sentence: Sentence) -> str:
    """Whether a <doc> or <p> ends here shows only later, so just <s> is closed."""
    opened = any(line[:2].lower() == "<s" for line in sentence.markup.get(0, ()))
    return "</s>\n" if opened else ""
