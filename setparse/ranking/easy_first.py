"""An easy-first parser over the arcs that the patterns proposed.

It makes the best-scoring arc anywhere in the sentence, scores the arcs near it again, and repeats.
See Goldberg and Elhadad (2010), "An Efficient Algorithm for Easy-First Non-Directional Dependency
Parsing".

The words that have no head yet form a chain, which ends in the root. A pair is two neighbours in
it, or two words with one between them. A pair has four actions: either word may depend on the
other, or join its phrase. `layout` says how an action is packed into an integer.

Position `size` is the root, and `size + 1` stands for no word. Manual ranking has already parsed
the sentence: its tree gives features, and the arcs that its overruling matches made are forced.
"""

from array import array
from collections.abc import Callable

from setparse.engine.code import zeros
from setparse.engine.constants import NO_GOVERNOR, NO_HEAD
from setparse.engine.partial_tree import PartialTree
from setparse.learning.hashing import Templates
from setparse.ranking.candidates import CandidateArcs
from setparse.ranking.facts import Facts, bucket
from setparse.ranking.layout import (
    AFTER_ROW,
    AGREE_ATOM,
    AGREE_BEFORE_RIGHT,
    AGREE_LEFT_AFTER,
    BEFORE_ROW,
    BELOW_ITSELF,
    BELOW_OTHER,
    BETWEEN_ROW,
    CHOICE_MASK,
    CONTEXT_CHANGED,
    DISTANCE_ATOM,
    FALLBACK_ARC,
    FAR_AFTER_ROW,
    FAR_BEFORE_ROW,
    FRESH,
    FURTHER_LEFT,
    FURTHER_RIGHT,
    HEAD_IS_LEFT,
    JOINS,
    LEFT_ROW,
    MEMBER_OF_OTHER,
    NO_ARC,
    NO_VIEW,
    PAIR_ACTIONS,
    RIGHT_ROW,
    RULE_ATOM,
    SAME_HEAD,
    SKIP_ATOM,
    SKIPS,
    TO_OTHER,
    TO_ROOT,
    VIEW_AFTER_RIGHT,
    VIEW_BEFORE_LEFT,
    VIEW_LEFT_BEFORE,
    VIEW_LEFT_RIGHT,
    VIEW_RIGHT_AFTER,
    VIEW_RIGHT_LEFT,
    WORD_ACTIONS,
    WORD_SHIFT,
    WORDS_CHANGED,
)
from setparse.ranking.scorer import RankingScorer, row_width

# What a point of PROB adds to a score.
PROB_WEIGHT = 0.002
# In places along the chain: how far apart a pair's words may be, and how far beyond them it sees.
WIDEST_PAIR = 2
CONTEXT = 2
ANY_PHRASE = -1
UNSCORED = -2


def forced_action(token: int) -> int:
    """The action that gives a word its forced arc. Only such actions are negative."""
    return -1 - token


def forced_word(action: int) -> int:
    """The word that a negative action attaches."""
    return -1 - action


def _left_of(action: int) -> int:
    return action >> WORD_SHIFT


def _first_pair(left: int) -> int:
    """The pair of a word and its neighbour. The next pair is the one that skips the neighbour."""
    return 2 * left


class EasyFirstParser:
    """Rebuilds the engine's partial tree, best-scoring arc first.

    `observer`, if set, is called with each action that is scored (False) or performed (True).
    """

    def __init__(
        self, partial: PartialTree, scorer: RankingScorer, templates: list[Templates], capacity: int
    ) -> None:
        self.partial = partial
        self.program = partial.program
        self.scorer = scorer
        self.word_templates, self.context_templates, self.rule_templates = templates
        last_place = max(
            self.word_templates.last_place,
            self.context_templates.last_place,
            self.rule_templates.last_place,
        )
        self.reads_far_words = last_place >= FAR_BEFORE_ROW * row_width()
        self.candidates = CandidateArcs(partial, capacity)
        self.facts = Facts(partial, capacity)
        self.prob_weight = PROB_WEIGHT
        self.size = 0
        self.first = 0
        # The chain, as a doubly linked list that starts at `first`.
        self.following = zeros(capacity + 2)
        self.preceding = zeros(capacity + 2)
        # By action: its candidate arc (or NO_ARC or FALLBACK_ARC), its score, and the part of the
        # score that depends on its two words alone.
        self.arc = zeros(WORD_ACTIONS * capacity)
        self.score = array("d", [0.0] * WORD_ACTIONS * capacity)
        self.word_score = array("d", [0.0] * WORD_ACTIONS * capacity)
        # By pair: FRESH, CONTEXT_CHANGED or WORDS_CHANGED. By word: its best action, or -1.
        self.stale = zeros(_first_pair(capacity))
        self.best = zeros(capacity)
        # By word: its best fallback action (or -1, or UNSCORED) and that action's score; and
        # whether its pairs have had candidates, whose tests on the tree may pass later.
        self.fallback = zeros(capacity)
        self.fallback_score = array("d", [0.0] * capacity)
        self.contested = zeros(capacity)
        # By word: the arc that an overruling match gave it, or -1, and how many such it will head.
        self.forced = zeros(capacity)
        self.owed = zeros(capacity + 1)
        self.forced_count = 0
        # By word: the one phrase that overruling matches let it head (0 none), or ANY_PHRASE.
        self.fixed_group = zeros(capacity + 1)
        self.manual_wrapper = zeros(capacity)
        self.observer: Callable[[int, bool], None] | None = None

    def run(self) -> None:
        """Replaces the tree of manual ranking with the one that the weights prefer."""
        self.begin()
        while self.first < self.size:
            self.perform(self.choose())
        self.restore_wrappers()

    def begin(self) -> None:
        """Notes what manual ranking found and made, then clears the tree."""
        partial, candidates = self.partial, self.candidates
        size = self.size = partial.matrix.size
        candidates.collect()
        self.facts.prepare()
        self.first = 0
        for token in range(size + 2):
            self.following[token] = min(token + 1, size + 1)
            self.preceding[token] = token - 1 if 0 < token <= size else size + 1
        for token in range(size + 1):
            self.owed[token] = 0
            self.fixed_group[token] = ANY_PHRASE
        self.forced_count = arc = 0
        for token in range(size):
            self._reset_pairs(token)
            self.fallback[token], self.contested[token] = UNSCORED, False
            self.manual_wrapper[token] = partial.wrapper[token]
            self.forced[token] = -1
            # The candidates begin with the arcs of manual ranking, in order.
            if partial.mark[token] >= 0:
                if candidates.prob[arc] >= self.program.overruling_prob:
                    self._force(token, arc)
                arc += 1
        partial.recording = False
        partial.clear()

    def _force(self, token: int, arc: int) -> None:
        head = self.candidates.head[arc]
        self.forced[token] = arc
        self.forced_count += 1
        self.owed[head] += 1
        self.fixed_group[token] = self.partial.group[token]
        if self.candidates.member[arc]:
            self.fixed_group[head] = self.partial.group[head]

    def _next_forced(self, patient: bool) -> int:
        """A word that can take its overruling arc now, or -1.

        An attached word gets no more dependents, so it is best to wait for those that it has
        in manual ranking.
        """
        token = self.first if self.forced_count else self.size
        while token < self.size:
            if self.forced[token] >= 0 and self.owed[token] == 0:
                awaited = self.facts.awaited_left[token] + self.facts.awaited_right[token]
                head = self.candidates.head[self.forced[token]]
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
        """The next action: a forced one if any is ready, or else the best-scoring."""
        token = self._next_forced(True)
        if token >= 0:
            return forced_action(token)
        best = -1
        left = self.first
        while left < self.size:
            if self.stale[_first_pair(left)] or self.stale[_first_pair(left) + 1]:
                self._refresh(left, False)
            action = self.best[left]
            if action >= 0 and (best < 0 or self.score[action] > self.score[best]):
                best = action
            left = self.following[left]
        return best if best >= 0 else self._last_resort()

    def _last_resort(self) -> int:
        """An action for when no pair has a candidate: a forced one, or the best fallback."""
        token = self._next_forced(False)
        if token >= 0:
            return forced_action(token)
        best = -1
        left = self.first
        while left < self.size:
            if self.fallback[left] == UNSCORED or self.scorer.learning or self._sees_root(left):
                self._score_fallback(left)
            elif self.contested[left]:
                self._reset_pairs(left)
            if self.fallback[left] >= 0 and (
                best < 0 or self.fallback_score[left] > self.fallback_score[best]
            ):
                best = left
            left = self.following[left]
        if best < 0:
            return -1
        # `perform` reads the action's arc, which `choose` has since replaced.
        self._score_fallback(best)
        return self.fallback[best]

    def _sees_root(self, left: int) -> bool:
        """Whether a word's pairs may see the root, whose facts change without a `_touch`."""
        steps = 0
        while steps < WIDEST_PAIR + CONTEXT and left < self.size:
            left, steps = self.following[left], steps + 1
        return left >= self.size

    def _score_fallback(self, left: int) -> None:
        self._reset_pairs(left)
        self._refresh(left, True)
        self._reset_pairs(left)
        action = self.fallback[left] = self.best[left]
        if action >= 0:
            self.fallback_score[left] = self.score[action]

    def right_of(self, action: int) -> int:
        """The right word of an action's pair."""
        right = self.following[_left_of(action)]
        return self.following[right] if action & SKIPS else right

    def dependent_of(self, action: int) -> int:
        """The word that an action attaches."""
        return self.right_of(action) if action & HEAD_IS_LEFT else _left_of(action)

    def head_of(self, action: int) -> int:
        """The word that an action attaches its dependent to."""
        return _left_of(action) if action & HEAD_IS_LEFT else self.right_of(action)

    def _refresh(self, left: int, fallback: bool) -> None:
        """Scores the stale pairs that start at a word, and notes its best action."""
        for pair in range(_first_pair(left), _first_pair(left + 1)):
            if self.stale[pair] == WORDS_CHANGED:
                self._license(PAIR_ACTIONS * pair, fallback)
                self._license(PAIR_ACTIONS * pair + HEAD_IS_LEFT, fallback)
            if self.stale[pair]:
                self._score_pair(pair)
            self.stale[pair] = FRESH
        best = -1
        for action in range(WORD_ACTIONS * left, WORD_ACTIONS * (left + 1)):
            if self.arc[action] != NO_ARC and (best < 0 or self.score[action] > self.score[best]):
                best = action
        self.best[left] = best

    def _license(self, action: int, fallback: bool) -> None:
        """Finds the candidate arcs for an action, and for the same action with JOINS."""
        self.arc[action] = self.arc[action + JOINS] = NO_ARC
        token, head = self.dependent_of(action), self.head_of(action)
        if token >= self.size or head > self.size or self.owed[token]:
            return
        candidates = self.candidates
        if self.forced[token] >= 0 or self._too_early(token, head):
            return
        if fallback:
            self.arc[action] = FALLBACK_ARC
            return
        if action & SKIPS and self._is_premature(action, token, head):
            return
        candidates.gather(token, head)
        if candidates.found_count:
            self.contested[_left_of(action)] = True
            self.arc[action] = candidates.strongest(False, True)
            self.arc[action + JOINS] = candidates.strongest(True, True)
            if self.fixed_group[head] != ANY_PHRASE:
                for choice in range(action, action + JOINS + 1):
                    if self.arc[choice] >= 0 and not self.keeps_group(self.arc[choice], head):
                        self.arc[choice] = NO_ARC

    def keeps_group(self, arc: int, head: int) -> bool:
        """Whether an arc leaves its head with the phrase, or none, that overruling rules fixed."""
        if self.fixed_group[head] == ANY_PHRASE or not self.candidates.member[arc]:
            return True
        mark = self.program.marks[self.candidates.mark[arc]]
        return mark.phrase == self.fixed_group[head]

    def _is_premature(self, action: int, token: int, head: int) -> bool:
        """Whether it is too soon to try an arc that passes over a word.

        Passing over a word is rare, and scored it everywhere would double the time. It is not tried
        for a word to which manual ranking gives more dependents.
        """
        facts = self.facts
        if facts.manual_head[token] == head:
            return False
        between = self.following[_left_of(action)]
        return (
            facts.manual_head[between] == token
            or facts.awaited_left[token] + facts.awaited_right[token] > 0
        )

    def _score_pair(self, pair: int) -> None:
        scorer = self.scorer
        start = PAIR_ACTIONS * pair
        possible = False
        for action in range(start, start + PAIR_ACTIONS):
            possible = possible or self.arc[action] != NO_ARC
        if not possible:
            return
        self.fill_atoms(start)
        new_words = self.stale[pair] == WORDS_CHANGED
        words_end = scorer.hash_features(self.word_templates, 0) if new_words else 0
        context_end = scorer.hash_features(self.context_templates, words_end)
        if new_words:
            self._score_words(start, words_end, context_end)
        scorer.select(words_end, context_end)
        scorer.score_four()
        for action in range(start, start + PAIR_ACTIONS):
            self.score[action] = self.word_score[action] + scorer.sums[action & CHOICE_MASK]
        if self.observer is not None:
            for action in range(start, start + PAIR_ACTIONS):
                if self.arc[action] >= 0:
                    self.observer(action, False)

    def _score_words(self, start: int, words_end: int, rule_start: int) -> None:
        """The part of a pair's scores that its two words and their rules decide."""
        scorer = self.scorer
        end = rule_start
        for action in range(start, start + PAIR_ACTIONS):
            if self.arc[action] != NO_ARC:
                self.fill_rule_atom(action)
                end = scorer.hash_features(self.rule_templates, end)
        scorer.select(0, words_end)
        scorer.score_four()
        for action in range(start, start + PAIR_ACTIONS):
            self.word_score[action] = scorer.sums[action & CHOICE_MASK]
            if self.arc[action] != NO_ARC:
                scorer.select(rule_start, rule_start + self.rule_templates.count)
                rule_start = scorer.end
                self.word_score[action] += scorer.score(action & CHOICE_MASK) + self.prior(action)

    def prior(self, action: int) -> float:
        """What the rule's PROB adds to a score. It is all that ranks a rule new to the weights."""
        arc = self.arc[action]
        return self.candidates.prob[arc] * self.prob_weight if arc >= 0 else 0.0

    def fill_atoms(self, action: int) -> None:
        """Gives the scorer the atoms of an action's pair."""
        scorer, facts = self.scorer, self.facts
        left, right = _left_of(action), self.right_of(action)
        before, after = self.preceding[left], self.following[right]
        scorer.fill_row(LEFT_ROW, facts.rows, left)
        scorer.fill_row(RIGHT_ROW, facts.rows, right)
        scorer.fill_row(
            BETWEEN_ROW, facts.rows, self.following[left] if action & SKIPS else self.size + 1
        )
        scorer.fill_row(BEFORE_ROW, facts.rows, before)
        scorer.fill_row(AFTER_ROW, facts.rows, after)
        if self.reads_far_words:
            scorer.fill_row(FAR_BEFORE_ROW, facts.rows, self.preceding[before])
            scorer.fill_row(FAR_AFTER_ROW, facts.rows, self.following[after])
        scorer.atoms[SKIP_ATOM] = action & SKIPS != 0
        scorer.atoms[DISTANCE_ATOM] = bucket(right - left) if right < self.size else 0
        scorer.atoms[AGREE_ATOM] = self.agreement(left, right)
        scorer.atoms[VIEW_LEFT_RIGHT] = self._manual_view(left, right)
        scorer.atoms[VIEW_RIGHT_LEFT] = self._manual_view(right, left)
        scorer.atoms[AGREE_LEFT_AFTER] = self.agreement(left, after)
        scorer.atoms[AGREE_BEFORE_RIGHT] = self.agreement(before, right)
        scorer.atoms[VIEW_LEFT_BEFORE] = self._manual_view(left, before)
        scorer.atoms[VIEW_RIGHT_AFTER] = self._manual_view(right, after)
        scorer.atoms[VIEW_BEFORE_LEFT] = self._manual_view(before, left)
        scorer.atoms[VIEW_AFTER_RIGHT] = self._manual_view(after, right)

    def places(self, action: int) -> list[int]:
        """The words whose facts `fill_atoms` uses, in the order of their rows."""
        left, right = _left_of(action), self.right_of(action)
        between = self.following[left] if action & SKIPS else self.size + 1
        before, after = self.preceding[left], self.following[right]
        return [left, right, between, before, after, self.preceding[before], self.following[after]]

    def fill_rule_atom(self, action: int) -> None:
        """Tells the scorer which rule proposed an action's arc."""
        arc = self.arc[action]
        self.scorer.atoms[RULE_ATOM] = 0
        if arc >= 0:
            mark = self.program.marks[self.candidates.mark[arc]]
            self.scorer.atoms[RULE_ATOM] = self.facts.rule_codes[mark.rule]

    def agreement(self, one: int, other: int) -> int:
        """A bit for each feature in which two words agree, then one for the same lemma."""
        if one >= self.size or other >= self.size:
            return 0
        matrix, facts = self.partial.matrix, self.facts
        common = matrix.agreement[facts.proxy[one]] & matrix.agreement[facts.proxy[other]]
        bits = 1
        for index in range(len(self.program.agreement_masks)):
            bits = 2 * bits + (common & self.program.agreement_masks[index] != 0)
        return 2 * bits + facts.same_lemma(one, other)

    def _manual_view(self, token: int, other: int) -> int:
        """Where manual ranking attaches `token`, seen from `other`: a view in `layout`."""
        if token >= self.size:
            return NO_VIEW
        head = self.facts.manual_head[token]
        if head == other:
            return MEMBER_OF_OTHER if self.facts.manual_member[token] else TO_OTHER
        if head == self.size:
            return TO_ROOT
        if other < self.size and self.facts.manual_head[other] == head:
            return SAME_HEAD
        while self.partial.head[head] >= 0:
            head = self.partial.head[head]
        if head == other:
            return BELOW_OTHER
        if head == token:
            return BELOW_ITSELF
        return FURTHER_LEFT if head < token else FURTHER_RIGHT

    def perform(self, action: int) -> None:
        """Makes an action's arc, takes its dependent off the chain, and marks what is stale."""
        partial, candidates = self.partial, self.candidates
        if action < 0:
            token = forced_word(action)
            arc = self.forced[token]
            head = candidates.head[arc]
            self.owed[head] -= 1
            self.forced_count -= 1
            self._unscore_between(token, head)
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
        awaiting = self.facts.manual_head[token]
        if awaiting != head and awaiting < self.size and partial.head[awaiting] == NO_HEAD:
            self._touch(awaiting, False)

    def _unscore_between(self, one: int, other: int) -> None:
        """A forced arc may pass over many words, and change what `_manual_view` tells them."""
        token, steps = min(one, other), 0
        while steps < WIDEST_PAIR + CONTEXT and self.preceding[token] < self.size:
            token, steps = self.preceding[token], steps + 1
        while token < min(max(one, other), self.size):
            self.fallback[token] = UNSCORED
            token = self.following[token]

    def link(self, token: int, head: int, arc: int) -> None:
        """Adds a candidate arc to the tree and the facts. A negative `arc` is the fallback."""
        partial, candidates = self.partial, self.candidates
        target = head if head < self.size else -1
        if arc < 0:
            partial.link(token, target, False, None, -1)
            self.facts.attach(token, head, False, False)
            return
        mark = self.program.marks[candidates.mark[arc]]
        member = candidates.member[arc] != 0
        partial.link(token, target, member, mark, candidates.match[arc])
        if member and (candidates.joining[arc] or not partial.group[head]):
            partial.group[head] = mark.phrase
        if member and mark.governor != NO_GOVERNOR:
            partial.label[token] = 0
        self.facts.attach(token, head, candidates.joining[arc] != 0, mark.relay != 0)

    def _touch(self, token: int, gap: bool) -> None:
        """Marks as stale the pairs whose features see a change in the chain.

        The change is to `token` or, with `gap`, the removal of the word just before it. A pair
        sees CONTEXT words on each side, so this walks right to the last pair that looks back as
        far as the change, and then left to the first that looks ahead as far.
        """
        # `distance` is how many places `left` stands before `token`.
        left, distance = token, 0
        look_back = CONTEXT - 1 if gap else CONTEXT
        while left < self.size and -distance < look_back:
            left = self.following[left]
            distance -= 1
        while left <= self.size and distance <= WIDEST_PAIR + CONTEXT:
            if left < self.size:
                self._touch_pairs(left, distance, gap)
            left = self.preceding[left]
            distance += 1

    def _touch_pairs(self, left: int, distance: int, gap: bool) -> None:
        """Marks the two pairs that start `distance` places before a change."""
        self.fallback[left] = UNSCORED
        # Any change may leave the last word alone, and so free to become the single root.
        may_be_root = self.program.single_root and self.following[left] == self.size
        # A gap just before the left word is outside the pair.
        nearest = 1 if gap else 0
        for width in range(1, WIDEST_PAIR + 1):
            pair = _first_pair(left) + width - 1
            if may_be_root or nearest <= distance <= width:
                self.stale[pair] = WORDS_CHANGED
            elif distance <= width + CONTEXT and self.stale[pair] == FRESH:
                self.stale[pair] = CONTEXT_CHANGED

    def _reset_pairs(self, left: int) -> None:
        pair = _first_pair(left)
        self.stale[pair] = self.stale[pair + 1] = WORDS_CHANGED

    def restore_wrappers(self) -> None:
        """Wraps each clause that was set aside in its phrase again, at its new head."""
        partial = self.partial
        for token in range(self.size):
            wrapper = self.manual_wrapper[token]
            if partial.mark[token] >= 0 and not partial.member[token]:
                mark = self.program.marks[partial.mark[token]]
                if mark.phrase and len(mark.slots) == 1:
                    partial.wrapper[token] = mark.phrase
            if wrapper and (self.facts.manual_head[token] == self.size) == (
                partial.head[token] < 0
            ):
                top = token if self.facts.manual_member[token] else partial.outermost(token)
                partial.wrapper[top] = wrapper
