"""A guess at each word's clause, made before any reading is chosen, for the CRF to look ahead by.

A stretch is a run of words that starts at an opener. Each word counts as its likeliest reading.
"""

from array import array

from setparse.engine.code import zeros
from setparse.tagging.layout import (
    ACC_BIT,
    ADPOSITION,
    COORDINATOR_BIT,
    FINITE,
    GEN_BIT,
    LIKELY,
    NO_ROLE,
    NOM_BIT,
    NOMINAL,
    OPENER,
    REFLEXIVE_BIT,
    ROLE,
    ROW,
    VALUES,
    VERB,
)

# In the search for the nearest finite verb, crossing an opener counts as so many words.
PAST_COORDINATOR, PAST_OPENER, NO_VERB = 100, 10_000, 1 << 29
# The bits of `earlier` and `later`: a nominal that must be a subject, or an object, or is either.
SUBJECT, OBJECT, EITHER = 1, 2, 4


class Clauses:
    """Facts of a sentence's words, each an array by word. A word that is named may be 0, for none.

    `predicate` is the nearest finite verb, and `side` says where it is and what lies between.
    `main_verb` is the last verb of its stretch, and `reflexive` whether that has a reflexive
    clitic. `noun` is the nominal that the word could modify. `earlier` and `later` say which
    arguments the word's own stretch has on each side of it.
    """

    def __init__(self) -> None:
        self.capacity = 0

    def load(self, words: "array[int]", readings: "array[int]", first: "array[int]") -> None:
        """Works out the facts of a sentence, which is given as to `Crf.load`."""
        self.words, self.readings, self.first = words, readings, first
        self.size = len(first) - 2
        if self.size + 2 > self.capacity:
            size = self.capacity = 2 * self.size + 2
            self.predicate, self.side, self.main_verb = zeros(size), zeros(size), zeros(size)
            self.reflexive, self.noun, self.earlier = zeros(size), zeros(size), zeros(size)
            self.later, self.argument, self.distance = zeros(size), zeros(size), zeros(size)
            self.last_verb, self.clitic = zeros(size), zeros(size)
        self._look_back()
        self._look_ahead()
        for word in range(1, self.size + 1):
            verb = self.predicate[word]
            self.main_verb[word] = self.last_verb[verb]
            self.reflexive[word] = self.clitic[verb]

    def _look_back(self) -> None:
        verb, distance, arguments, clitic, governed = 0, NO_VERB, 0, 0, False
        for word in range(1, self.size + 1):
            role, likely = self._role(word), self.words[word * ROW + LIKELY]
            if role == OPENER:
                arguments = clitic = 0
            distance = 0 if role == FINITE else min(distance + self._step(word), NO_VERB)
            verb = word if role == FINITE else verb
            self.predicate[word], self.distance[word] = verb, distance
            self.earlier[word], self.argument[word] = arguments, 0
            if self.readings[self.first[word] * ROW + VALUES] & REFLEXIVE_BIT:
                clitic |= OBJECT if likely & ACC_BIT else EITHER
            elif role == NOMINAL and not governed:
                self.argument[word] = _argument(likely)
            if role == NOMINAL:
                # What follows a nominal, and could be a genitive, most likely is one.
                governed = word < self.size and self.words[(word + 1) * ROW + LIKELY] & GEN_BIT != 0
            elif role != NO_ROLE:
                governed = role == ADPOSITION
            arguments |= self.argument[word]
            self.clitic[word] = clitic

    def _look_ahead(self) -> None:
        verb, distance, arguments, noun, last_verb, clitic = 0, NO_VERB, 0, 0, 0, 0
        for word in range(self.size, 0, -1):
            role = self._role(word)
            distance = 0 if role == FINITE else distance
            verb = word if role == FINITE else verb
            if distance < self.distance[word]:
                self.predicate[word], self.distance[word] = verb, distance
            crossed = (self.distance[word] >= PAST_COORDINATOR) + (
                self.distance[word] >= PAST_OPENER
            )
            self.side[word] = 2 * crossed + (self.predicate[word] > word)
            if not last_verb and role in (VERB, FINITE):
                last_verb = word
            clitic |= self.clitic[word]
            self.later[word], self.noun[word] = arguments, noun
            self.last_verb[word], self.clitic[word] = last_verb, clitic
            arguments |= self.argument[word]
            if role != NO_ROLE:
                noun = word if role == NOMINAL else 0
            if role == OPENER:
                arguments = last_verb = clitic = 0
            distance = min(distance + self._step(word), NO_VERB)

    def _role(self, word: int) -> int:
        return self.readings[self.first[word] * ROW + ROLE]

    def _step(self, word: int) -> int:
        if self._role(word) != OPENER:
            return 1
        coordinator = self.readings[self.first[word] * ROW + VALUES] & COORDINATOR_BIT
        return PAST_COORDINATOR if coordinator else PAST_OPENER


def _argument(values: int) -> int:
    if values & NOM_BIT:
        return EITHER if values & ACC_BIT else SUBJECT
    return OBJECT if values & ACC_BIT else 0
