"""An explanation as text, in the manner of SET's trace."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from setparse.display import location, numbered, table
from setparse.engine.trace import Match
from setparse.explain.model import Explanation, Round
from setparse.grammar.model import Mode
from setparse.trees.hybrid import HybridTree


def explanation_text(explanation: Explanation, number: int = 1) -> str:
    """One sentence, with a closing blank line. `number` is its place in the input."""
    tree = explanation.tree
    sentence = tree.sentence
    words = sentence.words
    place = f" ({location(sentence.source, sentence.line)})" if sentence.line else ""
    lines = [f"Sentence {number}{place}: {' '.join(words)}"]
    for layer, rounds in groupby(explanation.rounds, lambda round: round.layer):
        lines += ["", f"::: {layer} :::"]
        for round in rounds:
            lines += _round_lines(round, words)
    lines.append("")
    if explanation.idle_layers:
        lines.append(f"No match in: {', '.join(explanation.idle_layers)}")
    fallback = _arcs(((token, tree.heads[token]) for token in explanation.fallback), words)
    lines += [f"Attached by the fallback: {fallback or 'nothing'}", "", "Arcs:"]
    lines += ["  " + line for line in _tree_table(tree)]
    if explanation.converted:
        lines += ["", "Arcs in UD:", *("  " + line for line in _tree_table(explanation.converted))]
    return "\n".join(lines) + "\n\n"


def _round_lines(round: Round, words: list[str]) -> Iterator[str]:
    yield f"Segment: {_span(round.segment, words)}"
    for match in round.found:
        yield f"  Match found: {_span(match.tokens, words)}"
        for heading, detail in _details(match, words):
            yield f"      {heading + ':':<11}{detail}"
    for match in round.selected:
        effect = _effect(match, words)
        yield f"  Match selected: {_span(match.tokens, words)}" + (effect and f"  ::  {effect}")
        yield f"      {'Rule:':<11}{_rule(match)}"


def _details(match: Match, words: list[str]) -> Iterator[tuple[str, str]]:
    """A heading and a line for each thing that there is to say of a match."""
    yield "Rule", _rule(match)
    if effect := _effect(match, words):
        yield "Proposes", effect
    if not match.selected:
        yield "Lost", match.reason
    if rival := match.beaten_by:
        layer = "" if rival.layer == match.layer else f", in {rival.layer}"
        yield "Beaten by", f"{_span(rival.tokens, words)}, rule {_rule(rival)}{layer}"


def _rule(match: Match) -> str:
    place = location(match.rule.place.source, match.rule.place.line)
    return f"{match.name} ({place}), score {round(match.score, 2):.12g}"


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
    words = tree.sentence.words
    rows = []
    for token, head in enumerate(tree.heads):
        phrases = [f"<{names[token]}>" for names in (tree.groups, tree.wrappers) if token in names]
        arc = [numbered(words, token), "->", numbered(words, head)]
        rows.append([*arc, tree.labels[token] or "-", tree.rules[token], " ".join(phrases)])
    heading = "heads phrase" if tree.groups or tree.wrappers else ""
    return table(["word", "", "head", "label", "rule", heading], rows, "<<<<<<")
