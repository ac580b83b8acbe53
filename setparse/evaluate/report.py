"""The counts that an evaluation gathers. Shares are percentages, and None where nothing counts."""

from dataclasses import dataclass, field
from typing import NamedTuple

from setparse.evaluate.gold import Arc
from setparse.grammar.source import Place
from setparse.sentence import Sentence
from setparse.trees.hybrid import FALLBACK

# The kinds of miss that a report lists by default.
TOP_MISSES = 20


def percent(part: int, whole: int) -> float | None:
    """`part` as a percentage of `whole`; None if that is 0."""
    return 100 * part / whole if whole else None


@dataclass(slots=True)
class Scores:
    """Counts of words, and of those that are attached and labelled rightly."""

    words: int = 0
    right_heads: int = 0
    # Right in both head and label.
    right_arcs: int = 0

    def add(self, gold: Arc, given: Arc) -> None:
        """Counts one word."""
        self.words += 1
        self.right_heads += gold.head == given.head
        self.right_arcs += gold == given

    @property
    def uas(self) -> float:
        """The unlabelled attachment score: the share of words with the right head."""
        return percent(self.right_heads, self.words) or 0.0

    @property
    def las(self) -> float:
        """The labelled attachment score: the share with the right head and label."""
        return percent(self.right_arcs, self.words) or 0.0


@dataclass(slots=True)
class LabelRecord:
    """The counts for one dependency label."""

    # The scores of the words that have this label in the gold.
    gold: Scores = field(default_factory=Scores)
    given: int = 0
    # The gold arcs with this label that no match proposed.
    unproposed: int = 0

    @property
    def precision(self) -> float | None:
        """The share of the words given this label whose head and label are right."""
        return percent(self.gold.right_arcs, self.given)

    @property
    def recall(self) -> float | None:
        """The share of the words with this gold label whose head and label are right."""
        return percent(self.gold.right_arcs, self.gold.words)

    @property
    def uas(self) -> float | None:
        """The share of the words with this gold label whose head is right."""
        return percent(self.gold.right_heads, self.gold.words)


@dataclass(slots=True)
class RuleRecord:
    """How often one rule matched and was selected, and how good its arcs were."""

    # None for the fallback.
    place: Place | None
    found: int = 0
    selected: int = 0
    # The scores of the words that this rule attached.
    arcs: Scores = field(default_factory=Scores)
    # The scores of the words that another rule attached, and this one gave their label.
    labelled: Scores = field(default_factory=Scores)


class MissKind(NamedTuple):
    """What words with a wrong head have in common. Classes are UD's parts of speech, or ROOT."""

    dependent: str
    label: str
    gold_head: str
    given_head: str
    rule: str


class Miss(NamedTuple):
    """One word with a wrong head."""

    sentence: Sentence
    token: int
    gold_head: int
    given_head: int
    proposed: bool


@dataclass(slots=True)
class MissRecord:
    """The count and some examples of one kind of miss."""

    count: int = 0
    # Those whose gold arc no match proposed, which only a new pattern can mend.
    unproposed: int = 0
    # From the shortest sentences, which are the easiest to study.
    examples: list[Miss] = field(default_factory=list)


class WordChange(NamedTuple):
    """A word that one of two grammars gets more right. `before` is the other grammar's arc."""

    token: int
    gold: Arc
    before: Arc
    after: Arc
    rule_before: str
    rule_after: str
    mended: bool


class SentenceChange(NamedTuple):
    """A sentence, with the words on which two grammars score differently."""

    sentence: Sentence
    words: list[WordChange]


@dataclass(slots=True)
class Comparison:
    """The sentences that a grammar mends and breaks, compared with another."""

    # The other grammar's scores.
    scores: Scores = field(default_factory=Scores)
    mended: list[SentenceChange] = field(default_factory=list)
    broken: list[SentenceChange] = field(default_factory=list)
    # Those that gained as much as they lost.
    traded: list[SentenceChange] = field(default_factory=list)


@dataclass(slots=True)
class Report(Scores):
    """The result of an evaluation: the scores, and the records by label, rule and kind of miss."""

    sentences: int = 0
    fallback_words: int = 0
    # The gold arcs that no match proposed.
    unproposed: int = 0
    # Whether the rules' `found` and `selected` were left uncounted.
    fast: bool = False
    style: str = ""
    # Whether the gold labels chose the style.
    style_detected: bool = False
    # Whether the trees were converted to that style; if so, proposed arcs are not counted.
    converted: bool = False
    # Labels and misses come commonest first, and rules by the most wrong heads.
    labels: dict[str, LabelRecord] = field(default_factory=dict, repr=False)
    rules: dict[str, RuleRecord] = field(default_factory=dict, repr=False)
    misses: dict[MissKind, MissRecord] = field(default_factory=dict, repr=False)
    comparison: Comparison | None = field(default=None, repr=False)
    # The scores of the words that a rule of a loose layer attached.
    loose_arcs: Scores = field(default_factory=Scores)
    # Each sentence's number in the input, from 1, by its file and line.
    numbers: dict[tuple[str, int], int] = field(default_factory=dict, repr=False)

    def number(self, sentence: Sentence) -> int | None:
        """The number by which `explain --sentence` picks a sentence; None if it has no file."""
        return self.numbers.get((sentence.source, sentence.line))

    @property
    def loose(self) -> float:
        """The share of words that a rule of a loose layer attached."""
        return percent(self.loose_arcs.words, self.words) or 0.0

    @property
    def loose_right(self) -> float | None:
        """The share of the loose rules' arcs that have the right head."""
        return percent(self.loose_arcs.right_heads, self.loose_arcs.words)

    @property
    def fallback_right(self) -> float | None:
        """The share of the fallback's arcs that have the right head."""
        arcs = self.rules[FALLBACK].arcs if FALLBACK in self.rules else Scores()
        return percent(arcs.right_heads, arcs.words)

    @property
    def fallback(self) -> float:
        """The share of words that no rule attached."""
        return percent(self.fallback_words, self.words) or 0.0

    @property
    def coverage(self) -> float | None:
        """The share of gold arcs that some match proposed."""
        return None if self.converted else percent(self.words - self.unproposed, self.words)
