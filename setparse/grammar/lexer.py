"""A Pygments lexer for pattern files and queries. It only colours: loading does not use it."""

import re
from collections.abc import Iterable, Iterator
from typing import Any, ClassVar

from pygments import highlight
from pygments.formatters.html import HtmlFormatter
from pygments.lexer import RegexLexer, bygroups, default, include
from pygments.token import (
    STANDARD_TYPES,
    Comment,
    Generic,
    Keyword,
    Name,
    Number,
    Operator,
    Punctuation,
    String,
    Whitespace,
    _TokenType,
)

from setparse.grammar.keywords import EDGES, INNER_KEYWORDS, LAYER_OPTIONS
from setparse.grammar.statements import ACTIONS, OPENERS

Lexeme = tuple[int, _TokenType, str]

_RULE = "TMPL:"
_NAME = r"[^\W\d][\w-]*"
_LABELS = r"[^\s#]+"
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_FIRST_WORD = re.compile(r"\s*(:::|\$(?=[\w.]*(?:\[[^\]]*\]\]?)?:)|TMPL:|EXAMPLE:|\S*)")
# The statements that a rule's further actions may follow.
_RULE_PARTS = ("$", "EXAMPLE:", "MESSAGE")


def _any_of(words: Iterable[str]) -> str:
    """A pattern for one of the words, standing alone."""
    return rf"(?<!\S)(?:{'|'.join(map(re.escape, sorted(words)))})(?![^\s;])"


def _inner(statement: str) -> tuple[str, _TokenType]:
    return _any_of(INNER_KEYWORDS[statement]), Keyword


def _before(keywords: Iterable[str], operand: str, kind: _TokenType) -> tuple[str, Any]:
    """The lexer's rule for a keyword that gives the next word its kind."""
    return rf"({_any_of(keywords)})(\s+)({operand})", bygroups(Keyword, Whitespace, kind)


def _scheme(statement: str) -> list[Any]:
    """The state of a statement that derives another view from the tree."""
    return [
        include("space"),
        _before(["AS", "IN"], _LABELS, Name.Constant),
        _inner(statement),
        (r"(?<!\S)[^\s\[=]+(?=\s+=(?!\S))", Name.Constant),
        include("condition"),
    ]


class SetLexer(RegexLexer):
    """The lexer of the pattern language. Text that starts with no keyword is read as a query."""

    name = "setparse"
    aliases: ClassVar = ["set", "setparse"]
    filenames: ClassVar = ["*.set"]

    # Each statement has the state of its keyword's name, in which each of its lines starts.
    tokens: ClassVar = {
        "root": [include(_RULE)],
        "space": [(r"\s+", Whitespace), (r"(?<!\S)#[^\r\n]*", Comment.Single)],
        "condition": [
            include("space"),
            (r"\[", Punctuation, ("brackets", "field")),
            (r"\$[\w.]+", Name.Variable),
            (rf"(?:any|{'|'.join(EDGES)})(?![\w-])|\.\.\.", Name.Builtin),
            (r"<[\w-]+>", Name.Tag),
            (r"\d+", Number),
            (_NAME, Name),
            (r"[|&!?*+=]+", Operator),
            (r"[():]", Punctuation),
        ],
        "field": [
            (r"\s+", Whitespace),
            (r"\w+(?:\[\w+\])?", Name.Attribute, "#pop"),
            default("#pop"),
        ],
        "brackets": [
            (r"\]", Punctuation, "#pop"),
            (r"\s+", Whitespace),
            (r"(?<=\s)\w+(?:\[\w+\])?(?=!?=)", Name.Attribute),
            (r"!?=|\|", Operator),
            (r"not(?=\s+[^\s\]])", Operator.Word),
            include("special value"),
            (r"(?:\\.?|[^\s|\]\\])+", String),
        ],
        "special value": [
            (r"/(?![\s|\]])(?:\\.|[^/\\])+/(?![^\s|\]])", String.Regex),
            (rf"@{_NAME}(?![^\s|\]])", Name.Variable),
        ],
        "values": [
            include("space"),
            (r"\|", Operator),
            include("special value"),
            (r"(?:\\.?|[^\s|\\])+", String),
        ],
        _RULE: [
            _before(["LABEL", "RELAY", "AS", "ALONG"], _LABELS, Name.Constant),
            _before(["WORD"], r"\S+", String),
            (_any_of([*ACTIONS, *INNER_KEYWORDS[_RULE]]), Keyword),
            (r"(?:only|likely):", Name.Builtin),
            (rf"({_NAME})(:)", bygroups(Name.Label, Punctuation)),
            (r"(?<!\S)(\w+)(=)(\w+)", bygroups(Name.Attribute, Operator, String)),
            include("condition"),
        ],
        "RULE": [include("space"), _inner("RULE"), (r"\S+", Name.Function)],
        "DISABLE": [include("RULE")],
        ":::": [
            (r":::", Keyword.Declaration, "layer options"),
            include("space"),
            (r"[^\s:]+|:", Generic.Heading),
        ],
        "layer options": [
            include("space"),
            (_any_of(LAYER_OPTIONS), Keyword),
            (r"\S+", Name.Builtin),
        ],
        "EXAMPLE:": [
            include("space"),
            _before(["AS"], r"[^\s;]+", Name.Constant),
            _inner("EXAMPLE:"),
            (_any_of(["=>", "->", "-/>", "~>", "=", "!="]), Operator),
            (r";(?!\S)", Punctuation),
            (r"/\S*", Name.Attribute),
            (r"(?:\\.?|;(?=\S)|[^\s/\\;])+", String),
        ],
        "MESSAGE": [
            include("space"),
            (r"(?<=^ )[a-z]{2,3}(?:-\w+)?:", Name.Attribute),
            (r"\{[\w-]+\}", String.Interpol),
            (r"[^\s{]+|\{", String),
        ],
        "TERMS": [(r"(?<!\S)(\w+)([=:])", bygroups(Name.Attribute, Operator)), include("values")],
        "$": [
            (r"(?<=\]):", Punctuation, "values"),
            include("condition"),
        ],
        "MATCH": [include("condition")],
        "rows": [_inner("MATCH"), include("values")],
        "LIST": [
            include("space"),
            _inner("LIST"),
            (_NAME, Name.Variable),
            (r"\+?=", Operator, "values"),
            (r"\S+", String),
        ],
        "INCLUDE": [include("values")],
        "CLASS": [(rf"(?<![\w-]){_NAME}(?=\s*\+?=)", Name.Class), include("condition")],
        "FALLBACK": [include("condition")],
        "DEFAULT": [
            include("space"),
            (r"(?<!\S)[^\s\[=]+(?=\s*=)", Name.Constant),
            include("condition"),
        ],
        "PHRASE": [
            include("space"),
            _inner("PHRASE"),
            (r"<[\w-]+>", Name.Tag),
            (r"\S+", Name.Constant),
        ],
        "ONCE": [include("space"), _inner("ONCE"), (r"\S+", Name.Constant)],
        **{statement: _scheme(statement) for statement in ("UD", "CG", "CATEGORY", "BRACKET")},
    }

    def get_tokens_unprocessed(self, text: str, stack: Iterable[str] = ()) -> Iterator[Lexeme]:
        """Yields each token with its offset and its kind. Every character is in one token."""
        state = _RULE
        names: set[str] = set()
        action = ""
        for line in _LINE.finditer(text):
            first = _FIRST_WORD.match(line[0])
            assert first
            word, start = first[1], 0
            if word in OPENERS and state != "rows":
                state = word
                if word not in _RULE_PARTS:
                    names, action = set(), ""
                if word != "$":
                    start = first.end()
                    if first.start(1):
                        yield line.start(), Whitespace, line[0][: first.start(1)]
                    yield line.start() + first.start(1), Keyword.Declaration, word
            elif word in ACTIONS and state != "rows":
                state = _RULE
            for at, kind, piece in super().get_tokens_unprocessed(line[0][start:], [state]):
                if kind is Name.Label:
                    names.add(piece)
                elif kind is Keyword:
                    action = piece
                # Among the actions a name means its element, but a context is a template again.
                elif kind is Name and piece in names and action not in ("", "LEFT", "RIGHT"):
                    kind = Name.Label
                yield line.start() + start + at, kind, piece
            state = _continuation(state, word, line[0])


def _continuation(state: str, first_word: str, line: str) -> str:
    """The state for a line that continues this one."""
    if state == "rows":
        return _RULE if first_word == "END" else state
    if state == "LIST" or (state == "$" and "]:" in line):
        return "values"
    return "rows" if state == "MATCH" else state


def coloured_lines(text: str) -> list[list[tuple[str, int]]]:
    """The runs of each line, as Pygments' short CSS class and a length in characters."""
    lines: list[list[tuple[str, int]]] = [[]]
    for _, kind, piece in SetLexer().get_tokens_unprocessed(text):
        for number, part in enumerate(piece.split("\n")):
            if number:
                lines.append([])
            runs = lines[-1]
            # White space has no colour to show, so it joins the run before it.
            if runs and (kind is Whitespace or runs[-1][0] == STANDARD_TYPES[kind]):
                runs[-1] = runs[-1][0], runs[-1][1] + len(part)
            elif part:
                runs.append((STANDARD_TYPES[kind], len(part)))
    return lines


def coloured_html(text: str) -> str:
    """Patterns or a query as HTML that needs no style sheet, for a notebook."""
    formatter = HtmlFormatter(noclasses=True, prestyles="color: black; padding: 0.5em")
    return highlight(text, SetLexer(), formatter)
