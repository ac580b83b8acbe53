cimport cython

@cython.final
cdef class ColumnFiller:
    cdef object _lexicon
    cdef list _filled
    cdef dict _columns

    @cython.locals(known=dict, featureless=bint, has_text=bint)
    cpdef object complete(self, sentence, number)
    cdef object _fill(self, token, bint featureless, bint verbatim)

cdef bint _has_features(tokens) except -1
cdef object _tidy(text)
@cython.locals(index=cython.Py_ssize_t, covered=cython.Py_ssize_t)
cdef object _text(sentence)
