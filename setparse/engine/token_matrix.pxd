cimport cython

cdef int WORD_BITS, WORD_MASK, WORD_SHIFT

@cython.final
cdef class Signature:
    cdef public object passed
    cdef public unsigned int[::1] bits
    cdef public long long agreement
    cpdef bint holds(self, int condition) noexcept

@cython.locals(result=Signature, signature=Signature)
cpdef Signature any_of(list signatures)

@cython.final
@cython.no_gc
cdef class LexiconEntry:
    cdef public Signature signature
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
    cdef unsigned int[::1] all_readings_mask, first_reading_mask, step_mask
    cdef int[::1] ambiguous, bit_indices
    cdef readonly int[::1] first_reading, alive
    cdef object with_note
    @cython.locals(entry=LexiconEntry, size=int, count=int, at=int, token=int)
    cpdef void load(self, list entries)
    @cython.locals(signature=Signature, count=int)
    cdef void put(self, int token, LexiconEntry entry) noexcept
    @cython.locals(own=cython.uint, changed=cython.uint, lowest=cython.uint, at=int)
    cdef void _store_row(self, int token) noexcept
    cdef inline int bit_index(self, unsigned long long bit) noexcept
    @cython.locals(entry=LexiconEntry, noted=LexiconEntry)
    cdef bint note(self, int token, int note)
    @cython.locals(flags=bytearray, at=int)
    cpdef bytes survivors(self)
    @cython.locals(count=int, at=int, start=int, end=int)
    cpdef list narrowed(self, list tokens)
    cdef bint holds(self, int token, int condition) noexcept
