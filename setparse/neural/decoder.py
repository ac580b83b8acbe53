"""Builds a tree from the options that some match proposes, the likeliest first.

This is Kruskal's algorithm, with one addition. What the patterns offer a word depends on the tree
so far: a coordination is offered the arcs of its members, and a rule may test for an arc. So a word
whose best option is not on offer waits, and gives the option up only when nothing else can move.

The root is the position after the last token.
"""

from collections import Counter
from collections.abc import Sequence

from setparse.engine.constants import NO_HEAD
from setparse.neural.options import Option, Options
from setparse.ranking.easy_first import EasyFirstParser
from setparse.ranking.layout import FALLBACK_ARC, NO_ARC


class Decoder:
    """Builds one sentence's tree, in the place of an easy-first parser that has just begun."""

    def __init__(self, easy_first: EasyFirstParser, options: Sequence[Options]) -> None:
        self._easy_first = easy_first
        self._partial, self._candidates = easy_first.partial, easy_first.candidates
        self._options = options
        self._size = len(options)
        # A union-find forest of the subtrees so far; the root is in it too.
        self._parent = list(range(self._size + 1))
        self._has_root = False
        # By word with no head yet: the rank of the option that it waits for.
        self._waiting: dict[int, int] = {}
        # By word: the option taken, unless an overruling rule or the fallback attached it.
        self.taken: dict[int, Option] = {}

    def run(self) -> None:
        """Gives every word a head."""
        self._partial.clear()
        for token in range(self._size):
            if (arc := self._easy_first.forced[token]) >= 0:
                self._link(token, self._candidates.head[arc], arc)
            else:
                self._waiting[token] = 0
        while self._waiting:
            self._sweep()
        for token in range(self._size):
            if self._partial.head[token] == NO_HEAD:
                self._attach_leftover(token)

    def _sweep(self) -> None:
        """Attaches the words that can have their options; if none can, some give theirs up."""
        wanted = {token: self._options[token][rank] for token, rank in self._waiting.items()}
        # A phrase gets its members before its head, since the arcs on offer are theirs.
        awaited = Counter(option.head for option in wanted.values() if option.joins)
        order = sorted(wanted, key=lambda token: (not wanted[token].joins, -wanted[token].score))
        stuck = []
        for token in order:
            if not awaited[token]:
                if self._take(token, wanted[token]):
                    awaited[wanted[token].head] -= wanted[token].joins
                else:
                    stuck.append(token)
        if len(self._waiting) == len(wanted):
            joining = [token for token in stuck if wanted[token].joins]
            # If none is stuck, words await each other in a ring, and the least sure yields.
            for token in joining or stuck or [t for t in order if wanted[t].joins][-1:]:
                self._give_up(token)

    def _take(self, token: int, option: Option) -> bool:
        arc = self._offer(token, option)
        if arc >= 0:
            self._link(token, option.head, arc)
            self.taken[token] = option
            self._waiting.pop(token, None)
        return arc >= 0

    def _give_up(self, token: int) -> None:
        """Moves a word on to its next option that is on offer, if it has one."""
        options = self._options[token]
        for rank in range(self._waiting.pop(token) + 1, len(options)):
            if self._offer(token, options[rank]) >= 0:
                self._waiting[token] = rank
                return

    def _offer(self, token: int, option: Option) -> int:
        """The candidate arc that lets a word take an option now, or NO_ARC."""
        head, partial = option.head, self._partial
        self._candidates.gather(token, head)
        if not self._candidates.found_count or not self.fits(token, head):
            return NO_ARC
        # The arc of a plain comma would not hold for a coordination.
        if option.joins and head in self.taken and not partial.group[head]:
            return NO_ARC
        arc = self._candidates.strongest(option.joins, True)
        return arc if arc >= 0 and self._easy_first.keeps_group(arc, head) else NO_ARC

    def fits(self, token: int, head: int) -> bool:
        """Whether an arc would make neither a cycle nor a second root where one is allowed."""
        if head == self._size:
            return not (self._has_root and self._partial.program.single_root)
        return self._find(token) != self._find(head)

    def _attach_leftover(self, token: int) -> None:
        """Takes an option that has come on offer since, or else the likeliest head that fits."""
        options = list(self._options[token])
        if not any(self._take(token, option) for option in options):
            heads = (option.head for option in options if self.fits(token, option.head))
            head = next(heads, None)
            if head is None:
                head = next(other for other in range(self._size) if self.fits(token, other))
            self._link(token, head, FALLBACK_ARC)

    def _link(self, token: int, head: int, arc: int) -> None:
        self._easy_first.link(token, head, arc)
        self._parent[self._find(token)] = self._find(head)
        self._has_root |= head == self._size

    def _find(self, token: int) -> int:
        parent = self._parent
        while parent[token] != token:
            parent[token] = parent[parent[token]]
            token = parent[token]
        return token
