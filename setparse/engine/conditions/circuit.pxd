cimport cython

@cython.final
cdef class Circuit:
    cdef int[::1] gates
    cdef int width
    @cython.locals(at=int, index=int, missing=int, row=cython.uint[::1])
    cpdef object evaluate(self, object passed)
