"""Puts phrases such as names back into a tree that a ranking has built again arc by arc."""

from setparse.engine.code import MarkCode
from setparse.engine.constants import NO_GOVERNOR
from setparse.engine.labeller import Labeller
from setparse.ranking.candidates import CandidateArcs


def restore_phrases(candidates: CandidateArcs, labeller: Labeller) -> None:
    """Makes a word a member of its head's phrase if a match proposed so, with the word's label.

    A rule that makes no phrase may have won the same arc. Coordinations are left alone, since
    the ranking has chosen their members. No head or label changes.
    """
    partial, program = labeller.partial, labeller.program
    for arc in range(candidates.count):
        if not candidates.member[arc] or candidates.joining[arc]:
            continue
        mark, head = program.marks[candidates.mark[arc]], candidates.head[arc]
        if program.phrase_open[mark.phrase] or partial.group[head] not in (0, mark.phrase):
            continue
        for token in range(partial.low[head], partial.high[head] + 1):
            loose = partial.head[token] == head and not partial.member[token]
            if loose and _fits(mark, token, labeller) and _proposes(candidates, arc, token):
                partial.member[token] = True
                partial.group[head] = mark.phrase


def _fits(mark: MarkCode, token: int, labeller: Labeller) -> bool:
    """Whether a word's label is one that the members of a MARK's phrase may have."""
    if labeller.receives[token] or labeller.relay[token] or _is_overruled(token, labeller):
        return False
    for index in range(len(mark.labels)):
        if mark.labels[index] == labeller.label[token]:
            return True
    return len(mark.labels) == 0 or mark.governor != NO_GOVERNOR


def _is_overruled(token: int, labeller: Labeller) -> bool:
    """Whether an overruling rule attached the word, which must then stay as that rule left it."""
    mark = labeller.partial.mark[token]
    return mark >= 0 and labeller.program.marks[mark].prob >= labeller.program.overruling_prob


def _proposes(candidates: CandidateArcs, arc: int, token: int) -> bool:
    """Whether the arc is this word's, and its rule's tests on the tree pass."""
    candidates.gather(token, candidates.head[arc])
    partial, match = candidates.partial, candidates.match[arc]
    for index in range(candidates.found_count):
        if candidates.found[index] == arc:
            return partial.passes_tests(partial.program.rules[partial.matches.rule[match]], match)
    return False
