cimport cython

include "../named_tuples.pxi"

@cython.final
@cython.no_gc
cdef class CachedWord:
    cdef object lookup, token, rows, chosen
    cdef int pick
    cdef bint initial, repeated

@cython.final
cdef class WordCache:
    cdef object _look_up
    cdef list _known

    @cython.locals(word=CachedWord, known=dict, initial=bint, bare=bint)
    cpdef list find(self, tokens, bint analyse)
    @cython.locals(word=CachedWord)
    cdef void _forget(self)

@cython.locals(word=CachedWord)
cpdef tuple lookups_of(list words)
@cython.locals(word=CachedWord)
cpdef list tokens_of(list words)
@cython.locals(word=CachedWord)
cpdef list rows_of(list words, encode)
@cython.locals(word=CachedWord, pick=int)
cpdef list chosen_tokens(list words, list picks)
@cython.locals(bare=int)
cpdef bint needs_analysis(tokens) except -1
