"""Applies a MARK to the partial tree, or says why it cannot.

Methods that return a string return "" on success. Otherwise they return a key of trace.REASONS, and
leave the match that stood in the way in `rival`.
"""

from setparse.engine.code import LayerCode, MarkCode, zeros
from setparse.engine.constants import NO_GOVERNOR, NO_HEAD, NO_MATCH, NO_TOKEN, ROOT_GOVERNOR
from setparse.engine.partial_tree import PartialTree
from setparse.trees.hybrid import ROOT

# In place of a token: more than one qualifies.
SEVERAL = -2


class Linker:
    """Makes arcs and phrases. Refuses second heads, cycles and, in projective layers, crossings."""

    def __init__(self, partial: PartialTree, layer: LayerCode) -> None:
        self.partial = partial
        self.program = partial.program
        self.matches = partial.matches
        self.layer = layer
        self.rival = NO_MATCH
        # Whether the match in hand has changed anything.
        self.changed = False
        # The tokens of the phrase in the making.
        self.parts = zeros(partial.program.max_slots)

    def apply(self, mark: MarkCode, match: int) -> str:
        """Makes the phrase or the arcs of one MARK of a match."""
        governor = self.matches.token(match, mark.governor) if mark.governor >= 0 else ROOT
        attaches = mark.governor == ROOT_GOVERNOR or governor >= 0
        if mark.phrase:
            return self._make_phrase(mark, match, governor if attaches else NO_HEAD)
        for index in range(len(mark.slots) if attaches else 0):
            token = self.matches.token(match, mark.slots[index])
            if token >= 0:
                fault = self.attach(token, governor, mark, match)
                if fault:
                    return fault
        return ""

    def attach(self, token: int, governor: int, mark: MarkCode, match: int) -> str:
        """Attaches a token to a governor. A member of a group is attached with its whole group."""
        partial = self.partial
        token = partial.outermost(token)
        head = self._landing(token, governor, mark) if governor >= 0 else governor
        if partial.head[token] != NO_HEAD:
            self.rival = partial.match[token]
            return "" if partial.head[token] == head else "taken"
        if head >= 0:
            fault = self._obstacle(token, head)
            if fault:
                return fault
        role = self.program.label_role[mark.label]
        # A clause is attached after its match was selected, too late for another to take its place.
        if role and head >= 0 and not (mark.relay or mark.spans):
            holder = self._holder(head, role)
            if holder >= 0:
                self.rival = partial.match[holder]
                return "filled"
        partial.link(token, head, False, mark, match)
        self.changed = True
        return ""

    def _holder(self, head: int, role: int) -> int:
        """The dependent of `head` that has a role, or NO_TOKEN."""
        partial = self.partial
        for token in range(partial.low[head], partial.high[head] + 1):
            depends = partial.head[token] == head and not partial.member[token]
            if depends and self.program.label_role[partial.label[token]] == role:
                return token
        return NO_TOKEN

    def _landing(self, token: int, head: int, mark: MarkCode) -> int:
        """The word that an arc to `head` really ends at: it may climb, as to a group's head."""
        partial = self.partial
        while partial.head[head] >= 0 and partial.head[head] != token:
            above = partial.head[head]
            climbs = mark.top and (above < token) == (head < token)
            if partial.member[head] and not climbs:
                climbs = self.program.phrase_closed[partial.group[above]] != 0 or (
                    mark.shared and not partial.surrounds(above, token)
                )
            if not climbs:
                break
            head = above
        return head

    def _obstacle(self, token: int, head: int) -> str:
        """Why an arc cannot be made: it would close a cycle, or cross another."""
        partial = self.partial
        if token == head:
            self.rival = self._maker(token)
            return "cycle"
        other = partial.below(head, token)
        if other >= 0:
            self.rival = partial.match[other]
            return "cycle"
        other = partial.crossed(token, head) if self.layer.projective else NO_TOKEN
        if other >= 0:
            self.rival = partial.match[other]
            return "crossing"
        return ""

    def _maker(self, group: int) -> int:
        """The match that made a group, or else the one that attached the token."""
        partial = self.partial
        for token in range(partial.low[group], partial.high[group] + 1):
            if partial.member[token] and partial.head[token] == group:
                return partial.match[token]
        return partial.match[group]

    def _make_phrase(self, mark: MarkCode, match: int, governor: int) -> str:
        """Makes a group of several tokens or a wrapper round one; attaches it unless to NO_HEAD."""
        partial = self.partial
        count = 0
        for index in range(len(mark.slots)):
            self.parts[count] = self.matches.token(match, mark.slots[index])
            count += self.parts[count] >= 0
        if count == 0:
            return ""
        head = self.matches.token(match, mark.head) if mark.head >= 0 else NO_TOKEN
        if head < 0:
            head = self.parts[count - 1]
        if count > 1:
            fault = self._make_group(mark, match, head, count)
            if fault:
                return fault
        else:
            head = partial.outermost(head)
            if partial.wrapper[head]:
                self.rival = partial.wrapped_by[head]
                return "taken"
            if governor != NO_HEAD and partial.head[head] != NO_HEAD:
                self.rival = partial.match[head]
                return "taken"
            partial.save(head)
            partial.wrapper[head] = mark.phrase
            partial.wrapped_by[head] = match
            self.changed = True
        return "" if governor == NO_HEAD else self.attach(head, governor, mark, match)

    def _make_group(self, mark: MarkCode, match: int, head: int, count: int) -> str:
        """Groups the first `count` of `parts` under `head`, merging with the groups still open."""
        partial = self.partial
        # Among three or more, the head separates the others, and can serve one match only.
        separates = count > 2
        if separates and (partial.group[head] or partial.head[head] != NO_HEAD):
            self.rival = self._maker(head)
            return "taken"
        target = self._standing(head)
        if self._is_open(target, mark.phrase):
            target = self._group_of(target)
        elif partial.group[target] not in (0, mark.phrase):
            self.rival = self._maker(target)
            return "taken"
        # The one group or word that holds all the other parts, if there is just one.
        sole = NO_TOKEN
        for index in range(count):
            if self.parts[index] == head:
                self.parts[index] = NO_TOKEN
                continue
            part = self.parts[index] = self._standing(self.parts[index])
            holder = self._group_of(part) if self._is_open(part, mark.phrase) else part
            sole = holder if sole in (NO_TOKEN, holder) else SEVERAL
        if sole >= 0 and (separates or sole == target):
            self.rival = self._maker(sole)
            return "grouped"
        for index in range(count):
            part = self.parts[index]
            if part < 0:
                continue
            if self._is_open(part, mark.phrase):
                other = self._group_of(part)
                if other == target:
                    continue
                # Of two heads that share a member, the later heads the whole.
                if other != part and other > target:
                    other, target = target, other
                fault = self._merge(other, target, not separates or other == part, mark, match)
            else:
                fault = self._enrol(part, target, True, mark, match)
            if fault:
                return fault
        self.changed = True
        return ""

    def _is_open(self, token: int, phrase: int) -> bool:
        """Whether the token is in a group of this kind that this layer may still extend."""
        group = self._group_of(token)
        partial = self.partial
        return (
            self.layer.merges
            and partial.group[group] == phrase
            and partial.group_layer[group] == self.layer.number
        )

    def _group_of(self, token: int) -> int:
        return self.partial.head[token] if self.partial.member[token] else token

    def _standing(self, token: int) -> int:
        """A group that an earlier layer finished stands in for its members."""
        partial = self.partial
        while (
            partial.member[token] and partial.group_layer[partial.head[token]] != self.layer.number
        ):
            token = partial.head[token]
        return token

    def _enrol(self, token: int, head: int, member: bool, mark: MarkCode, match: int) -> str:
        """Attaches a token to the head of a group, as a member or as a separator."""
        partial = self.partial
        if partial.head[token] != NO_HEAD:
            self.rival = partial.match[token]
            return "taken"
        fault = self._obstacle(token, head)
        if fault:
            return fault
        partial.link(token, head, member, mark, match)
        if not member or mark.governor != NO_GOVERNOR:
            partial.label[token] = 0
        partial.group[head] = mark.phrase
        partial.group_layer[head] = self.layer.number
        return ""

    def _merge(self, old: int, heir: int, member: bool, mark: MarkCode, match: int) -> str:
        """Moves a group under another head. Its old head becomes a member or a mere separator."""
        partial = self.partial
        if partial.below(heir, old) >= 0:
            return self._obstacle(old, heir)
        made = self._maker(old) if partial.group[old] else match
        for token in range(partial.low[old], partial.high[old] + 1):
            if partial.head[token] == old and (partial.member[token] or not member):
                partial.save(token)
                partial.save(heir)
                partial.head[token] = heir
                partial.low[heir] = min(partial.low[heir], token)
                partial.high[heir] = max(partial.high[heir], token)
        partial.save(old)
        partial.group[old] = 0
        partial.narrow(old)
        rule = self.program.rules[self.matches.rule[made]]
        for own in rule.marks:
            if own.phrase == mark.phrase and not member:
                return self._enrol(old, heir, member, own, made)
        return self._enrol(old, heir, member, mark, match)
