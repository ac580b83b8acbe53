"""Finds every match of a layer's rules in a segment, by simulating each template as an NFA.

As in Thompson 1968, "Regular expression search algorithm", all the ways through a template advance
together. The matcher keeps a frontier: the sorted offsets at which the template can stand after the
steps so far. Gaps and optional elements only widen it, so they cost linear time. The search
branches only at slots, where different tokens make different matches.

Most segments are short. There a frontier is one integer, and bit_parallel.py has ruled out the dead
ends: `_follow` does this. `_scan` and `_search` serve long segments, and `_search` also the rules
that disambiguate.
"""

from array import array

from setparse.engine.bit_parallel import BitParallelMatcher
from setparse.engine.code import LayerCode, Program, RuleCode, Step, zeros
from setparse.engine.constants import NO_SLOT, NO_TOKEN, WORD_MASK, WORD_SHIFT
from setparse.engine.matches import Matches
from setparse.engine.token_matrix import Signature, TokenMatrix

# Slot bindings at one start. Many slots with gaps between them have too many matches to list.
BUDGET = 4096
# Readings tried at one start, in the search for a combination that agrees.
TRIES = 200_000
# The agreement bits of an empty slot: all are set, so it agrees with everything.
ANY_VALUE = -1
# In a log of removals, in place of a reading: the token got a note.
NO_READING = -1
# The count of changes wraps round, so that it never overflows a C int.
CHANGES_MASK = 0xFFFFFF
_FIRST_READING_CAPACITY = 64


def _lowest_bit(bits: int) -> int:
    return bits & -bits


class Matcher:
    """Matches rules against the tokens in `segment`, and adds what it finds to `matches`."""

    def __init__(
        self, program: Program, matrix: TokenMatrix, matches: Matches, capacity: int
    ) -> None:
        self.matrix = matrix
        self.matches = matches
        self.reach = program.reach
        self.bit_matcher = BitParallelMatcher(matrix, program.max_steps, program.reach)
        # The tokens of the segment. The caller fills these two.
        self.segment = zeros(capacity)
        self.size = 0
        # A row of the conditions that some token of a long segment meets.
        self.present = array("I", [0]) * matrix.width
        # `frontiers` holds lists of up to `room` offsets: two for contexts, and then two for each
        # depth of the search. A step reads one of a pair and writes the other.
        self.room = program.reach + 2
        self.frontiers = zeros(2 * self.room * (program.max_slots + 2))
        # By slot: the position of its token in the segment, and the agreement bits tried for it.
        self.bound = zeros(program.max_slots)
        self.chosen = array("q", bytes(8 * program.max_slots))
        self.start = 0
        self.budget = self.tries = 0
        # For rules that disambiguate, which act as soon as they match: which readings fit, whether
        # anything has changed, and if wanted a list of match, token and reading removed.
        self.fitting = zeros(_FIRST_READING_CAPACITY)
        # The slot whose reading is given, and so is not searched for.
        self.pinned = NO_SLOT
        self.changed = False
        self.changes = 0
        self.removals: list[tuple[int, int, int]] | None = None

    def find(self, layer: LayerCode) -> None:
        """Finds the matches of a layer. Rules that disambiguate act at once instead."""
        if not self.bit_matcher.load(self.segment, self.size):
            self._collect_present()
            for rule in layer.rules:
                if self._may_match(rule):
                    self._scan(rule)
            return
        for rule in layer.rules:
            starts = self.bit_matcher.starts(rule)
            while starts:
                lowest = _lowest_bit(starts)
                starts ^= lowest
                self.start = self.matrix.bit_index(lowest)
                self.budget, self.tries = BUDGET, TRIES
                if rule.narrows:
                    changes = self.changes
                    self._search(rule, rule.first, 0, 1)
                    if self.changes != changes:
                        # The tokens have changed, so the later starts are worked out anew.
                        starts = self.bit_matcher.starts(rule) & ~(lowest | lowest - 1)
                else:
                    self._follow(rule, 0, lowest)

    def _follow(self, rule: RuleCode, index: int, places: int) -> None:
        """Records the matches that go on from step `index`, at any of a set of places.

        This is `_search` for a short segment. The bit-parallel matcher has just worked out
        `starts(rule)`, so it knows which places lead to a match.
        """
        bit_matcher = self.bit_matcher
        while index < bit_matcher.step_count:
            slot = bit_matcher.slot_of(rule, index)
            if slot == NO_SLOT:
                places = bit_matcher.advance(rule, index, places)
            else:
                if not self._bind_each(rule, index, slot, places):
                    return
                # What remains are the matches that leave this slot empty.
                places = bit_matcher.skip(rule, index, places)
                if not places:
                    return
                self.bound[slot] = NO_TOKEN
            index += 1
        ends = places & bit_matcher.ends
        if ends and self._agrees(rule):
            self._record(rule, self.matrix.bit_index(_lowest_bit(ends)))

    def _bind_each(self, rule: RuleCode, index: int, slot: int, places: int) -> bool:
        """Puts each possible token in a slot, and follows the rest of the template from there.

        Returns False if the budget ran out first.
        """
        # A token has the bit of the place before it; the place after it is one bit higher.
        leads_on = self.bit_matcher.onward[index + 1] >> 1
        tokens = places & self.bit_matcher.tokens[index] & leads_on
        while tokens and self.budget:
            token = _lowest_bit(tokens)
            tokens ^= token
            self.budget -= 1
            self.bound[slot] = self.matrix.bit_index(token)
            self._follow(rule, index + 1, token << 1)
        return tokens == 0

    def _scan(self, rule: RuleCode) -> None:
        """Tries a rule at each start in a long segment."""
        first = rule.first
        anchored = first.left_edge and not first.right_edge
        testable = not (first.optional or first.left_edge or first.right_edge)
        for start in range(1 if anchored else self.size):
            if testable and not self._holds(start, first.condition):
                continue
            if self._contexts_hold(rule, True, start):
                self.start = start
                self.budget, self.tries = BUDGET, TRIES
                self._search(rule, first, 0, 1)

    def _holds(self, position: int, condition: int) -> bool:
        at = self.segment[position] * self.matrix.width + (condition >> WORD_SHIFT)
        return self.matrix.bits[at] >> (condition & WORD_MASK) & 1 != 0

    def _collect_present(self) -> None:
        width = self.matrix.width
        for offset in range(width):
            self.present[offset] = 0
        for position in range(self.size):
            row = self.segment[position] * width
            for offset in range(width):
                self.present[offset] |= self.matrix.bits[row + offset]

    def _may_match(self, rule: RuleCode) -> bool:
        for index in range(len(rule.required)):
            condition = rule.required[index]
            if not self.present[condition >> WORD_SHIFT] >> (condition & WORD_MASK) & 1:
                return False
        return self.size > 0

    def _search(self, rule: RuleCode, step: Step | None, offset: int, depth: int) -> None:
        """Finds the matches that go on from `step`, at `offset` tokens after `start`."""
        here = 2 * depth * self.room
        spare = here + self.room
        self.frontiers[here] = offset
        count = 1
        limit = min(self.size - self.start, self.reach)
        while step is not None:
            if step.slot == NO_SLOT:
                count = self._advance(step, self.start, 1, here, count, spare)
                if count == 0:
                    return
                here, spare = spare, here
            else:
                for index in range(here, here + count):
                    offset = self.frontiers[index]
                    if offset < limit and self._holds(self.start + offset, step.condition):
                        if self.budget == 0:
                            return
                        if (
                            step.narrowed
                            and not self.matrix.ambiguous[self.segment[self.start + offset]]
                        ):
                            continue
                        self.budget -= 1
                        self.bound[step.slot] = self.start + offset
                        self._search(rule, step.following, offset + 1, depth + 1)
                if not step.optional:
                    return
                self.bound[step.slot] = NO_TOKEN
            step = step.following
        if not self._agrees(rule):
            return
        for index in range(here, here + count):
            end = self.start + self.frontiers[index]
            if self._contexts_hold(rule, False, end):
                if rule.narrows:
                    self._narrow(rule, end)
                else:
                    self._record(rule, end)
                return

    def _advance(
        self, step: Step, origin: int, direction: int, source: int, count: int, target: int
    ) -> int:
        """Moves a frontier over one step, and returns the size of the new frontier."""
        limit = min(self.size - origin if direction > 0 else origin, self.reach)
        nearest = origin if direction > 0 else origin - 1
        end = target
        latest = -1
        for index in range(source, source + count):
            offset = self.frontiers[index]
            stays = step.optional
            moves = not (step.left_edge or step.right_edge)
            if not moves:
                at = origin + direction * offset
                stays = (step.left_edge and at == 0) or (step.right_edge and at == self.size)
            if stays and offset > latest:
                latest = self.frontiers[end] = offset
                end += 1
            while (
                moves
                and latest <= offset < limit
                and self._holds(nearest + direction * offset, step.condition)
            ):
                offset += 1
                latest = self.frontiers[end] = offset
                end += 1
                moves = step.repeats
        return end - target

    def _contexts_hold(self, rule: RuleCode, left: bool, origin: int) -> bool:
        for context in rule.contexts:
            if context.left != left:
                continue
            here, spare = 0, self.room
            self.frontiers[here] = 0
            count = 1
            step: Step | None = context.first
            while step is not None and count > 0:
                count = self._advance(step, origin, -1 if left else 1, here, count, spare)
                here, spare = spare, here
                step = step.following
            if (count > 0) == context.negated:
                return False
        return True

    def _agrees(self, rule: RuleCode) -> bool:
        if not rule.agreements:
            return True
        ambiguous = False
        for slot in range(rule.slot_count):
            self.chosen[slot] = ANY_VALUE
            if self.bound[slot] >= 0:
                token = self.segment[self.bound[slot]]
                self.chosen[slot] = self.matrix.agreement[token]
                if self.matrix.ambiguous[token]:
                    ambiguous = True
        return self._chosen_agree(rule) and (not ambiguous or self._choose_readings(rule, 0))

    def _chosen_agree(self, rule: RuleCode) -> bool:
        for agreement in rule.agreements:
            common = agreement.mask
            for index in range(len(agreement.slots)):
                common &= self.chosen[agreement.slots[index]]
            if common == 0:
                return False
        return True

    def _choose_readings(self, rule: RuleCode, slot: int) -> bool:
        """Looks for one reading in each slot that meets its condition and every agreement."""
        if slot == rule.slot_count:
            return True
        wanted = self._wanted(rule, slot) if self.bound[slot] >= 0 and slot != self.pinned else 0
        if not wanted:
            return self._choose_readings(rule, slot + 1)
        token = self.segment[self.bound[slot]]
        entry = self.matrix.entries[token]
        first = self.matrix.first_reading[token]
        for index in range(entry.count):
            signature = entry.readings[index]
            if self.matrix.alive[first + index] and signature.holds(rule.slot_conditions[slot]):
                if self.tries == 0:
                    break
                self.tries -= 1
                self.chosen[slot] = signature.agreement
                if self._chosen_agree(rule) and self._choose_readings(rule, slot + 1):
                    return True
                # It ruled nothing out, so no other reading can do better.
                if signature.agreement & wanted == wanted:
                    break
        self.chosen[slot] = self.matrix.agreement[token]
        return False

    def _wanted(self, rule: RuleCode, slot: int) -> int:
        """The values on which a slot can still agree with those that it is compared to."""
        wanted = 0
        for agreement in rule.agreements:
            common, compared = agreement.mask, False
            for index in range(len(agreement.slots)):
                common &= self.chosen[agreement.slots[index]]
                compared = compared or agreement.slots[index] == slot
            if compared:
                wanted |= common
        return wanted

    def _record(self, rule: RuleCode, end: int) -> None:
        low, high = end, NO_TOKEN
        for index in range(len(rule.important)):
            position = self.bound[rule.important[index]]
            if position >= 0:
                low = min(low, position)
                high = max(high, position)
        length = high - low + 1 if high >= 0 else end - self.start
        matches = self.matches
        match = matches.add(rule.number, self.segment[self.start], self.segment[end - 1], length)
        for slot in range(rule.slot_count):
            position = self.bound[slot]
            token = self.segment[position] if position >= 0 else NO_TOKEN
            matches.slots[match * matches.stride + slot] = token

    def _narrow(self, rule: RuleCode, end: int) -> None:
        """Applies a disambiguating match: selects and removes readings, and adds notes."""
        for slot in range(rule.slot_count):
            # An earlier match at this start may have taken away what this one rests on.
            if self.bound[slot] >= 0 and not self._holds(
                self.bound[slot], rule.slot_conditions[slot]
            ):
                return
        for index in range(len(rule.selected)):
            self._filter(rule, rule.selected[index], True, end)
        for index in range(len(rule.removed)):
            self._filter(rule, rule.removed[index], False, end)
        for index in range(0, len(rule.notes), 2):
            position = self.bound[rule.notes[index]]
            if position >= 0 and self.matrix.note(self.segment[position], rule.notes[index + 1]):
                self._count_change()
                self._collect_present()
                self._log(rule, end, self.segment[position], NO_READING)

    def _filter(self, rule: RuleCode, slot: int, keep: bool, end: int) -> None:
        """Keeps, or removes, the readings with which the match holds; but never all of them."""
        matrix = self.matrix
        token = self.segment[self.bound[slot]] if self.bound[slot] >= 0 else NO_TOKEN
        if token < 0 or not matrix.ambiguous[token]:
            return
        entry = matrix.entries[token]
        first, count = matrix.first_reading[token], len(entry.readings)
        if count > len(self.fitting):
            self.fitting = zeros(count)
        kept = doomed = 0
        for index in range(count):
            if matrix.alive[first + index]:
                self.fitting[index] = self._fits(rule, slot, entry.readings[index])
                kept += self.fitting[index] == keep
                doomed += self.fitting[index] != keep
        if kept == 0 or doomed == 0:
            return
        for index in range(count):
            if matrix.alive[first + index] and self.fitting[index] != keep:
                matrix.alive[first + index] = False
                self._log(rule, end, token, index)
        matrix.put(token, entry)
        # Now that all its readings may agree, an `only:` condition can start to hold.
        for offset in range(matrix.width):
            self.present[offset] |= matrix.bits[token * matrix.width + offset]
        self._count_change()

    def _count_change(self) -> None:
        self.changed = True
        self.changes = (self.changes + 1) & CHANGES_MASK

    def _fits(self, rule: RuleCode, slot: int, signature: Signature) -> bool:
        """Whether the match holds if the token in a slot has this reading."""
        if not signature.holds(rule.slot_conditions[slot]):
            return False
        if not rule.agreements:
            return True
        for other in range(rule.slot_count):
            position = self.bound[other]
            self.chosen[other] = (
                self.matrix.agreement[self.segment[position]] if position >= 0 else ANY_VALUE
            )
        self.chosen[slot] = signature.agreement
        self.pinned = slot
        fits = self._chosen_agree(rule) and self._choose_readings(rule, 0)
        self.pinned = NO_SLOT
        return fits

    def _log(self, rule: RuleCode, end: int, token: int, reading: int) -> None:
        if self.removals is not None:
            self._record(rule, end)
            self.removals.append((self.matches.count - 1, token, reading))
