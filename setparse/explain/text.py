"""The full explanation as text, in the manner of SET's trace."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby
from textwrap import wrap

from setparse.display import numbered, percentage, printable, table
from setparse.engine.trace import Match
from setparse.explain.focus import Focus
from setparse.explain.model import Explanation, Round
from setparse.explain.phrases import Phrase
from setparse.explain.readings import choice_lines
from setparse.explain.shown import matches_shown
from setparse.explain.wording import arrows, cited, heading, shown_lines, span
from setparse.grammar.model import OVERRULING_PROB, Mode
from setparse.trees.hybrid import HybridTree

_LINE_WIDTH = 100


def explanation_text(
    explanation: Explanation,
    number: int = 1,
    everything: bool = False,
    word: int | str | None = None,
    rule: str | None = None,
    layer: str | None = None,
    *,
    colour: bool = False,
) -> str:
    """One sentence, with a closing blank line. `number` is its place in the input.

    With learned ranking, losers other than each word's runner-up are only counted, unless
    `everything` is set. `word`, a form or an index from 0, keeps just the matches that would
    attach it; `rule` and `layer` keep just their own.
    """
    focus = Focus(word, rule, layer).checked(explanation.layers)
    return (
        "".join(shown_lines(listing_lines(explanation, number, everything, focus), colour)) + "\n"
    )


def listing_lines(
    explanation: Explanation, number: int, everything: bool, focus: Focus
) -> Iterator[str]:
    """The lines of `explanation_text`, one by one."""
    tree = explanation.tree
    words = tree.sentence.words
    yield heading(tree.sentence, number)
    yield from choice_lines(explanation.choices, words, focus)
    shown = matches_shown(explanation, everything, focus)
    created = defaultdict(list)
    for phrase in explanation.phrases:
        created[phrase.match].append(_phrase_line(phrase, words))
    listed = (r for r in explanation.rounds if not focus.narrow or not shown.isdisjoint(r.found))
    for name, rounds in groupby(listed, lambda round: round.layer):
        yield from ("", f"::: {name} :::")
        for round in rounds:
            yield from _round_lines(round, shown, explanation, words, everything or focus.narrow)
            for match in filter(shown.__contains__, round.selected):
                yield from created[match]
            if focus.word is None and focus.rule is None:
                yield from _others([match for match in round.found if match not in shown])
    yield ""
    if focus.narrow and not shown:
        yield "No match that builds the tree passes the filters."
    if not focus.narrow:
        yield from created[None]
        if explanation.idle_layers:
            yield f"No match in: {', '.join(explanation.idle_layers)}"
    fallback = arrows(((token, tree.heads[token]) for token in explanation.fallback), words)
    yield from (f"Attached by the fallback: {fallback or 'nothing'}", "", "Arcs:")
    yield from ("  " + line for line in _tree_table(tree))
    if explanation.converted:
        yield from ("", "Arcs in UD:")
        yield from ("  " + line for line in _tree_table(explanation.converted))


def _phrase_line(phrase: Phrase, words: list[str]) -> str:
    head = numbered(words, phrase.head)
    return f"  Phrase created: <{phrase.name}>  ::  {span(phrase.tokens, words)}  ::  head = {head}"


def _round_lines(
    round: Round, shown: set[Match], explanation: Explanation, words: list[str], in_full: bool
) -> Iterator[str]:
    learned = explanation.learned
    yield f"Segment: {span(round.segment, words)}"
    for match in round.found:
        # With learned ranking a selected match takes many lines, so it is listed only below.
        if match in shown and not (learned and match.selected):
            yield f"  Match found: {span(match.tokens, words)}"
            yield from _indented(_details(match, words, learned, in_full))
    for match in filter(shown.__contains__, round.selected):
        effect = _effect(match, words)
        yield f"  Match selected: {span(match.tokens, words)}" + (effect and f"  ::  {effect}")
        yield from _indented([("Rule", _rule(match, learned)), *_score(match, words)])
        if learned:
            yield from _indented(_unmade(match, explanation.tree, words))


def _others(matches: list[Match]) -> list[str]:
    counts = Counter(match.name for match in matches)
    names = ", ".join(name + (f" ×{n}" if n > 1 else "") for name, n in counts.items())
    opening = f"  Also found, and lost ({len(matches)}): "
    return wrap(
        names,
        _LINE_WIDTH,
        initial_indent=opening,
        subsequent_indent=" " * 6,
        break_on_hyphens=False,
    )


def _indented(details: Iterable[tuple[str, str]]) -> Iterator[str]:
    return (f"      {name + ':' * bool(name):<11}{detail}" for name, detail in details)


def _details(
    match: Match, words: list[str], learned: bool, in_full: bool
) -> Iterator[tuple[str, str]]:
    """A heading and a line for each thing that there is to say of a match."""
    yield "Rule", _rule(match, learned)
    if effect := _effect(match, words):
        yield "Proposes", effect
    if in_full:
        yield from _score(match, words)
    if not match.selected:
        yield "Lost", match.reason
    if rival := match.beaten_by:
        layer = "" if rival.layer == match.layer else f", in {rival.layer}"
        yield "Beaten by", f"{span(rival.tokens, words)}, rule {_rule(rival, learned)}{layer}"


def _rule(match: Match, learned: bool) -> str:
    rule = match.rule
    named = cited(rule)
    if not learned:
        return f"{named}, score {rule.prob}"
    if match.weighed:
        chance = match.probabilities.get(match.weighed[0])
        odds = "" if chance is None else f", probability {percentage(chance)}"
        return f"{named}, score {round(match.score, 2):.2f}{odds}"
    overrules = rule.prob >= OVERRULING_PROB and rule.mode in (Mode.MERGE, Mode.ATTACH)
    return f"{named}, PROB {rule.prob}" + (", which overrules the weights" if overrules else "")


def _score(match: Match, words: list[str]) -> Iterator[tuple[str, str]]:
    if match.weighed is None or match.share is None:
        return
    if [match.weighed] != match.arcs:
        yield "Scored as", arrows([match.weighed], words)
    parts = [(f"the rule, with PROB {match.rule.prob}", match.share), *match.features]
    # The rest is taken after rounding, so that the printed parts add up to the printed score.
    rest = round(match.score, 2) - sum(round(weight, 2) for _, weight in parts)
    # A neural score has no parts but those named.
    if not match.probabilities:
        parts.append(("the rest", rest))
    for index, (text, weight) in enumerate(parts):
        yield "" if index else "Score", f"{round(weight, 2):+z6.2f}  {text}"


def _unmade(match: Match, tree: HybridTree, words: list[str]) -> Iterator[tuple[str, str]]:
    """The final heads of the words whose arcs in a selected match were not made.

    Learned ranking takes a match's arcs one at a time, so it may take only some.
    """
    if match.rule.mode is not Mode.ASIDE:
        for token, head in match.arcs:
            if tree.heads[token] != head and not (match.weighed and len(match.arcs) == 1):
                yield "Finally", arrows([(token, tree.heads[token])], words)


def _effect(match: Match, words: list[str]) -> str:
    rule = match.rule
    parts = {Mode.SPLIT: ["split"], Mode.ASIDE: ["set aside"]}.get(rule.mode, [])
    parts += [f"<{mark.phrase}>" for mark in rule.marks if mark.phrase]
    # The head of a clause is not known until the clause has been analysed.
    if rule.mode is not Mode.ASIDE and match.arcs:
        parts.append(arrows(match.arcs, words))
    return " ".join(parts)


def _tree_table(tree: HybridTree) -> list[str]:
    words = [printable(word) for word in tree.sentence.words]
    rows = []
    for token, head in enumerate(tree.heads):
        phrases = [f"<{names[token]}>" for names in (tree.groups, tree.wrappers) if token in names]
        rule = tree.rules[token]
        if token in tree.label_rules:
            rule = f"arc by {rule}, label by {tree.label_rules[token]}"
        arc = [numbered(words, token), "->", numbered(words, head)]
        rows.append([*arc, tree.labels[token] or "-", rule, " ".join(phrases)])
    last = "heads phrase" if tree.groups or tree.wrappers else ""
    return table(["word", "", "head", "label", "rule", last], rows, "<<<<<<")
