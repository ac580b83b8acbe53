"""Makes a labelled tree obey the grammar's ONCE lines, whichever ranking built it.

The labels of one ONCE line are a *role*, such as the subject, which a head takes at most once. A
ranking may `offer` scored labels for its words; `settle` then finds, by branch and bound, the
labels of the highest total score in which no head has a role twice.
"""

from array import array

from setparse.engine.code import MarkCode, zeros
from setparse.engine.constants import NO_MATCH, NO_TOKEN
from setparse.engine.labeller import Labeller

NOT_OFFERED = -1
# In place of the first holder of a clause in which two words clash.
CONTESTED = -2
# What a word loses, in the units of the scores, by taking a label that no ranking offered. Each
# point of its rule's PROB adds a little; an overruling rule's label is worth more than any score.
LAST_RESORT_COST = 8.0
PROB_COST = 0.002
OVERRULING_COST = 1e6
# Each label further down a rule's list costs this much more.
ORDER_COST = 1e-5
# After so many steps back, the search keeps the best labels that it has found.
MAX_BACKTRACKS = 2000


class RoleAssigner:
    """Changes the labels of the words that compete for a role, at the least cost."""

    def __init__(self, labeller: Labeller, capacity: int) -> None:
        self.labeller = labeller
        self.partial = labeller.partial
        self.program = labeller.program
        # By word, then by role (0 for none): its best label of that role, and the label's score.
        self.stride = len(self.program.role_substitutes)
        self.offered = zeros(capacity * self.stride)
        self.scores = array("d", [0.0]) * (capacity * self.stride)
        # By word: whether a ranking has scored its labels.
        self.scored = zeros(capacity)
        # By clause (see `_clause`): the first of its words that have a role. By word: the next.
        self.first_holder = zeros(capacity)
        self.next_holder = zeros(capacity)
        # Each word that `settle` changed: the word, the label that it lost, the match that gave
        # that label, and the word that has its role now.
        self.displaced: list[tuple[int, int, int, int]] = []

    def offer(self, token: int, label: int, score: float) -> None:
        """Allows a word a label in the next `settle`. Scores are on the scale of log odds."""
        if not self.scored[token]:
            self.scored[token] = True
            for role in range(self.stride):
                self.offered[token * self.stride + role] = NOT_OFFERED
        at = token * self.stride + self.program.label_role[label]
        if self.offered[at] == NOT_OFFERED or score > self.scores[at]:
            self.offered[at] = label
            self.scores[at] = score

    def settle(self) -> None:
        """Corrects the labeller's labels. A word with no offers has those of its rule."""
        if self.displaced:
            self.displaced = []
        if self.stride == 1:
            return
        size = self.partial.matrix.size
        contested = self._contested_clauses()
        if contested is not None:
            for token in range(size):
                clause = self._clause(token)
                if clause >= 0 and self.first_holder[clause] == CONTESTED:
                    contested[clause].append(token)
            for words in contested.values():
                self._assign(words)
        for token in range(size):
            self.scored[token] = False

    def _contested_clauses(self) -> dict[int, list[int]] | None:
        """An empty list for each clause in which two words clash; None if there is none."""
        size = self.partial.matrix.size
        contested: dict[int, list[int]] | None = None
        for token in range(size):
            self.first_holder[token] = NO_TOKEN
        for token in range(size):
            role = self._role(token)
            clause = self._clause(token) if role else NO_TOKEN
            if clause < 0 or self.first_holder[clause] == CONTESTED:
                continue
            if self._holder(token, role, self.first_holder[clause]) >= 0:
                contested = contested or {}
                contested[clause] = []
                self.first_holder[clause] = CONTESTED
            else:
                self.next_holder[token] = self.first_holder[clause]
                self.first_holder[clause] = token
        return contested

    def _role(self, token: int) -> int:
        return self.program.label_role[self.labeller.label[token]]

    def _governor(self, token: int) -> int:
        """The word for which this one has its function, above any words that relay it."""
        return self.partial.head[self.labeller.source(token)]

    def _clause(self, token: int) -> int:
        """The word's governor or, if that is coordinated, the coordination. Rivals share it."""
        governor = self._governor(token)
        return self.labeller.source(governor) if governor >= 0 else NO_TOKEN

    def _holder(self, token: int, role: int, other: int) -> int:
        """The word that keeps `token` from a role, in the list that starts at `other`, if any."""
        while other >= 0 and not (self._role(other) == role and self._are_rivals(token, other)):
            other = self.next_holder[other]
        return other

    def _are_rivals(self, one: int, other: int) -> bool:
        """Whether two words of a clause serve the same head, and are not coordinated."""
        if self.labeller.source(one) == self.labeller.source(other):
            while not self._relays_to(self.partial.head[one], other):
                one = self.partial.head[one]
                if not self.labeller.receives[one]:
                    return False
            return not self.partial.member[one]
        governor, second = self._governor(one), self._governor(other)
        return self._relays_to(governor, second) or self._relays_to(second, governor)

    def _relays_to(self, upper: int, token: int) -> bool:
        """Whether `token` is `upper`, or gets its function by way of it."""
        while token != upper and self.labeller.receives[token]:
            token = self.partial.head[token]
        return token == upper

    def _labelling_mark(self, token: int) -> MarkCode | None:
        """The MARK from which the rules alone take a word's label, if any."""
        partial = self.partial
        while partial.label[token] == 0 and self.labeller.receives[token]:
            token = partial.head[token]
        return self.program.marks[partial.mark[token]] if partial.mark[token] >= 0 else None

    def _rule_labels(self, token: int) -> list[int]:
        mark = self._labelling_mark(token)
        return [] if mark is None or self.labeller.relay[token] else list(mark.labels)

    def _options(self, token: int) -> list[tuple[float, int]]:
        """A word's labels, each after its cost, cheapest first. The last one has no role."""
        program, labeller = self.program, self.labeller
        label, start = labeller.label[token], token * self.stride
        others = [] if self.scored[token] else self._rule_labels(token)
        mark = self._labelling_mark(token)
        prob = 0 if mark is None else mark.prob
        cost = LAST_RESORT_COST + PROB_COST * prob
        if prob >= program.overruling_prob:
            cost += OVERRULING_COST
        if not self.scored[token]:
            self.offer(token, label, 0.0)
        best = self.scores[start + self._role(token)]
        others += [program.role_substitutes[self._role(token)], labeller.default_label(token)]
        for other in others:
            cost += ORDER_COST
            if other and self.offered[start + program.label_role[other]] == NOT_OFFERED:
                self.offer(token, other, best - cost)
        if self.offered[start] == NOT_OFFERED:
            self.offer(token, 0, best - cost - ORDER_COST)
        options = []
        for at in range(start, start + self.stride):
            if self.offered[at] != NOT_OFFERED and self.scores[at] >= self.scores[start]:
                # Of two labels that score the same, the word keeps the one that it has.
                loss = -ORDER_COST if self.offered[at] == label else best - self.scores[at]
                options.append((loss + ORDER_COST, self.offered[at]))
        options.sort()
        return options

    def _assign(self, clause: list[int]) -> None:
        """Gives the words of a clause the cheapest labels that do not clash."""
        labeller = self.labeller
        words, options, before = [], [], []
        for token in clause:
            if self._role(token):
                words.append(token)
                options.append(self._options(token))
                before.append(labeller.label[token])
        chosen = self._search(words, options)
        holders = NO_TOKEN
        for index in range(len(words)):
            token = words[index]
            labeller.label[token] = options[index][chosen[index]][1]
            if self._role(token):
                self.next_holder[token] = holders
                holders = token
        for index in range(len(words)):
            token, label = words[index], before[index]
            if labeller.label[token] != label:
                holder = self._holder(token, self.program.label_role[label], holders)
                self.displaced.append((token, label, labeller.giver[token], holder))
                if labeller.label[token] not in self._rule_labels(token):
                    labeller.giver[token] = NO_MATCH

    def _search(self, words: list[int], options: list[list[tuple[float, int]]]) -> list[int]:
        """The place of each word's label in its options. A tie goes to the earlier word."""
        count = len(words)
        best: list[int] = []
        lowest = 0.0
        # By depth: the option being tried, and the cost and the holders of the words before it.
        tried, spent, holders = [-1] * count, [0.0] * (count + 1), [NO_TOKEN] * (count + 1)
        depth = backtracks = 0
        while depth >= 0 and backtracks < MAX_BACKTRACKS:
            if depth == count:
                best, lowest = tried[:], spent[count]
                depth -= 1
                continue
            tried[depth] += 1
            if tried[depth] == len(options[depth]):
                tried[depth] = -1
                depth -= 1
                backtracks += 1
                continue
            token = words[depth]
            cost, label = options[depth][tried[depth]]
            cost += spent[depth]
            role = self.program.label_role[label]
            if best and cost > lowest - ORDER_COST / 2:
                continue
            if role and self._holder(token, role, holders[depth]) >= 0:
                continue
            self.labeller.label[token] = label
            self.next_holder[token] = holders[depth]
            holders[depth + 1] = token if role else holders[depth]
            depth += 1
            spent[depth] = cost
        return best
