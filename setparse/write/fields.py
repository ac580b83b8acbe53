"""Helpers that the writers share: safe fields, and markup lines."""

from collections.abc import Iterable

from setparse.read.markup import read_boundary


def one_field(text: str) -> str:
    """Replaces tabs and line breaks with spaces. Tokens made in Python may hold them."""
    return text.replace("\t", " ").replace("\n", " ").replace("\r", " ")


def markup_text(lines: Iterable[str], format: str) -> str:
    """The markup lines that a format holds. In cg, comments stand for <doc>, <p> and <s>."""
    if format == "cg":
        return "".join(line + "\n" for line in lines if not read_boundary(line))
    return "".join(line + "\n" for line in lines) if format == "vertical" else ""
