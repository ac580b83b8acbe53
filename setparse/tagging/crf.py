"""The sequence model: a conditional random field over the paths that a beam keeps.

A state is what a path remembers: its last two readings, and the last of each role in the clause.
Words and readings are counted from 1; row 0 stands for none.
"""

from array import array
from math import exp

from setparse.engine.code import zeros
from setparse.tagging.scorer import Counts, Scorer

# A reading's role.
NOMINAL, ADPOSITION, VERB, FINITE, OPENER = 1, 2, 3, 4, 5
# Module constants are C variables when compiled, so the other modules get copies.
ROLES = {"nominal": 1, "adposition": 2, "verb": 3, "finite": 4, "opener": 5}
ROW = 20
# A state: previous, second, governor, verb, nominal, subject, finite, opener, clause, object.
STATE = 10
BEAM = 12
# A reading this far behind on the words alone is not worth scoring against each history.
HOPELESS = 7.0


class Crf:
    def __init__(self, scorer: Scorer, counts: Counts) -> None:
        self.scorer, self.counts = scorer, counts
        self.atoms = self.scorer.atoms
        self.split, self.template_count = self.scorer.split, self.scorer.template_count
        self.capacity = 0

    def load(self, words: "array[int]", readings: "array[int]", first: "array[int]") -> None:
        """`first` has each word's first reading, from word 0 to one after the last."""
        self.words, self.readings, self.first = words, readings, first
        self.size = len(first) - 2
        total = first[self.size + 1]
        if total > self.capacity:
            self.capacity = total = 2 * total
            self.word_of, self.verb_before, self.verb_after = (
                zeros(total),
                zeros(total),
                zeros(total),
            )
            self.beam, self.beam_size = zeros(BEAM * total), zeros(total)
            self.first_edge = zeros(total + 1)
            self.states = zeros(STATE * BEAM * total)
            self.source, self.target = zeros(BEAM * total), zeros(BEAM * total)
            self.reading = zeros(BEAM * total)
            self.potential = array("d", bytes(8 * BEAM * total))
            self.forward = array("d", bytes(8 * BEAM * total))
            self.backward = array("d", bytes(8 * BEAM * total))
            self.own_score = array("d", bytes(8 * total))
            self.chance = array("d", bytes(8 * total))
            self.surplus = array("d", bytes(8 * total))
        verb = 0
        for word in range(1, self.size + 1):
            self.verb_before[word] = verb
            verb = word if self.words[word * ROW] else verb
            for reading in range(self.first[word], self.first[word + 1]):
                self.word_of[reading] = word
        verb = 0
        for word in range(self.size, 0, -1):
            self.verb_after[word] = verb
            verb = word if self.words[word * ROW] else verb

    def choose(self, alive: bytes) -> list[int]:
        """Each word's likeliest reading, from 0. `alive` must leave every word one."""
        self._score_readings(alive)
        self._search(alive)
        chosen = []
        for word in range(1, self.size + 1):
            best, top = self.first[word], 0.0
            for reading in range(self.first[word], self.first[word + 1]):
                if self.chance[reading] > 0.0:
                    # Readings of one tag count together, and the likeliest stands for them.
                    chance = 1.001 * self.chance[reading]
                    for other in range(self.first[word], self.first[word + 1]):
                        if (
                            other != reading
                            and self.readings[other * ROW] == self.readings[reading * ROW]
                        ):
                            chance += self.chance[other]
                    if chance > top:
                        best, top = reading, chance
            chosen.append(best - self.first[word])
        return chosen

    def chances(self, word: int) -> list[float]:
        """After `choose`, the probability of each reading of a word, counted from 0."""
        return [self.chance[at] for at in range(self.first[word + 1], self.first[word + 2])]

    def learn(self, alive: bytes, right: bytes, corpus: int) -> None:
        """One step towards the paths through the `right` readings."""
        self.scorer.own = (1 + corpus) * (self.scorer.mask + 1)
        self._score_readings(alive)
        self._search(right)
        self._credit_edges(1.0)
        for reading in range(1, self.first[self.size + 1]):
            self.surplus[reading] = self.chance[reading]
        self._search(alive)
        self._credit_edges(-1.0)
        for word in range(1, self.size + 1):
            self._show_words(word)
            for reading in range(self.first[word], self.first[word + 1]):
                amount = self.surplus[reading] - self.chance[reading]
                if abs(amount) > 0.003:
                    self._show_reading(word, reading)
                    self.scorer.credit(0, self.split, amount)
        self.scorer.update()

    def _score_readings(self, alive: bytes) -> None:
        for word in range(1, self.size + 1):
            start, end = self.first[word], self.first[word + 1]
            if end - start > 1:
                self._show_words(word)
            for reading in range(start, end):
                self.own_score[reading] = 0.0
                if alive[reading] and end - start > 1:
                    self._show_reading(word, reading)
                    self.own_score[reading] = self.scorer.score(0, self.split)

    def _search(self, alive: bytes) -> None:
        """Leaves each reading's probability in `chance`."""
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
            self.chance[reading] = 0.0
        for edge in range(self.first_edge[self.size + 1] - 1, -1, -1):
            onward = self.potential[edge] * self.backward[self.target[edge]]
            self.backward[self.source[edge]] += onward
            self.chance[self.reading[edge]] += onward * self.forward[self.source[edge]]

    def _extend(self, word: int, alive: bytes) -> None:
        """Scores every way on from the beam, and joins those that remember the same."""
        edge = self.first_edge[word]
        start, top = self.state_count, -1e30
        least, rivals = top, 0
        for reading in range(self.first[word], self.first[word + 1]):
            if alive[reading]:
                least = max(least, self.own_score[reading] - HOPELESS)
        for reading in range(self.first[word], self.first[word + 1]):
            if alive[reading] and self.own_score[reading] >= least:
                rivals += self.beam_size[word - 1]
        if rivals > 1:
            self._show_words(word)
        for index in range(self.beam_size[word - 1]):
            state = self.beam[(word - 1) * BEAM + index]
            if rivals > 1:
                self._show_state(word, state)
            for reading in range(self.first[word], self.first[word + 1]):
                if alive[reading] and self.own_score[reading] >= least:
                    score = self.own_score[reading]
                    if rivals > 1:
                        self._show_edge(state, reading)
                        score += self.scorer.score(self.split, self.template_count)
                    self.source[edge], self.reading[edge] = state, reading
                    self.potential[edge] = score
                    top = max(top, score)
                    edge += 1
        self.first_edge[word + 1] = edge
        for edge in range(self.first_edge[word], self.first_edge[word + 1]):
            score = self.potential[edge] - top
            self.potential[edge] = self.target[edge] = 0
            if score > -16.0:
                self.potential[edge] = exp(score)
                state = self._follow(self.source[edge], self.reading[edge], start)
                self.target[edge] = state
                self.forward[state] += self.forward[self.source[edge]] * self.potential[edge]

    def _follow(self, state: int, reading: int, start: int) -> int:
        old, new = state * STATE, self.state_count * STATE
        for field in range(2, STATE):
            self.states[new + field] = self.states[old + field]
        self.states[new], self.states[new + 1] = reading, self.states[old]
        role, clause = self.readings[reading * ROW + 1], self.states[old + 8]
        # The clause's bits: 1 once it has a subject, 2 once it has a finite verb.
        if role == NOMINAL:
            self.states[new + 4] = reading
            if self.readings[reading * ROW + 6] and not clause & 1:
                self.states[new + 5], clause = reading, clause | 1
            elif self.states[old + 2] == self.states[old + 3] and not self.states[old + 9]:
                self.states[new + 9] = self.readings[reading * ROW + 2]
        elif role == ADPOSITION:
            self.states[new + 2] = reading
        elif role == OPENER:
            self.states[new + 7], clause = reading, 0
        elif role >= VERB:
            self.states[new + 2] = self.states[new + 3] = reading
            self.states[new + 9] = 0
            if role == FINITE:
                self.states[new + 6], clause = reading, 2 if clause & 2 else clause | 2
        self.states[new + 8] = clause
        for other in range(start, self.state_count):
            old = other * STATE
            if self.states[old] == reading and self._alike(old, new):
                return other
        self.forward[self.state_count] = 0.0
        self.state_count += 1
        return self.state_count - 1

    def _alike(self, one: int, other: int) -> bool:
        """Paths that differ only far back are joined, or they would crowd the beam."""
        return (
            self.states[one + 1] == self.states[other + 1]
            and self.states[one + 2] == self.states[other + 2]
            and self.states[one + 4] == self.states[other + 4]
            and self.states[one + 5] == self.states[other + 5]
            and self.states[one + 8] == self.states[other + 8]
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
            if self.forward[state] < 0.002:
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

    def _credit_edges(self, sign: float) -> None:
        for word in range(1, self.size + 1):
            self._show_words(word)
            for edge in range(self.first_edge[word], self.first_edge[word + 1]):
                state = self.source[edge]
                share = self.forward[state] * self.potential[edge]
                share *= self.backward[self.target[edge]]
                if share > 0.001:
                    self._show_state(word, state)
                    self._show_edge(state, self.reading[edge])
                    self.scorer.credit(self.split, self.template_count, sign * share)

    def _show_words(self, word: int) -> None:
        for place in range(8):
            other = word + place - 2
            if place >= 6:
                other = self.verb_before[word] if place == 6 else self.verb_after[word]
            if not 0 < other <= self.size:
                other = 0
            for column in range(ROW):
                self.atoms[(10 + place) * ROW + column] = self.words[other * ROW + column]

    def _show(self, place: int, reading: int) -> None:
        for column in range(ROW):
            self.atoms[place * ROW + column] = self.readings[reading * ROW + column]

    def _show_reading(self, word: int, reading: int) -> None:
        self._show(1, reading)
        self.atoms[14] = self._best_agreement(reading, word + 1)
        self.atoms[15] = self._best_agreement(reading, word + 2)
        verb = self.verb_after[word]
        self.atoms[16] = self._agreement(reading, self.first[verb]) + 81 * (verb == word + 1)
        self.atoms[17] = self.counts.get(0, 0, self.atoms[ROW]) // 2

    def _show_state(self, word: int, state: int) -> None:
        at = state * STATE
        for field in range(8):
            self._show(2 + field, self.states[at + field])
        self.atoms[7], self.atoms[8] = self.states[at + 8], self.states[at + 9]
        self.atoms[9] = min(word - self.word_of[self.states[at + 2]], 5)
        self.atoms[18] = self.states[at + 4] > self.states[at + 2]
        self.atoms[18] += 2 * (self.states[at + 7] > self.states[at + 2])
        self.previous_count = self.counts.get(0, 0, self.atoms[2 * ROW])
        self.pair_count = self.counts.get(0, self.atoms[3 * ROW], self.atoms[2 * ROW])

    def _show_edge(self, state: int, reading: int) -> None:
        at = state * STATE
        self._show(1, reading)
        self.atoms[2] = self._agreement(reading, self.states[at])
        self.atoms[3] = self._agreement(reading, self.states[at + 1])
        for field in range(4, 7):
            self.atoms[field] = self._agreement(reading, self.states[at + field])
        # How much commoner the n-gram is than its parts would make it.
        tag, previous, second = self.atoms[ROW], self.atoms[2 * ROW], self.atoms[3 * ROW]
        bigram = trigram = 0
        if previous and self.previous_count:
            seen = self.counts.get(0, previous, tag)
            expected = self.previous_count + self.counts.get(0, 0, tag) - self.counts.total
            bigram = seen - max(expected, 0)
            if second and seen and self.pair_count:
                expected = self.pair_count + seen - self.previous_count
                trigram = self.counts.get(second, previous, tag) - max(expected, 0)
        self.atoms[10], self.atoms[11] = bigram, trigram
        self.atoms[12], self.atoms[13] = (bigram + 512) // 6, (trigram + 512) // 6

    def _agreement(self, one: int, other: int) -> int:
        """A ternary digit each for case, gender, number and person: absent, different, equal."""
        result = 0
        for column in range(2, 6):
            mine, theirs = self.readings[one * ROW + column], self.readings[other * ROW + column]
            result = 3 * result + (1 + (mine == theirs) if mine and theirs else 0)
        return result

    def _best_agreement(self, reading: int, word: int) -> int:
        best = 0
        if word <= self.size:
            for other in range(self.first[word], self.first[word + 1]):
                best = max(best, self._agreement(reading, other))
        return best
