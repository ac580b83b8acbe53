"""An explanation as plain data, for JSON. Tokens count from 0, and the root is -1."""

from typing import Any

from setparse.display import location, one_line_json
from setparse.engine.trace import Match
from setparse.explain.focus import Focus
from setparse.explain.model import Explanation
from setparse.explain.readings import Choice
from setparse.explain.shown import matches_shown
from setparse.explain.why_not import WhyNot, why_not
from setparse.grammar.model import Rule
from setparse.sentence import Token
from setparse.trees.hybrid import HybridTree

Data = dict[str, Any]


def explanation_data(
    explanation: Explanation,
    number: int = 1,
    everything: bool = True,
    word: int | str | None = None,
    rule: str | None = None,
    layer: str | None = None,
) -> Data:
    """An explanation as a dictionary. A match's id is its place in the unfiltered list."""
    focus = Focus(word, rule, layer).checked(explanation.layers)
    return focused_data(explanation, number, everything, focus)


def focused_data(explanation: Explanation, number: int, everything: bool, focus: Focus) -> Data:
    """`explanation_data`, with the filters as a checked Focus."""
    shown = matches_shown(explanation, everything, focus)
    asked = focus.word is not None and (focus.rule, focus.head) != (None, None)
    tree = explanation.tree
    sentence = tree.sentence
    placed = [(index, m) for index, round in enumerate(explanation.rounds) for m in round.found]
    ids = {match: id for id, (_, match) in enumerate(placed)}
    choices = {choice.token: choice for choice in explanation.choices}
    return {
        "sentence": number,
        "file": location(sentence.source),
        "line": sentence.line,
        "ranking": explanation.ranking,
        "words": [_word(i, token, choices.get(i)) for i, token in enumerate(sentence.tokens)],
        "layers": [{"name": layer.name, "mode": layer.mode.value} for layer in explanation.layers],
        "segments": [
            {"layer": round.layer, "tokens": list(round.segment)} for round in explanation.rounds
        ],
        "matches": [_match(match, segment, ids) for segment, match in placed if match in shown],
        "fallback": list(explanation.fallback),
        "arcs": _arcs(tree),
        "ud_arcs": _arcs(explanation.converted) if explanation.converted else None,
        "phrases": [
            {**p._asdict(), "tokens": list(p.tokens), "match": _id(p.match, ids)}
            for p in explanation.phrases
        ],
        "decisions": [
            _decision(explanation, token, ids, focus.word is not None and not asked)
            for token in focus.tokens(sentence.words)
        ],
        "why_not": [
            _why_not(why_not(explanation, token, focus), ids)
            for token in (focus.tokens(sentence.words) if asked else ())
        ],
    }


def _id(match: Match | None, ids: dict[Match, int]) -> int | None:
    return ids.get(match) if match else None


def _rounded(score: float | None) -> float | None:
    return None if score is None else round(score, 4)


def _decision(explanation: Explanation, token: int, ids: dict[Match, int], probe: bool) -> Data:
    """With `probe`, it has the PROB at which the nearest rival would win, which is slow to find."""
    decision = explanation.decisions[token]
    winner, rivals = decision.winner, decision.rivals
    contrast = winner.match.contrast(rivals[0].match, token) if winner and rivals else []
    prob = explanation.winning_prob(rivals[0].match, token) if probe and rivals else None
    return {
        "token": token,
        "match": ids[winner.match] if winner else None,
        "score": _rounded(winner.score) if winner else None,
        "probability": winner.probability if winner else None,
        "labels": [
            {**option._asdict(), "score": _rounded(option.score), "match": _id(option.match, ids)}
            for option in decision.labels
        ],
        "rivals": [
            {"head": head, "score": _rounded(score), "probability": chance, "match": ids[match]}
            for head, match, score, chance in rivals
        ],
        "contrast": [{**each._asdict(), "lead": _rounded(each.lead)} for each in contrast],
        "winning_prob": prob,
    }


def _why_not(answer: WhyNot, ids: dict[Match, int]) -> Data:
    return {
        "token": answer.token,
        "rule": answer.rule.name if answer.rule else None,
        "head": answer.head,
        "verdict": "selected" if answer.won else "lost" if answer.matches else "no match",
        "matches": [ids[match] for match in answer.matches],
        "winning_prob": answer.prob,
        "failed": answer.miss.kind if answer.miss else None,
        "cause": answer.miss.text if answer.miss else None,
    }


def json_line(data: Data) -> str:
    """The data as one line of JSON."""
    return one_line_json(data) + "\n"


def _word(index: int, token: Token, choice: Choice | None) -> Data:
    removers = {
        reading: {**_rule(removal.rule), "layer": removal.layer}
        for removal in (choice.removals if choice else ())
        for reading in removal.readings
    }
    readings = [
        {
            **reading._asdict(),
            "chosen": reading in token.readings,
            "probability": choice.left.get(reading) if choice else None,
            "removed_by": removers.get(reading),
        }
        for reading in dict.fromkeys((*(choice.analysed if choice else ()), *token.readings))
    ]
    origin = choice.source if choice else None
    return {"token": index, "word": token.word, "origin": origin, "readings": readings}


def _rule(rule: Rule) -> Data:
    file = location(rule.place.source)
    return {"rule": rule.name, "file": file, "line": rule.place.line, "source": rule.text}


def _match(match: Match, segment: int, ids: dict[Match, int]) -> Data:
    return {
        "id": ids[match],
        **_rule(match.rule),
        "layer": match.layer,
        "segment": segment,
        "tokens": sorted(match.tokens),
        "arcs": [list(arc) for arc in match.arcs],
        "phrases": [mark.phrase for mark in match.rule.marks if mark.phrase],
        "prob": match.rule.prob,
        "length": match.length,
        "score": round(match.score, 4),
        "scored_arc": list(match.weighed) if match.weighed else None,
        "parts": _parts(match),
        "verdict": "selected" if match.selected else "lost",
        "reason": match.reason or None,
        "rival": ids.get(match.beaten_by) if match.beaten_by else None,
    }


def _parts(match: Match) -> list[Data]:
    """The parts of a match's score, which add up to it."""
    if match.weighed is None or match.share is None:
        return [{"text": f"PROB {match.rule.prob}", "weight": round(match.score, 4)}]
    parts = [(f"the rule, with PROB {match.rule.prob}", match.share), *match.features]
    parts.append(("the rest", match.score - sum(weight for _, weight in parts)))
    return [{"text": text, "weight": round(weight, 4)} for text, weight in parts]


def _arcs(tree: HybridTree) -> list[Data]:
    return [
        {
            "token": token,
            "head": head,
            "label": tree.labels[token],
            "rule": tree.rules[token],
            "label_rule": tree.label_rules.get(token),
            "phrases": [names[token] for names in (tree.groups, tree.wrappers) if token in names],
        }
        for token, head in enumerate(tree.heads)
    ]
