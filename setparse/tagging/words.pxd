cimport cython

@cython.final
@cython.no_gc
cdef class Word:
    cdef object lookup, token, rows, chosen
    cdef int pick
    cdef bint initial, repeated

@cython.final
cdef class Words:
    cdef object _look_up
    cdef list _known

    @cython.locals(word=Word, known=dict, initial=bint, bare=bint)
    cpdef list find(self, tokens, bint analyse)
    @cython.locals(word=Word)
    cdef void _forget(self)

@cython.locals(word=Word)
cpdef tuple lookups_of(list words)
@cython.locals(word=Word)
cpdef list tokens_of(list words)
@cython.locals(word=Word)
cpdef list rows_of(list words, describe)
@cython.locals(word=Word, pick=int)
cpdef list chosen_tokens(list words, list picks)
@cython.locals(bare=int)
cpdef bint needs_analysis(tokens) except -1
