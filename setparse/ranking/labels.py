"""Chooses each word's label among those that the rules for its arc allow."""

from array import array
from collections.abc import Callable
from math import exp

from setparse.engine.code import MarkCode, integers, zeros
from setparse.engine.constants import NO_GOVERNOR, NO_MATCH
from setparse.engine.once import RoleAssigner
from setparse.learning.hashing import Templates
from setparse.ranking.easy_first import EasyFirstParser
from setparse.ranking.facts import bucket
from setparse.ranking.layout import (
    ABOVE_ROW,
    AGREE_ATOM,
    DEPENDENT_ROW,
    DISTANCE_ATOM,
    FIRST_LABEL_ATOM,
    GIVEN_ATOM,
    GOVERNOR_ROW,
    LABEL_BITS,
    RELAY_ROW,
    RULE_ATOM,
    SIBLING_ROW,
    SIBLING_SIDE_ATOM,
    SIDE_ATOM,
    SOURCE_ROW,
)

# The score of a label that the weights do not know: it loses to any that they do.
UNKNOWN_SCORE = -1000.0
# A smaller gradient is not worth a step.
LEAST_GRADIENT = 0.02
NO_SIBLING, SIBLING_LEFT, SIBLING_RIGHT = range(3)
DEEP_NESTING = 8


class LabelChooser:
    """A softmax classifier that labels the finished tree, word by word.

    `seen_rules` says which rules made an arc in training. Any other rule decides its own label.
    """

    def __init__(
        self,
        easy_first: EasyFirstParser,
        roles: RoleAssigner,
        templates: Templates,
        choices: list[int],
        seen_rules: list[bool],
    ) -> None:
        self.easy_first = easy_first
        self.partial = easy_first.partial
        self.program = easy_first.program
        self.candidates = easy_first.candidates
        self.scorer = easy_first.scorer
        self.roles = roles
        self.labeller = labeller = roles.labeller
        self.templates = templates
        # By label: its place among a feature's weights, or -1 if the weights do not know it.
        self.choices = integers(choices)
        self.seen_rules = integers(seen_rules)
        self.allowed = zeros(len(choices))
        self.count = 0
        self.scores = array("d", [0.0] * len(choices))
        # Another scorer may set these for each sentence, by word and then by choice.
        self.outside_scores = array("d")
        # By word: the labels that its dependents have got so far, as bits.
        self.given = zeros(len(labeller.label) + 1)
        # While training: each word's right label, or -1 where its head is wrong.
        self.wanted = zeros(len(labeller.label))
        # By word: the MARK and match that were scored for its arc. Settling a relay replaces them.
        self.arc_mark = zeros(len(labeller.label))
        self.arc_match = zeros(len(labeller.label))
        # What the arcs from a word up to its function's source allow, and who gives each label.
        # They are kept only below DEEP_NESTING phrases, where walking up would be quadratic.
        self.allowed_above: dict[int, tuple[list[int], bool]] = {}
        self.givers_above: dict[tuple[int, int], int] = {}
        # If set, it is called with each word whose label the weights choose.
        self.observer: Callable[[int], None] | None = None

    def run(self) -> None:
        """Replaces the labels that the rules alone gave with the best-scoring allowed ones."""
        partial, labeller = self.partial, self.labeller
        size = partial.matrix.size
        self._forget()
        for token in range(size + 1):
            self.given[token] = 0
        for token in range(size):
            self.arc_mark[token], self.arc_match[token] = partial.mark[token], partial.match[token]
        for token in range(size):
            if partial.mark[token] < 0:
                continue
            source = self._allow(token)
            if self.count > 1:
                self._choose(token)
            elif self.count == 1:
                labeller.label[token] = self.allowed[0]
            label = labeller.label[token]
            self.given[self._head(source)] |= (
                1 << self.easy_first.facts.label_codes[label] % LABEL_BITS
            )
            if labeller.relay[token]:
                self._settle_relay(token, label)
            labeller.giver[token] = self.giver(token, label)
        self.roles.settle()
        for token, _, _, _ in self.roles.displaced:
            labeller.giver[token] = self.giver(token, labeller.label[token])
        for token in range(size):
            partial.mark[token], partial.match[token] = self.arc_mark[token], self.arc_match[token]
        self._forget()

    def _forget(self) -> None:
        self.allowed_above.clear()
        self.givers_above.clear()

    def _is_deep(self, token: int) -> bool:
        depth = 0
        while self.labeller.receives[token] and depth < DEEP_NESTING:
            token, depth = self.partial.head[token], depth + 1
        return depth == DEEP_NESTING

    def _head(self, token: int) -> int:
        head = self.partial.head[token]
        return head if head >= 0 else self.partial.matrix.size

    def _allow(self, token: int) -> int:
        """Lists a word's possible labels in `allowed`, and returns its function's source."""
        partial, labeller = self.partial, self.labeller
        self.count = 0
        if self.program.phrase_relay[partial.group[token]]:
            for other in range(partial.low[token], partial.high[token] + 1):
                inside = partial.member[other] != 0 and partial.head[other] == token
                if inside and self._allow_arc(other, True):
                    break
        elif labeller.relay[token]:
            self._add(labeller.relay[token])
        else:
            settled = self._allow_deep(token) if self._is_deep(token) else self._allow_path(token)
            if not settled and (self.count == 0 or labeller.receives[token]):
                self._add(labeller.default_label(token))
        return self.labeller.source(token)

    def _allow_path(self, token: int) -> bool:
        """As `_allow_arc`, for each arc from a word up to its function's source."""
        settled = self._allow_arc(token, False)
        while self.labeller.receives[token] and not settled:
            token = self.partial.head[token]
            settled = self._allow_arc(token, False)
        return settled

    def _allow_deep(self, token: int) -> bool:
        """As `_allow_path`, but each word's answer is kept for the words below it."""
        path = []
        while token not in self.allowed_above and self._is_deep(token):
            path.append(token)
            token = self.partial.head[token]
        if token in self.allowed_above:
            labels, settled = self.allowed_above[token]
        else:
            settled = self._allow_path(token)
            labels = self._take_allowed([])
        for token in reversed(path):
            if self._allow_arc(token, False):
                labels, settled = self._take_allowed([]), True
            elif settled:
                self.count = 0
            else:
                labels = self._take_allowed(labels)
            self.allowed_above[token] = labels, settled
        for label in labels:
            self._add(label)
        return settled

    def _take_allowed(self, more: list[int]) -> list[int]:
        """Empties `allowed`, and returns its labels followed by any others in `more`."""
        for label in more:
            self._add(label)
        labels = [self.allowed[index] for index in range(self.count)]
        self.count = 0
        return labels

    def _allow_arc(self, token: int, phrases: bool) -> bool:
        """Allows the labels of an arc's candidates. Returns True if its own rule alone decides."""
        partial, candidates = self.partial, self.candidates
        if partial.mark[token] < 0:
            return False
        mark = self.program.marks[partial.mark[token]]
        decides = mark.prob >= self.program.overruling_prob or not self.seen_rules[mark.rule]
        if decides and (phrases or partial.label[token]):
            self.count = 0
            self._allow_mark(mark, phrases)
            return True
        candidates.gather(token, self._head(token))
        joining = partial.member[token] != 0 and self.labeller.receives[token] != 0
        for index in range(candidates.found_count):
            arc = candidates.found[index]
            mark = self.program.marks[candidates.mark[arc]]
            if self._may_label(arc, mark, joining, phrases):
                self._allow_mark(mark, phrases)
        return False

    def _allow_mark(self, mark: MarkCode, phrases: bool) -> None:
        if phrases:
            self._add(self.program.phrase_relay[mark.phrase])
            return
        for index in range(len(mark.labels)):
            self._add(mark.labels[index])

    def _add(self, label: int) -> None:
        for index in range(self.count):
            if self.allowed[index] == label:
                return
        if label:
            self.allowed[self.count] = label
            self.count += 1

    def _choose(self, token: int) -> None:
        scorer = self.scorer
        width = len(self.outside_scores) // self.partial.matrix.size
        if not width:
            self._fill_atoms(token)
            scorer.extract(self.templates)
        best = -1
        for index in range(self.count):
            choice = self.choices[self.allowed[index]]
            if choice < 0:
                self.scores[index] = UNKNOWN_SCORE
            elif width:
                self.scores[index] = self.outside_scores[token * width + choice]
            else:
                self.scores[index] = scorer.score(choice)
            if best < 0 or self.scores[index] > self.scores[best]:
                best = index
        self.labeller.label[token] = self.allowed[best]
        if self.program.label_role[self.allowed[best]]:
            for index in range(self.count):
                self.roles.offer(token, self.allowed[index], self.scores[index])
        if self.observer is not None:
            self.observer(token)
        if scorer.learning:
            self._learn(self.wanted[token], self.scores[best])

    def _learn(self, wanted: int, highest: float) -> None:
        total = 0.0
        possible = False
        for index in range(self.count):
            self.scores[index] = exp(self.scores[index] - highest)
            total += self.scores[index]
            possible = possible or self.allowed[index] == wanted
        for index in range(self.count if possible else 0):
            gradient = (1.0 if self.allowed[index] == wanted else 0.0) - self.scores[index] / total
            if abs(gradient) > LEAST_GRADIENT:
                self.scorer.learn(self.choices[self.allowed[index]], gradient)

    def _fill_atoms(self, token: int) -> None:
        """Gives the scorer the atoms for a word's label."""
        scorer, facts, partial = self.scorer, self.easy_first.facts, self.partial
        size = partial.matrix.size
        source = self.labeller.source(token)
        governor = self._head(source)
        sibling = size + 1
        if governor < size:
            for other in range(partial.low[governor], partial.high[governor] + 1):
                beside = other != source and partial.head[other] == governor
                if beside and facts.same_case(other, token):
                    sibling = other
        above = self._head(governor) if governor < size else size + 1
        scorer.fill_row(DEPENDENT_ROW, facts.rows, token)
        scorer.fill_row(GOVERNOR_ROW, facts.rows, governor)
        scorer.fill_row(RELAY_ROW, facts.rows, self._head(token) if source != token else size + 1)
        scorer.fill_row(SOURCE_ROW, facts.rows, source if source != token else size + 1)
        scorer.fill_row(ABOVE_ROW, facts.rows, above)
        scorer.fill_row(SIBLING_ROW, facts.rows, sibling)
        scorer.atoms[SIDE_ATOM] = token < governor
        scorer.atoms[DISTANCE_ATOM] = bucket(abs(governor - source)) if governor < size else 0
        scorer.atoms[AGREE_ATOM] = self.easy_first.agreement(token, governor)
        scorer.atoms[GIVEN_ATOM] = self.given[governor]
        scorer.atoms[FIRST_LABEL_ATOM] = facts.label_codes[self.labeller.label[token]]
        scorer.atoms[SIBLING_SIDE_ATOM] = (
            NO_SIBLING if sibling > size else SIBLING_LEFT if sibling < token else SIBLING_RIGHT
        )
        scorer.atoms[RULE_ATOM] = 0
        if partial.mark[source] >= 0:
            mark = self.program.marks[partial.mark[source]]
            scorer.atoms[RULE_ATOM] = facts.rule_codes[mark.rule]

    def _settle_relay(self, token: int, label: int) -> None:
        """Makes a word's phrase fit its label: say, an apposition in place of a coordination."""
        partial, program = self.partial, self.program
        if program.phrase_relay[partial.group[token]] in (0, label):
            return
        for other in range(partial.low[token], partial.high[token] + 1):
            if partial.member[other] and partial.head[other] == token:
                self.candidates.gather(other, token)
                for index in range(self.candidates.found_count):
                    arc = self.candidates.found[index]
                    mark = program.marks[self.candidates.mark[arc]]
                    if self.candidates.joining[arc] and program.phrase_relay[mark.phrase] == label:
                        partial.group[token] = mark.phrase
                        partial.mark[other] = mark.number
                        partial.match[other] = self.candidates.match[arc]
                        self._forget()

    def giver(self, token: int, label: int) -> int:
        """The match that offers a word a label, or NO_MATCH if only a default does."""
        partial, labeller = self.partial, self.labeller
        if self.program.phrase_relay[partial.group[token]]:
            for other in range(partial.low[token], partial.high[token] + 1):
                if partial.member[other] and partial.head[other] == token:
                    match = self._arc_giver(other, label, True)
                    if match != NO_MATCH:
                        return match
            return NO_MATCH
        if labeller.relay[token]:
            return labeller.giver[token]
        if self._is_deep(token):
            return self._deep_giver(token, label)
        match = self._arc_giver(token, label, False)
        while match == NO_MATCH and labeller.receives[token]:
            token = partial.head[token]
            match = self._arc_giver(token, label, False)
        return match

    def _deep_giver(self, token: int, label: int) -> int:
        """The first `_arc_giver` from a word upwards. It is kept for all the words on the way."""
        path, match = [], NO_MATCH
        while match == NO_MATCH and token >= 0:
            if (token, label) in self.givers_above:
                match = self.givers_above[token, label]
                break
            path.append(token)
            match = self._arc_giver(token, label, False)
            token = self.partial.head[token] if self.labeller.receives[token] else -1
        for token in path:
            self.givers_above[token, label] = match
        return match

    def _arc_giver(self, token: int, label: int, phrases: bool) -> int:
        """The match of a word's arc if it gives the label, else the first in rank that does."""
        partial, candidates = self.partial, self.candidates
        if partial.mark[token] < 0:
            return NO_MATCH
        if self._gives(self.program.marks[partial.mark[token]], label, phrases):
            return partial.match[token]
        candidates.gather(token, self._head(token))
        joining = partial.member[token] != 0 and self.labeller.receives[token] != 0
        best = -1
        for index in range(candidates.found_count):
            arc = candidates.found[index]
            mark = self.program.marks[candidates.mark[arc]]
            offers = self._may_label(arc, mark, joining, phrases)
            if offers and self._gives(mark, label, phrases) and candidates.outranks(arc, best):
                best = arc
        return candidates.match[best] if best >= 0 else NO_MATCH

    def _may_label(self, arc: int, mark: MarkCode, joining: bool, phrases: bool) -> bool:
        """Whether a candidate is of the wanted kind, and its labels are for this arc."""
        labels_arc = phrases or not self.candidates.member[arc] or mark.governor == NO_GOVERNOR
        return labels_arc and (self.candidates.joining[arc] != 0) == joining

    def _gives(self, mark: MarkCode, label: int, phrases: bool) -> bool:
        if phrases:
            return self.program.phrase_relay[mark.phrase] == label
        index = 0
        while index < len(mark.labels) and mark.labels[index] != label:
            index += 1
        return index < len(mark.labels)
