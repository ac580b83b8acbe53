"""What an explanation needs of a `Parse`. `parse` imports this package, for `Parse.explain`."""

from typing import Protocol

from setparse.engine.disambiguator import Removal
from setparse.engine.trace import Match
from setparse.parser_protocol import ParserProtocol
from setparse.tagging.tagger import Tagging
from setparse.trees.hybrid import HybridTree


class Explainable(Protocol):
    """A parsed sentence with the records of how it was tagged and parsed."""

    tree: HybridTree
    parser: ParserProtocol
    number: int
    tagging: Tagging

    @property
    def matches(self) -> list[Match]:
        """Every match found."""

    @property
    def removals(self) -> list[Removal]:
        """Which rule took which readings away."""

    @property
    def restyled(self) -> bool:
        """Whether the parser's style changes the tree."""

    def winning_prob(self, match: Match, token: int | None = None) -> int | None:
        """The PROB at which a lost match would win."""

    def styled(self, style: str | None = None) -> HybridTree:
        """The flat tree in a style."""
