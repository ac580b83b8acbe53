"""All that the page shows of one parse, as JSON data."""

import re
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from setparse.check.located import check_rules
from setparse.display import location, percentage
from setparse.engine.trace import Match
from setparse.evaluate.gold import gold_arcs
from setparse.evaluate.style import gold_style
from setparse.explain.readings import Choice, choices
from setparse.grammar.language import Language
from setparse.grammar.lexer import coloured_lines
from setparse.grammar.model import Mode
from setparse.neural.extra import missing_packages
from setparse.neural.weights import FILE_NAME as NEURAL_WEIGHTS
from setparse.parse import Parse
from setparse.parser import RANKINGS
from setparse.ranking.weights import FILE_NAME as RANKING_WEIGHTS
from setparse.rankings import NEURAL
from setparse.sentence import Sentence
from setparse.styles import UD
from setparse.tagging.weights import FILE_NAME as TAGGER_WEIGHTS
from setparse.trees.attributes import joined_reading
from setparse.trees.hybrid import HybridTree
from setparse.trees.relations import RELATIONS
from setparse.trees.views import view_nodes

Data = dict[str, Any]

_WARNING = re.compile(r"(.*?)(?::(\d+))?: warning: (.*)", re.DOTALL)


def abilities(language: Language) -> Data:
    """What a language can do, so that the page offers nothing else."""
    converts = language.style != UD and language.grammar.conversions
    usable = {
        "learned": any(map(language.find_file, (RANKING_WEIGHTS, TAGGER_WEIGHTS))),
        NEURAL: bool(language.find_file(NEURAL_WEIGHTS)) and not missing_packages(),
    }
    return {
        "styles": [language.style, UD] if converts else [language.style],
        "rankings": [ranking for ranking in RANKINGS if usable.get(ranking, True)],
        "checks": bool(check_rules(language)),
    }


def warnings_of(language: Language, names: Mapping[str, str]) -> list[Data]:
    """The warnings of a language's pattern files, each with its file as the page names it."""
    files = {location(path): name for path, name in names.items()}
    parts = (_WARNING.findall(warning)[0] for warning in language.grammar.warnings)
    return [
        {"file": files.get(source, Path(source).name), "line": int(line or 1), "message": message}
        for source, line, message in parts
    ]


def labels_of(language: Language, style: str) -> list[str]:
    """The labels that a correction can choose from: the grammar's own, and in UD all of UD's."""
    grammar = language.grammar
    labels = set(RELATIONS) if style == UD else set()
    if style == language.style:
        marks = (mark for rule in grammar.rules for mark in rule.marks)
        labels.update(label for mark in marks for label in (*mark.labels, mark.relay))
        labels.update(label for _, label in grammar.default_labels)
    return sorted(labels - {""})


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
    learned_tags = parse.parser.ranking != "manual"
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
        "chances": {
            token: {"head": match.arc_scores[token].head, "probability": p, "text": percentage(p)}
            for token, p in match.probabilities.items()
        },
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
