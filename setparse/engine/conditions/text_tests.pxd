cimport cython

cdef bint _is_lower(text) except -1

@cython.final
cdef class TextTests:
    cdef readonly dict literals
    cdef list _risky, _groups
    cdef dict _masks, _known, _compiled

    cpdef object passed(self, text)
    cpdef object remembered(self, text)
    @cython.locals(members=list)
    cpdef object matched(self, text)
    cdef object _matched_in_time(self, text, list patterns)
