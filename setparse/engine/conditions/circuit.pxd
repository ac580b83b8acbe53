cimport cython

cdef int WORD_BYTES, WORD_MASK, WORD_SHIFT
cdef int NEEDED, INPUT_COUNT, INPUTS

@cython.final
cdef class Circuit:
    cdef int[::1] gates
    cdef int width
    @cython.locals(at=int, index=int, missing=int, row=cython.uint[::1])
    cpdef object evaluate(self, object passed)
