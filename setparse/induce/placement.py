"""Where in a grammar a new rule can go, and which arcs are made before it has its turn."""

from collections.abc import Sequence
from typing import NamedTuple

from setparse.grammar.model import DEFAULT_PROB, OVERRULING_PROB, TREE_MODES, Grammar, Mode

# Manual ranking reaches a rule at its turn: the number of its layer, then its PROB negated.
Turn = tuple[int, int]
OVERRULING_LAYER = -1
LAST_LAYER = "last resorts"
# A new rule's PROB is the next multiple of this above that of the rule that it must beat.
PROB_STEP = 5
# Under learned ranking: enough to outweigh most rivals, but not a very sure one.
WEIGHTY_PROB = 3000
# New rules are tried just before the rules that make the errors at these quantiles, by turn.
_QUANTILES = (0.0, 0.2, 0.35, 0.5, 0.7, 0.85, 0.95)


class Placement(NamedTuple):
    """A layer and a PROB for a new rule."""

    turn: Turn
    layer: str
    prob: int
    whole: bool
    options: str = ""

    @property
    def overrules(self) -> bool:
        """Whether the rule runs before all layers, so that no word has a note yet."""
        return self.prob >= OVERRULING_PROB


class Schedule:
    """The order in which a grammar's rules make their arcs."""

    def __init__(self, grammar: Grammar) -> None:
        self.layers = grammar.stage(*TREE_MODES).layers
        self.end: Turn = len(self.layers), 0
        self.turns: dict[str, Turn] = {}
        cutting = (Mode.SPLIT, Mode.ASIDE)
        # The first layer that sees the segments as they stay.
        self.settled = 1 + max(
            (number for number, layer in enumerate(self.layers) if layer.mode in cutting),
            default=-1,
        )
        for number, layer in enumerate(self.layers):
            wholes = (n for n in range(number, len(self.layers)) if self.layers[n].whole)
            closing = next(wholes, len(self.layers))
            for rule in layer.rules:
                if layer.mode is Mode.ASIDE:
                    # A clause is attached just before the next layer that sees the whole sentence.
                    turn = closing - 1, 1
                elif rule.prob >= OVERRULING_PROB and layer.mode is not Mode.SPLIT:
                    turn = OVERRULING_LAYER, -rule.prob
                else:
                    turn = number, -rule.prob
                self.turns[rule.name] = turn

    def turn(self, rule: str) -> Turn:
        """When a rule makes its arcs. The fallback comes last."""
        return self.turns.get(rule, self.end)

    def before(self, turn: Turn) -> Placement:
        """The latest placement at which a new rule beats the rules of a turn."""
        number, prob = turn[0], -turn[1]
        if number >= len(self.layers):
            return Placement(
                (number, -DEFAULT_PROB), LAST_LAYER, DEFAULT_PROB, True, "attach whole"
            )
        prob = (prob // PROB_STEP + 1) * PROB_STEP
        if number < self.settled or prob >= OVERRULING_PROB:
            return self.overruling()
        layer = self.layers[number]
        return Placement((number, -prob), layer.name, prob, layer.whole)

    def overruling(self) -> Placement:
        """The placement that beats every rule, and the weights too."""
        probs = [-prob for number, prob in self.turns.values() if number == OVERRULING_LAYER]
        prob = max(probs) + PROB_STEP if probs else OVERRULING_PROB
        return Placement((OVERRULING_LAYER, -prob), "dependencies", prob, True)

    def for_errors(self, turns: Sequence[Turn]) -> list[Placement]:
        """A few placements, spread over the turns at which errors are made."""
        late = sorted(turn for turn in turns if turn[0] >= self.settled)
        chosen = [late[int(share * len(late))] for share in _QUANTILES] if late else []
        return sorted({self.overruling(), *map(self.before, chosen)})

    def for_weights(self) -> list[Placement]:
        """The placements that take effect under learned ranking, whatever made the arc."""
        found = {}
        for number, layer in list(enumerate(self.layers))[self.settled :]:
            if layer.mode is Mode.ATTACH and not layer.loose:
                place = Placement((number, -WEIGHTY_PROB), layer.name, WEIGHTY_PROB, layer.whole)
                found[len(layer.rules), number] = place
        return [self.overruling(), *([found[max(found)]] if found else [])]
