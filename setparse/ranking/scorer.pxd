cimport cython

include "../engine/prefetch.pxi"

@cython.final
cdef class Templates:
    cdef int[::1] numbers
    cdef int count, rows

@cython.final
cdef class Scorer:
    cdef int mask, start, end
    cdef const signed char[::1] table
    cdef double scale
    cdef public bint learning, adapting
    cdef public float[::1] weights, squares, own_weights, own_squares
    cdef public double rate
    cdef public long long[::1] atoms
    cdef int[::1] offsets
    cdef double[::1] sums

    @cython.locals(column=cython.Py_ssize_t, source=cython.Py_ssize_t, target=cython.Py_ssize_t)
    cdef void show(self, int place, int[::1] rows, int row) noexcept
    cpdef void extract(self, Templates templates) noexcept
    cdef inline void take(self, int start, int end) noexcept
    @cython.locals(mixed=cython.longlong, index=cython.Py_ssize_t, at=cython.Py_ssize_t)
    @cython.locals(mask=int, count=int)
    cdef int stage(self, Templates templates, int start) noexcept
    @cython.locals(weight=double, total=int)
    cdef double score(self, int choice) noexcept
    @cython.locals(first=int, second=int, third=int, fourth=int)
    cdef void score_four(self) noexcept
    cdef void learn(self, int choice, double gradient) noexcept
    @cython.locals(index=int)
    cpdef list contributions(self, int choice)
