"""The brief explanation: for each word its head, label, rule and nearest rival."""

from collections.abc import Iterator

from setparse.display import numbered
from setparse.explain.decisions import Decision, Proposal
from setparse.explain.focus import Focus
from setparse.explain.model import Explanation
from setparse.explain.wording import arrows, cited

# What is left of an 80-column line after its indent.
_ROOM = 78


def brief_lines(explanation: Explanation, focus: Focus) -> Iterator[str]:
    """At most three lines for each word that the filters keep."""
    words = explanation.tree.sentence.words
    for token in focus.tokens(words):
        decision = explanation.decisions[token]
        rival = next((each for each in decision.losers if _passes(each, focus)), None)
        unfiltered = focus.rule is None and focus.layer is None
        if not (unfiltered or rival or _passes(decision.winner, focus)):
            continue
        yield outcome(explanation, token, words)
        yield f"  {credit(decision)}"
        if rival:
            name = numbered(words, rival.head)
            yield f"  rival {name} by {rival.match.name}, {standing(rival, decision.winner)}"


def outcome(explanation: Explanation, token: int, words: list[str]) -> str:
    """A word's arc and label, the phrase that it is in, and its arc in UD if that differs."""
    tree = explanation.tree
    head, label = tree.heads[token], tree.labels[token]
    text = arrows([(token, head)], words) + (label and f" as {label}")
    if tree.members[token] and head in tree.groups:
        text += f", a member of <{tree.groups[head]}>"
    if headed := [f"<{names[token]}>" for names in (tree.groups, tree.wrappers) if token in names]:
        text += f", head of {' and '.join(headed)}"
    output = explanation.parse.styled() if explanation.parse else tree
    if output.heads[token] != head:
        text += f"; in UD -> {numbered(words, output.heads[token])} as {output.labels[token]}"
    elif output.labels[token] != label:
        text += f"; in UD as {output.labels[token]}"
    return text


def credit(decision: Decision) -> str:
    """The rule that made the arc, and the one that gave the label if that is another."""
    if decision.winner is None:
        return "by the fallback, as no rule attached it"
    rule, giver = decision.winner.match.rule, decision.labels[0].match
    if giver and giver.rule is not rule:
        placed = f"arc by {cited(rule)}, label by {giver.name}"
        return placed if len(placed) <= _ROOM else f"arc by {rule.name}, label by {giver.name}"
    return f"by {cited(rule)}"


def standing(rival: Proposal, winner: Proposal | None) -> str:
    """A rival's score beside the winner's, on the same scale."""
    if winner is None:
        return rival.strength
    if rival.score is None and winner.score is not None:
        return "not scored"
    if rival.score is not None and winner.score is None:
        return f"{rival.strength} against {winner.strength}"
    text = f"{rival.strength} against {winner.strength.split()[1]}"
    if rival.score is not None and winner.score is not None:
        return text + ", blocked" * (rival.score > winner.score)
    if rival.match.rule.prob < winner.match.rule.prob:
        return text
    if rival.match.beaten_by is not winner.match:
        return f"{text}, but blocked"
    if rival.match.layer != winner.match.layer:
        return f"{text}, but in a later layer"
    return f"{text}, but {'longer' if rival.match.length > winner.match.length else 'later'}"


def _passes(proposal: Proposal | None, focus: Focus) -> bool:
    return proposal is not None and focus.admits(proposal.match.name, proposal.match.layer)
