"""What a `Parse` needs of its parser. `parser` imports `parse`, so `parse` cannot import it."""

from collections.abc import Collection
from typing import Any, Protocol

from setparse.brackets import Bracket
from setparse.check import Finding
from setparse.check.protocols import Parsed
from setparse.engine.disambiguator import Removal
from setparse.engine.machine import Scene
from setparse.engine.trace import Match
from setparse.grammar.language import Language
from setparse.grammar.model import Rule
from setparse.rankings import AnyWeights
from setparse.sentence import Reading, Sentence, Token
from setparse.tagging.tagger import Tagging
from setparse.trees.constituents import Projections
from setparse.trees.hybrid import HybridTree


class ParserProtocol(Protocol):
    """The parser that made a parse, which derives the parse's other views on demand."""

    language: Language
    style: str
    ranking: str
    weights: AnyWeights | None

    def parse_for(self, style: str, sentence: Sentence, number: int = 1) -> Any:
        """The Parse of a sentence, with the words that a style has."""

    def weigh_readings(self, tagging: Tagging, rules: bool = True) -> list[dict[Reading, float]]:
        """The probability of each word's readings."""

    def find_removals(self, sentence: Sentence) -> list[Removal]:
        """The steps by which SELECT and REMOVE rules narrow a sentence's readings."""

    def find_matches(self, sentence: Sentence, scores: bool = True) -> list[Match]:
        """The records of all the matches in a sentence."""

    def winning_prob(self, sentence: Sentence, match: Match, token: int | None) -> int | None:
        """The PROB at which a match would win."""

    def find_scenes(self, sentence: Sentence, rule: Rule, token: int) -> list[Scene]:
        """The segments in which a rule met a token."""

    def find_brackets(self, tree: HybridTree) -> list[Bracket]:
        """The shallow brackets of a tree."""

    def to_ud(self, tree: HybridTree, number: int) -> HybridTree:
        """A tree converted to Universal Dependencies."""

    def to_cg(self, tree: HybridTree) -> tuple[list[int], list[str]]:
        """A tree's heads and function tags for CG output."""

    def find_phrases(self, tree: HybridTree) -> Projections:
        """The phrases of a tree's constituent view."""

    def category(self, token: Token, governed: Collection[str]) -> str:
        """The name of the phrase that a word projects."""

    def check(self, parse: Parsed) -> list[Finding]:
        """The grammar errors in a parsed sentence."""
