# cython: boundscheck=True, wraparound=True, infer_types=False
"""Finds every match of a query in one tree, by backtracking over sets of tokens.

The engine's matcher lists a template's matches first, within a budget, and tests arcs afterwards.
A search may miss nothing, so here the arcs narrow each choice before it is made.
"""

from collections.abc import Iterator, Sequence
from itertools import product

from setparse.engine.conditions.lexicon import CACHE_SIZE, Lexicon
from setparse.engine.constants import NO_TOKEN
from setparse.engine.token_matrix import LexiconEntry
from setparse.errors import InputError
from setparse.morphology.tagset import Tagset
from setparse.search.given import FileColumns
from setparse.search.hit import Hit
from setparse.search.plan import Concord, Link, Plan, Step, Turn
from setparse.search.template import ONE, edge_places, ends_of, members, starts_of
from setparse.sentence import Token
from setparse.trees.hybrid import ROOT, HybridTree

# Words tried in one sentence. Beyond it the search is an error, never a partial result.
MAX_TRIES = 1_000_000
_UNBOUND = -2

# For each word the set of its heads, and for each word the set of its dependents. The lists have a
# last entry for the root, whose bit is the one after the last word's.
_Relation = tuple[list[int], list[int]]


class QueryMatcher:
    """A query with a cache of what each word meets. Not safe to share between threads."""

    def __init__(
        self,
        plan: Plan,
        tagsets: Sequence[Tagset],
        notations: Sequence[Tagset],
        max_tries: int | None = None,
    ) -> None:
        self._plan = plan
        self._max_tries = max_tries or MAX_TRIES
        self._lexicon = Lexicon(plan.conditions, plan.agreement, tagsets, notations, ())
        # By entry: a digit for each of the plan's columns.
        self._rows: dict[LexiconEntry, str] = {}
        fields = {test.field for test in plan.conditions.tests}
        self._tags_suffice = isinstance(tagsets[0], FileColumns) and not fields & {"word", "lemma"}
        # By XPOS, UPOS and FEATS.
        self._by_tags: dict[tuple[str, ...], LexiconEntry] = {}

    def hits(self, tree: HybridTree, number: int) -> list[Hit]:
        """The hits in a tree, ordered by their tokens. `number` is that of the sentence."""
        plan = self._plan
        entries = self._entries(tree.sentence.plain_tokens)
        if not entries:
            return []
        try:
            rows = list(map(self._rows.__getitem__, entries))
        except KeyError:
            rows = list(map(self._row, entries))
        table, width = "".join(reversed(rows)), len(plan.columns)
        columns = [int(table[column::width], 2) for column in range(width)]
        for column in plan.required:
            if not columns[column]:
                return []
        found = []
        names = plan.names.items()
        for bound in _Search(plan, tree, entries, columns, self._max_tries).matches():
            elements = {name: bound[at] for at, name in names if bound[at] >= 0}
            found.append(Hit(number, tuple(sorted(elements.values())), elements, tree))
        if len(found) > 1:
            found.sort(key=lambda hit: (hit.tokens, *hit.elements.values(), *hit.elements))
        return found

    def _entries(self, tokens: list[Token]) -> list[LexiconEntry]:
        """Most words are rare and most tags are not, so it pays to look at the tags alone."""
        if not self._tags_suffice:
            return self._lexicon.entries(tokens)
        known = self._by_tags
        try:
            return [known[reading[1:]] for _, (reading,) in tokens]
        except (KeyError, ValueError):
            # A new tag, or several readings.
            entries = self._lexicon.entries(tokens)
        if len(known) >= CACHE_SIZE:
            known.clear()
        for (_, readings), entry in zip(tokens, entries, strict=True):
            # Without a UPOS, the word and the lemma may help to decode the tag.
            if len(readings) == 1 and readings[0].upos:
                known[readings[0][1:]] = entry
        return entries

    def _row(self, entry: LexiconEntry) -> str:
        if entry not in self._rows:
            if len(self._rows) >= CACHE_SIZE:
                self._rows.clear()
            digits = []
            for bit, scope in self._plan.columns:
                met = [reading.holds(bit) for reading in entry.readings]
                digits.append(all(met) if scope == "only" else met[0] if scope else any(met))
            self._rows[entry] = "".join("01"[digit] for digit in digits)
        return self._rows[entry]


class _Search:
    """The state of the search in one sentence."""

    def __init__(
        self,
        plan: Plan,
        tree: HybridTree,
        entries: list[LexiconEntry],
        columns: list[int],
        max_tries: int,
    ) -> None:
        self.plan, self.tree, self.entries, self.columns = plan, tree, entries, columns
        self.size = len(entries)
        # The kind of each step, and the tokens that are still open to it.
        self.steps = self._laid_out(plan.steps)
        self.bound = [_UNBOUND] * len(plan.steps)
        self.relations: list[_Relation] = []
        # The places at which the contexts let a match start, and end.
        self.starts = self.ends = (2 << self.size) - 1
        self.tries, self.max_tries = 0, max_tries

    def _laid_out(self, steps: list[Step]) -> list[tuple[int, int]]:
        columns = self.columns
        return [
            (kind, edge_places(edge, self.size) if edge else columns[column])
            for kind, column, edge in steps
        ]

    def matches(self) -> Iterator[list[int]]:
        """Yields the token of each variable, in one list that the next match overwrites."""
        plan, anywhere = self.plan, self.starts
        for link in plan.links:
            if not self._apply(link):
                return
        for context, steps in plan.contexts:
            flip = anywhere if context.negated else 0
            if context.left:
                self.starts &= ends_of(self._laid_out(steps), anywhere) ^ flip
            else:
                self.ends &= starts_of(self._laid_out(steps), anywhere) ^ flip
        # A part that cannot be met would otherwise be tried for each match of those before it.
        for part in plan.parts[1:]:
            if len(part) > 1 and not self._can_meet(part):
                return
        yield from self._bind(plan.turns, 0, 0)

    def _can_meet(self, part: list[Turn]) -> bool:
        steps, bound = self.steps[:], self.bound[:]
        met = any(self._bind(part, 0, 0))
        self.steps, self.bound = steps, bound
        return met

    def _apply(self, link: Link) -> bool:
        """Keeps the tokens that can pass a tree test. Returns False if a needed word has none."""
        up, down = relation = self._relation(link)
        self.relations.append(relation)
        steps, own, other, optional = self.steps, link.own, link.other, self.plan.optional
        if other is not None and (link.negated or other in optional or own in optional):
            return other != own or self._narrow(own, -link.negated)
        if other == own:
            return False
        partners = self.columns[link.column] if other is None else steps[other][1]
        if link.takes_root:
            partners |= 1 << self.size
        passing = reached = 0
        related = up if link.upward else down
        for token in members(steps[own][1]):
            if found := related[token] & partners:
                passing |= 1 << token
                reached |= found
        if other is not None:
            self._narrow(other, reached)
        return self._narrow(own, ~passing if link.negated else passing)

    def _narrow(self, variable: int, tokens: int) -> bool:
        kind, open_tokens = self.steps[variable]
        self.steps[variable] = kind, open_tokens & tokens
        return bool(open_tokens & tokens) or variable in self.plan.optional

    def _relation(self, link: Link) -> _Relation:
        heads, size = self.tree.heads, self.size
        arcs = link.arcs.of(heads, self.tree.labels) if link.arcs else enumerate(heads)
        if link.transitive:
            return _paths(heads, sum(1 << word for word in {word for word, _ in arcs}))
        up, down = [0] * (size + 1), [0] * (size + 1)
        for word, head in arcs:
            up[word] |= 1 << (size if head == ROOT else head)
            down[head] |= 1 << word
        return up, down

    def _bind(self, turns: list[Turn], depth: int, used: int) -> Iterator[list[int]]:
        plan, steps, bound, turn = self.plan, self.steps, self.bound, turns[depth]
        variable = turn.variable
        step = steps[variable]
        last = depth == len(turns) - 1
        for token in self._choices(turn, used):
            self.tries += 1
            if self.tries > self.max_tries:
                raise self._too_many()
            bound[variable] = token
            if turn.compares and not self._compared():
                continue
            if last:
                yield bound
                continue
            bit = 0 if token == NO_TOKEN else 1 << token
            if variable < plan.length:
                steps[variable] = (ONE if bit else step[0]), bit
            yield from self._bind(turns, depth + 1, used | bit)
        steps[variable], bound[variable] = step, _UNBOUND

    def _choices(self, turn: Turn, used: int) -> list[int]:
        """The tokens that a variable can take, given those bound; NO_TOKEN if it can be absent."""
        plan, steps, bound, variable = self.plan, self.steps, self.bound, turn.variable
        tokens = steps[variable][1] & ~used
        for number, other, is_head in turn.links:
            if bound[other] >= 0:
                related = self.relations[number][is_head][bound[other]]
                tokens &= ~related if plan.links[number].negated else related
        if variable >= plan.length:
            return members(tokens) if bound[plan.anchors[variable]] >= 0 else [NO_TOKEN]
        before = ends_of(steps[:variable], self.starts)
        after = starts_of(steps[variable + 1 : plan.length], self.ends)
        choices = members(tokens & before & after >> 1)
        if before & after and variable in plan.optional:
            choices.append(NO_TOKEN)
        return choices

    def _compared(self) -> bool:
        """Whether AGREE, DISAGREE and SAME can still hold."""
        plan, bound, tokens = self.plan, self.bound, self.tree.sentence.tokens
        for group in plan.same:
            if len({tokens[bound[at]].word.casefold() for at in group if bound[at] >= 0}) > 1:
                return False
        for concords in plan.discords:
            words = [bound[at] for at in concords[0][0]]
            if min(words) >= 0 and self._agree(concords):
                return False
        return self._agree(plan.concords)

    def _agree(self, concords: list[Concord]) -> bool:
        """Whether the words bound so far each have a reading that meets all these agreements."""
        present = list({at for group, _ in concords for at in group if self.bound[at] >= 0})
        for values in product(*map(self._agreement_bits, present)):
            chosen = dict(zip(present, values, strict=True))
            for group, common in concords:
                for variable in group:
                    common &= chosen.get(variable, common)
                if not common:
                    break
            else:
                return True
            self.tries += 1
            if self.tries > self.max_tries:
                raise self._too_many()
        return False

    def _agreement_bits(self, variable: int) -> set[int]:
        bit, _ = self.plan.columns[self.plan.steps[variable].column]
        readings = self.entries[self.bound[variable]].readings
        return {reading.agreement for reading in readings if reading.holds(bit)}

    def _too_many(self) -> InputError:
        ways = f"in over {self.max_tries:,} ways"
        cause = f"the query fits this sentence of {self.size:,} words {ways}"
        hint = "narrow its elements or its gaps, or tie them with GOVERNS"
        return InputError(f"{cause}; {hint}", self.tree.sentence.source, self.tree.sentence.line)


def _paths(heads: list[int], lower: int) -> _Relation:
    """The ancestors of each word in the set `lower`, and each word's descendants in that set."""
    children: list[list[int]] = [[] for _ in range(len(heads) + 1)]
    for word, head in enumerate(heads):
        children[head].append(word)
    above, below = [0] * len(children), [0] * len(children)
    order = children[ROOT]
    for word in order:
        order += children[word]
        if (head := heads[word]) != ROOT:
            above[word] = above[head] | 1 << head
    for word in reversed(order):
        below[heads[word]] |= below[word] | lower & 1 << word
    return [words if lower >> at & 1 else 0 for at, words in enumerate(above)], below
