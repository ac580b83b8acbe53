cimport cython

@cython.final
cdef class Refiner:
    cdef list _refinements, _by_shape, _by_suffix
    cdef dict _by_lemma, _by_word

    cpdef object holding(self, lemma, bare_lemma, word)
