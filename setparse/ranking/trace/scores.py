"""Records the easy-first parser's scores as it works, and splits them into features."""

from array import array
from dataclasses import dataclass

from setparse.engine.trace import LabelOption, Match
from setparse.ranking.easy_first import EasyFirstParser, forced_word
from setparse.ranking.labels import LabelChooser
from setparse.ranking.layout import CHOICE_MASK
from setparse.ranking.weights import Weights


@dataclass(frozen=True, slots=True)
class ScoredAction:
    """One action, with its score and the atoms that gave it. The root is -1."""

    token: int
    head: int
    score: float
    prior: float
    choice: int
    atoms: "array[int]"
    # The words in features.PAIR_PLACES.
    places: list[int]


class ScoreObserver:
    """A record of the actions that the parser scores or performs; it is called with each."""

    def __init__(self, easy_first: EasyFirstParser, weights: Weights) -> None:
        self._easy_first = easy_first
        self._templates = [*weights.templates["words"], *weights.templates["context"]]
        # By match, then word: the last score, since earlier ones saw a tree that has since grown.
        self.latest: dict[int, dict[int, ScoredAction]] = {}
        # By word: the action that attached it, and how many words were attached before it.
        self.performed: dict[int, ScoredAction] = {}
        self.turns: dict[int, int] = {}
        self.pairs: set[tuple[int, int]] = set()

    def __call__(self, action: int, performed: bool) -> None:
        """Records an action that was scored, or that was performed."""
        easy_first = self._easy_first
        token = easy_first.dependent_of(action) if action >= 0 else forced_word(action)
        if performed:
            self.turns[token] = len(self.turns)
        if action < 0 or easy_first.arc[action] < 0:
            return
        easy_first.fill_atoms(action)
        easy_first.fill_rule_atom(action)
        head = easy_first.head_of(action)
        scored = ScoredAction(
            token,
            head if head < easy_first.size else -1,
            easy_first.score[action],
            easy_first.prior(action),
            action & CHOICE_MASK,
            array("q", bytes(easy_first.scorer.atoms)),
            easy_first.places(action),
        )
        by_word = self.latest.setdefault(easy_first.candidates.match[easy_first.arc[action]], {})
        # The word that was scored last comes last.
        by_word.pop(token, None)
        by_word[token] = scored
        self.pairs.add((token, scored.head))
        if performed:
            self.performed[token] = scored

    def parts(self, scored: ScoredAction) -> tuple[float, list[tuple[float, str]]]:
        """The rule's share of a score, and the weight and template of each other feature."""
        easy_first, scorer = self._easy_first, self._easy_first.scorer
        scorer.atoms[:] = scored.atoms
        parts = []
        for templates in (
            easy_first.word_templates,
            easy_first.context_templates,
            easy_first.rule_templates,
        ):
            scorer.extract(templates)
            parts.append(scorer.contributions(scored.choice))
        others = zip(parts[0] + parts[1], self._templates, strict=True)
        return sum(parts[2]) + scored.prior, list(others)


class LabelObserver:
    """A record of the labels that competed for each word; it is called with each such word."""

    def __init__(self, chooser: LabelChooser, names: list[str], records: dict[int, Match]) -> None:
        self._chooser = chooser
        self._names = names
        self._records = records
        # By word, best first.
        self.options: dict[int, list[LabelOption]] = {}

    def __call__(self, token: int) -> None:
        """Records the labels that have just been scored for a word."""
        chooser = self._chooser
        scored = [(chooser.allowed[index], chooser.scores[index]) for index in range(chooser.count)]
        self.options[token] = [
            LabelOption(
                self._names[label],
                score if chooser.choices[label] >= 0 else None,
                self._records.get(chooser.giver(token, label)),
            )
            for label, score in sorted(scored, key=lambda option: -option[1])
        ]

    def add_to(self, makers: list[Match | None]) -> None:
        """Adds the scores and the losing labels to the match that attached each word."""
        for token, options in self.options.items():
            if maker := makers[token]:
                given, *displaced = maker.labels[token]
                holders = {option.label: option.held_by for option in displaced}
                score = next((o.score for o in options if o.label == given.label), None)
                lost = [
                    option._replace(held_by=holders.get(option.label))
                    for option in options
                    if option.label != given.label
                ]
                maker.labels[token] = (given._replace(score=score), *lost)
