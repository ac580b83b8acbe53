import ast
import re
import tomllib
from importlib.metadata import EntryPoint
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pygments.token import STANDARD_TYPES, Comment, Error, Keyword, Whitespace

import setparse
from setparse.grammar.keywords import INNER_KEYWORDS
from setparse.grammar.lexer import SetLexer, coloured_lines
from setparse.grammar.source import split_lines
from setparse.grammar.statements import ACTIONS, OPENERS, split_statements

REPOSITORY = Path(__file__).resolve().parents[2]
KEYWORDS = {*ACTIONS, *OPENERS}.union(*INNER_KEYWORDS.values())


def lexed(text):
    tokens = list(SetLexer().get_tokens_unprocessed(text))
    assert "".join(piece for _, _, piece in tokens) == text
    assert all(text.startswith(piece, at) for at, _, piece in tokens)
    return [(kind, piece) for _, kind, piece in tokens]


def test_shipped_files_have_no_error_and_the_loaders_comments_and_statements():
    paths = sorted(REPOSITORY.glob("patterns/**/*.set")) + sorted(REPOSITORY.glob("examples/*.set"))
    assert len(paths) > 20
    for path in paths:
        text = path.read_text("utf-8")
        tokens = lexed(text)
        assert not [piece for kind, piece in tokens if kind is Error], path
        code = "".join(piece for kind, piece in tokens if kind not in Comment)
        assert code.split() == [w for line in split_lines(text, "") for w in line.code.split()], (
            path
        )
        openers = [piece for kind, piece in tokens if kind is Keyword.Declaration]
        expected = [statement.keyword for statement in split_statements(text, "")]
        assert [k for k in openers if k != ":::"] == [k for k in expected if k not in (":::", "$")]


def test_the_manuals_patterns_and_queries_have_no_error():
    pages = [REPOSITORY / "README.md", *REPOSITORY.glob("docs/*.md")]
    manual = "".join(page.read_text("utf-8") for page in pages)
    examples = re.findall(r"```set\n(.*?)```", manual, re.DOTALL)
    assert len(examples) > 10
    for example in examples + re.findall(r"setparse search[^'\n]*'([^'\n]+)'", manual):
        assert Error not in dict(lexed(example)), example


def test_the_keywords_are_those_that_the_readers_spell():
    spelt = set()
    for path in REPOSITORY.glob("setparse/grammar/*.py"):
        if path.name != "lexer.py":
            nodes = ast.walk(ast.parse(path.read_text("utf-8")))
            spelt |= {str(node.value) for node in nodes if isinstance(node, ast.Constant)}
    no_keywords = {"SELF", "NFC", "NFD", "PUNCT", "TMPL"}
    assert {word for word in spelt if re.fullmatch("[A-Z]{2,}:?", word)} - no_keywords <= KEYWORDS


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("v:verb NOT DOMINATES v n:only:noun", "nl p n k k nl nl p nb n"),
        ("v:verb GOVERNS v o:[Case=Dat] AS obj|obl:arg", "nl p n k nl nl p p na o s p k no"),
        ("TMPL: a:any ... $N*\nMARK a 2 <x> LEFT a # c", "kd nl p nb nb nv o k nl m nt k n c1"),
        ("[word not # /a]b/ @list MARK]", "p na ow s sr nv s p"),
        ("RULE new FORMERLY old", "kd nf k nf"),
        ("::: my joins ::: attach whole", "kd gh gh kd nb k"),
        ("LIST l = a\n  AS b#c", "kd nv o s s s"),
        ("$X[tag not]: k5\n  k8", "nv p na s p p s s"),
        ("MATCH $A[word]\nRULE\nEND\nCLASS c = d", "kd nv p na p s k kd nc o n"),
        ("EXAMPLE: a/k1 b => a -> ROOT AS Sb; b", "kd s na s o s o k k no p s"),
        ("MESSAGE en: {n} NOT so", "kd na si s s"),
        ("CG TAG @SUBJ> = AS nsubj BEFORE", "kd k no o k no k"),
    ],
)
def test_kinds(text, expected):
    kinds = [STANDARD_TYPES[kind] for kind, _ in lexed(text) if kind is not Whitespace]
    assert " ".join(kinds) == expected


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.lists(st.sampled_from([*sorted(KEYWORDS), *" \t\n\r[]\\/#:=|@$<ač𝒜\x85" * 6])))
def test_half_typed_text_loses_no_character(pieces):
    text = "".join(pieces)
    lexed(text)
    lengths = [sum(length for _, length in runs) for runs in coloured_lines(text)]
    assert lengths == [len(line) for line in text.split("\n")]


def test_the_entry_point_names_the_lexer():
    project = tomllib.loads((REPOSITORY / "pyproject.toml").read_text("utf-8"))["project"]
    [target] = project["entry-points"]["pygments.lexers"].values()
    lexer = EntryPoint("set", target, "pygments.lexers").load()
    assert "set" in lexer.aliases
    assert lexer.filenames == ["*.set"]


def test_a_rule_shows_itself_coloured_and_its_text_stays_text(tmp_path):
    (tmp_path / "a.set").write_text("TMPL: [word <img>] verb  MARK 0 DEP 1", encoding="utf-8")
    [rule] = setparse.load(tmp_path / "a.set").language.grammar.rules
    assert re.search(r'<span style="color: [^>]+>MARK</span>', rule._repr_html_())
    assert "&lt;img&gt;" in rule._repr_html_()
