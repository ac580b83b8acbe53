cimport cython

cdef int _ROW, _SHARE, _KIND, _LEMMA, _BAND, _RANK, _LEMMA_SHARE, _ROLE, _CASE, _POS

@cython.final
cdef class Describer:
    cdef list _tagsets
    cdef dict _tags

    @cython.locals(size=int, index=int, at=int, name=int, share=int, lemma_share=int)
    @cython.locals(top=double, top_lemma=double, rows=list, by_lemma=dict)
    cpdef object describe(self, object lookup, bint initial)

cdef int _share(double ratio) except? 1
cdef list _ends(str word)
cdef int _shape(str word) except -1
