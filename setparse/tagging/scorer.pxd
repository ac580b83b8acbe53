cimport cython

include "../engine/prefetch.pxi"

@cython.final
cdef class Counts:
    cdef const signed char[::1] table
    cdef int mask, total

    @cython.locals(mixed=cython.longlong)
    cpdef int place(self, long long first, long long second, long long third, long long salt) noexcept
    @cython.locals(value=int)
    cpdef int get(self, long long first, long long second, long long third) noexcept

@cython.final
cdef class Scorer:
    cdef int[::1] templates, offsets, touched, marked
    cdef int split, template_count, mask, touched_count, own
    cdef const signed char[::1] table
    cdef double scale, rate, decay
    cdef bint learning
    cdef long long[::1] atoms
    cdef float[::1] weights, squares, gradient

    @cython.locals(mixed=cython.longlong, at=int, index=int)
    cdef void _extract(self, int start, int end) noexcept
    @cython.locals(score=double, weight=double, total=cython.longlong, index=int)
    cdef double score(self, int start, int end) noexcept
    cdef void credit(self, int start, int end, double amount) noexcept
    @cython.locals(amount=double)
    cdef void update(self) noexcept
    @cython.locals(rate=double)
    cdef void _step(self, int at, double amount) noexcept
