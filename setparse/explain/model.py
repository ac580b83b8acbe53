"""A parse's match records, arranged in the order in which things happened."""

from dataclasses import dataclass, field

from setparse.engine.trace import Match
from setparse.explain.decisions import Decision, decide
from setparse.explain.phrases import Phrase, phrases_of
from setparse.explain.protocol import Explainable
from setparse.explain.readings import Choice, choices
from setparse.grammar.model import TREE_MODES, Layer
from setparse.trees.hybrid import FALLBACK, HybridTree


@dataclass(slots=True)
class Round:
    """One pass of a layer over a segment. What is left of a segment may get another."""

    layer: str
    segment: tuple[int, ...]
    # Best first.
    found: list[Match]

    @property
    def selected(self) -> list[Match]:
        """The matches that were applied."""
        return [match for match in self.found if match.selected]


@dataclass(slots=True)
class Explanation:
    """How one sentence got its tree: the readings chosen, and the matches of each layer."""

    tree: HybridTree
    # Only the rounds that found a match.
    rounds: list[Round]
    # The layers that found nothing in the whole sentence.
    idle_layers: list[str]
    # The tokens that no rule attached.
    fallback: list[int]
    # The tree in the style asked for, if it was converted or repaired.
    converted: HybridTree | None = None
    learned: bool = False
    # The words that were analysed or narrowed before parsing.
    choices: list[Choice] = field(default_factory=list)
    # All the grammar's layers, those that disambiguate included.
    layers: list[Layer] = field(default_factory=list, repr=False)
    # For each word, the match that attached it and its rivals.
    decisions: list[Decision] = field(default_factory=list, repr=False)
    phrases: list[Phrase] = field(default_factory=list, repr=False)
    parse: Explainable | None = field(default=None, repr=False, compare=False)

    @property
    def ranking(self) -> str:
        """The name of the ranking that chose the arcs."""
        if not self.learned:
            return "manual"
        return self.parse.parser.ranking if self.parse else "learned"

    @property
    def matches(self) -> list[Match]:
        """The matches of all rounds."""
        return [match for round in self.rounds for match in round.found]

    def winning_prob(self, match: Match, token: int) -> int | None:
        """The PROB at which a lost match would attach a word, or else be selected."""
        attaches = token in match.arc_scores and token in dict(match.arcs)
        return self.parse.winning_prob(match, token if attaches else None) if self.parse else None


def explain(parse: Explainable) -> Explanation:
    """Builds the explanation of a parse."""
    rounds: list[Round] = []
    for match in parse.matches:
        if not rounds or rounds[-1].segment is not match.segment:
            rounds.append(Round(match.layer, match.segment, []))
        rounds[-1].found.append(match)
    busy = {round.layer for round in rounds}
    grammar = parse.parser.language.grammar
    layers = grammar.stage(*TREE_MODES).layers
    idle = [layer.name for layer in layers if layer.name not in busy]
    fallback = [token for token, rule in enumerate(parse.tree.rules) if rule == FALLBACK]
    converted = parse.styled() if parse.restyled else None
    learned = parse.parser.weights is not None
    return Explanation(
        parse.tree,
        rounds,
        idle,
        fallback,
        converted,
        learned,
        choices(parse),
        grammar.layers,
        decide(parse.tree, parse.matches),
        phrases_of(parse.tree, parse.matches),
        parse,
    )
