cimport cython

cdef Py_ssize_t _SHORT_TEXT
cdef int _ALL, _MASK_BITS
cdef long long _LETTERS, _SLOTS

cdef bint _is_lower(text) except -1

@cython.final
cdef class _Expression:
    cdef object mask, _written, _compiled, _backwards, _fullmatch
    cdef bint _risky

    cdef bint allows(self, letters, bint at_end) except -1
    cdef bint matches(self, text) except -1

@cython.final
cdef class TextTests:
    cdef readonly dict literals
    cdef list _expressions
    cdef dict _known
    cdef long long[::1] _ends

    cpdef object passed(self, text)
    cpdef object remembered(self, text)
    @cython.locals(allowed=int, index=int, expression=_Expression)
    cpdef object matched(self, text)
    @cython.locals(
        one=cython.longlong, other=cython.longlong, key=cython.longlong,
        start=Py_ssize_t, slot=Py_ssize_t, allowed=int, index=int, expression=_Expression,
    )
    cdef int _allowed(self, str text, bint at_end) except? -2
