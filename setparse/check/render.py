"""Findings for people: in a terminal, and as a page with no scripts."""

import unicodedata
from collections.abc import Sequence
from html import escape

from setparse.check.located import Located
from setparse.display import counted, width_of

_HEAD = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>setparse check</title>
<style>
body { max-width: 50em; margin: 2em auto; padding: 0 1em; background: #f6f5f1; color: #1f2933;
  font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
article { margin: 1em 0; padding: .8em 1.2em; border: 1px solid #e0ded7; border-radius: 10px;
  background: white; }
h1, blockquote { margin: .4em 0; font-family: Georgia, serif; }
blockquote { font-size: 19px; }
mark { background: #fdeeee; text-decoration: underline wavy #c62a2f; }
small { color: #616e7c; }
p, ol { margin: .3em 0; }
li { color: #18794e; }
</style>
"""
HTML_END = "</html>\n"
# The words that the page shows on each side of a finding.
_HTML_CONTEXT_WORDS = 40
# ANSI codes.
_BOLD, _DIM, _RED, _BOLD_RED, _GREEN = "1", "2", "31", "1;31", "32"


def _visible(text: str) -> str:
    """Escapes control characters, so that the input cannot drive the terminal."""
    return "".join(ascii(c)[1:-1] if unicodedata.category(c) == "Cc" else c for c in text)


def terminal_text(found: Located, language: str | None, colour: bool) -> str:
    """A finding for a terminal: its message, the underlined words and the suggestions."""

    def paint(text: str, code: str) -> str:
        return f"\x1b[{code}m{text}\x1b[0m" if colour else text

    pieces = [(_visible(text), marked) for text, marked in found.pieces()]
    carets = "".join(("^" if marked else " ") * width_of(text) for text, marked in pieces)
    place, rule = paint(_visible(found.place), _BOLD), paint(f"[{found.finding.rule}]", _DIM)
    lines = [
        f"{place}: {_visible(found.message(language))} {rule}",
        "".join(paint(text, _BOLD_RED) if marked else text for text, marked in pieces),
        paint(carets.rstrip(), _RED),
        *(paint(_visible(change), _GREEN) for change in found.changes()),
    ]
    return "\n    ".join(lines) + "\n\n"


def html_page(findings: Sequence[Located], language: str | None) -> str:
    """A whole HTML page of findings."""
    articles = "".join(html_article(found, language) for found in findings)
    return html_start(len(findings)) + articles + HTML_END


def html_start(count: int) -> str:
    """The start of the page, with the number of findings as its heading."""
    return f"{_HEAD}<h1>{counted(count, 'finding')}</h1>\n"


def html_article(found: Located, language: str | None) -> str:
    """One finding as an HTML article."""
    sentence = "".join(
        f"<mark>{escape(text)}</mark>" if marked else escape(text)
        for text, marked in found.pieces(_HTML_CONTEXT_WORDS)
    )
    messages = found.finding.messages
    said = "".join(
        f'<p lang="{escape(code)}">{escape(text)}</p>'
        for code, text in messages.items()
        if code == language or language not in messages
    )
    changes = "".join(f"<li>{escape(change)}</li>" for change in found.changes())
    return (
        f"<article><small>{escape(found.place)} · {escape(found.finding.rule)}</small>"
        f"<blockquote>{sentence}</blockquote>{said}<ol>{changes}</ol></article>\n"
    )
