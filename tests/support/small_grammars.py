"""Parsers from a string of patterns, and sentences in a short notation."""

from pathlib import Path

from setparse import Parse, Parser, Reading, Sentence, Token
from setparse.grammar.builder import build_grammar
from setparse.grammar.language import Language, prelude_file
from setparse.grammar.model import Grammar
from setparse.grammar.statements import read_statements, split_statements

_PRELUDE = read_statements(prelude_file())


def grammar_of(text: str) -> Grammar:
    return build_grammar([_PRELUDE, split_statements(text, "test.set")])


def parser_of(text: str, reach: int = 250) -> Parser:
    tagsets = ("prague", "brno", "ud")
    language = Language(tagsets=tagsets, notations=tagsets, reach=reach, grammar=grammar_of(text))
    return Parser(language)


def sentence_of(text: str) -> Sentence:
    """Tokens are word, word/tag or word/lemma/tag; + separates the tags of several readings."""
    tokens = []
    for item in text.split():
        word, *rest = item.split("/")
        lemma = rest[0] if len(rest) == 2 else word
        tags = rest[-1].split("+") if rest else [""]
        tokens.append(Token(word, tuple(Reading(lemma, tag) for tag in tags)))
    return Sentence(tokens)


def parse(patterns: str, text: str) -> Parse:
    return parser_of(patterns).parse(sentence_of(text))


def arcs(result: Parse) -> str:
    """The arcs that rules made, as dependent>head, or member=head; ^ is the root."""
    tree, words = result.tree, [*result.sentence.words, "^"]
    return " ".join(
        f"{words[token]}{'=' if tree.members[token] else '>'}{words[head]}"
        for token, head in enumerate(tree.heads)
        if tree.rules[token] != "fallback"
    )


def write_files(folder: Path, files: dict[str, str]) -> Path:
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return folder
