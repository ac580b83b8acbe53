cimport cython

include "../named_tuples.pxi"

@cython.final
cdef class _Rows:
    cdef object _columns, _own, _met
    cdef Py_ssize_t _width, _word, _lemma, _tag, _upos, _feats
    cdef bint _spaced, _has_lempos, _is_export, _has_ud

    @cython.locals(fields=list)
    cdef object token(self, str line)
