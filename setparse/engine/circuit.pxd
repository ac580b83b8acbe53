cimport cython

@cython.final
cdef class Circuit:
    cdef int[::1] gates
    cdef int width
    @cython.locals(at=int, index=int, missing=int)
    cpdef bytearray evaluate(self, object passed)
