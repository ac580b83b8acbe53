"""Fills the atoms from which the tagger's templates make features.

They describe a word's surroundings, one of its readings, and a state of the CRF's search. `layout`
gives each atom's place.
"""

from array import array

from setparse.engine.code import zeros
from setparse.tagging.clauses import Clauses
from setparse.tagging.layout import (
    ACC_BIT,
    AGREE_AFTER_NEXT,
    AGREE_FINITE,
    AGREE_NEXT,
    AGREE_NOMINAL,
    AGREE_PREVIOUS,
    AGREE_SECOND,
    AGREE_SUBJECT,
    AGREE_VERB,
    BIGRAM,
    BIGRAM_BAND,
    CASE,
    CASE_BITS,
    CASES_SEEN,
    CLAUSE,
    CLAUSE_ATOM,
    EARLIER,
    FIT_AFTER_NEXT,
    FIT_FINITE,
    FIT_GOVERNOR,
    FIT_HEAD,
    FIT_NEXT,
    FIT_NOMINAL,
    FIT_NOUN,
    FIT_PREDICATE,
    FIT_PREVIOUS,
    FIT_SECOND,
    FIT_SUBJECT,
    GENDER_BITS,
    GOVERNOR_DISTANCE,
    LAST_FINITE,
    LAST_GOVERNOR,
    LAST_HEAD,
    LAST_NOMINAL,
    LAST_OPENER,
    LAST_SUBJECT,
    LATER,
    MAIN_VERB_ROW,
    NOM_BIT,
    NUMBER_BITS,
    OBJECT_ATOM,
    OBJECT_CASE,
    PERSON,
    PERSON_BITS,
    PREDICATE_ROW,
    PREVIOUS,
    READING_ROW,
    REFLEXIVE,
    REPEATED,
    ROW,
    SECOND,
    SEEN,
    SIDE,
    SINCE_GOVERNOR,
    STATE,
    STATE_ROWS,
    TAG,
    TRIGRAM,
    TRIGRAM_BAND,
    UNIGRAM,
    VALUES,
    VERB_AFTER_ROW,
    VERB_BEFORE_ROW,
    VERBAL,
    WINDOW_ROWS,
    WORDS_BEFORE,
)
from setparse.tagging.scorer import NGramCounts, TagScorer

MAX_DISTANCE = 5
# How many values `_agreement` has: 3 ** 4.
AGREEMENTS = 81
# An n-gram's score is made positive, and then cut into bands.
BAND_OFFSET, BAND_WIDTH = 512, 6


class AtomFiller:
    """Writes a scorer's atoms for the sentence that the CRF has loaded."""

    def __init__(self, scorer: TagScorer, counts: NGramCounts) -> None:
        self.scorer = scorer
        self.atoms = self.scorer.atoms
        self.counts = counts
        self.clauses = Clauses()

    def allocate(self, capacity: int, states: "array[int]") -> None:
        """Makes room for so many readings, and takes the array in which the CRF keeps states."""
        self.states = states
        # By word: the nearest verbs. By reading: its word.
        self.verb_before, self.verb_after = zeros(capacity), zeros(capacity)
        self.word_of = zeros(capacity)

    def load(self, words: "array[int]", readings: "array[int]", first: "array[int]") -> None:
        """Takes a sentence, as `Crf.load` does."""
        self.words, self.readings, self.first = words, readings, first
        self.size = len(first) - 2
        verb = 0
        for word in range(1, self.size + 1):
            self.verb_before[word] = verb
            verb = word if self.words[word * ROW + VERBAL] else verb
            for reading in range(self.first[word], self.first[word + 1]):
                self.word_of[reading] = word
        verb = 0
        for word in range(self.size, 0, -1):
            self.verb_after[word] = verb
            verb = word if self.words[word * ROW + VERBAL] else verb
        self.clauses.load(words, readings, first)

    def fill_words(self, word: int) -> None:
        """Fills the atoms that depend on the words alone."""
        for place in range(WINDOW_ROWS, VERB_BEFORE_ROW):
            other = word - WORDS_BEFORE + place - WINDOW_ROWS
            self._fill_word(place, other if 0 < other <= self.size else 0)
        self._fill_word(VERB_BEFORE_ROW, self.verb_before[word])
        self._fill_word(VERB_AFTER_ROW, self.verb_after[word])
        self._fill_word(PREDICATE_ROW, self.clauses.predicate[word])
        self._fill_word(MAIN_VERB_ROW, self.clauses.main_verb[word])
        self.atoms[SIDE] = self.clauses.side[word]
        self.atoms[REFLEXIVE] = self.clauses.reflexive[word]
        self.atoms[EARLIER] = self.clauses.earlier[word]
        self.atoms[LATER] = self.clauses.later[word]

    def _fill_word(self, place: int, word: int) -> None:
        for column in range(ROW):
            self.atoms[place * ROW + column] = self.words[word * ROW + column]

    def _fill_row(self, place: int, reading: int) -> None:
        for column in range(ROW):
            self.atoms[place * ROW + column] = self.readings[reading * ROW + column]

    def _tag_in(self, place: int) -> int:
        return self.atoms[place * ROW + TAG]

    def fill_reading(self, word: int, reading: int) -> None:
        """Fills the atoms of a reading that need no history."""
        self._fill_row(READING_ROW, reading)
        self.atoms[AGREE_NEXT] = self._best_agreement(reading, word + 1)
        self.atoms[AGREE_AFTER_NEXT] = self._best_agreement(reading, word + 2)
        verb = self.verb_after[word]
        self.atoms[AGREE_VERB] = self._agreement(reading, self.first[verb])
        self.atoms[AGREE_VERB] += AGREEMENTS * (verb == word + 1)
        self.atoms[UNIGRAM] = self.counts.get(0, 0, self._tag_in(READING_ROW)) // 2
        self.atoms[FIT_NEXT] = self._best_fit(reading, word + 1)
        self.atoms[FIT_AFTER_NEXT] = self._best_fit(reading, word + 2)
        self.atoms[FIT_NOUN] = self._best_fit(reading, self.clauses.noun[word])
        self.atoms[FIT_PREDICATE] = self._best_fit(reading, self.clauses.predicate[word])

    def fill_state(self, word: int, state: int) -> None:
        """Fills the atoms of a history, which all the edges from it share."""
        at = state * STATE
        for field in range(LAST_HEAD + 1):
            self._fill_row(STATE_ROWS + field, self.states[at + field])
        self.atoms[CLAUSE_ATOM] = self.states[at + CLAUSE]
        self.atoms[OBJECT_ATOM] = self.states[at + OBJECT_CASE]
        self.atoms[SEEN] = self.states[at + CASES_SEEN] & (NOM_BIT | ACC_BIT)
        governor = self.states[at + LAST_GOVERNOR]
        self.atoms[GOVERNOR_DISTANCE] = min(word - self.word_of[governor], MAX_DISTANCE)
        # Two bits: whether a nominal has come since the governor, and whether an opener has.
        self.atoms[SINCE_GOVERNOR] = self.states[at + LAST_NOMINAL] > governor
        self.atoms[SINCE_GOVERNOR] += 2 * (self.states[at + LAST_OPENER] > governor)
        previous, second = self._tag_in(STATE_ROWS + PREVIOUS), self._tag_in(STATE_ROWS + SECOND)
        self.previous_count = self.counts.get(0, 0, previous)
        self.pair_count = self.counts.get(0, second, previous)

    def fill_edge(self, state: int, reading: int) -> None:
        """Fills the atoms that relate a reading to the history of the last `fill_state`."""
        at = state * STATE
        self._fill_row(READING_ROW, reading)
        self.atoms[AGREE_PREVIOUS] = self._agreement(reading, self.states[at + PREVIOUS])
        self.atoms[AGREE_SECOND] = self._agreement(reading, self.states[at + SECOND])
        self.atoms[AGREE_NOMINAL] = self._agreement(reading, self.states[at + LAST_NOMINAL])
        self.atoms[AGREE_SUBJECT] = self._agreement(reading, self.states[at + LAST_SUBJECT])
        self.atoms[AGREE_FINITE] = self._agreement(reading, self.states[at + LAST_FINITE])
        self.atoms[FIT_PREVIOUS] = self._fit(reading, self.states[at + PREVIOUS])
        self.atoms[FIT_SECOND] = self._fit(reading, self.states[at + SECOND])
        self.atoms[FIT_NOMINAL] = self._fit(reading, self.states[at + LAST_NOMINAL])
        self.atoms[FIT_SUBJECT] = self._fit(reading, self.states[at + LAST_SUBJECT])
        self.atoms[FIT_FINITE] = self._fit(reading, self.states[at + LAST_FINITE])
        self.atoms[FIT_GOVERNOR] = self._fit(reading, self.states[at + LAST_GOVERNOR])
        self.atoms[FIT_HEAD] = self._fit(reading, self.states[at + LAST_HEAD])
        self.atoms[REPEATED] = self.states[at + CASES_SEEN] & self._values(reading) != 0
        # How much commoner the n-gram is than its parts would make it.
        tag = self._tag_in(READING_ROW)
        previous, second = self._tag_in(STATE_ROWS + PREVIOUS), self._tag_in(STATE_ROWS + SECOND)
        bigram = trigram = 0
        if previous and self.previous_count:
            seen = self.counts.get(0, previous, tag)
            expected = self.previous_count + self.counts.get(0, 0, tag) - self.counts.total
            bigram = seen - max(expected, 0)
            if second and seen and self.pair_count:
                expected = self.pair_count + seen - self.previous_count
                trigram = self.counts.get(second, previous, tag) - max(expected, 0)
        self.atoms[BIGRAM], self.atoms[TRIGRAM] = bigram, trigram
        self.atoms[BIGRAM_BAND] = (bigram + BAND_OFFSET) // BAND_WIDTH
        self.atoms[TRIGRAM_BAND] = (trigram + BAND_OFFSET) // BAND_WIDTH

    def _agreement(self, one: int, other: int) -> int:
        """A ternary digit each for case, gender, number and person: absent, different, equal."""
        result = 0
        for column in range(CASE, PERSON + 1):
            mine, theirs = self.readings[one * ROW + column], self.readings[other * ROW + column]
            result = 3 * result + (1 + (mine == theirs) if mine and theirs else 0)
        return result

    def _best_agreement(self, reading: int, word: int) -> int:
        best = 0
        if word <= self.size:
            for other in range(self.first[word], self.first[word + 1]):
                best = max(best, self._agreement(reading, other))
        return best

    def _values(self, reading: int) -> int:
        return self.readings[reading * ROW + VALUES]

    def _fit(self, one: int, other: int) -> int:
        """As `_agreement`, but two sets of values agree if they overlap, and animacy counts."""
        mine, theirs = self._values(one), self._values(other)
        result = 3 * _overlap(mine, theirs, CASE_BITS) + _overlap(mine, theirs, GENDER_BITS)
        result = 3 * result + _overlap(mine, theirs, NUMBER_BITS)
        return 3 * result + _overlap(mine, theirs, PERSON_BITS)

    def _best_fit(self, reading: int, word: int) -> int:
        best = 0
        if 0 < word <= self.size:
            for other in range(self.first[word], self.first[word + 1]):
                best = max(best, self._fit(reading, other))
        return best


def _overlap(mine: int, theirs: int, bits: int) -> int:
    return 2 if mine & theirs & bits else 1 if mine & bits and theirs & bits else 0
