"""The analysis of one sentence. Its graphs and match records are built on first use."""

from __future__ import annotations

from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from setparse.sentence import Sentence
from setparse.trees import graphs
from setparse.trees.hybrid import HybridTree
from setparse.write import render

if TYPE_CHECKING:
    from networkx import DiGraph

    from setparse.engine.trace import Match
    from setparse.parser import Parser


class Parse:
    def __init__(self, tree: HybridTree, parser: Parser) -> None:
        self.tree = tree
        self.parser = parser

    def __repr__(self) -> str:
        return f"<Parse {' '.join(self.sentence.words)!r}>"

    @property
    def sentence(self) -> Sentence:
        return self.tree.sentence

    @cached_property
    def hybrid(self) -> DiGraph[int]:
        return graphs.hybrid_graph(self.tree)

    @cached_property
    def dependency(self) -> DiGraph[int]:
        return graphs.dependency_graph(self.tree)

    @cached_property
    def constituent(self) -> DiGraph[int]:
        return graphs.constituent_graph(self.tree, self.category)

    @cached_property
    def matches(self) -> list[Match]:
        """Every match found, by layer, segment and rank; each loser with the reason it lost."""
        return self.parser.find_matches(self.sentence)

    def category(self, index: int) -> str:
        """The name of the phrase that a word projects. A group is named after its first member."""
        tree = self.tree
        while index in tree.groups and (member := self._first_members.get(index)) is not None:
            index = member
        return self.parser.category(tree.sentence.tokens[index])

    @cached_property
    def _first_members(self) -> dict[int, int]:
        tree = self.tree
        return {tree.heads[i]: i for i in reversed(range(len(tree.heads))) if tree.members[i]}

    def to(self, format: str, tree: str | None = None) -> str:
        """As text. `tree` is hybrid, dependency or constituent, where the format has a choice."""
        return render(self.tree, format, tree, self.category)

    def draw(self, path: str | PathLike[str], tree: str = "hybrid") -> Path:
        """Saves a picture; the suffix chooses PNG, SVG, PDF or DOT."""
        from setparse.draw import save_each

        return save_each([(self.tree, self.category)], path, tree)[0]

    def _repr_svg_(self) -> str:
        from setparse.draw import picture

        return picture(self.tree, "hybrid", "svg", self.category).decode()
