"""A report for programs. Tokens count from 0, and the root is -1."""

import json
from itertools import islice
from typing import Any

from setparse.display import location
from setparse.evaluate.report import (
    TOP_MISSES,
    Comparison,
    LabelRecord,
    Miss,
    MissKind,
    MissRecord,
    Report,
    RuleRecord,
    SentenceChange,
)
from setparse.sentence import Sentence

Data = dict[str, Any]


def report_json(report: Report, top: int = TOP_MISSES) -> str:
    """A report as one line of JSON; see `report_data`."""
    return json.dumps(report_data(report, top), ensure_ascii=False) + "\n"


def difference_json(report: Report) -> str:
    """Only a report's scores and its comparison, as one line of JSON."""
    data = report_data(report, top=0)
    kept = {key: data[key] for key in ("uas", "las", "against")}
    return json.dumps(kept, ensure_ascii=False) + "\n"


def report_data(report: Report, top: int = TOP_MISSES) -> Data:
    """A report as lists and dictionaries. `top` is the number of kinds of miss to list."""
    data: Data = {
        "uas": report.uas,
        "las": report.las,
        "fallback": report.fallback,
        "fallback_right": report.fallback_right,
        "loose": report.loose,
        "loose_right": report.loose_right,
        "coverage": report.coverage,
        "unproposed": report.unproposed,
        "words": report.words,
        "sentences": report.sentences,
        "style": report.style,
        "labels": {label: _label(record) for label, record in report.labels.items()},
        "rules": {name: _rule(record, report.fast) for name, record in report.rules.items()},
        "misses": [_kind(report, *item) for item in islice(report.misses.items(), top)],
        "against": report.comparison and _comparison(report, report.comparison),
    }
    if report.converted:
        for part in (data, *data["labels"].values(), *data["misses"]):
            part["unproposed"] = None
        for example in (example for kind in data["misses"] for example in kind["examples"]):
            example["proposed"] = None
    return data


def _label(record: LabelRecord) -> Data:
    counts = {"gold": record.gold.words, "given": record.given, "unproposed": record.unproposed}
    return {**counts, "precision": record.precision, "recall": record.recall, "uas": record.uas}


def _rule(record: RuleRecord, fast: bool) -> Data:
    place = record.place
    return {
        "file": place and location(place.source),
        "line": place and place.line,
        "found": record.found if place and not fast else None,
        "selected": record.selected if place and not fast else None,
        "arcs": record.arcs.words,
        "right": record.arcs.right_heads,
        "right_labelled": record.arcs.right_arcs,
        "labels_only": record.labelled.words,
        "right_labels_only": record.labelled.right_arcs,
    }


def _kind(report: Report, kind: MissKind, record: MissRecord) -> Data:
    counts = {"count": record.count, "unproposed": record.unproposed}
    examples = [_miss(report, miss) for miss in record.examples]
    return {**kind._asdict(), **counts, "examples": examples}


def _miss(report: Report, miss: Miss) -> Data:
    heads = {"gold_head": miss.gold_head, "given_head": miss.given_head}
    sentence = _sentence(report, miss.sentence)
    return {**sentence, "token": miss.token, **heads, "proposed": miss.proposed}


def _comparison(report: Report, comparison: Comparison) -> Data:
    return {
        "uas": comparison.scores.uas,
        "las": comparison.scores.las,
        "mended": [_change(report, change) for change in comparison.mended],
        "broken": [_change(report, change) for change in comparison.broken],
        "traded": [_change(report, change) for change in comparison.traded],
    }


def _change(report: Report, change: SentenceChange) -> Data:
    changes = [
        {
            "token": word.token,
            "mended": word.mended,
            "gold": word.gold._asdict(),
            "before": {**word.before._asdict(), "rule": word.rule_before},
            "after": {**word.after._asdict(), "rule": word.rule_after},
        }
        for word in change.words
    ]
    return {**_sentence(report, change.sentence), "changes": changes}


def _sentence(report: Report, sentence: Sentence) -> Data:
    place = {"file": location(sentence.source), "line": sentence.line}
    return {**place, "number": report.number(sentence), "words": sentence.words}
