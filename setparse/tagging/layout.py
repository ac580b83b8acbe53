"""The layout of the tagger's arrays: rows of words and readings, the CRF's states, and the atoms.

This module is not compiled. One that is declares the names that it imports in its .pxd file, which
makes them C integers. `features` has the names that templates use for the same rows and columns.
"""

# The columns in any row. Logarithms in them are counted in eighths.
ROW = 20
EIGHTHS = 8

# A reading's row, as in features.READING.
TAG, ROLE, CASE, GENDER, NUMBER, PERSON, NOMINATIVE, POS = range(8)
SHARE, KIND, LEMMA, INFLECTION, BAND, RANK, LEMMA_SHARE = range(8, 15)
VALUES = 17
# VALUES has a bit for each case, gender, number and person that the tag allows, and two more.
NOM_BIT, GEN_BIT, ACC_BIT = 1, 2, 4
CASE_BITS, GENDER_BITS, NUMBER_BITS, PERSON_BITS = 0xFF, 0xF00, 0x7000, 0x38000
REFLEXIVE_BIT, COORDINATOR_BIT = 0x40000, 0x80000
# The values of ROLE. An opener is a conjunction, or a mark that may begin a clause.
NO_ROLE, NOMINAL, ADPOSITION, VERB, FINITE, OPENER = range(6)
# In a word's row, as in features.WORD: whether its first reading is a verb, and the VALUES of all
# its likely readings together.
VERBAL, LIKELY = 0, 17

# A state: what a path remembers. These fields are readings, or 0 for none. A governor is a verb or
# an adposition.
PREVIOUS, SECOND, LAST_GOVERNOR, LAST_VERB = range(4)
LAST_NOMINAL, LAST_SUBJECT, LAST_FINITE, LAST_OPENER = range(4, 8)
# The last nominal that is not a genitive straight after another.
LAST_HEAD = 8
# Then come the clause's bits, the case of the last verb's first object, and the bits of the cases
# that the clause has had outside prepositional phrases.
CLAUSE, OBJECT_CASE, CASES_SEEN = 9, 10, 11
STATE = 12
HAS_SUBJECT, HAS_FINITE = 1, 2

# The rows of the atoms, as in features.PLACES. After row 0 come the reading being scored, a row for
# each reading in the state, the words from two before to three after, the nearest verbs, and
# the clause's finite verb and last verb.
READING_ROW, STATE_ROWS, WINDOW_ROWS, VERB_BEFORE_ROW, VERB_AFTER_ROW = 1, 2, 11, 17, 18
PREDICATE_ROW, MAIN_VERB_ROW, FIT_ROW = 19, 20, 21
ATOM_ROWS = 22
WORDS_BEFORE = 2
# Row 0 relates the reading to its surroundings, as in features.PAIR.
ONE, AGREE_PREVIOUS, AGREE_SECOND, AGREE_NOMINAL, AGREE_SUBJECT, AGREE_FINITE = range(1, 7)
CLAUSE_ATOM, OBJECT_ATOM, GOVERNOR_DISTANCE = range(7, 10)
BIGRAM, TRIGRAM, BIGRAM_BAND, TRIGRAM_BAND = range(10, 14)
AGREE_NEXT, AGREE_AFTER_NEXT, AGREE_VERB, UNIGRAM, SINCE_GOVERNOR = range(14, 19)
# The last row has agreement by VALUES, and facts of the clause, as in features.FIT.
_FIT = FIT_ROW * ROW
FIT_PREVIOUS, FIT_SECOND, FIT_NOMINAL, FIT_SUBJECT, FIT_FINITE = range(_FIT, _FIT + 5)
FIT_GOVERNOR, FIT_HEAD, FIT_NEXT, FIT_AFTER_NEXT, FIT_NOUN = range(_FIT + 5, _FIT + 10)
FIT_PREDICATE, SIDE, EARLIER, LATER, REFLEXIVE, SEEN, REPEATED = range(_FIT + 10, _FIT + 17)
