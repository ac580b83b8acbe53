"""Applies a MARK to the forest, or says why it cannot.

Each method returns "" on success, and otherwise a key of trace.REASONS, with the match that stood
in the way in `rival`.
"""

from setparse.engine.code import LayerCode, MarkCode, zeros
from setparse.engine.forest import Forest


class Linker:
    def __init__(self, forest: Forest, layer: LayerCode) -> None:
        self.forest = forest
        self.program = forest.program
        self.matches = forest.matches
        self.layer = layer
        self.rival = -1
        # Whether the match in hand has changed anything.
        self.changed = False
        self.parts = zeros(forest.program.max_slots)

    def apply(self, mark: MarkCode, match: int) -> str:
        governor = self.matches.token(match, mark.governor) if mark.governor >= 0 else -1
        attaches = mark.governor == -1 or governor >= 0
        if mark.phrase:
            return self._make_phrase(mark, match, governor if attaches else -2)
        for index in range(len(mark.slots) if attaches else 0):
            token = self.matches.token(match, mark.slots[index])
            if token >= 0:
                fault = self.attach(token, governor, mark, match)
                if fault:
                    return fault
        return ""

    def attach(self, token: int, governor: int, mark: MarkCode, match: int) -> str:
        """A member of a group is attached with its whole group."""
        forest = self.forest
        token = forest.outermost(token)
        head = self._landing(token, governor, mark) if governor >= 0 else governor
        if forest.head[token] != -2:
            self.rival = forest.match[token]
            return "" if forest.head[token] == head else "taken"
        if head >= 0:
            fault = self._obstacle(token, head)
            if fault:
                return fault
        forest.link(token, head, False, mark, match)
        self.changed = True
        return ""

    def _landing(self, token: int, head: int, mark: MarkCode) -> int:
        forest = self.forest
        while forest.head[head] >= 0 and forest.head[head] != token:
            above = forest.head[head]
            climbs = mark.top and (above < token) == (head < token)
            if forest.member[head] and not climbs:
                climbs = self.program.phrase_closed[forest.group[above]] != 0 or (
                    mark.shared and not forest.surrounds(above, token)
                )
            if not climbs:
                break
            head = above
        return head

    def _obstacle(self, token: int, head: int) -> str:
        forest = self.forest
        if token == head:
            self.rival = self._maker(token)
            return "cycle"
        other = forest.below(head, token)
        if other >= 0:
            self.rival = forest.match[other]
            return "cycle"
        other = forest.crossed(token, head) if self.layer.projective else -1
        if other >= 0:
            self.rival = forest.match[other]
            return "crossing"
        return ""

    def _maker(self, group: int) -> int:
        forest = self.forest
        for token in range(forest.low[group], forest.high[group] + 1):
            if forest.member[token] and forest.head[token] == group:
                return forest.match[token]
        return forest.match[group]

    def _make_phrase(self, mark: MarkCode, match: int, governor: int) -> str:
        forest = self.forest
        count = 0
        for index in range(len(mark.slots)):
            self.parts[count] = self.matches.token(match, mark.slots[index])
            count += self.parts[count] >= 0
        if count == 0:
            return ""
        head = self.matches.token(match, mark.head) if mark.head >= 0 else -1
        if head < 0:
            head = self.parts[count - 1]
        if count > 1:
            fault = self._make_group(mark, match, head, count)
            if fault:
                return fault
        else:
            head = forest.outermost(head)
            if forest.wrapper[head]:
                self.rival = forest.wrapped_by[head]
                return "taken"
            if governor != -2 and forest.head[head] != -2:
                self.rival = forest.match[head]
                return "taken"
            forest.save(head)
            forest.wrapper[head] = mark.phrase
            forest.wrapped_by[head] = match
            self.changed = True
        return "" if governor == -2 else self.attach(head, governor, mark, match)

    def _make_group(self, mark: MarkCode, match: int, head: int, count: int) -> str:
        forest = self.forest
        # Among three or more, the head separates the others, and can serve one match only.
        separates = count > 2
        if separates and (forest.group[head] or forest.head[head] != -2):
            self.rival = self._maker(head)
            return "taken"
        target = self._standing(head)
        if self._is_open(target, mark.phrase):
            target = self._group_of(target)
        elif forest.group[target] not in (0, mark.phrase):
            self.rival = self._maker(target)
            return "taken"
        sole = -1
        for index in range(count):
            if self.parts[index] == head:
                self.parts[index] = -1
                continue
            part = self.parts[index] = self._standing(self.parts[index])
            holder = self._group_of(part) if self._is_open(part, mark.phrase) else part
            sole = holder if sole in (-1, holder) else -2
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
        forest = self.forest
        return (
            self.layer.merges
            and forest.group[group] == phrase
            and forest.group_layer[group] == self.layer.number
        )

    def _group_of(self, token: int) -> int:
        return self.forest.head[token] if self.forest.member[token] else token

    def _standing(self, token: int) -> int:
        """A group that an earlier layer finished stands in for its members."""
        forest = self.forest
        while forest.member[token] and forest.group_layer[forest.head[token]] != self.layer.number:
            token = forest.head[token]
        return token

    def _enrol(self, token: int, head: int, member: bool, mark: MarkCode, match: int) -> str:
        forest = self.forest
        if forest.head[token] != -2:
            self.rival = forest.match[token]
            return "taken"
        fault = self._obstacle(token, head)
        if fault:
            return fault
        forest.link(token, head, member, mark, match)
        if not member or mark.governor != -2:
            forest.label[token] = 0
        forest.group[head] = mark.phrase
        forest.group_layer[head] = self.layer.number
        return ""

    def _merge(self, old: int, heir: int, member: bool, mark: MarkCode, match: int) -> str:
        """Moves a group under another head. Its old head becomes a member or a mere separator."""
        forest = self.forest
        if forest.below(heir, old) >= 0:
            return self._obstacle(old, heir)
        made = self._maker(old) if forest.group[old] else match
        for token in range(forest.low[old], forest.high[old] + 1):
            if forest.head[token] == old and (forest.member[token] or not member):
                forest.save(token)
                forest.save(heir)
                forest.head[token] = heir
                forest.low[heir] = min(forest.low[heir], token)
                forest.high[heir] = max(forest.high[heir], token)
        forest.save(old)
        forest.group[old] = 0
        forest.narrow(old)
        rule = self.program.rules[self.matches.rule[made]]
        for own in rule.marks:
            if own.phrase == mark.phrase and not member:
                return self._enrol(old, heir, member, own, made)
        return self._enrol(old, heir, member, mark, match)
