cimport cython

@cython.final
cdef class Matches:
    cdef public int stride, count, limit
    cdef public int[::1] rule, first, last, length, slots
    cdef int add(self, int rule, int first, int last, int length) except -1
    cpdef int token(self, int match, int slot) noexcept
