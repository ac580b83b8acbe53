"""IceParser's error marks on bracket labels, as in [NP?NgNn? and [PP?Pc?.

The mark follows from where the words stand, not from the rule's name, so added checks count too.
"""

from collections.abc import Iterable, Sequence

from setparse.brackets import Bracket
from setparse.check.finding import Finding
from setparse.check.settings import BOTH, FIRST, CheckSettings, Mark


def marked_brackets(
    brackets: Sequence[Bracket],
    findings: Iterable[Finding],
    settings: CheckSettings,
    functions: bool = True,
) -> list[Bracket]:
    """The brackets, with the findings' marks added to their labels.

    `functions` says whether the output shows functions, which some marks need.
    """
    # For each bracket's index, the pairs of a feature and a mark's letter.
    clashes: dict[int, set[tuple[str, str]]] = {}
    for finding in findings:
        if target := _target(brackets, finding, settings.marks):
            index, mark = target
            if (functions or not mark.functions) and set(mark.unless).isdisjoint(finding.features):
                features = mark.features or finding.features
                clashes.setdefault(index, set()).update((name, mark.letter) for name in features)
    marked = list(brackets)
    for index, pairs in clashes.items():
        codes = "".join(
            capital + small
            for feature, small in settings.feature_letters.items()
            for name, capital in sorted(pairs)
            if name == feature
        )
        if codes:
            marked[index] = marked[index]._replace(label=f"{marked[index].label}?{codes}?")
    return marked


def _target(
    brackets: Sequence[Bracket], finding: Finding, marks: Sequence[Mark]
) -> tuple[int, Mark] | None:
    """The first mark that suits a finding, with the index of the bracket that takes it."""

    def around(token: int, *labels: str) -> list[int]:
        """The indices of the brackets with such labels that hold a token, innermost first."""
        inside = (i for i, b in enumerate(brackets) if b.start <= token < b.end)
        return [i for i in inside if brackets[i].label.startswith(labels)][::-1]

    is_doubled_word = len({word.lower() for word in finding.words}) < len(finding.words)
    if is_doubled_word:
        return None
    first, last = finding.tokens[0], finding.tokens[-1]
    for mark in marks:
        if not (mark.features or finding.features) or around(first, *mark.not_in):
            continue
        at_first, at_last = around(first, mark.bracket), around(last, mark.bracket)
        if mark.around == FIRST:
            found = at_first
        elif mark.around == BOTH:
            found = [index for index in at_last if index in at_first]
        else:
            found = at_last or at_first
        if found:
            return found[0], mark
    return None
