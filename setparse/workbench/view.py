"""All that the page shows of one parse, as JSON data."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from setparse.engine.trace import Match
from setparse.evaluate.gold import gold_arcs
from setparse.evaluate.style import gold_style
from setparse.explain.readings import Choice, choices
from setparse.grammar.lexer import coloured_lines
from setparse.grammar.model import Mode
from setparse.parse import Parse
from setparse.sentence import Sentence
from setparse.styles import UD
from setparse.trees.attributes import joined_reading
from setparse.trees.hybrid import HybridTree
from setparse.trees.views import view_nodes

Data = dict[str, Any]


def has_gold(sentence: Sentence) -> bool:
    """Whether the input gave the sentence any heads."""
    return any(annotation.head != "_" for annotation in sentence.annotations)


def style_for(parse: Parse, style: str | None) -> str:
    """The style asked for, or else the one in which the sentence's gold arcs can be compared."""
    if style is None and has_gold(parse.sentence) and gold_style([parse.sentence])[0] == UD:
        return UD
    return parse.parser.style if style is None else style


def arcs_of(tree: HybridTree) -> list[Data]:
    """The head, label and rule of each word."""
    rows = zip(tree.heads, tree.labels, tree.rules, strict=True)
    return [{"head": head, "label": label, "rule": rule} for head, label, rule in rows]


def view_data(parse: Parse, names: Mapping[str, str], style: str | None = None) -> Data:
    """The page's data for one parse. `names` has the name to show for each pattern file."""
    sentence, grammar = parse.sentence, parse.parser.language.grammar
    style = style_for(parse, style)
    arcs = arcs_of(parse.styled(style))
    numbers = {match: number for number, match in enumerate(parse.matches)}
    used = {record.name for record in parse.matches} | {record.name for record in parse.removals}
    readings = [_choice(choice) for choice in choices(parse)]
    learned_tags = parse.parser.ranking == "learned"
    layers = [
        layer
        for layer in grammar.layers
        if layer.mode is not Mode.DISAMBIGUATE
        or (
            readings
            and not (
                layer.heuristic
                and learned_tags
                and used.isdisjoint(rule.name for rule in layer.rules)
            )
        )
    ]
    gold = [arc._asdict() for arc in gold_arcs(sentence)] if has_gold(sentence) else None
    return {
        "words": [{"word": t.word, **joined_reading(t)._asdict()} for t in sentence.tokens],
        "style": style,
        "converted": style != parse.parser.language.style,
        "learned": parse.parser.weights is not None,
        "arcs": arcs,
        "gold": gold,
        "trees": {
            view: [asdict(node) for node in view_nodes(parse.tree, view, parse.category)]
            for view in ("hybrid", "constituent")
        },
        "brackets": [b._asdict() for b in parse.brackets] if grammar.brackets else None,
        "layers": [{"name": layer.name, "mode": layer.mode.value} for layer in layers],
        "readings": readings,
        "matches": [_match(match, numbers) for match in parse.matches],
        "rules": {
            rule.name: {
                "layer": layer.name,
                "file": names.get(rule.place.source, ""),
                "line": rule.place.line,
                "text": rule.text,
                "colours": coloured_lines(rule.text),
                "prob": rule.prob,
            }
            for layer in grammar.layers
            for rule in layer.rules
            if rule.name in used
        },
    }


def _match(match: Match, numbers: Mapping[Match, int]) -> Data:
    return {
        "rule": match.name,
        "layer": match.layer,
        "tokens": sorted(match.tokens),
        "arcs": match.arcs,
        "weighed": match.weighed,
        "score": round(match.score, 2),
        "share": None if match.share is None else round(match.share, 2),
        "features": [(text, round(weight, 2)) for text, weight in match.features],
        "selected": match.selected,
        "reason": match.reason,
        "beaten_by": numbers.get(match.beaten_by) if match.beaten_by else None,
    }


def _choice(choice: Choice) -> list[Data]:
    removers = {reading: step.name for step in choice.removals for reading in step.readings}
    return [
        {
            "lemma": reading.lemma,
            "tag": reading.tag,
            "chosen": reading == choice.chosen,
            "chance": choice.left.get(reading),
            "removed_by": removers.get(reading),
        }
        for reading in choice.analysed
    ]
