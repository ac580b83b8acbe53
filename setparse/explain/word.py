"""One word in detail: the rule that attached it, the rival heads, and the label."""

from collections.abc import Iterator
from itertools import groupby
from textwrap import dedent

from setparse.display import counted, numbered, table
from setparse.engine.trace import LabelOption, Match
from setparse.explain.brief import credit, outcome
from setparse.explain.decisions import Decision, Proposal
from setparse.explain.focus import Focus
from setparse.explain.model import Explanation
from setparse.explain.readings import choice_lines
from setparse.explain.wording import arrows, cited, short_span, tag_of
from setparse.grammar.model import OVERRULING_PROB, Rule
from setparse.trees.hybrid import HybridTree

_RIVALS_SHOWN = 6
# Rivals that the weights never scored only fill the list up to this length.
_UNSCORED_SHOWN = 3
_ELEMENT_WIDTH = 40
_DIFFERENCES_SHOWN = 3
_LABELS_SHOWN = 2


def word_lines(explanation: Explanation, token: int, focus: Focus) -> Iterator[str]:
    """About twenty lines on one word. The layer in focus, if any, narrows the rivals."""
    tree, decision = explanation.tree, explanation.decisions[token]
    words = tree.sentence.words
    yield outcome(explanation, token, words)
    winner = decision.winner
    if winner is None:
        yield f"  {credit(decision)}"
    else:
        yield f"  arc by {cited(winner.match.rule)}, {winner.strength}"
        yield from rule_lines(winner.match.rule)
        yield from filling_lines(winner.match, tree)
        if (token, winner.head) not in winner.match.arcs:
            yield f"  {_moved(winner.match, token, words)}"
    yield from _label_lines(decision, tree, words)
    rivals = [each for each in decision.rivals if focus.admits(each.match.name, each.match.layer)]
    yield from _rival_lines(rivals, words, explanation.learned)
    if rivals:
        yield from contrast_lines(decision, rivals[0], words)
        yield remedy(rivals[0].match, explanation.winning_prob(rivals[0].match, token))
    for line in list(choice_lines(explanation.choices, words, Focus(token)))[2:]:
        yield line if line.startswith(" ") else f"Reading of {line}"


def rule_lines(rule: Rule) -> Iterator[str]:
    """A rule's TMPL statement, as its file has it."""
    lines = [line for line in dedent(rule.text).splitlines() if not line.startswith("RULE")]
    return (f"    {line}" for line in lines)


def filling_lines(match: Match, tree: HybridTree) -> Iterator[str]:
    """A row for each element that the actions name, and one for the elements between two such."""
    tokens, words = tree.sentence.tokens, tree.sentence.words
    template, filled = match.rule.templates[0], match.elements
    rows = []
    for named, run in groupby(range(len(template)), filled.__contains__):
        indices = list(run)
        if named:
            groups = [([index], [filled[index]]) for index in indices]
        else:
            low = filled.get(indices[0] - 1, match.first - 1)
            high = filled.get(indices[-1] + 1, match.last + 1)
            groups = [(indices, [token for token in match.segment if low < token < high])]
        for own, found in groups:
            if found:
                title = _title(match.rule, own)
                tag = tag_of(tokens[found[0]]) if len(found) == 1 else ""
                text = " ".join(template[index].text for index in own)
                if len(text) > _ELEMENT_WIDTH:
                    text = f"{text[: _ELEMENT_WIDTH - 1]}…"
                rows.append([title, text, "=", f"{short_span(found, words)}  {tag}"])
    return (f"      {line}" for line in table([""] * 4, rows, "<<<<")[1:])


def _title(rule: Rule, indices: list[int]) -> str:
    """What a run of elements is called: its names if the rule uses names, or else its indices."""
    template = rule.templates[0]
    if any(element.name for element in template) and not (
        len(indices) == 1 and indices[0] in rule.bound_elements()
    ):
        return " ".join(filter(None, (template[index].name for index in indices)))
    return rule.element_name(indices[0]) + f"-{indices[-1]}" * (len(indices) > 1)


def contrast_lines(decision: Decision, rival: Proposal, words: list[str]) -> Iterator[str]:
    """The topics on which the scores of the winner and a rival differ most."""
    winner = decision.winner
    differences = winner.match.contrast(rival.match, decision.token) if winner else []
    # The network's score has no topics, and the probabilities have said all.
    if winner is None or not differences or winner.probability is not None:
        return
    own, other = numbered(words, winner.head), numbered(words, rival.head)
    lead = sum(difference.lead for difference in differences)
    yield f"Where {own} {'leads' if lead >= 0 else 'trails'} {other}, by {abs(lead):.2f} in all:"
    for topic, lead, seen, rival_seen in differences[:_DIFFERENCES_SHOWN]:
        yield f"  {lead:+z6.2f}  {topic}: {seen}"
        if rival_seen != seen:
            yield f"          for {other}: {rival_seen}"


def loss(match: Match) -> str:
    """Why a match did not make an arc that it proposed."""
    return match.reason or "only another of its arcs was made"


def remedy(match: Match, prob: int | None) -> str:
    """Says at which PROB a lost match would win."""
    if prob is None:
        return f"No PROB was found at which {cited(match.rule)} would win."
    overrules = ", which overrules all ranking" * (prob >= OVERRULING_PROB)
    return f"{cited(match.rule)} would win with PROB {prob}{overrules}; it has {match.rule.prob}."


def _moved(match: Match, token: int, words: list[str]) -> str:
    """Why the arc that was made is not quite the one that the match proposed."""
    if match.rule.sets_aside(match.rule.marks[0]):
        return f"The rule set a clause aside, and {numbered(words, token)} came to head it."
    climbs = any(mark.top for mark in match.rule.marks)
    cause = "TOP or a phrase" if climbs else "a phrase that holds one of these words"
    return f"The match proposed {arrows(match.arcs, words)}; {cause} moved the arc."


def _label_lines(decision: Decision, tree: HybridTree, words: list[str]) -> Iterator[str]:
    token, label = decision.token, tree.labels[decision.token]
    if not label:
        yield "Label: none, as neither its rule nor a DEFAULT line gives one"
        return
    given, *lost = decision.labels or [LabelOption(label, None, None)]
    score = "" if given.score is None or not lost else f", score {given.score:z.2f}"
    if given.match is None and any(option.held_by is not None for option in lost):
        yield f"Label: {label} is the grammar's substitute, as its rules offer no free label{score}"
    elif given.match is None:
        yield f"Label: {label} is the grammar's default for such a word{score}"
    elif decision.winner and given.match is decision.winner.match and not _relays(given):
        yield f"Label: {label} by the same rule{score}"
    else:
        source = _label_source(given.match, given.label, token, words)
        yield f"Label: {label} by {cited(given.match.rule)}{source}{score}"
    if lost:
        shown = [_lost_label(option, given, words) for option in lost[:_LABELS_SHOWN]]
        more = [f"{len(lost) - _LABELS_SHOWN} more"] * (len(lost) > _LABELS_SHOWN)
        yield f"  preferred to {'; '.join(shown + more)}"


def _relays(option: LabelOption) -> bool:
    """Whether the label comes from a RELAY, and from no LABEL of its rule."""
    marks = option.match.rule.marks if option.match else []
    return not any(option.label in mark.labels for mark in marks)


def _label_source(giver: Match, label: str, token: int, words: list[str]) -> str:
    if _relays(LabelOption(label, None, giver)):
        return ", through RELAY"
    heads = [other for other in giver.labels if other != token]
    if heads and token not in giver.labels:
        return f", handed down from {numbered(words, heads[0])}"
    return ""


def _lost_label(option: LabelOption, given: LabelOption, words: list[str]) -> str:
    rule = f" by {option.match.name}" if option.match and option.match is not given.match else ""
    score = "" if option.score is None else f", score {option.score:z.2f}"
    text = f"{option.label or 'no label'}{rule}{score}"
    if option.held_by is None:
        return text
    return f"{text}, but ONCE allows one, and {numbered(words, option.held_by)} has it"


def _rival_lines(rivals: list[Proposal], words: list[str], learned: bool) -> Iterator[str]:
    yield "Rival heads:" if rivals else "Rival heads: none"
    rows = []
    scored = sum(rival.score is not None for rival in rivals) if learned else len(rivals)
    count = min(max(scored, _UNSCORED_SHOWN), _RIVALS_SHOWN)
    if len(rivals) == count + 1:
        count += 1
    for rival in rivals[:count]:
        strength = "not scored" if learned and rival.score is None else rival.strength
        rows.append([numbered(words, rival.head), rival.match.name, strength, loss(rival.match)])
    yield from (f"  {line}" for line in table([""] * 4, rows, "<<<<")[1:])
    if rest := [rival.head for rival in rivals[count:]]:
        names = ", ".join(numbered(words, head) for head in rest[: 2 * _RIVALS_SHOWN])
        yield f"  and {counted(len(rest), 'other')}: {names}" + ", …" * (
            len(rest) > 2 * _RIVALS_SHOWN
        )
