cimport cython

from setparse.tagging.atoms cimport AtomFiller
from setparse.tagging.scorer cimport ScaledTemplates, TagScorer

cdef int ADPOSITION, BEAM, CASE, CASES_SEEN, CASE_BITS, CLAUSE, COORDINATOR_BIT, FINITE, GEN_BIT
cdef int HAS_FINITE, HAS_SUBJECT, LAST_FINITE, LAST_GOVERNOR, LAST_HEAD, LAST_NOMINAL, LAST_OPENER
cdef int LAST_SUBJECT, LAST_VERB, NOMINAL, NOMINATIVE, OBJECT_CASE, OPENER, PREVIOUS
cdef int REFLEXIVE_BIT, ROLE, ROW, SECOND, STATE, TAG, VALUES, VERB
cdef double HOPELESS, HOPELESS_EDGE, LEAST_FORWARD, LOWEST_SCORE, LEAST_GRADIENT, LEAST_EDGE
cdef double TIE_BREAK

@cython.final
cdef class Crf:
    cdef TagScorer scorer
    cdef AtomFiller filler
    cdef ScaledTemplates word_templates, history_templates
    cdef int capacity, size, state_count
    cdef int[::1] readings, first
    cdef int[::1] beam, beam_size, first_edge, states, source, target, reading
    cdef double[::1] potential, forward, backward, own_score, marginal, gold_marginal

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
