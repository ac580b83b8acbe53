cimport cython
from setparse.engine.token_matrix cimport TokenMatrix
from setparse.engine.code cimport ContextCode, RuleCode

cdef int NO_SLOT, WORD_BITS, WORD_MASK, WORD_SHIFT
cdef int OPTIONAL, REPEATS, LEFT_EDGE, RIGHT_EDGE

cdef int _condition(RuleCode rule, int index) noexcept
cdef int _flags(RuleCode rule, int index) noexcept
cdef int _slot(RuleCode rule, int index) noexcept
cdef int _step_count(RuleCode rule) noexcept

@cython.final
cdef class BitParallelMatcher:
    cdef TokenMatrix matrix
    cdef int longest, run_count, step_count
    cdef long long last, ends
    cdef long long[::1] run_block, run_shift, run_mask, run_place, tokens, onward

    @cython.locals(run=int, position=int, token=int)
    cdef bint load(self, int[::1] segment, int size) noexcept
    @cython.locals(index=int, places=cython.longlong, tokens=cython.longlong)
    cdef long long starts(self, RuleCode rule) noexcept
    cdef int slot_of(self, RuleCode rule, int index) noexcept
    cdef long long advance(self, RuleCode rule, int index, long long places) noexcept
    cdef long long skip(self, RuleCode rule, int index, long long places) noexcept
    @cython.locals(context=ContextCode, at=int, places=cython.longlong)
    cdef long long _in_context(self, RuleCode rule, long long starts) noexcept
    @cython.locals(tokens=cython.longlong, column=cython.longlong, run=int)
    cdef inline long long _meeting(self, int condition) noexcept
    @cython.locals(after=cython.longlong)
    cdef inline long long _forth(self, long long places, long long tokens, int flags) noexcept
    @cython.locals(before=cython.longlong, power=int)
    cdef inline long long _back(self, long long places, long long tokens, int flags) noexcept
    cdef inline long long _edges(self, int flags) noexcept
