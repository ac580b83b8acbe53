"""The arcs of the matches that lost, cut down to what a picture can hold."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from setparse.engine.trace import Match
from setparse.errors import UsageError
from setparse.trees.hybrid import HybridTree

# By default a picture has room for one rejected arc a word, and at least for this many.
_ROOM = 12


@dataclass(frozen=True, slots=True)
class Rejected:
    """The rejected arcs that a picture shows."""

    # The best match for each pair of dependent and head that is drawn, in sentence order.
    arcs: dict[tuple[int, int], Match]
    # The number of rejected arcs, including those that are not drawn.
    total: int


def rejected_arcs(tree: HybridTree, matches: Sequence[Match], rivals: int | None) -> Rejected:
    """The arcs to each word's `rivals` best other heads; by default, as many as stay legible."""
    if rivals is not None and rivals < 1:
        raise UsageError(f"the number of rivals must be 1 or more, not {rivals}")
    # A selected arc may have moved up to a phrase, and is no more rejected for that.
    made = {arc for match in matches if match.selected for arc in match.arcs}
    best: dict[tuple[int, int], Match] = {}
    # A learned score and a PROB are on different scales, so the weighed matches go first.
    for match in sorted(matches, key=lambda match: (match.weighed is None, -match.score)):
        if not match.selected:
            for token, head in [match.weighed] if match.weighed else match.arcs:
                if tree.heads[token] != head and (token, head) not in made:
                    best.setdefault((token, head), match)
    counts: Counter[int] = Counter()
    ranks = {}
    for token, head in best:
        counts[token] += 1
        ranks[token, head] = counts[token]
    if rivals is None:
        room = max(_ROOM, len(tree.heads))
        rivals = sorted(ranks.values())[room] - 1 if len(ranks) > room else room
    kept = sorted((arc for arc in best if ranks[arc] <= rivals), key=lambda arc: arc[0])
    return Rejected({arc: best[arc] for arc in kept}, len(best))
