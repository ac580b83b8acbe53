"""The analysis of one sentence. Its graphs and match records are built on first use."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, overload

from setparse import arguments
from setparse.brackets import Bracket, Layout
from setparse.errors import UsageError
from setparse.grammar.categories import check_category
from setparse.sentence import Reading, Sentence
from setparse.styles import UD, check_style
from setparse.tagging.tagger import Tagging
from setparse.trees import graphs
from setparse.trees.attributes import joined_reading
from setparse.trees.constituents import GrammarCategory, Projections, constituent_nodes
from setparse.trees.hybrid import ROOT, HybridTree
from setparse.trees.phrases import Constituent, constituents
from setparse.write import BRACKETS, CG, VIEWS, choose_view, render
from setparse.write.cg import linked_text

if TYPE_CHECKING:
    from networkx import DiGraph

    from setparse.check import Finding
    from setparse.draw import Figure
    from setparse.engine.disambiguator import Removal
    from setparse.engine.trace import Match
    from setparse.parser_protocol import ParserProtocol


@dataclass(frozen=True, slots=True)
class Word:
    """One word of a parse, with its reading and its arc. Words count from 0; the root is -1."""

    index: int
    word: str
    lemma: str
    tag: str
    upos: str
    feats: str
    head: int
    label: str
    rule: str

    def __str__(self) -> str:
        return self.word


@arguments.checked(arguments.PARSE)
class Parse:
    """One parsed sentence: its words, its trees, its matches, and their text and pictures."""

    def __init__(
        self,
        tree: HybridTree,
        parser: ParserProtocol,
        number: int = 1,
        tagging: Tagging | None = None,
        given: Sentence | None = None,
    ) -> None:
        self.tree = tree
        self.parser = parser
        # The sentence's place in its input.
        self.number = number
        # The words' readings before the rules, after them, and as chosen.
        self.tagging = tagging or Tagging(tree.sentence, tree.sentence, tree.sentence)
        # The sentence before any multiword token was split.
        self._given = given
        self._converted: HybridTree | None = None

    def __repr__(self) -> str:
        return f"<Parse {' '.join(self.sentence.words)!r}>"

    def __iter__(self) -> Iterator[Word]:
        return iter(self._words)

    def __len__(self) -> int:
        return len(self.tree.heads)

    def __bool__(self) -> bool:
        # So that `if parse:` tells a parse from None, even one with no words.
        return True

    @overload
    def __getitem__(self, index: int) -> Word: ...
    @overload
    def __getitem__(self, index: slice) -> list[Word]: ...
    def __getitem__(self, index: int | slice) -> Word | list[Word]:
        return self._words[index]

    @cached_property
    def _words(self) -> list[Word]:
        tree = self.styled()
        rows = zip(tree.sentence.tokens, tree.heads, tree.labels, tree.rules, strict=True)
        return [
            Word(index, token.word, *joined_reading(token), head, label, rule)
            for index, (token, head, label, rule) in enumerate(rows)
        ]

    def explain(
        self,
        word: int | str | None = None,
        *,
        rule: str | None = None,
        head: int | str | None = None,
        full: bool = False,
    ) -> str:
        """Why each word got its head, in the words of `setparse explain`.

        `word`, a form or an index from 0, asks about one word. With it, `rule` and `head` ask why
        that rule did not attach it, or why not to that head. `full` lists every match.
        """
        from setparse.explain.answer import answer_text

        return answer_text(self, word, rule, head, full)

    @property
    def sentence(self) -> Sentence:
        """The sentence as it was parsed, after any tagging."""
        return self.tree.sentence

    @cached_property
    def hybrid(self) -> DiGraph[int]:
        """The hybrid tree: dependencies, with a node for each phrase such as a coordination."""
        return graphs.hybrid_graph(self.view("hybrid")[0] if self.restyled else self.tree)

    @cached_property
    def dependency(self) -> DiGraph[int]:
        """The dependency tree, in the parser's style."""
        return graphs.dependency_graph(self.styled())

    @cached_property
    def constituent(self) -> DiGraph[int]:
        """The phrase structure tree, whose leaves are the words."""
        return graphs.constituent_graph(self.tree, self.category)

    def phrases(self, category: str | None = None) -> list[Constituent]:
        """The phrases of the constituent tree, or those of one category, such as "NP".

        They are in sentence order, and a phrase comes before those inside it.
        """
        if category is not None:
            check_category(self.parser.language.grammar, category)
        return constituents(self.tree, constituent_nodes(self.tree, self.category), category)

    @cached_property
    def brackets(self) -> list[Bracket]:
        """The shallow phrases and functions, in the order in which they open."""
        return self.parser.find_brackets(self.tree)

    @cached_property
    def matches(self) -> list[Match]:
        """Every match found, by layer, segment and rank; each loser with the reason it lost."""
        return self.parser.find_matches(self.sentence)

    def winning_prob(self, match: Match, token: int | None = None) -> int | None:
        """The PROB that a lost match's rule needs for the match to win, or to attach `token`.

        It is found by parsing again, some twenty times. 10000 or more means that the rule must
        overrule the others, and None that no PROB was found to help. It is the present PROB if
        another match of the rule has already made the same arcs.
        """
        return self.parser.winning_prob(self.sentence, match, token)

    @cached_property
    def removals(self) -> list[Removal]:
        """Which rule took which readings away, in order."""
        tagging = self.tagging
        ran = tagging.narrowed is not tagging.analysed
        return self.parser.find_removals(tagging.analysed) if ran else []

    def plausible(self, index: int, ratio: float = 0.01, rules: bool = False) -> list[Reading]:
        """A word's readings that are at least `ratio` times as likely as its best, best first.

        With `rules`, only those that SELECT and REMOVE left.
        """
        odds = self.odds(rules)[index]
        least = ratio * max(odds.values())
        return [reading for reading, chance in odds.items() if chance >= least]

    def odds(self, rules: bool = False) -> list[dict[Reading, float]]:
        """The probability of each word's readings, the likeliest first."""
        if rules not in self._odds:
            self._odds[rules] = self.parser.weigh_readings(self.tagging, rules)
        return self._odds[rules]

    @cached_property
    def _odds(self) -> dict[bool, list[dict[Reading, float]]]:
        return {}

    @property
    def category(self) -> GrammarCategory:
        """A function from a word's index to the name of the highest phrase that it projects."""
        return GrammarCategory(self._category, lambda: self._projections)

    def _category(self, index: int) -> str:
        own = self.tree.groups.get(index), self.tree.wrappers.get(index)
        names = [name for name, _ in self._projections.phrases[index] if name not in own]
        return names[-1] if names else self.parser.category(self.sentence.tokens[index], ())

    @cached_property
    def _projections(self) -> Projections:
        return self.parser.find_phrases(self.tree)

    @cached_property
    def findings(self) -> list[Finding]:
        """The grammar errors that the language's report layers find."""
        return self.parser.check(self)

    def styled(self, style: str | None = None) -> HybridTree:
        """The flat tree in a style; by default the parser's."""
        return self._ud if self._style(style) == UD else self.tree

    @property
    def restyled(self) -> bool:
        """Whether the parser's style converted the grammar's tree, or repaired some of its arcs."""
        if self.parser.style != self.parser.language.style:
            return True
        own, styled = self.tree, self.styled()
        arcs = zip(own.heads, own.labels, styled.labels, strict=True)
        return own.heads != styled.heads or any(h != ROOT and old != new for h, old, new in arcs)

    def view(self, tree: str | None, style: str | None = None) -> tuple[HybridTree, str | None]:
        """The flat tree that a view is made from, and the view, if the style implies one.

        A converted tree has no phrases, so the other two views show the grammar's own.
        """
        if tree is not None and tree not in VIEWS:
            raise UsageError.unknown("tree", tree, VIEWS)
        if self._style(style) == self.parser.language.style:
            return self.styled(style), tree
        return (self._ud, "dependency") if tree in (None, "dependency") else (self.tree, tree)

    def _style(self, style: str | None) -> str:
        return self.parser.style if style is None else check_style(self.parser.language, style)

    @property
    def _ud(self) -> HybridTree:
        if self._converted is None:
            self._converted = self.parser.to_ud(self.tree, self.number)
        return self._converted

    def to(
        self,
        format: str,
        tree: str | None = None,
        style: str | None = None,
        *,
        layout: Layout | None = None,
    ) -> str:
        """The parse as text in an output format.

        `tree` is hybrid, dependency or constituent, where the format has a choice.
        `layout` holds the options of the format brackets.
        """
        if (given := self._given) and given.splittable and self._style(style) != self.parser.style:
            # The other style may see other words in the text.
            other: Parse = self.parser.parse_for(self._style(style), given, self.number)
            other._given = None
            return other.to(format, tree, style, layout=layout)
        if format == BRACKETS:
            choose_view(format, tree)
            if not (layout is None or isinstance(layout, Layout)):
                raise arguments.wrong_type("a Layout", layout)
            return (layout or Layout()).render(self.sentence, self.brackets)
        if layout is not None:
            raise UsageError(f"a layout is for the format brackets, not for {format}")
        if format == CG and self.parser.language.grammar.cg_lines:
            choose_view(format, tree)
            self._style(style)
            return linked_text(self.sentence, *self.parser.to_cg(self.tree))
        if tree is None and choose_view(format) == "constituent":
            tree = "constituent"
        flat, view = self.view(tree, style)
        return render(flat, format, view, self.category)

    def figure(
        self,
        tree: str | None = None,
        *,
        layout: str | None = None,
        rejected: bool = False,
        rivals: int | None = None,
    ) -> Figure:
        """A picture, laid out as a `tree` or as `arcs`.

        `rejected` adds the arcs of lost matches, and `rivals` says how many for each word.
        """
        from setparse import draw

        rejected = rejected or rivals is not None
        converted = self.parser.style != self.parser.language.style
        if draw.choose_layout(layout, tree, rejected, converted) == "arcs":
            lost = draw.rejected_arcs(self.tree, self.matches, rivals) if rejected else None
            return draw.Figure(draw.arcs_source(self.styled(), lost))
        flat, view = self.view(tree)
        return draw.Figure(draw.dot_source(flat, view or "hybrid", self.category))

    def draw(
        self,
        path: str | PathLike[str],
        tree: str | None = None,
        *,
        layout: str | None = None,
        rejected: bool = False,
        rivals: int | None = None,
    ) -> Path:
        """Saves the `figure`; the suffix chooses PNG, SVG, PDF or DOT."""
        from setparse.draw import save_figures

        figure = self.figure(tree, layout=layout, rejected=rejected, rivals=rivals)
        return save_figures([figure], path)[0]

    def _repr_svg_(self) -> str:
        return self.figure()._repr_svg_()
