"""Colour for the lines of a report, chosen by how each begins."""

import re

_BOLD, _DIM, _RED, _GREEN, _YELLOW, _CYAN = "1", "2", "31", "32", "33", "1;36"
_STYLES = [
    (re.compile(pattern), code)
    for pattern, code in [
        (r"Sentence \d|Arcs( in UD)?:$|\S+\[\d+\] -> ", _BOLD),
        (r"::: .* :::$", _CYAN),
        (r"  Match selected: |  Phrase created: |Selected: ", _GREEN),
        (r" *(Lost:|Removed by|No match:) ", _RED),
        (
            r" +(Beaten by|Finally): |  by the fallback|Attached by the fallback: (?!nothing$)",
            _YELLOW,
        ),
        (r"Segment: |No match in: |  rival |More: ", _DIM),
    ]
]


def coloured(line: str) -> str:
    """A line with the ANSI colour of its kind, if it has one."""
    for pattern, code in _STYLES:
        if pattern.match(line):
            return f"\x1b[{code}m{line}\x1b[0m"
    return line
