"""For each word, the match that attached it and the heads that other matches wanted for it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from setparse.display import percentage
from setparse.engine.trace import LabelOption, Match
from setparse.grammar.model import Mode
from setparse.trees.hybrid import HybridTree


class Proposal(NamedTuple):
    """A head that a match offers a word. `score` is None if the weights did not score the arc."""

    head: int
    match: Match
    score: float | None
    # Only neural ranking gives one.
    probability: float | None = None

    @classmethod
    def of(cls, match: Match, token: int, head: int) -> "Proposal":
        """A match's offer of a head to a word, with what the ranking made of it."""
        scored = match.arc_scores.get(token)
        return cls(head, match, scored.score if scored else None, match.probabilities.get(token))

    @property
    def strength(self) -> str:
        """Its probability, its learned score, or else its rule's PROB, in words."""
        if self.probability is not None:
            return f"probability {percentage(self.probability)}"
        return f"PROB {self.match.rule.prob}" if self.score is None else f"score {self.score:z.2f}"


@dataclass(slots=True)
class Decision:
    """How one word got its head and its label."""

    token: int
    # None if the fallback attached it.
    winner: Proposal | None
    # The label that it got, then those that lost. Empty if the fallback attached it.
    labels: tuple[LabelOption, ...]
    # Every proposal of another head, best first.
    losers: list[Proposal]

    @property
    def rivals(self) -> list[Proposal]:
        """The best proposal for each other head, best first."""
        best: dict[int, Proposal] = {}
        for proposal in self.losers:
            best.setdefault(proposal.head, proposal)
        return list(best.values())


def decide(tree: HybridTree, matches: Sequence[Match]) -> list[Decision]:
    """The decision for each word of a tree."""
    makers = {token: match for match in matches for token in match.labels}
    offers: dict[int, list[Proposal]] = defaultdict(list)
    for match in matches:
        for token, proposal in proposals(match):
            offers[token].append(proposal)
    decisions = []
    for token, head in enumerate(tree.heads):
        maker = makers.get(token)
        # A selected arc may have moved to a phrase's head, and is no rival for that.
        made = {head, *(offer.head for offer in offers[token] if _took_effect(offer, token))}
        if tree.members[token]:
            made.add(tree.heads[head])
        losers = sorted((offer for offer in offers[token] if offer.head not in made), key=rank)
        if maker is None:
            decisions.append(Decision(token, None, (), losers))
        else:
            winner = Proposal.of(maker, token, head)
            decisions.append(Decision(token, winner, maker.labels[token], losers))
    return decisions


def proposals(match: Match) -> Iterator[tuple[int, Proposal]]:
    """The words for which a match proposes a head, each with the proposal."""
    for token, scored in match.arc_scores.items():
        yield token, Proposal.of(match, token, scored.head)
    # The head of a clause is not known until the clause has been analysed.
    for token, head in () if match.rule.mode is Mode.ASIDE else match.arcs:
        if token not in match.arc_scores:
            yield token, Proposal(head, match, None)


def rank(proposal: Proposal) -> tuple[bool, float, int]:
    """A sort key, best first. Scores and PROBs are on different scales, so scores go first."""
    match, score = proposal.match, proposal.score
    return score is None, -(match.rule.prob if score is None else score), match.length


def _took_effect(proposal: Proposal, token: int) -> bool:
    """Learned ranking may make only some of a selected match's arcs."""
    return proposal.match.selected and (proposal.score is None or token in proposal.match.labels)
