cimport cython
from setparse.engine.token_matrix cimport TokenMatrix
from setparse.engine.code cimport ContextCode, RuleCode

cdef int OPTIONAL, REPEATS, LEFT_EDGE, RIGHT_EDGE

@cython.final
cdef class BitParallelMatcher:
    cdef TokenMatrix matrix
    cdef int longest, run_count
    cdef long long last, ends
    cdef long long[::1] runs, tokens, onward

    @cython.locals(at=int, previous=int, token=int)
    cdef bint show(self, int[::1] segment, int size) noexcept
    @cython.locals(index=int, places=cython.longlong, tokens=cython.longlong)
    cdef long long starts(self, RuleCode rule) noexcept
    @cython.locals(context=ContextCode, at=int, places=cython.longlong)
    cdef long long _in_context(self, RuleCode rule, long long starts) noexcept
    @cython.locals(tokens=cython.longlong, column=cython.longlong, run=int)
    cdef inline long long _meeting(self, int condition) noexcept
    @cython.locals(after=cython.longlong)
    cdef long long forth(self, long long places, long long tokens, int flags) noexcept
    @cython.locals(before=cython.longlong, power=int)
    cdef inline long long _back(self, long long places, long long tokens, int flags) noexcept
    cdef inline long long _edges(self, int flags) noexcept
