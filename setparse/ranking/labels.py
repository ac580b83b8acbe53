"""Chooses each word's label among those that the rules for its arc allow."""

from array import array
from math import exp

from setparse.engine.code import MarkCode, integers, zeros
from setparse.engine.labeller import Labeller
from setparse.ranking.easy_first import EasyFirstParser
from setparse.ranking.facts import bucket
from setparse.ranking.scorer import Templates


class LabelChooser:
    def __init__(
        self,
        ranker: EasyFirstParser,
        labeller: Labeller,
        templates: Templates,
        choices: list[int],
        seen_rules: list[bool],
    ) -> None:
        self.ranker = ranker
        self.partial = ranker.partial
        self.program = ranker.program
        self.proposals = ranker.proposals
        self.scorer = ranker.scorer
        self.labeller = labeller
        self.templates = templates
        # By label: its place among a feature's weights, or -1 if the weights do not know it.
        self.choices = integers(choices)
        self.seen_rules = integers(seen_rules)
        self.allowed = zeros(len(choices))
        self.count = 0
        self.scores = array("d", [0.0] * len(choices))
        # By word: the labels that its dependents have got so far, as bits.
        self.given = zeros(len(labeller.label) + 1)
        # While training: each word's right label, or -1 where its head is wrong.
        self.wanted = zeros(len(labeller.label))

    def run(self) -> None:
        """Improves on the labels that the rules alone have given."""
        partial, labeller = self.partial, self.labeller
        size = partial.matrix.size
        for token in range(size + 1):
            self.given[token] = 0
        for token in range(size):
            if partial.mark[token] < 0:
                continue
            source = self._allow(token)
            if self.count > 1:
                self._choose(token)
            elif self.count == 1:
                labeller.label[token] = self.allowed[0]
            label = labeller.label[token]
            self.given[self._head(source)] |= 1 << self.ranker.facts.label_codes[label] % 29
            if labeller.relay[token]:
                self._settle_relay(token, label)
            elif not labeller.receives[token]:
                self._credit(token, label)

    def _head(self, token: int) -> int:
        head = self.partial.head[token]
        return head if head >= 0 else self.partial.matrix.size

    def _source(self, token: int) -> int:
        """The word whose arc carries this word's function."""
        while self.labeller.receives[token]:
            token = self.partial.head[token]
        return token

    def _allow(self, token: int) -> int:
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
            source = token
            settled = self._allow_arc(source, False)
            while labeller.receives[source] and not settled:
                source = partial.head[source]
                settled = self._allow_arc(source, False)
            if not settled and (self.count == 0 or labeller.receives[token]):
                self._add(labeller.default_label(token))
        return self._source(token)

    def _allow_arc(self, token: int, phrases: bool) -> bool:
        """Returns whether the arc's own rule has had the last word."""
        partial, proposals = self.partial, self.proposals
        if partial.mark[token] < 0:
            return False
        mark = self.program.marks[partial.mark[token]]
        decides = mark.prob >= self.program.overruling_prob or not self.seen_rules[mark.rule]
        if decides and (phrases or partial.label[token]):
            self.count = 0
            self._allow_mark(mark, phrases)
            return True
        proposals.gather(token, self._head(token))
        joining = partial.member[token] != 0 and self.labeller.receives[token] != 0
        for index in range(proposals.found_count):
            arc = proposals.found[index]
            mark = self.program.marks[proposals.mark[arc]]
            labels_arc = phrases or not proposals.member[arc] or mark.governor == -2
            if (proposals.joining[arc] != 0) == joining and labels_arc:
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
        self._show(token)
        scorer.extract(self.templates)
        best = -1
        for index in range(self.count):
            choice = self.choices[self.allowed[index]]
            self.scores[index] = scorer.score(choice) if choice >= 0 else -1000.0
            if best < 0 or self.scores[index] > self.scores[best]:
                best = index
        self.labeller.label[token] = self.allowed[best]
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
            if abs(gradient) > 0.02:
                self.scorer.learn(self.choices[self.allowed[index]], gradient)

    def _show(self, token: int) -> None:
        """In the order of features.LABEL_PLACES."""
        scorer, facts, partial = self.scorer, self.ranker.facts, self.partial
        size = partial.matrix.size
        source = self._source(token)
        governor = self._head(source)
        sibling = size + 1
        if governor < size:
            for other in range(partial.low[governor], partial.high[governor] + 1):
                beside = other != source and partial.head[other] == governor
                if beside and facts.same_case(other, token):
                    sibling = other
        above = self._head(governor) if governor < size else size + 1
        scorer.show(1, facts.rows, token)
        scorer.show(2, facts.rows, governor)
        scorer.show(3, facts.rows, self._head(token) if source != token else size + 1)
        scorer.show(4, facts.rows, source if source != token else size + 1)
        scorer.show(5, facts.rows, above)
        scorer.show(6, facts.rows, sibling)
        scorer.atoms[1] = token < governor
        scorer.atoms[2] = bucket(abs(governor - source)) if governor < size else 0
        scorer.atoms[3] = self.ranker.likeness(token, governor)
        scorer.atoms[4] = self.given[governor]
        scorer.atoms[5] = facts.label_codes[self.labeller.label[token]]
        scorer.atoms[6] = 0 if sibling > size else 1 if sibling < token else 2
        scorer.atoms[12] = 0
        if partial.mark[source] >= 0:
            mark = self.program.marks[partial.mark[source]]
            scorer.atoms[12] = facts.rule_codes[mark.rule]

    def _settle_relay(self, token: int, label: int) -> None:
        """The label has told, say, an apposition from a coordination."""
        partial, program = self.partial, self.program
        if program.phrase_relay[partial.group[token]] in (0, label):
            return
        for other in range(partial.low[token], partial.high[token] + 1):
            if partial.member[other] and partial.head[other] == token:
                self.proposals.gather(other, token)
                for index in range(self.proposals.found_count):
                    arc = self.proposals.found[index]
                    mark = program.marks[self.proposals.mark[arc]]
                    if self.proposals.joining[arc] and program.phrase_relay[mark.phrase] == label:
                        partial.group[token] = mark.phrase
                        partial.mark[other] = mark.number
                        partial.match[other] = self.proposals.match[arc]

    def _credit(self, token: int, label: int) -> None:
        """Names the strongest rule that gives both the arc and the label."""
        partial, proposals = self.partial, self.proposals
        mark = self.program.marks[partial.mark[token]]
        overrules = mark.prob >= self.program.overruling_prob
        if overrules or partial.member[token] or self._gives(mark, label):
            return
        proposals.gather(token, self._head(token))
        best = -1
        for index in range(proposals.found_count):
            arc = proposals.found[index]
            stronger = not proposals.member[arc] and proposals.outranks(arc, best)
            if stronger and self._gives(self.program.marks[proposals.mark[arc]], label):
                best = arc
        if best >= 0:
            partial.mark[token] = proposals.mark[best]
            partial.match[token] = proposals.match[best]

    def _gives(self, mark: MarkCode, label: int) -> bool:
        index = 0
        while index < len(mark.labels) and mark.labels[index] != label:
            index += 1
        return index < len(mark.labels)
