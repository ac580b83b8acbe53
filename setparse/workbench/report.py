"""The workbench's view of some parses, as one HTML file that needs no server."""

import base64
import hashlib
import json
import re
from collections.abc import Iterable
from pathlib import Path
from typing import TextIO

from setparse.parse import Parse
from setparse.workbench.grammars import file_names
from setparse.workbench.view import view_data

_STATIC = Path(__file__).with_name("static")
_LIVE = re.compile(r"<!-- live -->.*?<!-- /live -->", re.DOTALL)
_SCRIPT = re.compile(r'<script src="static/([\w.]+)"></script>')
_STYLE = re.compile(r'<link rel="stylesheet" href="static/([\w.]+)">')


def write_report(parses: Iterable[Parse], stream: TextIO) -> None:
    """Writes an HTML page that holds the parses, its scripts and its styles."""
    page = _LIVE.sub("", _static("index.html"))
    script = "".join(map(_static, [*_SCRIPT.findall(page), "report.js"]))
    style = "".join(map(_static, _STYLE.findall(page)))
    policy = (
        f"default-src 'none'; script-src {_digest(script)}; style-src {_digest(style)}; "
        "img-src data: blob:; base-uri 'none'"
    )
    head = f'<meta http-equiv="Content-Security-Policy" content="{policy}"><style>{style}</style>'
    page = _STYLE.sub("", _SCRIPT.sub("", page)).replace("</head>", f"{head}</head>")
    start, _, end = page.rpartition("</body>")
    stream.write(start)
    names = None
    for parse in parses:
        language = parse.parser.language
        if names is None:
            paths = dict.fromkeys(rule.place.source for rule in language.grammar.rules)
            names = file_names(language, paths)
        data = json.dumps(view_data(parse, names), ensure_ascii=False, separators=(",", ":"))
        # With no "<" left, no word can close the element or open a comment.
        data = data.replace("<", "\\u003c")
        stream.write(f'<script type="application/json" class="parse">{data}</script>\n')
    stream.write(f"<script>{script}</script></body>{end}")


def _static(name: str) -> str:
    return (_STATIC / name).read_text("utf-8")


def _digest(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
