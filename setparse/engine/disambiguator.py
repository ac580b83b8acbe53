"""Constraint Grammar disambiguation: runs the layers that select and remove readings.

See Karlsson 1990, "Constraint Grammar as a framework for parsing running text". As there, a token
never loses its last reading.
"""

from dataclasses import dataclass, field, replace

from setparse.engine.code import RuleCode
from setparse.engine.machine import Machine
from setparse.engine.matcher import Matcher
from setparse.grammar.language import Language
from setparse.grammar.model import Mode, Rule
from setparse.sentence import Reading, Sentence


@dataclass(slots=True)
class Removal:
    """What one match did to one token: it took `readings` away, or if none, gave it a note."""

    rule: Rule = field(repr=False)
    layer: str
    token: int
    # The token at each template index that an action refers to.
    elements: dict[int, int]
    readings: list[Reading]

    @property
    def name(self) -> str:
        """The name of the rule."""
        return self.rule.name


class Disambiguator(Machine):
    """A machine that narrows the readings of ambiguous tokens.

    A layer's rules act one after another, highest PROB first, each from left to right. The layer is
    repeated until nothing changes. That must happen, since readings are never added and notes are
    never removed.
    """

    def __init__(self, language: Language, heuristics: bool = True) -> None:
        """`heuristics=False` omits the `heuristic` layers, as a learned tagger does better."""
        layers = [layer for layer in language.grammar.layers if heuristics or not layer.heuristic]
        grammar = replace(language.grammar, layers=layers)
        super().__init__(replace(language, grammar=grammar), (Mode.DISAMBIGUATE,))
        self._layer_of = {}
        for layer in self.program.layers:
            layer.rules.sort(key=_rank)
            self._layer_of.update({rule.number: layer.name for rule in layer.rules})

    def _allocate(self, capacity: int) -> None:
        super()._allocate(capacity)
        self._matcher = Matcher(self.program, self.matrix, self.matches, capacity)
        for token in range(capacity):
            self._matcher.segment[token] = token

    def run(self, sentence: Sentence, log: list[tuple[int, int, int]] | None = None) -> None:
        """Runs the layers, and leaves the remaining readings flagged in the matrix's `alive`.

        `log` gets the match, the token and the reading of each removal.
        """
        self.load(sentence)
        self.matches.count = 0
        matcher = self._matcher
        matcher.size, matcher.removals = len(sentence.tokens), log
        for layer in self.program.layers:
            matcher.changed = True
            while matcher.changed:
                matcher.changed = False
                matcher.find(layer)

    def narrow(self, sentence: Sentence) -> Sentence:
        """Returns the sentence with only the readings that the rules leave."""
        self.run(sentence)
        return sentence.with_tokens(self.matrix.narrowed(list(sentence.tokens)))

    def removals(self, sentence: Sentence) -> list[Removal]:
        """Returns what each match removed or noted, in the order in which it happened."""
        log: list[tuple[int, int, int]] = []
        self.run(sentence, log)
        removals: list[Removal] = []
        for match, token, reading in log:
            code = self.program.rules[self.matches.rule[match]]
            rule = self.rules[code.rule]
            slots = (self.matches.token(match, slot) for slot in range(code.slot_count))
            elements = {i: t for i, t in zip(rule.bound_elements(), slots, strict=True) if t >= 0}
            last = removals[-1] if removals else None
            if not last or (last.name, last.token, last.elements) != (rule.name, token, elements):
                removals.append(Removal(rule, self._layer_of[code.number], token, elements, []))
            if reading >= 0:
                removals[-1].readings.append(sentence.tokens[token].readings[reading])
        return removals


def _rank(rule: RuleCode) -> int:
    return rule.rank
