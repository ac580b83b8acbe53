"""Annotation styles: a grammar's own trees, or Universal Dependencies derived from them."""

from setparse.errors import UsageError
from setparse.grammar.language import PRAGUE, STYLES, UD, Language

__all__ = ["PRAGUE", "STYLES", "UD", "check_style"]


def check_style(language: Language, style: str) -> str:
    """Returns the style, or raises UsageError if the language cannot give it."""
    if style not in STYLES:
        raise UsageError.unknown("style", style, STYLES)
    if style not in (language.style, UD):
        raise UsageError(f"{language.name} has no {style} style: its grammar makes UD trees")
    if style != language.style and not language.grammar.conversions:
        raise UsageError(
            f"{language.name} has no UD lines to convert its trees; "
            f"add them, or use the {language.style} style"
        )
    return style
