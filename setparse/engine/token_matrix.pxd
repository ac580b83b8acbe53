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
@cython.no_gc
cdef class Entry:
    cdef public Kind kind
    cdef public list readings
    cdef public dict noted
    cdef public tuple traits
    cdef public int count, notes, word, lemma, ending

@cython.final
cdef class TokenMatrix:
    cdef public int width, size
    cdef public list loaded, entries
    cdef unsigned int[::1] bits, columns, row
    cdef long long[::1] agreement
    cdef unsigned int[::1] careful, leading, stepped
    cdef int[::1] ambiguous, place_of
    cdef readonly int[::1] first_reading, alive
    cdef object with_note
    @cython.locals(entry=Entry, size=int, count=int, at=int, token=int)
    cpdef void load(self, list entries)
    @cython.locals(kind=Kind, count=int)
    cdef void put(self, int token, Entry entry) noexcept
    @cython.locals(own=cython.uint, changed=cython.uint, lowest=cython.uint, at=int)
    cdef void _store_row(self, int token) noexcept
    @cython.locals(entry=Entry, noted=Entry)
    cdef bint note(self, int token, int note)
    @cython.locals(flags=bytearray, at=int)
    cpdef bytes survivors(self)
    @cython.locals(count=int, at=int, start=int, end=int)
    cpdef list narrowed(self, list tokens)
    cdef bint holds(self, int token, int condition) noexcept
