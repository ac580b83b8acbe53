cimport cython

@cython.final
cdef class Kind:
    cdef public unsigned char[::1] bits
    cdef public long long agreement
    cpdef bint holds(self, int condition) noexcept

@cython.final
cdef class Entry:
    cdef public Kind kind
    cdef public list readings

@cython.final
cdef class Board:
    cdef public int width, size
    cdef public list entries
    cdef unsigned char[::1] bits
    cdef long long[::1] agreement
    cdef int[::1] ambiguous
    @cython.locals(entry=Entry, kind=Kind)
    cpdef void load(self, list entries)
    cdef bint holds(self, int token, int condition) noexcept
