"""Gives the finished forest its labels, and hands it over as a HybridTree.

A preposition or a coordinating conjunction may relay its function: it gets a label of its own,
and the words below it get the function that the whole phrase has.
"""

from setparse.engine.code import zeros
from setparse.engine.forest import Forest
from setparse.sentence import Sentence
from setparse.trees.hybrid import FALLBACK, HybridTree


class Labeller:
    def __init__(self, forest: Forest, capacity: int) -> None:
        self.forest = forest
        self.program = forest.program
        # By token: the label with which it relays; whether it receives its head's function.
        self.relay = zeros(capacity)
        self.receives = zeros(capacity)
        self.label = zeros(capacity)

    def label_by_rules(self) -> None:
        forest, program = self.forest, self.program
        size = forest.board.size
        for token in range(size):
            self.relay[token] = program.phrase_relay[forest.group[token]]
        for token in range(size):
            head = forest.head[token]
            self.receives[token] = False
            if forest.member[token]:
                self.receives[token] = program.phrase_relay[forest.group[head]] != 0
            elif forest.mark[token] >= 0:
                mark = program.marks[forest.mark[token]]
                if mark.relay and not program.phrase_relay[forest.group[head]]:
                    self.receives[token] = True
                    self.relay[head] = mark.relay
        for token in range(size):
            source = token
            while forest.label[source] == 0 and self.receives[source]:
                source = forest.head[source]
            label = self.relay[token] or forest.label[source]
            self.label[token] = label or self.default_label(token)

    def default_label(self, token: int) -> int:
        program = self.program
        for index in range(len(program.default_conditions)):
            if self.forest.board.holds(token, program.default_conditions[index]):
                return program.default_labels[index]
        return 0

    def _suffix(self, token: int) -> int:
        forest = self.forest
        if self.relay[token] and not forest.group[token]:
            return 0
        while self.receives[token] and not forest.member[token]:
            token = forest.head[token]
        if not forest.member[token]:
            return 0
        return self.program.phrase_suffix[forest.group[forest.head[token]]]

    def tree(self, sentence: Sentence) -> HybridTree:
        forest, program = self.forest, self.program
        heads, labels, rules, members = [], [], [], []
        groups, wrappers = {}, {}
        open_groups = set()
        for token in range(forest.board.size):
            heads.append(forest.head[token])
            names = program.suffixed_labels[self._suffix(token)]
            labels.append(names[self.label[token]])
            members.append(forest.member[token] != 0)
            if forest.mark[token] < 0:
                rules.append(FALLBACK)
            else:
                mark = program.marks[forest.mark[token]]
                rules.append(program.rule_names[mark.rule])
            if forest.group[token]:
                groups[token] = program.phrase_names[forest.group[token]]
                if program.phrase_open[forest.group[token]]:
                    open_groups.add(token)
            if forest.wrapper[token]:
                wrappers[token] = program.phrase_names[forest.wrapper[token]]
        return HybridTree(sentence, heads, labels, rules, members, groups, wrappers, open_groups)
