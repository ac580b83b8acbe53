"""What checking needs of a parse and of a parser, whose classes are in the layer above."""

from collections.abc import Collection, Iterator
from typing import Protocol, TypeVar

from setparse.check.finding import Finding
from setparse.grammar.language import Language
from setparse.sentence import Reading, Sentence
from setparse.tagging.tagger import Tagging
from setparse.trees.hybrid import HybridTree


class Parsed(Protocol):
    """A parsed sentence, such as a `Parse`."""

    tree: HybridTree
    tagging: Tagging
    number: int

    def odds(self) -> list[dict[Reading, float]]:
        """The probability of each word's readings in this sentence."""

    def plausible(self, index: int, ratio: float) -> list[Reading]:
        """A word's readings that are at least `ratio` times as likely as its best."""


ParsedT = TypeVar("ParsedT", bound=Parsed)


class CheckingParser(Protocol[ParsedT]):
    """Something that reads, parses and checks text, such as a `Parser`."""

    language: Language

    def read_text(self, text: str, format: str) -> Iterator[Sentence]:
        """The sentences of a string."""

    def parse(self, tokens: Sentence, number: int) -> ParsedT:
        """Parses one sentence. `number` is its place in the input, from 1."""

    def check(self, parse: ParsedT, disabled: Collection[str]) -> list[Finding]:
        """The findings in a parsed sentence, except those of the `disabled` rules."""
