"""A report for people: the headline figures, then the tables."""

from collections.abc import Iterator
from itertools import islice

from setparse.display import counted, location, numbered, table
from setparse.evaluate.gold import Arc
from setparse.evaluate.report import TOP_MISSES, Comparison, Report, SentenceChange, percent
from setparse.sentence import Sentence


def report_text(report: Report, top: int = TOP_MISSES) -> str:
    """A report as text. `top` is the number of kinds of miss to list."""
    sections = [list(_headline(report)), *_changes(report), _labels(report), _rules(report)]
    if top and report.misses:
        sections.append(list(_misses(report, top)))
    return _joined(sections)


def difference_text(report: Report) -> str:
    """Only how a report differs from its `comparison`: the scores, and the changed sentences."""
    return _joined([[*_scores(report), *_change_counts(report)], *_changes(report)])


def _joined(sections: list[list[str]]) -> str:
    return "\n\n".join("\n".join(lines) for lines in sections) + "\n"


def _scores(report: Report) -> list[str]:
    uas, las = f"UAS       {report.uas:6.2f}", f"LAS       {report.las:6.2f}"
    if report.comparison:
        other = report.comparison.scores
        uas += f"  ({report.uas - other.uas:+.2f} against {other.uas:.2f})"
        las += f"  ({report.las - other.las:+.2f} against {other.las:.2f})"
    return [uas, las]


def _headline(report: Report) -> Iterator[str]:
    yield from _scores(report)
    yield _last_resort("Loose", report.loose, report.loose_right)
    yield _last_resort("Fallback", report.fallback, report.fallback_right)
    if report.coverage is not None:
        unproposed = f"no pattern proposed {report.unproposed:,}"
        yield f"Proposed  {report.coverage:6.2f}% of the gold arcs; {unproposed}"
    yield f"{counted(report.words, 'word')} in {counted(report.sentences, 'sentence')}"
    yield f"Style: {report.style}" + (", by the gold labels" if report.style_detected else "")
    yield from _change_counts(report)


def _last_resort(name: str, share: float, right: float | None) -> str:
    line = f"{name:<10}{share:6.2f}% of the words"
    return line if right is None else f"{line}; {right:.1f}% of those have the right head"


def _change_counts(report: Report) -> Iterator[str]:
    if changes := report.comparison:
        mended, broken, traded = map(len, (changes.mended, changes.broken, changes.traded))
        yield f"Sentences mended: {mended}, broken: {broken}, traded: {traded}"


def _share(value: float | None) -> str:
    return "-" if value is None else f"{value:.1f}"


def _labels(report: Report) -> list[str]:
    rows = (
        [name, r.gold.words, r.given, *map(_share, (r.precision, r.recall, r.uas)), r.unproposed]
        for name, r in report.labels.items()
    )
    header = ["label", "gold", "given", "precision", "recall", "UAS", "unproposed"]
    width = len(header) - report.converted
    return ["By label", *table(header[:width], (row[:width] for row in rows), "<>>>>>>"[:width])]


def _rules(report: Report) -> list[str]:
    rows = []
    for name, record in report.rules.items():
        place, made, right = record.place, record.arcs.words, record.arcs.right_heads
        matches = (record.found, record.selected) if place and not report.fast else ("-", "-")
        shares = (_share(percent(part, made)) for part in (right, record.arcs.right_arcs))
        where = location(place.source, place.line) if place else ""
        rows.append([name, *matches, made, right, made - right, *shares, where])
    header = ["rule", "found", "selected", "arcs", "right", "wrong", "UAS", "LAS", "place"]
    return ["By rule, most wrong heads first", *table(header, rows, "<>>>>>>><")]


def _misses(report: Report, top: int) -> Iterator[str]:
    yield "Commonest misses"
    for kind, record in islice(report.misses.items(), top):
        heads = f"gold head {kind.gold_head}, ours {kind.given_head}"
        lack = f"; {record.unproposed} unproposed" if record.unproposed else ""
        yield f"{record.count:5}  {kind.dependent} as {kind.label}: {heads}, by {kind.rule}{lack}"
        for sentence, *tokens, proposed in record.examples:
            word, gold, given = (numbered(sentence.words, token) for token in tokens)
            yield f"         {_quoted(report, sentence)}"
            mark = "" if proposed else "  (unproposed)"
            yield f"             {word} -> {gold}, not {given}{mark}"


def _changes(report: Report) -> Iterator[list[str]]:
    comparison = report.comparison or Comparison()
    kinds = {"Mended": comparison.mended, "Broken": comparison.broken, "Traded": comparison.traded}
    for heading, changes in kinds.items():
        if changes:
            yield [heading, *(line for change in changes for line in _change(report, change))]


def _change(report: Report, change: SentenceChange) -> Iterator[str]:
    words = change.sentence.words

    def arc(arc: Arc) -> str:
        return f"{numbered(words, arc.head)} {arc.label}"

    yield f"  {_quoted(report, change.sentence)}"
    for word in change.words:
        now = f"{numbered(words, word.token)} -> {arc(word.after)} by {word.rule_after}"
        was = f"was {arc(word.before)} by {word.rule_before}"
        gold = "" if word.gold in (word.before, word.after) else f"; gold {arc(word.gold)}"
        yield f"    {'+' if word.mended else '-'} {now}; {was}{gold}"


def _quoted(report: Report, sentence: Sentence) -> str:
    # Not its sent_id, which may be missing, repeated or itself a number.
    option = f", --sentence {number}" if (number := report.number(sentence)) else ""
    return f"{' '.join(sentence.words)}  ({location(sentence.source, sentence.line)}{option})"
