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
# The values of ROLE. An opener is a conjunction, or a mark that may begin a clause.
NO_ROLE, NOMINAL, ADPOSITION, VERB, FINITE, OPENER = range(6)
# In a word's row, as in features.WORD: whether its first reading is a verb.
VERBAL = 0

# A state: what a path remembers. These fields are readings, or 0 for none. A governor is a verb or
# an adposition.
PREVIOUS, SECOND, LAST_GOVERNOR, LAST_VERB = range(4)
LAST_NOMINAL, LAST_SUBJECT, LAST_FINITE, LAST_OPENER = range(4, 8)
# Then come the clause's bits, and the case of the last verb's first object.
CLAUSE, OBJECT_CASE = 8, 9
STATE = 10
HAS_SUBJECT, HAS_FINITE = 1, 2

# The rows of the atoms, as in features.PLACES. After row 0 come the reading being scored, a row for
# each reading in the state, the words from two before to three after, and the nearest verbs.
READING_ROW, STATE_ROWS, WINDOW_ROWS, VERB_BEFORE_ROW, VERB_AFTER_ROW = 1, 2, 10, 16, 17
ATOM_ROWS = 18
WORDS_BEFORE = 2
# Row 0 relates the reading to its surroundings, as in features.PAIR.
ONE, AGREE_PREVIOUS, AGREE_SECOND, AGREE_NOMINAL, AGREE_SUBJECT, AGREE_FINITE = range(1, 7)
CLAUSE_ATOM, OBJECT_ATOM, GOVERNOR_DISTANCE = range(7, 10)
BIGRAM, TRIGRAM, BIGRAM_BAND, TRIGRAM_BAND = range(10, 14)
AGREE_NEXT, AGREE_AFTER_NEXT, AGREE_VERB, UNIGRAM, SINCE_GOVERNOR = range(14, 19)
