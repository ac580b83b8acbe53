cimport cython

@cython.final
cdef class Kind:
    cdef public object passed
    cdef public unsigned int[::1] bits
    cdef public long long agreement
    cpdef bint holds(self, int condition) noexcept

@cython.locals(result=Kind, kind=Kind)
cpdef Kind any_of(list kinds)

@cython.final
cdef class Entry:
    cdef public Kind kind
    cdef public list readings
    cdef public tuple profile
    cdef public int notes
    cdef dict noted

@cython.final
cdef class Board:
    cdef public int width, size
    cdef public list entries
    cdef unsigned int[::1] bits
    cdef long long[::1] agreement
    cdef unsigned int[::1] careful, leading
    cdef int[::1] ambiguous
    cdef readonly int[::1] first_reading, alive
    cdef object with_note
    @cython.locals(entry=Entry)
    cpdef void load(self, list entries)
    @cython.locals(kind=Kind, count=int)
    cdef void put(self, int token, Entry entry)
    @cython.locals(entry=Entry)
    cdef bint note(self, int token, int note)
    cdef bint holds(self, int token, int condition) noexcept
