"""An explanation as text, in the manner of SET's trace."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby
from textwrap import wrap

from setparse.display import location, numbered, printable, table
from setparse.engine.trace import Match
from setparse.explain.colour import coloured
from setparse.explain.focus import Focus
from setparse.explain.model import Explanation, Round
from setparse.explain.readings import choice_lines
from setparse.explain.shown import matches_shown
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
    tree = explanation.tree
    sentence = tree.sentence
    words = sentence.words
    place = f" ({location(sentence.source, sentence.line)})" if sentence.line else ""
    lines = [f"Sentence {number}{place}: {' '.join(words)}"]
    focus = Focus(word, rule, layer)
    lines += choice_lines(explanation.choices, words, focus)
    shown = matches_shown(explanation, everything, focus)
    listed = (r for r in explanation.rounds if not focus.narrow or not shown.isdisjoint(r.found))
    for name, rounds in groupby(listed, lambda round: round.layer):
        lines += ["", f"::: {name} :::"]
        for round in rounds:
            lines += _round_lines(round, shown, explanation, everything or focus.narrow)
            if word is None and rule is None:
                lines += _others([match for match in round.found if match not in shown])
    lines.append("")
    if focus.narrow and not shown:
        lines.append("No match that builds the tree passes the filters.")
    if not focus.narrow and len(shown) < sum(len(round.found) for round in explanation.rounds):
        lines.append("Leave out --brief for every match, or give --word for all those of a word.")
    if explanation.idle_layers and not focus.narrow:
        lines.append(f"No match in: {', '.join(explanation.idle_layers)}")
    fallback = _arcs(((token, tree.heads[token]) for token in explanation.fallback), words)
    lines += [f"Attached by the fallback: {fallback or 'nothing'}", "", "Arcs:"]
    lines += ["  " + line for line in _tree_table(tree)]
    if explanation.converted:
        lines += ["", "Arcs in UD:", *("  " + line for line in _tree_table(explanation.converted))]
    lines = [printable(line) for line in lines]
    return "\n".join(map(coloured, lines) if colour else lines) + "\n\n"


def _round_lines(
    round: Round, shown: set[Match], explanation: Explanation, in_full: bool
) -> Iterator[str]:
    words, learned = explanation.tree.sentence.words, explanation.learned
    yield f"Segment: {_span(round.segment, words)}"
    for match in round.found:
        # With learned ranking a selected match takes many lines, so it is listed only below.
        if match in shown and not (learned and match.selected):
            yield f"  Match found: {_span(match.tokens, words)}"
            yield from _indented(_details(match, words, learned, in_full))
    for match in filter(shown.__contains__, round.selected):
        effect = _effect(match, words)
        yield f"  Match selected: {_span(match.tokens, words)}" + (effect and f"  ::  {effect}")
        yield from _indented([("Rule", _rule(match, learned)), *_score(match, words)])
        if learned:
            yield from _indented(_unmade(match, explanation.tree))


def _others(matches: list[Match]) -> list[str]:
    counts = Counter(match.name for match in matches)
    names = ", ".join(name + (f" ×{n}" if n > 1 else "") for name, n in counts.items())
    heading = f"  Also found, and lost ({len(matches)}): "
    return wrap(
        names,
        _LINE_WIDTH,
        initial_indent=heading,
        subsequent_indent=" " * 6,
        break_on_hyphens=False,
    )


def _indented(details: Iterable[tuple[str, str]]) -> Iterator[str]:
    return (f"      {heading + ':' * bool(heading):<11}{detail}" for heading, detail in details)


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
        yield "Beaten by", f"{_span(rival.tokens, words)}, rule {_rule(rival, learned)}{layer}"


def _rule(match: Match, learned: bool) -> str:
    rule = match.rule
    named = f"{match.name} ({location(rule.place.source, rule.place.line)})"
    if not learned:
        return f"{named}, score {rule.prob}"
    if match.weighed:
        return f"{named}, score {round(match.score, 2):.2f}"
    overrules = rule.prob >= OVERRULING_PROB and rule.mode in (Mode.MERGE, Mode.ATTACH)
    return f"{named}, PROB {rule.prob}" + (", which overrules the weights" if overrules else "")


def _score(match: Match, words: list[str]) -> Iterator[tuple[str, str]]:
    if match.weighed is None or match.share is None:
        return
    if [match.weighed] != match.arcs:
        yield "Scored as", _arcs([match.weighed], words)
    parts = [(f"the rule, with PROB {match.rule.prob}", match.share), *match.features]
    # The rest is taken after rounding, so that the printed parts add up to the printed score.
    rest = round(match.score, 2) - sum(round(weight, 2) for _, weight in parts)
    for index, (text, weight) in enumerate([*parts, ("the rest", rest)]):
        yield "" if index else "Score", f"{round(weight, 2):+z6.2f}  {text}"


def _unmade(match: Match, tree: HybridTree) -> Iterator[tuple[str, str]]:
    """The final heads of the words whose arcs in a selected match were not made.

    Learned ranking takes a match's arcs one at a time, so it may take only some.
    """
    if match.rule.mode is not Mode.ASIDE:
        words = tree.sentence.words
        for token, head in match.arcs:
            if tree.heads[token] != head and not (match.weighed and len(match.arcs) == 1):
                yield "Finally", _arcs([(token, tree.heads[token])], words)


def _effect(match: Match, words: list[str]) -> str:
    rule = match.rule
    parts = {Mode.SPLIT: ["split"], Mode.ASIDE: ["set aside"]}.get(rule.mode, [])
    parts += [f"<{mark.phrase}>" for mark in rule.marks if mark.phrase]
    # The head of a clause is not known until the clause has been analysed.
    if rule.mode is not Mode.ASIDE and match.arcs:
        parts.append(_arcs(match.arcs, words))
    return " ".join(parts)


def _arcs(arcs: Iterable[tuple[int, int]], words: list[str]) -> str:
    return "; ".join(f"{numbered(words, token)} -> {numbered(words, head)}" for token, head in arcs)


def _span(tokens: Iterable[int], words: list[str]) -> str:
    """The words in sentence order, with an ellipsis where others come between."""
    parts: list[str] = []
    previous = None
    for token in sorted(tokens):
        if previous is not None and token > previous + 1:
            parts.append("…")
        parts.append(numbered(words, token))
        previous = token
    return " ".join(parts)


def _tree_table(tree: HybridTree) -> list[str]:
    words = [printable(word) for word in tree.sentence.words]
    rows = []
    for token, head in enumerate(tree.heads):
        phrases = [f"<{names[token]}>" for names in (tree.groups, tree.wrappers) if token in names]
        arc = [numbered(words, token), "->", numbered(words, head)]
        rows.append([*arc, tree.labels[token] or "-", tree.rules[token], " ".join(phrases)])
    heading = "heads phrase" if tree.groups or tree.wrappers else ""
    return table(["word", "", "head", "label", "rule", heading], rows, "<<<<<<")
