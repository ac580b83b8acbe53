cimport cython

from setparse.tagging.clauses cimport Clauses
from setparse.tagging.scorer cimport NGramCounts, ScaledTemplates, TagScorer

cdef int ADPOSITION, AGREE_AFTER_NEXT, AGREE_FINITE, AGREE_NEXT, AGREE_NOMINAL, AGREE_PREVIOUS
cdef int AGREE_SECOND, AGREE_SUBJECT, AGREE_VERB, BIGRAM, BIGRAM_BAND, CASE, CLAUSE, CLAUSE_ATOM
cdef int FINITE, GOVERNOR_DISTANCE, HAS_FINITE, HAS_SUBJECT, LAST_FINITE, LAST_GOVERNOR
cdef int LAST_NOMINAL, LAST_OPENER, LAST_SUBJECT, LAST_VERB, NOMINAL, NOMINATIVE, OBJECT_ATOM
cdef int OBJECT_CASE, OPENER, PERSON, PREVIOUS, READING_ROW, ROLE, ROW, SECOND, SINCE_GOVERNOR
cdef int STATE, STATE_ROWS, TAG, TRIGRAM, TRIGRAM_BAND, UNIGRAM, VERB, VERBAL, VERB_AFTER_ROW
cdef int VERB_BEFORE_ROW, WINDOW_ROWS, WORDS_BEFORE
cdef int ACC_BIT, CASES_SEEN, CASE_BITS, COORDINATOR_BIT, EARLIER, FIT_AFTER_NEXT, FIT_FINITE
cdef int FIT_GOVERNOR, FIT_HEAD, FIT_NEXT, FIT_NOMINAL, FIT_NOUN, FIT_PREDICATE, FIT_PREVIOUS
cdef int FIT_SECOND, FIT_SUBJECT, GENDER_BITS, GEN_BIT, LAST_HEAD, LATER, MAIN_VERB_ROW, NOM_BIT
cdef int NUMBER_BITS, PERSON_BITS, PREDICATE_ROW, REFLEXIVE, REFLEXIVE_BIT, REPEATED, SEEN, SIDE
cdef int VALUES
cdef int BEAM, MAX_DISTANCE, AGREEMENTS, BAND_OFFSET, BAND_WIDTH
cdef double HOPELESS, HOPELESS_EDGE, LEAST_FORWARD, LOWEST_SCORE, LEAST_GRADIENT, LEAST_EDGE
cdef double TIE_BREAK

@cython.final
cdef class Crf:
    cdef TagScorer scorer
    cdef NGramCounts counts
    cdef Clauses clauses
    cdef long long[::1] atoms
    cdef ScaledTemplates word_templates, history_templates
    cdef int capacity, size, state_count, previous_count, pair_count
    cdef int[::1] words, readings, first, word_of, verb_before, verb_after
    cdef int[::1] beam, beam_size, first_edge, states, source, target, reading
    cdef double[::1] potential, forward, backward, own_score, marginal, gold_marginal

    @cython.locals(word=int, reading=int, verb=int)
    cpdef void load(self, object words, object readings, object first)
    @cython.locals(word=int, reading=int, best=int, other=int, top=double, marginal=double)
    cpdef list choose(self, bytes alive)
    @cython.locals(word=int, reading=int, amount=double)
    cpdef void learn(self, bytes alive, bytes right)
    @cython.locals(word=int, reading=int, start=int, end=int)
    cdef void _score_readings(self, bytes alive) noexcept
    @cython.locals(word=int, edge=int, total=double, onward=double)
    cdef void _search(self, bytes alive) noexcept
    @cython.locals(edge=int, state=int, reading=int, start=int, top=double, score=double)
    @cython.locals(least=double, rivals=int)
    cdef void _extend(self, int word, bytes alive) noexcept
    @cython.locals(old=int, new=int, field=int, draft=int, other=int)
    cdef int _follow(self, int state, int reading, int start) noexcept
    @cython.locals(role=int, values=int, nominal=int, governor=int, adposition=bint)
    cdef inline void _remember_cases(self, int at, int reading) noexcept
    cdef inline void _remember_role(self, int at, int reading) noexcept
    @cython.locals(no_adposition=bint)
    cdef inline void _remember_nominal(self, int at, int reading) noexcept
    cdef inline bint _alike(self, int one, int other) noexcept
    @cython.locals(top=double, state=int, edge=int, base=int, size=int, at=int)
    cdef void _prune(self, int word, int start) noexcept
    @cython.locals(word=int, edge=int, share=double)
    cdef void _add_edge_gradients(self, double sign) noexcept
    @cython.locals(place=int, other=int)
    cdef void _fill_words(self, int word) noexcept
    cdef void _fill_word(self, int place, int word) noexcept
    cdef inline long long _tag_in(self, int place) noexcept
    cdef void _fill_row(self, int place, int reading) noexcept
    cdef void _fill_reading(self, int word, int reading) noexcept
    @cython.locals(at=int, field=int)
    cdef void _fill_state(self, int word, int state) noexcept
    @cython.locals(at=int, bigram=int, trigram=int, seen=int, expected=int)
    @cython.locals(tag=cython.longlong, previous=cython.longlong, second=cython.longlong)
    cdef void _fill_edge(self, int state, int reading) noexcept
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
