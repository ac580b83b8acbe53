cimport cython
from setparse.engine.token_matrix cimport TokenMatrix
from setparse.engine.code cimport MarkCode, Program, RuleCode, TreeTestCode
from setparse.engine.matches cimport Matches

cdef int NO_HEAD, NO_MARK, NO_MATCH, NO_TOKEN
cdef int RECORD_SIZE, NO_LAYER

@cython.final
cdef class PartialTree:
    cdef readonly Program program
    cdef readonly TokenMatrix matrix
    cdef readonly Matches matches
    cdef public int[::1] head, member, match, mark, label, group, group_layer, wrapper, low, high
    cdef public int[::1] wrapped_by
    cdef int[::1] trail
    cdef int trail_size
    cdef bint recording

    cpdef void clear(self)
    cdef void link(self, int token, int head, bint member, MarkCode mark, int match)
    cdef void save(self, int i)
    @cython.locals(i=int, at=int)
    cdef void undo(self) noexcept
    cdef void narrow(self, int head) noexcept
    cdef int outermost(self, int token) noexcept
    cdef int below(self, int token, int ancestor) noexcept
    cdef int crossed(self, int one, int other) noexcept
    cdef bint surrounds(self, int group, int token) noexcept
    @cython.locals(test=TreeTestCode)
    cpdef bint passes_tests(self, RuleCode rule, int match) noexcept
    cdef int witness(self, TreeTestCode test, int token, int match) noexcept
    @cython.locals(labelled=bint, spread=bint)
    cdef bint _fits(self, TreeTestCode test, int dependent, int word, int match) noexcept
