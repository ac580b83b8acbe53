"""Helpers that the writers share: safe fields, and closing markup."""

from setparse.sentence import Sentence


def one_field(text: str) -> str:
    """Replaces tabs and line breaks with spaces. Tokens made in Python may hold them."""
    return text.replace("\t", " ").replace("\n", " ").replace("\r", " ")


def closing_markup(sentence: Sentence) -> str:
    """Returns </s> if the sentence began with <s>. Where a <doc> or <p> ends is not yet known."""
    opened = any(line[:2].lower() == "<s" for line in sentence.markup.get(0, ()))
    return "</s>\n" if opened else ""
