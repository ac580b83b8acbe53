cimport cython

include "../named_tuples.pxi"

from setparse.engine.conditions.lexicon cimport Lexicon
from setparse.styles.guidelines cimport Relation, relation

@cython.final
cdef class ColumnFiller:
    cdef Lexicon _lexicon
    cdef object _inventory
    cdef list _filled
    cdef dict _columns, _retagged

    @cython.locals(known=dict, featureless=bint, has_text=bint)
    cpdef object complete(self, sentence, number)
    @cython.locals(own=Relation, word=cython.Py_ssize_t)
    cpdef bint mark_auxiliaries(self, list tokens, list labels) except -1
    cpdef object retagged(self, token, upos)
    cdef object _fill(self, token, bint featureless, bint verbatim)

@cython.locals(tags=list, feats=str, external=bint)
cpdef list upos_column(list tokens)
cdef bint _has_features(tokens) except -1
cdef object _tidy(text)
@cython.locals(index=cython.Py_ssize_t, covered=cython.Py_ssize_t)
cdef object _text(sentence)
