cimport cython

include "../named_tuples.pxi"

cdef int ADPOSITION, BAND, CASE, FINITE, KIND, LEMMA, LEMMA_SHARE, NOMINAL, NO_ROLE, OPENER, POS
cdef int RANK, ROLE, ROW, SHARE, TAG, VALUES, VERB
cdef int _LIKELY_SHARE
cdef int _MAX_RANK, _BAND_WIDTH, _UNSEEN_BANDS, _SEEN_BANDS, _END_LETTERS, _MAX_DIGITS
cdef int _LOWER, _TITLE, _UPPER, _MIXED, _DIGITS
cdef int _ORDINAL, _DIGIT_FIRST, _UPPER_FIRST, _LETTER_FIRST, _SYMBOL

@cython.final
cdef class RowEncoder:
    cdef list _tagsets
    cdef dict _tags
    cdef bint _wide_roles

    @cython.locals(size=int, index=int, at=int, name=int, share=int, lemma_share=int, likely=int)
    @cython.locals(top=double, top_lemma=double, rows=list, by_lemma=dict)
    cpdef object encode(self, object lookup, bint initial)

cdef int _share(double ratio) except? 1
cdef list _ends(str word)
cdef int _shape(str word) except -1
