"""Derives the brackets of a finished tree, by the grammar's BRACKET lines."""

from setparse.brackets.chunker import Chunker
from setparse.brackets.lines import compile_lines, label_numbers
from setparse.brackets.model import Bracket
from setparse.engine.conditions.agreement import AgreementBits
from setparse.engine.conditions.lexicon import Lexicon
from setparse.engine.conditions.numbering import ConditionTable
from setparse.errors import UsageError
from setparse.grammar.language import Language
from setparse.trees.hybrid import HybridTree

# In words. A longer sentence gets larger arrays.
_FIRST_CAPACITY = 256


def check_brackets(language: Language) -> None:
    """Raises UsageError if the language has no BRACKET lines."""
    if not language.grammar.brackets:
        raise UsageError(
            f"{language.name} has no BRACKET lines to derive brackets from its trees; "
            "add them, or use a language that has them, such as --lang is"
        )


class Bracketer:
    """Derives shallow brackets from one language's trees. Not safe to share between threads."""

    def __init__(self, language: Language) -> None:
        check_brackets(language)
        conditions, agreement = ConditionTable(), AgreementBits()
        self._lines = compile_lines(language.grammar.brackets, conditions, agreement)
        self._width = conditions.width
        self._numbers = label_numbers(language.grammar.brackets)
        self._chunker = Chunker(_FIRST_CAPACITY, self._width, self._numbers)
        tagsets, notations = language.load_tagsets(), language.load_notations()
        # Its own lexicon, so that parsing alone pays nothing for brackets.
        self._lexicon = Lexicon(conditions, agreement, tagsets, notations, ())

    def brackets(self, tree: HybridTree) -> list[Bracket]:
        """Returns the brackets of a tree, in the order in which they open."""
        signatures = self._lexicon.signatures(tree.sentence.plain_tokens)
        if len(signatures) > self._chunker.capacity:
            self._chunker = Chunker(2 * len(signatures), self._width, self._numbers)
        self._chunker.load(signatures, tree.heads, tree.labels)
        return self._chunker.run(self._lines)
