"""A conditional random field (CRF) over a sentence's readings, searched with a beam.

See Lafferty, McCallum and Pereira (2001), "Conditional Random Fields: Probabilistic Models for
Segmenting and Labeling Sequence Data".

A state is what a path remembers: its last two readings, and the last of each role in the clause. An
edge leads from a state, through one reading of the next word, to another state. There are too many
states for an exact search, so forward-backward runs over the best BEAM at each word.

Words and readings are counted from 1; row 0 stands for none. `layout` describes the rows.
"""

from array import array
from math import exp

from setparse.engine.code import zeros
from setparse.tagging.atoms import AtomFiller
from setparse.tagging.layout import (
    ADPOSITION,
    CASE,
    CASE_BITS,
    CASES_SEEN,
    CLAUSE,
    COORDINATOR_BIT,
    FINITE,
    GEN_BIT,
    HAS_FINITE,
    HAS_SUBJECT,
    LAST_FINITE,
    LAST_GOVERNOR,
    LAST_HEAD,
    LAST_NOMINAL,
    LAST_OPENER,
    LAST_SUBJECT,
    LAST_VERB,
    NOMINAL,
    NOMINATIVE,
    OBJECT_CASE,
    OPENER,
    PREVIOUS,
    REFLEXIVE_BIT,
    ROLE,
    ROW,
    SECOND,
    STATE,
    TAG,
    VALUES,
    VERB,
)
from setparse.tagging.scorer import NGramCounts, ScaledTemplates, TagScorer

BEAM = 12
# A reading this far behind on the words alone is not worth scoring against each history.
HOPELESS = 7.0
# An edge this far behind the word's best is dropped, and a state with less than this share of it.
HOPELESS_EDGE = 16.0
LEAST_FORWARD = 0.002
LOWEST_SCORE = -1e30
# Training passes over a reading with a smaller gradient, and an edge with a smaller probability.
LEAST_GRADIENT = 0.003
LEAST_EDGE = 0.001
# Among readings of one tag, this makes the likeliest win.
TIE_BREAK = 1.001


class Crf:
    """The search over one sentence at a time: `load` it, then `choose` or `learn`.

    `word_templates` score a reading by the words around it, and `history_templates` by a state.
    """

    def __init__(
        self,
        scorer: TagScorer,
        word_templates: ScaledTemplates,
        history_templates: ScaledTemplates,
        counts: NGramCounts,
    ) -> None:
        self.scorer = scorer
        self.filler = AtomFiller(scorer, counts)
        self.word_templates, self.history_templates = word_templates, history_templates
        self.capacity = 0

    def load(self, words: "array[int]", readings: "array[int]", first: "array[int]") -> None:
        """Takes a sentence: the rows of its words, and those of their readings.

        `first` has each word's first reading, from word 0 to one after the last.
        """
        self.readings, self.first = readings, first
        self.size = len(first) - 2
        if first[self.size + 1] > self.capacity:
            self._allocate(2 * first[self.size + 1])
        self.filler.load(words, readings, first)

    def _allocate(self, capacity: int) -> None:
        """Makes room for so many readings. There are never more words than readings."""
        self.capacity = capacity
        edges = BEAM * capacity
        # By word: its best states (BEAM places each), and its first edge.
        self.beam, self.beam_size = zeros(edges), zeros(capacity)
        self.first_edge = zeros(capacity + 1)
        # By reading: its score on the words alone, and its probability on all paths and on the
        # gold ones.
        self.own_score = _doubles(capacity)
        self.marginal, self.gold_marginal = _doubles(capacity), _doubles(capacity)
        # By edge: the states that it joins, its reading, and exp(score), rescaled.
        self.source, self.target = zeros(edges), zeros(edges)
        self.reading, self.potential = zeros(edges), _doubles(edges)
        # By state: its fields, and the summed potentials of the paths to it and from it.
        self.states = states = zeros(STATE * edges)
        self.forward, self.backward = _doubles(edges), _doubles(edges)
        self.filler.allocate(capacity, states)

    def choose(self, alive: bytes) -> list[int]:
        """Each word's likeliest reading, counted from 0.

        `alive` has a flag for each reading that may be chosen, and must leave every word one.
        """
        self._score_readings(alive)
        self._search(alive)
        chosen = []
        for word in range(1, self.size + 1):
            best, top = self.first[word], 0.0
            for reading in range(self.first[word], self.first[word + 1]):
                if self.marginal[reading] > 0.0:
                    # Readings of one tag count together, and the likeliest stands for them.
                    marginal = TIE_BREAK * self.marginal[reading]
                    for other in range(self.first[word], self.first[word + 1]):
                        if (
                            other != reading
                            and self.readings[other * ROW + TAG]
                            == self.readings[reading * ROW + TAG]
                        ):
                            marginal += self.marginal[other]
                    if marginal > top:
                        best, top = reading, marginal
            chosen.append(best - self.first[word])
        return chosen

    def marginals(self, word: int) -> list[float]:
        """After `choose`, the probability of each reading of a word, counted from 0."""
        return [self.marginal[at] for at in range(self.first[word + 1], self.first[word + 2])]

    def learn(self, alive: bytes, right: bytes) -> None:
        """Takes one gradient step towards the paths through the `right` readings.

        The gradient is the features' expected counts on those paths, less those on all `alive`
        ones.
        """
        self._score_readings(alive)
        self._search(right)
        self._add_edge_gradients(1.0)
        for reading in range(1, self.first[self.size + 1]):
            self.gold_marginal[reading] = self.marginal[reading]
        self._search(alive)
        self._add_edge_gradients(-1.0)
        for word in range(1, self.size + 1):
            self.filler.fill_words(word)
            for reading in range(self.first[word], self.first[word + 1]):
                amount = self.gold_marginal[reading] - self.marginal[reading]
                if abs(amount) > LEAST_GRADIENT:
                    self.filler.fill_reading(word, reading)
                    self.scorer.add_gradient(self.word_templates, amount)
        self.scorer.update()

    def _score_readings(self, alive: bytes) -> None:
        for word in range(1, self.size + 1):
            start, end = self.first[word], self.first[word + 1]
            if end - start > 1:
                self.filler.fill_words(word)
            for reading in range(start, end):
                self.own_score[reading] = 0.0
                if alive[reading] and end - start > 1:
                    self.filler.fill_reading(word, reading)
                    self.own_score[reading] = self.scorer.score(self.word_templates)

    def _search(self, alive: bytes) -> None:
        """Runs forward-backward, which leaves each reading's probability in `marginal`."""
        self.beam[0], self.beam_size[0], self.forward[0] = 0, 1, 1.0
        self.state_count, self.first_edge[1] = 1, 0
        for word in range(1, self.size + 1):
            start = self.state_count
            self._extend(word, alive)
            self._prune(word, start)
        for state in range(self.state_count):
            self.backward[state] = 0.0
        total = 0.0
        for index in range(self.beam_size[self.size]):
            total += self.forward[self.beam[self.size * BEAM + index]]
        for index in range(self.beam_size[self.size]):
            self.backward[self.beam[self.size * BEAM + index]] = 1.0 / total
        for reading in range(self.first[self.size + 1]):
            self.marginal[reading] = 0.0
        for edge in range(self.first_edge[self.size + 1] - 1, -1, -1):
            onward = self.potential[edge] * self.backward[self.target[edge]]
            self.backward[self.source[edge]] += onward
            self.marginal[self.reading[edge]] += onward * self.forward[self.source[edge]]

    def _extend(self, word: int, alive: bytes) -> None:
        """Scores each edge from the last word's beam to a reading, and makes the states reached."""
        edge = self.first_edge[word]
        start, top = self.state_count, LOWEST_SCORE
        least, rivals = top, 0
        for reading in range(self.first[word], self.first[word + 1]):
            if alive[reading]:
                least = max(least, self.own_score[reading] - HOPELESS)
        for reading in range(self.first[word], self.first[word + 1]):
            if alive[reading] and self.own_score[reading] >= least:
                rivals += self.beam_size[word - 1]
        if rivals > 1:
            self.filler.fill_words(word)
        for index in range(self.beam_size[word - 1]):
            state = self.beam[(word - 1) * BEAM + index]
            if rivals > 1:
                self.filler.fill_state(word, state)
            for reading in range(self.first[word], self.first[word + 1]):
                if alive[reading] and self.own_score[reading] >= least:
                    score = self.own_score[reading]
                    if rivals > 1:
                        self.filler.fill_edge(state, reading)
                        score += self.scorer.score(self.history_templates)
                    self.source[edge], self.reading[edge] = state, reading
                    self.potential[edge] = score
                    top = max(top, score)
                    edge += 1
        self.first_edge[word + 1] = edge
        for edge in range(self.first_edge[word], self.first_edge[word + 1]):
            score = self.potential[edge] - top
            self.potential[edge] = self.target[edge] = 0
            if score > -HOPELESS_EDGE:
                self.potential[edge] = exp(score)
                state = self._follow(self.source[edge], self.reading[edge], start)
                self.target[edge] = state
                self.forward[state] += self.forward[self.source[edge]] * self.potential[edge]

    def _follow(self, state: int, reading: int, start: int) -> int:
        """The state that a path reaches from `state` by taking `reading`.

        It is drafted in the first free place. If one of this word's states, which begin at `start`,
        is like it, that one is returned and the draft is dropped.
        """
        draft = self.state_count
        old, new = state * STATE, draft * STATE
        for field in range(LAST_GOVERNOR, STATE):
            self.states[new + field] = self.states[old + field]
        self.states[new + PREVIOUS] = reading
        self.states[new + SECOND] = self.states[old + PREVIOUS]
        self._remember_cases(new, reading)
        self._remember_role(new, reading)
        for other in range(start, draft):
            if self._alike(other * STATE, new):
                return other
        self.forward[draft] = 0.0
        self.state_count += 1
        return draft

    def _remember_cases(self, at: int, reading: int) -> None:
        """Updates a state's head and the cases seen, before its roles are updated."""
        role, values = self.readings[reading * ROW + ROLE], self.readings[reading * ROW + VALUES]
        if role == NOMINAL:
            nominal, governor = self.states[at + LAST_NOMINAL], self.states[at + LAST_GOVERNOR]
            adposition = self.readings[governor * ROW + ROLE] == ADPOSITION
            if adposition and governor > nominal:
                self.states[at + LAST_HEAD] = reading
            elif not values & GEN_BIT:
                self.states[at + LAST_HEAD] = reading
                if not values & REFLEXIVE_BIT:
                    self.states[at + CASES_SEEN] |= values & CASE_BITS
        elif role == OPENER and (
            self.states[at + CLAUSE] & HAS_FINITE or not values & COORDINATOR_BIT
        ):
            self.states[at + CASES_SEEN] = 0

    def _remember_role(self, at: int, reading: int) -> None:
        """Updates the state whose fields start at `at` with a reading's role in the clause."""
        role = self.readings[reading * ROW + ROLE]
        if role == NOMINAL:
            self._remember_nominal(at, reading)
        elif role == ADPOSITION:
            self.states[at + LAST_GOVERNOR] = reading
        elif role == OPENER:
            self.states[at + LAST_OPENER] = reading
            self.states[at + CLAUSE] = 0
        elif role in (VERB, FINITE):
            self.states[at + LAST_GOVERNOR] = self.states[at + LAST_VERB] = reading
            self.states[at + OBJECT_CASE] = 0
        if role == FINITE:
            self.states[at + LAST_FINITE] = reading
            if self.states[at + CLAUSE] & HAS_FINITE:
                # A second finite verb starts a new clause, which has no subject yet.
                self.states[at + CLAUSE] = 0
            self.states[at + CLAUSE] |= HAS_FINITE

    def _remember_nominal(self, at: int, reading: int) -> None:
        """A clause's first nominative is its subject. Another nominal may be the verb's object."""
        self.states[at + LAST_NOMINAL] = reading
        no_adposition = self.states[at + LAST_GOVERNOR] == self.states[at + LAST_VERB]
        if self.readings[reading * ROW + NOMINATIVE] and not self.states[at + CLAUSE] & HAS_SUBJECT:
            self.states[at + LAST_SUBJECT] = reading
            self.states[at + CLAUSE] |= HAS_SUBJECT
        elif no_adposition and not self.states[at + OBJECT_CASE]:
            self.states[at + OBJECT_CASE] = self.readings[reading * ROW + CASE]

    def _alike(self, one: int, other: int) -> bool:
        """Whether to merge two states. Paths that differ only far back would crowd the beam."""
        return (
            self.states[one + PREVIOUS] == self.states[other + PREVIOUS]
            and self.states[one + SECOND] == self.states[other + SECOND]
            and self.states[one + LAST_GOVERNOR] == self.states[other + LAST_GOVERNOR]
            and self.states[one + LAST_NOMINAL] == self.states[other + LAST_NOMINAL]
            and self.states[one + LAST_SUBJECT] == self.states[other + LAST_SUBJECT]
            and self.states[one + CLAUSE] == self.states[other + CLAUSE]
        )

    def _prune(self, word: int, start: int) -> None:
        """Keeps the best states in order, and rescales so that nothing underflows."""
        top = 0.0
        for state in range(start, self.state_count):
            top = max(top, self.forward[state])
        for edge in range(self.first_edge[word], self.first_edge[word + 1]):
            self.potential[edge] /= top
        base, size = word * BEAM, 0
        for state in range(start, self.state_count):
            self.forward[state] /= top
            if self.forward[state] < LEAST_FORWARD:
                continue
            at = size
            while at and self.forward[self.beam[base + at - 1]] < self.forward[state]:
                if at < BEAM:
                    self.beam[base + at] = self.beam[base + at - 1]
                at -= 1
            if at < BEAM:
                self.beam[base + at] = state
                size = min(size + 1, BEAM)
        self.beam_size[word] = size

    def _add_edge_gradients(self, sign: float) -> None:
        for word in range(1, self.size + 1):
            self.filler.fill_words(word)
            for edge in range(self.first_edge[word], self.first_edge[word + 1]):
                state = self.source[edge]
                share = self.forward[state] * self.potential[edge]
                share *= self.backward[self.target[edge]]
                if share > LEAST_EDGE:
                    self.filler.fill_state(word, state)
                    self.filler.fill_edge(state, self.reading[edge])
                    self.scorer.add_gradient(self.history_templates, sign * share)


def _doubles(size: int) -> "array[float]":
    return array("d", [0.0]) * size
