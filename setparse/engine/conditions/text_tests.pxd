cimport cython

@cython.final
cdef class TextTests:
    cdef readonly dict literals
    cdef list _regexes
    cdef dict _known, _written
    cdef object _prefilter

    cpdef object passed(self, text)
    cpdef object remembered(self, text)
    cpdef object matched(self, text)
