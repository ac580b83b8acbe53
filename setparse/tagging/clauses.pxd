cimport cython

include "../named_tuples.pxi"

cdef int ACC_BIT, ADPOSITION, COORDINATOR_BIT, FINITE, GEN_BIT, LIKELY, NO_ROLE, NOM_BIT, NOMINAL
cdef int OPENER, REFLEXIVE_BIT, ROLE, ROW, VALUES, VERB
cdef int PAST_COORDINATOR, PAST_OPENER, NO_VERB, SUBJECT, OBJECT, EITHER

@cython.final
cdef class Clauses:
    cdef int capacity, size
    cdef int[::1] words, readings, first, argument, distance, last_verb, clitic
    cdef readonly int[::1] predicate, side, main_verb, reflexive, noun, earlier, later

    @cython.locals(word=int, verb=int)
    cpdef void load(self, object words, object readings, object first)
    @cython.locals(word=int, verb=int, distance=int, arguments=int, clitic=int, governed=bint)
    @cython.locals(role=int, likely=int)
    cdef void _look_back(self) noexcept
    @cython.locals(word=int, verb=int, distance=int, arguments=int, clitic=int, noun=int)
    @cython.locals(role=int, last_verb=int, crossed=int)
    cdef void _look_ahead(self) noexcept
    cdef inline int _role(self, int word) noexcept
    @cython.locals(coordinator=int)
    cdef inline int _step(self, int word) noexcept

cdef inline int _argument(int values) noexcept
