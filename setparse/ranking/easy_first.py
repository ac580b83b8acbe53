"""Builds the tree easiest arc first, from the arcs that the patterns proposed.

The words that have no head yet form a chain, which ends in the root. A pair is two neighbours in
it, or two words with one between them. A pair has four actions: its left word depends on its
right one (0) or joins its phrase (1), and the same from right to left (2 and 3). Action
8 * left + 4 * skip + choice is the one of the pair that starts at `left`. After each action the
pairs near it are scored again.
"""

from array import array
from collections.abc import Callable

from setparse.engine.code import zeros
from setparse.engine.partial_tree import PartialTree
from setparse.ranking.candidates import CandidateArcs
from setparse.ranking.facts import Facts, bucket
from setparse.ranking.scorer import Scorer, Templates

# What a point of PROB adds to a score.
PROB_WEIGHT = 0.002


class EasyFirstParser:
    def __init__(
        self, partial: PartialTree, scorer: Scorer, templates: list[Templates], capacity: int
    ) -> None:
        self.partial = partial
        self.program = partial.program
        self.scorer = scorer
        self.word_templates, self.context_templates, self.rule_templates = templates
        self.rows_read = self.word_templates.rows | self.context_templates.rows
        self.rows_read |= self.rule_templates.rows
        self.proposals = CandidateArcs(partial, capacity)
        self.facts = Facts(partial, capacity)
        self.prob_weight = PROB_WEIGHT
        self.size = 0
        self.first = 0
        self.following = zeros(capacity + 2)
        self.preceding = zeros(capacity + 2)
        # By action: its proposal (-1 none, -2 the fallback), its score, and the part of the score
        # that depends on its two words alone.
        self.arc = zeros(8 * capacity)
        self.score = array("d", [0.0] * 8 * capacity)
        self.word_score = array("d", [0.0] * 8 * capacity)
        # By pair: 1 if its context has changed, 2 if its words have. By word: its best action.
        self.stale = zeros(2 * capacity)
        self.best = zeros(capacity)
        # By word: the arc that an overruling match gave it, or -1, and how many such await it.
        self.forced = zeros(capacity)
        self.owed = zeros(capacity + 1)
        self.forced_count = 0
        # By word: the one phrase that overruling matches leave it to head (0 none), or -1 for any.
        self.fixed_group = zeros(capacity + 1)
        self.hand_wrapper = zeros(capacity)
        self.observer: Callable[[int, bool], None] | None = None

    def run(self) -> None:
        self.begin()
        while self.first < self.size:
            self.perform(self.choose())
        self.restore_wrappers()

    def begin(self) -> None:
        partial, proposals = self.partial, self.proposals
        size = self.size = partial.matrix.size
        proposals.collect()
        self.facts.prepare()
        self.first = 0
        for token in range(size + 2):
            self.following[token] = min(token + 1, size + 1)
            self.preceding[token] = token - 1 if 0 < token <= size else size + 1
        for token in range(size + 1):
            self.owed[token] = 0
            self.fixed_group[token] = -1
        self.forced_count = arc = 0
        for token in range(size):
            self.stale[2 * token] = self.stale[2 * token + 1] = 2
            self.hand_wrapper[token] = partial.wrapper[token]
            self.forced[token] = -1
            # The proposals begin with the arcs of the hand-set ranking, in order.
            if partial.mark[token] >= 0:
                if proposals.prob[arc] >= self.program.overruling_prob:
                    self._force(token, arc)
                arc += 1
        partial.recording = False
        partial.clear()

    def _force(self, token: int, arc: int) -> None:
        head = self.proposals.head[arc]
        self.forced[token] = arc
        self.forced_count += 1
        self.owed[head] += 1
        self.fixed_group[token] = self.partial.group[token]
        if self.proposals.member[arc]:
            self.fixed_group[head] = self.partial.group[head]

    def _next_forced(self, patient: bool) -> int:
        """A word that can take its overruling arc now, or -1.

        An attached word gets no more dependents, so it is best to wait for those that it has
        in the hand-set ranking.
        """
        token = self.first if self.forced_count else self.size
        while token < self.size:
            if self.forced[token] >= 0 and self.owed[token] == 0:
                awaited = self.facts.awaited_left[token] + self.facts.awaited_right[token]
                head = self.proposals.head[self.forced[token]]
                if not (patient and awaited) and not self._too_early(token, head):
                    return token
            token = self.following[token]
        return -1

    def _too_early(self, token: int, head: int) -> bool:
        """A single root is the last word to be attached."""
        if head != self.size or not self.program.single_root:
            return False
        return token != self.first or self.following[token] != head

    def choose(self) -> int:
        """The best action; or, as -1 - word, an overruling arc."""
        token = self._next_forced(True)
        if token >= 0:
            return -1 - token
        best = -1
        left = self.first
        while left < self.size:
            if self.stale[2 * left] or self.stale[2 * left + 1]:
                self._refresh(left, False)
            action = self.best[left]
            if action >= 0 and (best < 0 or self.score[action] > self.score[best]):
                best = action
            left = self.following[left]
        return best if best >= 0 else self._last_resort()

    def _last_resort(self) -> int:
        token = self._next_forced(False)
        if token >= 0:
            return -1 - token
        best = -1
        left = self.first
        while left < self.size:
            self.stale[2 * left] = self.stale[2 * left + 1] = 2
            self._refresh(left, True)
            self.stale[2 * left] = self.stale[2 * left + 1] = 2
            action = self.best[left]
            if action >= 0 and (best < 0 or self.score[action] > self.score[best]):
                best = action
            left = self.following[left]
        return best

    def right_of(self, action: int) -> int:
        right = self.following[action >> 3]
        return self.following[right] if action & 4 else right

    def dependent_of(self, action: int) -> int:
        return self.right_of(action) if action & 2 else action >> 3

    def head_of(self, action: int) -> int:
        return action >> 3 if action & 2 else self.right_of(action)

    def _refresh(self, left: int, fallback: bool) -> None:
        for pair in range(2 * left, 2 * left + 2):
            if self.stale[pair] == 2:
                self._license(4 * pair, fallback)
                self._license(4 * pair + 2, fallback)
            if self.stale[pair]:
                self._score_pair(pair)
            self.stale[pair] = 0
        best = -1
        for action in range(8 * left, 8 * left + 8):
            if self.arc[action] != -1 and (best < 0 or self.score[action] > self.score[best]):
                best = action
        self.best[left] = best

    def _license(self, action: int, fallback: bool) -> None:
        """Finds the proposals for an action and for its joining twin."""
        self.arc[action] = self.arc[action + 1] = -1
        token, head = self.dependent_of(action), self.head_of(action)
        if token >= self.size or head > self.size or self.owed[token]:
            return
        proposals = self.proposals
        if self.forced[token] >= 0 or self._too_early(token, head):
            return
        if fallback:
            self.arc[action] = -2
            return
        if action & 4 and self._is_premature(action, token, head):
            return
        proposals.gather(token, head)
        if proposals.found_count:
            self.arc[action] = proposals.strongest(False, True)
            self.arc[action + 1] = proposals.strongest(True, True)
            if self.fixed_group[head] >= 0:
                self._keep_group(action, self.fixed_group[head])
                self._keep_group(action + 1, self.fixed_group[head])

    def _keep_group(self, action: int, phrase: int) -> None:
        arc = self.arc[action]
        if arc >= 0 and self.proposals.member[arc]:
            mark = self.program.marks[self.proposals.mark[arc]]
            if mark.phrase != phrase:
                self.arc[action] = -1

    def _is_premature(self, action: int, token: int, head: int) -> bool:
        """Passing over a word is rare, and weighing it everywhere would double the time. It is
        not tried for a word to which the hand-set ranking gives more dependents.
        """
        facts = self.facts
        if facts.hand_head[token] == head:
            return False
        between = self.following[action >> 3]
        return (
            facts.hand_head[between] == token
            or facts.awaited_left[token] + facts.awaited_right[token] > 0
        )

    def _score_pair(self, pair: int) -> None:
        scorer = self.scorer
        start = 4 * pair
        possible = False
        for action in range(start, start + 4):
            possible = possible or self.arc[action] != -1
        if not possible:
            return
        self.show(start)
        fresh = self.stale[pair] == 2
        words_end = scorer.stage(self.word_templates, 0) if fresh else 0
        context_end = scorer.stage(self.context_templates, words_end)
        if fresh:
            self._score_words(start, words_end, context_end)
        scorer.take(words_end, context_end)
        scorer.score_four()
        for action in range(start, start + 4):
            self.score[action] = self.word_score[action] + scorer.sums[action & 3]
        if self.observer is not None:
            for action in range(start, start + 4):
                if self.arc[action] >= 0:
                    self.observer(action, False)

    def _score_words(self, start: int, words_end: int, staged: int) -> None:
        """The part of a pair's scores that its two words and their rules decide."""
        scorer = self.scorer
        end = staged
        for action in range(start, start + 4):
            if self.arc[action] != -1:
                self.show_rule(action)
                end = scorer.stage(self.rule_templates, end)
        scorer.take(0, words_end)
        scorer.score_four()
        for action in range(start, start + 4):
            self.word_score[action] = scorer.sums[action & 3]
            if self.arc[action] != -1:
                scorer.take(staged, staged + self.rule_templates.count)
                staged = scorer.end
                self.word_score[action] += scorer.score(action & 3) + self.prior(action)

    def prior(self, action: int) -> float:
        """What the rule's PROB adds to a score. It is all that ranks a rule new to the weights."""
        arc = self.arc[action]
        return self.proposals.prob[arc] * self.prob_weight if arc >= 0 else 0.0

    def show(self, action: int) -> None:
        """Lays the facts of a pair before the scorer, in the order of features.PAIR_PLACES."""
        scorer, facts = self.scorer, self.facts
        left, right = action >> 3, self.right_of(action)
        before, after = self.preceding[left], self.following[right]
        scorer.show(1, facts.rows, left)
        scorer.show(2, facts.rows, right)
        scorer.show(3, facts.rows, self.following[left] if action & 4 else self.size + 1)
        scorer.show(4, facts.rows, before)
        scorer.show(5, facts.rows, after)
        if self.rows_read >> 6:
            scorer.show(6, facts.rows, self.preceding[before])
            scorer.show(7, facts.rows, self.following[after])
        scorer.atoms[1] = action >> 2 & 1
        scorer.atoms[2] = bucket(right - left) if right < self.size else 0
        scorer.atoms[3] = self.likeness(left, right)
        scorer.atoms[4] = self._hand_view(left, right)
        scorer.atoms[5] = self._hand_view(right, left)
        scorer.atoms[6] = self.likeness(left, after)
        scorer.atoms[7] = self.likeness(before, right)
        scorer.atoms[8] = self._hand_view(left, before)
        scorer.atoms[9] = self._hand_view(right, after)
        scorer.atoms[10] = self._hand_view(before, left)
        scorer.atoms[11] = self._hand_view(after, right)

    def places(self, action: int) -> list[int]:
        """The words that `show` shows."""
        left, right = action >> 3, self.right_of(action)
        between = self.following[left] if action & 4 else self.size + 1
        before, after = self.preceding[left], self.following[right]
        return [left, right, between, before, after, self.preceding[before], self.following[after]]

    def show_rule(self, action: int) -> None:
        arc = self.arc[action]
        self.scorer.atoms[12] = 0
        if arc >= 0:
            mark = self.program.marks[self.proposals.mark[arc]]
            self.scorer.atoms[12] = self.facts.rule_codes[mark.rule]

    def likeness(self, one: int, other: int) -> int:
        """A bit for each feature in which two words agree, then one for the same lemma."""
        if one >= self.size or other >= self.size:
            return 0
        matrix, proxy = self.partial.matrix, self.facts.proxy
        common = matrix.agreement[proxy[one]] & matrix.agreement[proxy[other]]
        bits = 1
        for index in range(len(self.program.agreement_masks)):
            bits = 2 * bits + (common & self.program.agreement_masks[index] != 0)
        return 2 * bits + self.facts.same_lemma(one, other)

    def _hand_view(self, token: int, other: int) -> int:
        """Where the hand-set ranking attaches a word, as an index into features.HAND_VIEWS."""
        if token >= self.size:
            return 0
        head = self.facts.hand_head[token]
        if head == other:
            return 1 + self.facts.hand_member[token]
        if head == self.size:
            return 3
        if other < self.size and self.facts.hand_head[other] == head:
            return 4
        while self.partial.head[head] >= 0:
            head = self.partial.head[head]
        if head == other:
            return 5
        return 6 if head == token else 7 if head < token else 8

    def perform(self, action: int) -> None:
        partial, proposals = self.partial, self.proposals
        if action < 0:
            token = -1 - action
            arc = self.forced[token]
            head = proposals.head[arc]
            self.owed[head] -= 1
            self.forced_count -= 1
        else:
            token, head, arc = self.dependent_of(action), self.head_of(action), self.arc[action]
        if self.observer is not None:
            self.observer(action, True)
        self.link(token, head, arc)
        before, after = self.preceding[token], self.following[token]
        self.preceding[after] = before
        if before < self.size:
            self.following[before] = after
        else:
            self.first = after
        self._touch(after, True)
        self._touch(head, False)
        awaiting = self.facts.hand_head[token]
        if awaiting != head and awaiting < self.size and partial.head[awaiting] == -2:
            self._touch(awaiting, False)

    def link(self, token: int, head: int, arc: int) -> None:
        partial, proposals = self.partial, self.proposals
        target = head if head < self.size else -1
        if arc < 0:
            partial.link(token, target, False, None, -1)
            self.facts.attach(token, head, False, False)
            return
        mark = self.program.marks[proposals.mark[arc]]
        member = proposals.member[arc] != 0
        partial.link(token, target, member, mark, proposals.match[arc])
        if member and (proposals.joining[arc] or not partial.group[head]):
            partial.group[head] = mark.phrase
        if member and mark.governor != -2:
            partial.label[token] = 0
        self.facts.attach(token, head, proposals.joining[arc] != 0, mark.relay != 0)

    def _touch(self, token: int, gap: bool) -> None:
        """Marks the pairs that see a changed word, or the gap just before a word."""
        left = token if gap else self.following[token]
        left = self.following[left]
        if left > self.size:
            left = self.size
        # `distance` is how many places the pair's left word stands before the change.
        distance = 0
        walker = token
        while walker != left and walker < self.size:
            walker = self.following[walker]
            distance -= 1
        while left <= self.size and distance <= 4:
            if left < self.size:
                for skip in range(2):
                    inside = (1 if gap else 0) <= distance <= 1 + skip
                    if inside or (self.program.single_root and self.following[left] == self.size):
                        self.stale[2 * left + skip] = 2
                    elif distance <= 3 + skip and self.stale[2 * left + skip] == 0:
                        self.stale[2 * left + skip] = 1
            left = self.preceding[left]
            distance += 1

    def restore_wrappers(self) -> None:
        """A clause that was set aside stays a phrase, around whatever now heads it."""
        partial = self.partial
        for token in range(self.size):
            wrapper = self.hand_wrapper[token]
            if partial.mark[token] >= 0 and not partial.member[token]:
                mark = self.program.marks[partial.mark[token]]
                if mark.phrase and len(mark.slots) == 1:
                    partial.wrapper[token] = mark.phrase
            if wrapper and (self.facts.hand_head[token] == self.size) == (partial.head[token] < 0):
                top = token if self.facts.hand_member[token] else partial.outermost(token)
                partial.wrapper[top] = wrapper
