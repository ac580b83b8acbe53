cimport cython

from setparse.tagging.clauses cimport Clauses
from setparse.tagging.scorer cimport NGramCounts, TagScorer

cdef int ACC_BIT, AGREEMENTS, AGREE_AFTER_NEXT, AGREE_FINITE, AGREE_NEXT, AGREE_NOMINAL
cdef int AGREE_PREVIOUS, AGREE_SECOND, AGREE_SUBJECT, AGREE_VERB, BAND_OFFSET, BAND_WIDTH, BIGRAM
cdef int BIGRAM_BAND, CASE, CASES_SEEN, CASE_BITS, CLAUSE, CLAUSE_ATOM, EARLIER, FIT_AFTER_NEXT
cdef int FIT_FINITE, FIT_GOVERNOR, FIT_HEAD, FIT_NEXT, FIT_NOMINAL, FIT_NOUN, FIT_PREDICATE
cdef int FIT_PREVIOUS, FIT_SECOND, FIT_SUBJECT, GENDER_BITS, GOVERNOR_DISTANCE, LAST_FINITE
cdef int LAST_GOVERNOR, LAST_HEAD, LAST_NOMINAL, LAST_OPENER, LAST_SUBJECT, LATER, MAIN_VERB_ROW
cdef int MAX_DISTANCE, NOM_BIT, NUMBER_BITS, OBJECT_ATOM, OBJECT_CASE, PERSON, PERSON_BITS
cdef int PREDICATE_ROW, PREVIOUS, READING_ROW, REFLEXIVE, REPEATED, ROW, SECOND, SEEN, SIDE
cdef int SINCE_GOVERNOR, STATE, STATE_ROWS, TAG, TRIGRAM, TRIGRAM_BAND, UNIGRAM, VALUES, VERBAL
cdef int VERB_AFTER_ROW, VERB_BEFORE_ROW, WINDOW_ROWS, WORDS_BEFORE

@cython.final
cdef class AtomFiller:
    cdef TagScorer scorer
    cdef NGramCounts counts
    cdef Clauses clauses
    cdef long long[::1] atoms
    cdef int size, previous_count, pair_count
    cdef int[::1] words, readings, first, states, word_of, verb_before, verb_after

    @cython.locals(word=int, reading=int, verb=int)
    cpdef void load(self, object words, object readings, object first)
    @cython.locals(place=int, other=int)
    cdef void fill_words(self, int word) noexcept
    cdef void _fill_word(self, int place, int word) noexcept
    cdef inline long long _tag_in(self, int place) noexcept
    cdef void _fill_row(self, int place, int reading) noexcept
    cdef void fill_reading(self, int word, int reading) noexcept
    @cython.locals(at=int, field=int)
    cdef void fill_state(self, int word, int state) noexcept
    @cython.locals(at=int, bigram=int, trigram=int, seen=int, expected=int)
    @cython.locals(tag=cython.longlong, previous=cython.longlong, second=cython.longlong)
    cdef void fill_edge(self, int state, int reading) noexcept
    @cython.locals(result=int, column=int, mine=int, theirs=int)
    cdef int _agreement(self, int one, int other) noexcept
    @cython.locals(best=int, other=int)
    cdef int _best_agreement(self, int reading, int word) noexcept
    cdef inline int _values(self, int reading) noexcept
    @cython.locals(result=int, mine=int, theirs=int)
    cdef inline int _fit(self, int one, int other) noexcept
    @cython.locals(best=int, other=int)
    cdef int _best_fit(self, int reading, int word) noexcept

cdef inline int _overlap(int mine, int theirs, int bits) noexcept
