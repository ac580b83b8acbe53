"""IceParser's error marks on bracket labels, as in [NP?NgNn? and [PP?Pc?.

The kind follows from where the words stand, not from the rule's name, so added checks count too.
"""

from collections.abc import Iterable, Sequence

from setparse.brackets import Bracket
from setparse.check.finding import Finding

# In IceParser's order.
_LETTERS = {"Gender": "g", "Number": "n", "Case": "c", "Person": "p"}


def marked_brackets(
    brackets: Sequence[Bracket], findings: Iterable[Finding], functions: bool = True
) -> list[Bracket]:
    """Like IceParser, it marks verbs and complements only where functions are written."""
    marks: dict[int, set[str]] = {}
    for finding in findings:
        index, kind = _target(brackets, finding)
        if kind in ("N", "P") or (kind and functions):
            features = ["Case"] if kind == "P" else finding.features
            marks.setdefault(index, set()).update(
                kind + _LETTERS[name] for name in features if name in _LETTERS
            )
    marked = list(brackets)
    order = "".join(_LETTERS.values())
    for index, codes in marks.items():
        if mark := "".join(sorted(codes, key=lambda code: order.index(code[1]))):
            marked[index] = marked[index]._replace(label=f"{marked[index].label}?{mark}?")
    return marked


def _target(brackets: Sequence[Bracket], finding: Finding) -> tuple[int, str]:
    def around(token: int, *labels: str) -> list[int]:
        """Innermost first."""
        inside = (i for i, b in enumerate(brackets) if b.start <= token < b.end)
        return [i for i in inside if brackets[i].label.startswith(labels)][::-1]

    first, last = finding.tokens[0], finding.tokens[-1]
    if len({word.lower() for word in finding.words}) < len(finding.words):
        return 0, ""
    if (phrases := around(first, "PP")) and not around(first, "NP", "AP"):
        return phrases[0], "P"
    if not finding.features:
        return 0, ""
    if shared := [index for index in around(last, "NP") if index in around(first, "NP")]:
        return shared[0], "N"
    for label, kind in (("*COMP", "C"), ("VP", "V"), ("NP", "N")):
        for token in (last, first):
            if found := around(token, label):
                # A verb that demands a case is no error that IceParser has a mark for.
                return found[0], "" if kind == "V" and "Case" in finding.features else kind
    return 0, ""
