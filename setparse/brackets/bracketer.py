"""Derives the brackets of a finished tree, by the grammar's BRACKET lines."""

from setparse.brackets.lines import compile_lines, label_numbers
from setparse.brackets.model import Bracket
from setparse.brackets.row import Row
from setparse.engine.conditions.lexicon import Lexicon
from setparse.engine.conditions.numbering import AgreementBits, ConditionTable
from setparse.errors import UsageError
from setparse.grammar.language import Language
from setparse.trees.hybrid import HybridTree


def check_brackets(language: Language) -> None:
    if not language.grammar.brackets:
        raise UsageError(
            f"{language.name} has no BRACKET lines to derive brackets from its trees; "
            "add them, or use a language that has them, such as --lang is"
        )


class Bracketer:
    """Not safe to share between threads."""

    def __init__(self, language: Language) -> None:
        check_brackets(language)
        conditions, agreement = ConditionTable(), AgreementBits()
        self._lines = compile_lines(language.grammar.brackets, conditions, agreement)
        self._width = conditions.width
        self._numbers = label_numbers(language.grammar.brackets)
        self._row = Row(256, self._width, self._numbers)
        tagsets, notations = language.load_tagsets(), language.load_notations()
        # Its own lexicon, so that parsing alone pays nothing for brackets.
        self._lexicon = Lexicon(conditions, agreement, tagsets, notations, ())

    def brackets(self, tree: HybridTree) -> list[Bracket]:
        kinds = self._lexicon.kinds(tree.sentence.tokens)
        if len(kinds) > self._row.capacity:
            self._row = Row(2 * len(kinds), self._width, self._numbers)
        self._row.load(kinds, tree.heads, tree.labels)
        return self._row.run(self._lines)
