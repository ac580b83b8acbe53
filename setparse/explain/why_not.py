"""Answers "why not?": why a rule did not attach a word, or why the word did not get some head."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from textwrap import wrap

from setparse.display import counted, numbered
from setparse.engine.trace import REASONS, Match
from setparse.explain.brief import credit, outcome
from setparse.explain.decisions import Proposal, proposals, rank
from setparse.explain.focus import Focus
from setparse.explain.misses import Miss, nearest_miss, roles
from setparse.explain.model import Explanation
from setparse.explain.readings import choice_lines
from setparse.explain.word import contrast_lines, filling_lines, loss, remedy, rule_lines
from setparse.explain.wording import arrows, cited, short_span
from setparse.grammar.model import TREE_MODES, Mode, Rule

_OTHERS_SHOWN = 3
_WIDTH = 100


@dataclass(slots=True)
class WhyNot:
    """What became of a rule, or of a head, at one word."""

    token: int
    rule: Rule | None
    head: int | None
    # The matches in question: the selected one if there is one, and then the best.
    matches: list[Match] = field(default_factory=list)
    won: bool = False
    # For a match that lost, the PROB at which it would win; for a rule with no match, the cause.
    prob: int | None = None
    miss: Miss | None = None


def why_not(explanation: Explanation, token: int, focus: Focus) -> WhyNot:
    """Looks into the rule or the head in focus, at a token."""
    tree, parse = explanation.tree, explanation.parse
    rules = (rule for layer in explanation.layers for rule in layer.rules)
    rule = next((rule for rule in rules if rule.name == focus.rule), None)
    answer = WhyNot(token, rule, focus.head_near(token, tree.sentence.words))
    admitted = [match for match in explanation.matches if focus.admits(match.name, match.layer)]
    offers = [offer for match in admitted for offer in _offers(match, token)]
    offers = [offer for offer in offers if answer.head in (None, offer.head)]
    offers.sort(key=lambda offer: (not _won(offer.match, token), rank(offer)))
    answer.matches = list(dict.fromkeys(offer.match for offer in offers))
    if not answer.matches and answer.head is None:
        acted = roles(rule) if rule else []
        answer.matches = [m for m in admitted if token in map(m.elements.get, acted)]
        answer.matches.sort(key=lambda match: not match.selected)
    if answer.matches:
        best = answer.matches[0]
        answer.won = _won(best, token)
        if not answer.won:
            answer.prob = explanation.winning_prob(best, token)
    elif parse and rule and rule.mode in TREE_MODES:
        scenes = parse.parser.find_scenes(tree.sentence, rule, token)
        language = parse.parser.language
        answer.miss = nearest_miss(language, tree.sentence, scenes, rule, token, answer.head)
    return answer


def why_not_lines(explanation: Explanation, token: int, focus: Focus) -> Iterator[str]:
    """The word's arc, and what became of the rule or the head in focus."""
    words, decision = explanation.tree.sentence.words, explanation.decisions[token]
    answer = why_not(explanation, token, focus)
    yield outcome(explanation, token, words)
    yield f"  {credit(decision)}"
    name, rule = numbered(words, token), answer.rule
    if answer.matches:
        yield from _match_lines(explanation, answer)
    elif rule is None:
        yield f"No rule proposes {arrows([(token, answer.head or 0)], words)}."
        yield "Add --rule NAME to see why a certain rule does not."
    elif answer.miss:
        wanted = f"at {name}" if answer.head is None else arrows([(token, answer.head)], words)
        verb = "match" if answer.head is None else "propose"
        yield f"No match: {cited(rule)} does not {verb} {wanted}"
        yield from rule_lines(rule)
        yield from wrap(
            answer.miss.text,
            _WIDTH,
            initial_indent="  ",
            subsequent_indent="  ",
            break_on_hyphens=False,
        )
    elif rule.mode is Mode.DISAMBIGUATE:
        removed = list(choice_lines(explanation.choices, words, Focus(token, rule.name)))[2:]
        yield from removed or [f"{cited(rule)} removed no reading of {name}."]
        yield from rule_lines(rule)
    else:
        yield f"{cited(rule)} is a check, which builds no tree; see setparse check."


def _offers(match: Match, token: int) -> Iterator[Proposal]:
    """The heads that a match offers a word: as written, as scored, and as made."""
    scored = [offer for dependent, offer in proposals(match) if dependent == token]
    yield from scored
    if match.rule.mode is not Mode.ASIDE:
        yield from (Proposal.of(match, token, head) for own, head in match.arcs if own == token)
    elif token in match.labels:
        governor = match.rule.marks[0].governor
        yield Proposal(match.elements.get(-1 if governor is None else governor, -1), match, None)


def _won(match: Match, token: int) -> bool:
    return match.selected and (token in match.labels or token not in match.arc_scores)


def _match_lines(explanation: Explanation, answer: WhyNot) -> Iterator[str]:
    tree, token = explanation.tree, answer.token
    words, decision = tree.sentence.words, explanation.decisions[token]
    best, *others = answer.matches
    offer = next(_offers(best, token), None)
    verdict = "Selected" if answer.won else "Lost"
    if offer:
        arc = arrows([(token, offer.head)], words)
        yield f"{verdict}: {arc} by {cited(best.rule)}, {offer.strength}"
    else:
        yield f"{verdict}: {cited(best.rule)}, PROB {best.rule.prob}"
    yield from rule_lines(best.rule)
    yield from filling_lines(best, tree)
    if not answer.won:
        yield from _cause_lines(best, words)
        if offer and offer.head != tree.heads[token]:
            yield from contrast_lines(decision, offer, words)
        yield remedy(best, answer.prob)
    for match in others[:_OTHERS_SHOWN]:
        fate = "selected" if match.selected else match.reason
        yield f"Also found: {short_span(match.tokens, words)} by {match.name}: {fate}"
    if len(others) > _OTHERS_SHOWN:
        yield f"  and {counted(len(others) - _OTHERS_SHOWN, 'other')}; --full lists them"


def _cause_lines(match: Match, words: list[str]) -> Iterator[str]:
    yield f"  Why: {loss(match)}"
    if tests := _suspects(match):
        yield f"  Test: {' or '.join(tests)}"
    if rival := match.beaten_by:
        made = arrows(rival.arcs, words) or short_span(rival.tokens, words)
        layer = "" if rival.layer == match.layer else f", in the layer {rival.layer}"
        yield f"  Beaten by: {made} by {cited(rival.rule)}{layer}"


def _suspects(match: Match) -> list[str]:
    """The tests on the tree that may have stopped a match, going by its reason."""
    negated = {REASONS["forbidden"]: [True], REASONS["unmet"]: [False]}.get(match.reason, [])
    if "a test on the tree" in match.reason:
        negated = [True, False]
    return [
        f"`{'NOT ' * test.negated}{'DEPENDS' if test.upward else 'GOVERNS'} {test.text}`"
        for test in match.rule.tests
        if test.negated in negated
    ]
