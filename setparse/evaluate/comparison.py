"""What one grammar mends and breaks, compared with another."""

from setparse.evaluate.gold import Arc, given_arcs
from setparse.evaluate.report import Comparison, SentenceChange, WordChange
from setparse.trees.hybrid import HybridTree


def compare(comparison: Comparison, gold: list[Arc], before: HybridTree, after: HybridTree) -> None:
    """Adds a sentence to a comparison, as mended, broken or traded if the trees score apart.

    The number of right heads decides, and then that of right labels.
    """
    changes = []
    heads = labels = 0
    arcs = zip(gold, given_arcs(before), given_arcs(after), strict=True)
    for token, (right, old, new) in enumerate(arcs):
        comparison.scores.add(right, old)
        gain = (new.head == right.head) - (old.head == right.head), (new == right) - (old == right)
        if any(gain):
            rules = before.rules[token], after.rules[token]
            changes.append(WordChange(token, right, old, new, *rules, mended=gain > (0, 0)))
            heads, labels = heads + gain[0], labels + gain[1]
    if changes:
        net = heads or labels
        kind = comparison.mended if net > 0 else comparison.broken if net else comparison.traded
        kind.append(SentenceChange(after.sentence, changes))
