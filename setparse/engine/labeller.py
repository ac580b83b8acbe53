"""Labels the finished tree, and hands it over as a HybridTree.

A preposition or a coordinating conjunction may relay its function: it gets a label of its own, and
the words below it get the function that the whole phrase has.
"""

from setparse.engine.code import zeros
from setparse.engine.constants import NO_MATCH
from setparse.engine.partial_tree import PartialTree
from setparse.sentence import Sentence
from setparse.trees.hybrid import FALLBACK, HybridTree


class Labeller:
    """Works out each token's final label from the MARKs that built the tree."""

    def __init__(self, partial: PartialTree, capacity: int) -> None:
        self.partial = partial
        self.program = partial.program
        # By token: the label with which it relays; whether it receives its head's function.
        self.relay = zeros(capacity)
        self.receives = zeros(capacity)
        self.label = zeros(capacity)
        # By token: the match that gave its label, or NO_MATCH for a default.
        self.giver = zeros(capacity)

    def label_by_rules(self) -> None:
        """Gives each token its relay label, else its own or inherited one, else the default."""
        partial, program = self.partial, self.program
        size = partial.matrix.size
        for token in range(size):
            self.relay[token] = program.phrase_relay[partial.group[token]]
            self.giver[token] = NO_MATCH
        for token in range(size):
            head = partial.head[token]
            self.receives[token] = False
            if partial.member[token]:
                self.receives[token] = program.phrase_relay[partial.group[head]] != 0
                if self.receives[token]:
                    self.giver[head] = partial.match[token]
            elif partial.mark[token] >= 0:
                mark = program.marks[partial.mark[token]]
                if mark.relay and not program.phrase_relay[partial.group[head]]:
                    self.receives[token] = True
                    self.relay[head] = mark.relay
                    self.giver[head] = partial.match[token]
        for token in range(size):
            source = token
            while partial.label[source] == 0 and self.receives[source]:
                source = partial.head[source]
            label = self.relay[token] or partial.label[source]
            self.label[token] = label or self.default_label(token)
            if label and not self.relay[token]:
                self.giver[token] = partial.match[source]

    def source(self, token: int) -> int:
        """The word whose arc carries this word's function: itself, or one that relays to it."""
        while self.receives[token]:
            token = self.partial.head[token]
        return token

    def default_label(self, token: int) -> int:
        """Returns the first default label whose condition the token meets, or 0."""
        program = self.program
        for index in range(len(program.default_conditions)):
            if self.partial.matrix.holds(token, program.default_conditions[index]):
                return program.default_labels[index]
        return 0

    def _suffix(self, token: int) -> int:
        """The number of the suffix, such as _Co, that a token's label gets from its group."""
        partial = self.partial
        if self.relay[token] and not partial.group[token]:
            return 0
        while self.receives[token] and not partial.member[token]:
            token = partial.head[token]
        if not partial.member[token]:
            return 0
        return self.program.phrase_suffix[partial.group[partial.head[token]]]

    def tree(self, sentence: Sentence) -> HybridTree:
        """Returns the labelled tree, with names in place of numbers."""
        partial, program = self.partial, self.program
        heads, labels, rules, members = [], [], [], []
        groups, wrappers = {}, {}
        open_groups = set()
        for token in range(partial.matrix.size):
            heads.append(partial.head[token])
            names = program.suffixed_labels[self._suffix(token)]
            labels.append(names[self.label[token]])
            members.append(partial.member[token] != 0)
            if partial.mark[token] < 0:
                rules.append(FALLBACK)
            else:
                mark = program.marks[partial.mark[token]]
                rules.append(program.rule_names[mark.rule])
            if partial.group[token]:
                groups[token] = program.phrase_names[partial.group[token]]
                if program.phrase_open[partial.group[token]]:
                    open_groups.add(token)
            if partial.wrapper[token]:
                wrappers[token] = program.phrase_names[partial.wrapper[token]]
        givers = self._label_rules()
        return HybridTree(
            sentence, heads, labels, rules, members, groups, wrappers, open_groups, givers
        )

    def _label_rules(self) -> dict[int, str]:
        """The rule that gave each word's label, where it is not the one that made the arc."""
        partial, program = self.partial, self.program
        names = {}
        for token in range(partial.matrix.size):
            giver = self.giver[token]
            if giver >= 0 and giver != partial.match[token]:
                code = program.rules[partial.matches.rule[giver]]
                mark = program.marks[partial.mark[token]] if partial.mark[token] >= 0 else None
                if mark is None or mark.rule != code.rule:
                    names[token] = program.rule_names[code.rule]
        return names
